package org.quadxfem.xfem.internal.crack;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipAngle;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Side;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;

/** The room around a tip: how far its zone of enriched nodes may reach, and how far the ring of its integral. */
public final class TipRoom {
    /** The default zone is this part of the crack's length, but holds no more cells than this. */
    private static final double ZONE = 0.2;

    private static final int MAX_ZONE_CELLS = 2500;

    /** Past a turn of more than this, in radians, the terms on the faces are rough, so a ring keeps clear of it if it can. */
    private static final double BEND = 0.4;

    /** Such a bend nearer than this many times the tip's cells reach puts K off by up to 6%, and farther by under 0.3%. */
    private static final double NEAR_BEND = 1.5;

    /** The cells that a finer mesh puts between such a bend and the tip. */
    private static final double CELLS_TO_A_BEND = 8;

    private final double radius;
    private final TipRing ring;
    private final Optional<String> warning;

    private final Layout layout;
    private final Mesh mesh;
    private final CrackLine.End tip;

    public TipRoom(Problem problem, Layout layout, List<CrackLine> lines, CrackLine line, CrackLine.End tip) {
        this.layout = layout;
        this.mesh = layout.mesh();
        this.tip = tip;
        List<Point> trail = line.behind(tip);
        Set<Integer> own = pastTheFarEnd(line, trail);
        if (!Collections.disjoint(nodesOf(own), nodesOf(tip.cells()))) throw tooShort(line.crack());
        double limit = nearest(nodesOf(own).stream().map(mesh::point));
        radius = line.crack().tipRadius().orElseGet(() -> defaultRadius(problem, lines, line, limit));
        if (radius * (1 + 1e-7) >= limit) {
            throw new InputException(
                    "a tip radius of " + radius + " at " + tip.point() + " reaches the other end of " + line.crack()
                            + "; on this mesh it must be below " + (float) limit,
                    line.crack());
        }
        double inner = nodesOf(tip.cells()).stream()
                .mapToDouble(node -> mesh.point(node).distance(tip.point()))
                .max()
                .orElseThrow();
        double wanted = Math.min(limit, Math.max(2.5 * radius, 6 * inner));
        double outer = Math.min(wanted, clearance(problem, lines, line, wanted));
        List<Point> bent = pastTheBend(trail);
        double straight = nearest(nodesOf(cellsAlong(line, bent)).stream().map(mesh::point));
        boolean hidden = problem.physics().components() > 1
                && outer >= TipRing.ROOMY * inner
                && distance(bent) < NEAR_BEND * inner;
        ring = new TipRing(
                line.crack(),
                new TipAngle(trail, tip.axis()),
                inner,
                straight >= TipRing.ROOMY * inner ? Math.min(outer, straight) : outer,
                hidden ? OptionalDouble.of(distance(bent) / CELLS_TO_A_BEND) : OptionalDouble.empty());
        warning = problem.physics().components() == 1 || outer >= TipRing.ROOMY * inner
                ? Optional.empty()
                : Optional.of(
                        "The mesh leaves no room for a ring around the tip of " + line.crack() + " at " + tip.point()
                                + ", clear of boundaries, interfaces, point loads and other cracks and tips, so its K1 and K2 are unreliable; refine at the tips.");
    }

    public static InputException tooShort(Crack crack) {
        return new InputException(
                crack
                        + " is shorter than the mesh can hold: it must run through several cells; refine along it, with interfaces = true or tips = true",
                crack);
    }

    private Set<Integer> nodesOf(Collection<Integer> cells) {
        return cells.stream()
                .flatMap(cell -> Arrays.stream(mesh.nodesOf(cell)).boxed())
                .collect(Collectors.toSet());
    }

    private double nearest(Stream<Point> points) {
        return points.mapToDouble(tip.point()::distance).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The cells in whose material the tip's angle jumps though there is no crack, and those of the other tip. */
    private Set<Integer> pastTheFarEnd(CrackLine line, List<Point> trail) {
        Point far = trail.get(trail.size() - 1);
        Point beyond =
                tip.point().towards(far, 1 + 2 * mesh.box().size() / tip.point().distance(far));
        Set<Integer> cells = line.cellsAlong(far, beyond);
        cells.removeIf(cell -> layout.crossed().get(cell)
                ? layout.material(cell).stream()
                        .noneMatch(piece ->
                                meets(piece.outline().polygon(), mesh.toLocal(cell, far), mesh.toLocal(cell, beyond)))
                : layout.isVoid(layout.cover()[cell])
                        || !meets(mesh.polygon(cell), mesh.toLocal(cell, far), mesh.toLocal(cell, beyond)));
        line.tips().stream().filter(other -> !other.equals(tip)).forEach(other -> cells.addAll(other.cells()));
        return cells;
    }

    /** Whether a segment meets a convex polygon, or runs along it up to rounding. */
    private static boolean meets(Polygon polygon, Point from, Point to) {
        double enters = 0;
        double leaves = 1;
        for (int k = 0; k < polygon.size(); k++) {
            Point edge = polygon.vertex(k + 1).minus(polygon.vertex(k));
            double start = edge.cross(from.minus(polygon.vertex(k))) + Contour.SNAP * edge.length();
            double rate = edge.cross(to.minus(from));
            if (rate > 0) enters = Math.max(enters, -start / rate);
            else if (rate < 0) leaves = Math.min(leaves, -start / rate);
            else if (start < 0) return false;
        }
        return enters <= leaves;
    }

    /** The crack from where it first leaves the tip's direction. */
    private List<Point> pastTheBend(List<Point> trail) {
        for (int k = 1; k + 1 < trail.size(); k++) {
            Point along = trail.get(k).minus(trail.get(k + 1));
            if (along.dot(tip.axis()) < Math.cos(BEND) * along.length()) return trail.subList(k, trail.size());
        }
        return List.of();
    }

    private static Set<Integer> cellsAlong(CrackLine line, List<Point> polyline) {
        Set<Integer> cells = new HashSet<>();
        for (int k = 1; k < polyline.size(); k++) cells.addAll(line.cellsAlong(polyline.get(k - 1), polyline.get(k)));
        return cells;
    }

    private double distance(List<Point> polyline) {
        return nearest(IntStream.range(1, polyline.size())
                .mapToObj(k -> tip.point().nearestOn(polyline.get(k - 1), polyline.get(k))));
    }

    private double defaultRadius(Problem problem, List<CrackLine> lines, CrackLine line, double limit) {
        double length = 0;
        for (int k = 0; k + 1 < line.crack().points().size(); k++)
            length += lengthInMaterial(
                    problem, line.crack().points().get(k), line.crack().points().get(k + 1), 12);
        double neighbour = lines.stream()
                .filter(other -> !other.equals(line))
                .mapToDouble(other -> other.distance(tip.point()))
                .min()
                .orElse(limit);
        double zone = Math.min(ZONE * length, Math.min(limit, neighbour) / 2);
        for (int cells = cellsWithin(zone).length; cells > MAX_ZONE_CELLS; cells = cellsWithin(zone).length) {
            zone *= Math.min(0.9, Math.sqrt((double) MAX_ZONE_CELLS / cells));
        }
        return zone;
    }

    /** By halving, where the segment is not wholly in or out of the material. */
    private double lengthInMaterial(Problem problem, Point from, Point to, int depth) {
        if (!mesh.box().meets(from, to)) return 0;
        Point middle = from.towards(to, 0.5);
        long inside = Stream.of(from, middle, to)
                .filter(point -> mesh.box().contains(point) && !problem.isVoidAt(point))
                .count();
        if (depth == 0 || (depth < 10 && inside == 3)) return from.distance(to) * (double) inside / 3;
        if (depth < 10 && inside == 0 && mesh.box().contains(middle)) return 0;
        return lengthInMaterial(problem, from, middle, depth - 1) + lengthInMaterial(problem, middle, to, depth - 1);
    }

    private int[] cellsWithin(double distance) {
        IntStream.Builder cells = IntStream.builder();
        mesh.search(
                box -> box.distance(tip.point()) <= distance ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE, cells, cells);
        return cells.build().toArray();
    }

    /** The distance to the nearest node at which the ring's weight must vanish. */
    private double clearance(Problem problem, List<CrackLine> lines, CrackLine line, double wanted) {
        Set<Integer> home = Set.of(
                problem.regionAt(tip.point()).map(problem.regions()::indexOf).orElse(Cuts.REST));
        List<CrackLine> others =
                lines.stream().filter(other -> !other.equals(line)).toList();
        Stream<Point> nodes = Arrays.stream(cellsWithin(wanted)).boxed().flatMap(cell -> {
            boolean foreign = !layout.owners(cell).equals(home)
                    || others.stream().anyMatch(other -> other.touched().contains(cell));
            return Arrays.stream(mesh.nodesOf(cell))
                    .mapToObj(mesh::point)
                    .filter(point -> foreign || Side.ALL.stream().anyMatch(side -> side.holds(mesh.box(), point)));
        });
        return Math.min(nearest(nodes), TipRing.clearance(problem, mesh, tip.point()));
    }

    public double radius() {
        return radius;
    }

    public TipRing ring() {
        return ring;
    }

    public Optional<String> warning() {
        return warning;
    }
}

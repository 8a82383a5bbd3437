package org.quadxfem.xfem.internal.crack;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.cut.TipAngle;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.cut.TipSite;
import org.quadxfem.core.internal.space.TrueShapes;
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

    /** The angle by which an interface may stray from a tip's line within its ring. */
    private static final double STRAYS = 0.02;

    private final double radius;
    private final TipRing ring;
    private final Optional<String> warning;

    private final Layout layout;
    private final Mesh mesh;
    private final CrackLine line;
    private final CrackLine.End tip;

    /** Given how many cracks touch each cell. */
    public TipRoom(
            Problem problem,
            Layout layout,
            List<CrackLine> lines,
            Map<Integer, Long> cracksIn,
            CrackLine line,
            CrackLine.End tip) {
        this.line = line;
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
        double outer = Math.min(wanted, clearance(problem, cracksIn, wanted));
        List<Point> bent = pastTheBend(trail);
        double straight = nearest(nodesOf(cellsAlong(line, bent)).stream().map(mesh::point));
        boolean hidden = problem.physics().components() > 1
                && outer >= TipRing.ROOMY * inner
                && distance(bent) < NEAR_BEND * inner;
        ring = new TipRing(
                line.crack(),
                new TipAngle(trail, tip.axis()),
                tip.site(),
                inner,
                straight >= TipRing.ROOMY * inner ? Math.min(outer, straight) : outer,
                hidden ? OptionalDouble.of(distance(bent) / CELLS_TO_A_BEND) : OptionalDouble.empty());
        warning = problem.physics().components() == 1
                        || tip.site().kind() == TipSite.Kind.AGAINST_AN_INTERFACE
                        || outer >= TipRing.ROOMY * inner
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
        double length = TrueShapes.lengthInMaterial(problem, mesh.box(), line.crack());
        double neighbour = lines.stream()
                .filter(other -> !other.equals(line))
                .mapToDouble(other -> other.distance(tip.point()))
                .min()
                .orElse(limit);
        double zone = Math.min(Math.min(ZONE * length, line.crack().widestZone()), Math.min(limit, neighbour) / 2);
        for (int cells = cellsWithin(zone).length; cells > MAX_ZONE_CELLS; cells = cellsWithin(zone).length) {
            zone *= Math.min(0.9, Math.sqrt((double) MAX_ZONE_CELLS / cells));
        }
        return zone;
    }

    private int[] cellsWithin(double distance) {
        IntStream.Builder cells = IntStream.builder();
        mesh.search(
                box -> box.distance(tip.point()) <= distance ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE, cells, cells);
        return cells.build().toArray();
    }

    /** The distance to the nearest node at which the ring's weight must vanish. */
    private double clearance(Problem problem, Map<Integer, Long> cracksIn, double wanted) {
        List<Side> sides = Side.ALL.stream()
                .filter(side -> !tip.site().side().equals(Optional.of(side)))
                .toList();
        Stream<Point> nodes = Arrays.stream(cellsWithin(wanted)).boxed().flatMap(cell -> {
            boolean foreign = !isAsAtTheTip(cell)
                    || cracksIn.getOrDefault(cell, 0L) > (line.touched().contains(cell) ? 1 : 0);
            return Arrays.stream(mesh.nodesOf(cell))
                    .mapToObj(mesh::point)
                    .filter(point -> foreign || sides.stream().anyMatch(side -> side.holds(mesh.box(), point)));
        });
        return Math.min(nearest(nodes), TipRing.clearance(problem, mesh, tip.point()));
    }

    /** Whether a cell has the tip's material; or along an interface, each of the two on its own side of the tip's line. */
    private boolean isAsAtTheTip(int cell) {
        TipSite site = tip.site();
        if (site.kind() != TipSite.Kind.ALONG_AN_INTERFACE)
            return layout.owners(cell).equals(Set.of(site.left()));
        return layout.clipping(cell).pieces().stream().allMatch(piece -> {
            int owner = layout.owner(cell, piece);
            return (owner == site.left() || owner == site.right())
                    && piece.outline().vertices().stream()
                            .map(local -> mesh.toGlobal(cell, local).minus(tip.point()))
                            .allMatch(offset ->
                                    (owner == site.left() ? 1 : -1) * tip.axis().cross(offset)
                                            > -STRAYS * (offset.length() + mesh.width(cell)));
        });
    }

    public CrackLine line() {
        return line;
    }

    public CrackLine.End tip() {
        return tip;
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

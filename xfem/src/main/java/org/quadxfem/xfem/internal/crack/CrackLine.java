package org.quadxfem.xfem.internal.crack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.TipSite;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Side;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.topology.Barrier;
import org.quadxfem.xfem.internal.topology.Contact;

/** A crack on a mesh: its tips, the cells that it touches, and the side of every point. Its left is +1. */
public final class CrackLine implements Barrier {
    /**
     * A tip.
     *
     * @param orientation +1 at the polyline's end, and -1 at its start, where left and right change places
     */
    public record End(Point point, Point axis, int orientation, Set<Integer> cells, TipSite site) {}

    /** A node this near, in cell sizes, lies on the crack. It is coarser than for regions, since moving a crack so little is harmless and slivers at a tip are not. */
    static final double SNAP = 1e-6;

    /** A cell this near counts as touched, which covers all that snapping can reach. */
    private static final double MARGIN = 1e-4;

    /** A path crosses a contact at this fraction, where no round coordinate puts a point of the crack. */
    private static final double OFF_CENTRE = 0.381966011250105;

    private final Crack crack;
    private final List<Point> points;
    private final List<End> tips = new ArrayList<>();

    /** The cells that each segment touches. */
    private final List<Set<Integer>> cellsOfSegment = new ArrayList<>();

    /** The signed distance. */
    private final Contour distance;

    private final Mesh mesh;
    private final List<Contour> lines = new ArrayList<>();
    private final Set<Integer> touched = new TreeSet<>();
    private final Map<Integer, List<Integer>> segmentsAt = new HashMap<>();

    public CrackLine(Problem problem, Layout layout, Network network, Crack crack) {
        this.crack = crack;
        mesh = layout.mesh();
        points = new ArrayList<>(crack.points());
        classifyEnd(problem, layout, network, -1);
        classifyEnd(problem, layout, network, 1);
        for (int k = 0; k + 1 < points.size(); k++) {
            lines.add(
                    line(points.get(k), Point.of(-direction(k).y(), direction(k).x())));
            cellsOfSegment.add(cellsAlong(points.get(k), points.get(k + 1)));
            for (int cell : cellsOfSegment.get(k)) {
                layout.clip(cell, lines.get(k));
                segmentsAt.computeIfAbsent(cell, key -> new ArrayList<>()).add(k);
            }
            touched.addAll(cellsOfSegment.get(k));
        }
        // The line across a tip makes the tip a corner of its pieces.
        for (End tip : tips) {
            Contour across = line(tip.point, tip.axis);
            tip.cells.forEach(cell -> layout.clip(cell, across));
        }
        distance = new Contour(
                mesh,
                (x, y) -> side(Point.of(x, y), k -> lines.get(k).shape().value(x, y)) * distance(Point.of(x, y)),
                SNAP,
                crack);
    }

    private Contour line(Point through, Point normal) {
        return new Contour(mesh, (x, y) -> Point.of(x, y).minus(through).dot(normal), SNAP, crack);
    }

    Point direction(int segment) {
        Point along = points.get(segment + 1).minus(points.get(segment));
        return along.times(1 / along.length());
    }

    Set<Integer> cellsAlong(Point from, Point to) {
        Set<Integer> cells = new TreeSet<>();
        mesh.search(
                box -> box.grown(MARGIN * box.size()).meets(from, to) ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE,
                cells::add,
                cells::add);
        return cells;
    }

    private void classifyEnd(Problem problem, Layout layout, Network network, int orientation) {
        int index = orientation > 0 ? points.size() - 1 : 0;
        Point end = points.get(index);
        if (mesh.cellsAt(end).length == 0) return;
        Point axis = direction(orientation > 0 ? index - 1 : 0).times(orientation);
        Optional<TipSite> site = CrackEnds.site(problem, mesh, end, axis);
        if (site.isPresent()) {
            double size = mesh.box(mesh.cellsAt(end)[0]).size();
            // An end on another crack is led just through it, so that no rounding leaves a gap.
            network.junction(crack, orientation, CrackEnds.ON_EDGE * size)
                    .ifPresentOrElse(
                            junction -> points.set(index, junction.plus(axis.times(MARGIN * size / 2))),
                            () -> tips.add(new End(end, axis, orientation, cellsAlong(end, end), site.get())));
            return;
        }
        CrackEnds.straightOn(layout, end, axis)
                .ifPresentOrElse(
                        further -> points.set(index, further),
                        () -> CrackEnds.nearestOpening(layout, end)
                                .ifPresent(further -> points.add(orientation > 0 ? index + 1 : 0, further)));
    }

    /** The polyline from a tip back to the other end. */
    List<Point> behind(End tip) {
        List<Point> trail = new ArrayList<>(points);
        if (tip.orientation > 0) Collections.reverse(trail);
        return trail;
    }

    private Point foot(int segment, Point point) {
        return point.nearestOn(points.get(segment), points.get(segment + 1));
    }

    private int nearest(Point point) {
        int best = 0;
        for (int k = 1; k < lines.size(); k++) {
            if (foot(k, point).distance(point) < foot(best, point).distance(point)) best = k;
        }
        return best;
    }

    double distance(Point point) {
        return foot(nearest(point), point).distance(point);
    }

    /** The other segment at the kink that is nearest to a point, or else the nearest segment again. */
    private int partner(int segment, Point point) {
        Point foot = foot(segment, point);
        return foot.equals(points.get(segment + 1))
                ? Math.min(segment + 1, lines.size() - 1)
                : foot.equals(points.get(segment)) ? Math.max(segment - 1, 0) : segment;
    }

    /** The side by the nearest segment's line. Where a kink is nearest and its two lines disagree, the point lies outside the turn. */
    private int side(Point point, IntToDoubleFunction valueOfLine) {
        int segment = nearest(point);
        int other = partner(segment, point);
        int side = valueOfLine.applyAsDouble(segment) < 0 ? -1 : 1;
        if (other == segment || side == (valueOfLine.applyAsDouble(other) < 0 ? -1 : 1)) return side;
        return direction(Math.min(segment, other)).cross(direction(Math.max(segment, other))) > 0 ? -1 : 1;
    }

    int side(int node) {
        return side(mesh.point(node), k -> lines.get(k).at(node));
    }

    int side(int cell, Point local) {
        Point point = mesh.toGlobal(cell, local);
        if (!touched.contains(cell))
            return side(point, k -> lines.get(k).shape().value(point));
        Polygon polygon = mesh.polygon(cell);
        return side(
                point,
                k -> Contour.interpolant(polygon, lines.get(k).values(cell), polygon.sector(polygon.apex(), local))
                        .at(local));
    }

    int side(int cell, PieceShape piece) {
        return side(cell, piece.outline().polygon().apex());
    }

    @Override
    public Set<Integer> touched() {
        return touched;
    }

    /**
     * Whether the path from the middle of one piece through the contact to that of the other crosses the polyline an odd
     * number of times. Every closed path then has the right parity, so no snapping or rounding can leave a leak.
     */
    @Override
    public boolean separates(Contact contact) {
        Contact.Face first = contact.first();
        Contact.Face second = contact.second();
        Point start =
                mesh.toGlobal(first.cell(), first.piece().outline().polygon().apex());
        Point via = mesh.toGlobal(first.cell(), first.from().towards(first.to(), OFF_CENTRE));
        Point end =
                mesh.toGlobal(second.cell(), second.piece().outline().polygon().apex());
        boolean odd = false;
        for (int k : segmentsAt.getOrDefault(first.cell(), List.of())) odd ^= crosses(k, start, via);
        for (int k : segmentsAt.getOrDefault(second.cell(), List.of())) odd ^= crosses(k, via, end);
        return odd;
    }

    private boolean crosses(int segment, Point from, Point to) {
        Point a = points.get(segment);
        Point b = points.get(segment + 1);
        return isLeft(a, b, from) != isLeft(a, b, to) && isLeft(from, to, a) != isLeft(from, to, b);
    }

    /** A contact across the crack, with the right face first. That has the crack's left on its right, and so runs against it. */
    public Contact fromTheRight(Contact contact) {
        Contact.Face face = contact.first();
        Point middle = mesh.toGlobal(face.cell(), face.from().towards(face.to(), 0.5));
        return face.to().minus(face.from()).dot(direction(nearest(middle))) < 0 ? contact : contact.reversed();
    }

    private static boolean isLeft(Point from, Point to, Point point) {
        return to.minus(from).cross(point.minus(from)) > 0;
    }

    @Override
    public Map<Integer, Point> nodeSides() {
        Map<Integer, Point> steps = new HashMap<>();
        for (int cell : touched) {
            double size = mesh.box(cell).size();
            for (int node : mesh.nodesOf(cell)) {
                Point point = mesh.point(node);
                if (distance(point) > MARGIN * size
                        || runsAlongASideAt(point, size)
                        || tips.stream().anyMatch(tip -> tip.point.distance(point) < 2 * MARGIN * size)) continue;
                // At a kink, the step halves the angle.
                Point along = IntStream.range(0, lines.size())
                        .filter(k -> foot(k, point).distance(point) <= MARGIN * size)
                        .mapToObj(this::direction)
                        .reduce(Point::plus)
                        .orElseThrow();
                steps.putIfAbsent(
                        node, Point.of(-along.y(), along.x()).times(side(node) * 10 * SNAP * size / along.length()));
            }
        }
        return steps;
    }

    private boolean runsAlongASideAt(Point point, double size) {
        int k = nearest(point);
        return CrackEnds.sideOf(mesh.box(), points.get(k), points.get(k + 1), size)
                .isPresent();
    }

    /** Whether it lies along a side that is held. */
    public boolean releases(Problem problem, Layout layout) {
        return alongSides(layout).stream()
                .anyMatch(face -> problem.boundaries().stream()
                        .filter(boundary -> boundary.kind() == Boundary.Kind.VALUE)
                        .flatMap(boundary -> boundary.sides().stream())
                        .anyMatch(side -> side.holds(
                                mesh.polygon(face.cell()).box(), face.arc().at(0.5))));
    }

    /** The faces that it has on the box's sides. */
    public List<Contact.Face> alongSides(Layout layout) {
        List<Contact.Face> faces = new ArrayList<>();
        for (int k = 0; k < lines.size(); k++) {
            for (int cell : cellsOfSegment.get(k)) {
                double size = mesh.box(cell).size();
                Optional<Side> side = CrackEnds.sideOf(mesh.box(), points.get(k), points.get(k + 1), size);
                for (PieceShape piece : side.isEmpty() ? List.<PieceShape>of() : layout.material(cell)) {
                    for (Arc arc : piece.outline().sides()) {
                        Point middle = mesh.toGlobal(cell, arc.at(0.5));
                        if (Stream.of(arc.from(), arc.to())
                                        .allMatch(end -> side.get()
                                                .holds(mesh.polygon(cell).box(), end))
                                && !arc.from().equals(arc.to())
                                && foot(k, middle).distance(middle) <= SNAP * size)
                            faces.add(new Contact.Face(cell, piece, arc));
                    }
                }
            }
        }
        return faces;
    }

    public Crack crack() {
        return crack;
    }

    Contour distance() {
        return distance;
    }

    public List<End> tips() {
        return tips;
    }
}

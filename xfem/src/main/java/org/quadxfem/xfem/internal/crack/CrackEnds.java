package org.quadxfem.xfem.internal.crack;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.TipSite;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Side;
import org.quadxfem.xfem.internal.geometry.Layout;

/** Tells a crack's tips from its mouths, and leads each mouth on into the void or out of the box as the mesh sees them. */
final class CrackEnds {
    /** An end this near to a side, a void or another crack, in cell sizes, lies on it. */
    static final double ON_EDGE = 1e-5;

    /** An interface runs along a tip if it leaves its line by less than this part of a half turn. */
    private static final double ALONG = 0.01;

    /** How far a mouth is tried straight on, in cell sizes. The first is more than snapping can move anything. */
    private static final double[] STRAIGHT_ON = {1e-4, 1e-3, 0.01, 0.05, 0.25};

    private CrackEnds() {}

    /** What an end in the box is a tip in; nothing, if it lies on the material's edge and does not run along a held side. */
    static Optional<TipSite> site(Problem problem, Mesh mesh, Point end, Point axis) {
        double size = mesh.box(mesh.cellsAt(end)[0]).size();
        DoubleFunction<Point> turned = angle ->
                axis.times(Math.cos(angle)).plus(Point.of(-axis.y(), axis.x()).times(Math.sin(angle)));
        List<Point> around = IntStream.range(0, 8)
                .mapToObj(k -> end.plus(turned.apply((k + 0.5) * Math.PI / 4).times(ON_EDGE * size)))
                .toList();
        List<Point> inBox = around.stream().filter(mesh.box()::contains).toList();
        if (inBox.isEmpty() || inBox.stream().anyMatch(problem::isVoidAt)) return Optional.empty();
        List<Integer> owners = inBox.stream()
                .map(point -> TrueShapes.ownerAt(problem, point))
                .distinct()
                .toList();
        // A sharp notch or a thin slot may pass between those points, but its level set still nears zero.
        List<Region> all = problem.regions();
        for (Region region : all.subList(Math.max(0, owners.get(0)), all.size())) {
            double value = region.shape().value(end);
            if (region.isVoid()
                    && inBox.stream().anyMatch(point -> region.shape().value(point) > 2 * value))
                return Optional.empty();
        }
        if (inBox.size() < around.size()) return alongASide(problem, mesh.box(), end, axis, size, owners);
        if (owners.size() == 1) return Optional.of(TipSite.inside(owners.get(0)));
        IntFunction<List<Integer>> onHand = hand -> DoubleStream.of(ALONG, 0.25, 0.5, 0.75, 1 - ALONG)
                .mapToObj(turn -> TrueShapes.ownerAt(
                        problem, end.plus(turned.apply(hand * turn * Math.PI).times(100 * ON_EDGE * size))))
                .distinct()
                .toList();
        List<Integer> left = onHand.apply(1);
        List<Integer> right = onHand.apply(-1);
        int upper = Math.max(left.get(0), right.get(0));
        boolean along = left.size() == 1
                && right.size() == 1
                && !left.equals(right)
                && all.get(upper).interfaceStiffness().isEmpty();
        return Optional.of(
                along
                        ? new TipSite(TipSite.Kind.ALONG_AN_INTERFACE, left.get(0), right.get(0), Optional.empty())
                        : new TipSite(
                                TipSite.Kind.AGAINST_AN_INTERFACE, owners.get(0), owners.get(0), Optional.empty()));
    }

    /** The side that a stretch lies along, to within a part of a cell's size. */
    static Optional<Side> sideOf(Box box, Point from, Point to, double size) {
        return Side.ALL.stream()
                .filter(side -> Stream.of(from, to)
                        .allMatch(point -> Math.abs(point.minus(box.center()).dot(TipSite.outwards(side))
                                        - Math.abs(Point.of(box.width(), box.height())
                                                        .dot(TipSite.outwards(side)))
                                                / 2)
                                <= CrackLine.SNAP * size / 10))
                .findFirst();
    }

    /** By the components that values hold just ahead of the end. */
    private static Optional<TipSite> alongASide(
            Problem problem, Box box, Point end, Point axis, double size, List<Integer> owners) {
        Point ahead = end.plus(axis.times(100 * ON_EDGE * size));
        Optional<Side> side = sideOf(box, end.minus(axis.times(size)), end, size)
                .filter(any -> box.grown(ON_EDGE * size).contains(ahead));
        IntPredicate held = c -> problem.boundaries().stream()
                .anyMatch(boundary -> side.filter(boundary.sides()::contains).isPresent()
                        && boundary.holds(Math.min(c, problem.physics().components() - 1))
                        && boundary.where()
                                .map(where -> where.at(ahead)[0] != 0)
                                .orElse(true));
        int along = Math.abs(axis.x()) > 0.5 ? 0 : 1;
        if (!held.test(0) && !held.test(1)) return Optional.empty();
        TipSite.Kind kind = owners.size() > 1
                ? TipSite.Kind.AGAINST_AN_INTERFACE
                : !held.test(along)
                        ? TipSite.Kind.SYMMETRIC
                        : held.test(1 - along) ? TipSite.Kind.CLAMPED : TipSite.Kind.ANTISYMMETRIC;
        return Optional.of(new TipSite(kind, owners.get(0), owners.get(0), side));
    }

    /** A point just past a mouth, straight on, where the mesh has no material. A void's edge is seen as chords, which may lie beyond it. */
    static Optional<Point> straightOn(Layout layout, Point end, Point axis) {
        Mesh mesh = layout.mesh();
        double size = mesh.box(mesh.cellsAt(end)[0]).size();
        return Arrays.stream(STRAIGHT_ON)
                .mapToObj(step -> end.plus(axis.times(step * size)))
                .filter(point -> !mesh.box().contains(point)
                        || Arrays.stream(mesh.cellsAt(point))
                                .anyMatch(cell -> layout.voidsIn(cell).stream()
                                        .anyMatch(hole -> hole.distance(mesh.toLocal(cell, point)) == 0)))
                .findFirst();
    }

    /** The same for a mouth that grazes its edge, or leaves a notch at an angle: the nearest such point. */
    static Optional<Point> nearestOpening(Layout layout, Point end) {
        Mesh mesh = layout.mesh();
        BitSet cells = new BitSet();
        Arrays.stream(mesh.cellsAt(end)).forEach(cells::set);
        double step = STRAIGHT_ON[0] * mesh.box(cells.nextSetBit(0)).size();
        Stream<Point> outside = Stream.of(Point.of(step, 0), Point.of(-step, 0), Point.of(0, step), Point.of(0, -step))
                .map(end::plus)
                .filter(point -> !mesh.box().contains(point));
        Stream<Point> inVoids = layout.withNeighbours(cells).stream()
                .boxed()
                .flatMap(cell -> layout.voidsIn(cell).stream().map(hole -> {
                    Point edge = mesh.toGlobal(cell, hole.nearest(mesh.toLocal(cell, end)));
                    Point middle = mesh.toGlobal(cell, hole.middle());
                    return edge.towards(middle, Math.min(1, step / edge.distance(middle)));
                }));
        return Stream.concat(outside, inVoids)
                .min(Comparator.comparingDouble(end::distance))
                .filter(point -> !point.equals(end));
    }
}

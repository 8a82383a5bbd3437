package org.quadxfem.xfem.internal.crack;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Layout;

/** Tells a crack's tips from its mouths, and leads each mouth on into the void or out of the box as the mesh sees them. */
final class CrackEnds {
    /** An end this near to a side or a void, in cell sizes, lies on it. */
    private static final double ON_EDGE = 1e-5;

    /** How far a mouth is tried straight on, in cell sizes. The first is more than snapping can move anything. */
    private static final double[] STRAIGHT_ON = {1e-4, 1e-3, 0.01, 0.05, 0.25};

    private CrackEnds() {}

    /** Whether an end in the box lies in the material, and not on its edge. */
    static boolean isTip(Problem problem, Mesh mesh, Crack crack, Point end) {
        double size = mesh.box(mesh.cellsAt(end)[0]).size();
        List<Point> around = IntStream.range(0, 8)
                .mapToObj(k -> end.plus(Point.of(Math.cos(k * Math.PI / 4), Math.sin(k * Math.PI / 4))
                        .times(ON_EDGE * size)))
                .toList();
        if (around.stream().anyMatch(point -> !mesh.box().contains(point) || problem.isVoidAt(point))) return false;
        List<Optional<Region>> regions =
                around.stream().map(problem::regionAt).distinct().toList();
        // A sharp notch or a thin slot may pass between those points, but its level set still nears zero.
        List<Region> all = problem.regions();
        for (Region region : all.subList(regions.get(0).map(all::indexOf).orElse(0), all.size())) {
            double value = region.shape().value(end);
            if (region.isVoid()
                    && around.stream().anyMatch(point -> region.shape().value(point) > 2 * value)) return false;
        }
        if (regions.size() == 1) return true;
        throw new InputException(
                "the tip of " + crack + " at " + end + " lies on the interface of "
                        + regions.stream().flatMap(Optional::stream).findFirst().orElseThrow()
                        + ", which is not supported: the field there is not that of a tip in one material; end the crack before it or beyond it",
                crack);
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

package org.quadxfem.core.internal.space;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** The regions as their level sets have them. The mesh sees a curved edge as chords, and so gives thin lenses to the wrong owner. */
public final class TrueShapes {
    /** In cell widths: the step of a difference, and how far inside its edge a point is put. */
    private static final double STEP = 1e-6;

    private static final int ITERATIONS = 8;

    private TrueShapes() {}

    public static int ownerAt(Problem problem, Position point) {
        int owner = problem.regions().size() - 1;
        while (owner > Cuts.REST && !(problem.regions().get(owner).level(point) < 0)) owner--;
        return owner;
    }

    /** Whether the owner is the same all round a point, at some distance. */
    public static boolean isClear(Problem problem, Position point, double distance) {
        int owner = ownerAt(problem, point);
        return round(point, distance).allMatch(near -> ownerAt(problem, near) == owner);
    }

    /** The corners of a square or a cube round a point. */
    public static Stream<Position> round(Position point, double distance) {
        return IntStream.range(0, 1 << point.axes())
                .mapToObj(bits -> Positions.plus(
                        point,
                        Point3.of(2 * (bits & 1) - 1, (bits & 2) - 1, (bits >> 1 & 2) - 1)
                                .times(distance)));
    }

    /** The point itself if it is the owner's, or if none of the owner's is within a cell's width; and else the nearest that is. */
    public static Position onto(Problem problem, int owner, Position point, Cells mesh, int cell) {
        double width = mesh.width(cell);
        double step = Math.max(STEP * width, 64 * Math.ulp(Point3.of(point).length()));
        Position at = point;
        for (int k = 0; k < ITERATIONS && Positions.distance(at, point) < width; k++) {
            int found = ownerAt(problem, at);
            if (found == owner) return at;
            // Newton's method, out of a region that covers the owner, or else into the owner.
            Region region = problem.regions().get(Math.max(found, owner));
            double value = region.level(at);
            double[] slope = new double[3];
            for (int axis = 0; axis < at.axes(); axis++)
                slope[axis] = region.level(Positions.plus(at, Point3.unit(axis).times(step))) - value;
            double rise = Math.hypot(Math.hypot(slope[0], slope[1]), slope[2]);
            at = Positions.nearest(
                    mesh.box(),
                    Positions.plus(
                            at,
                            Point3.of(slope[0], slope[1], slope[2])
                                    .times(1 / rise)
                                    .times(step * ((found > owner ? 1 : -1) - value / rise))));
        }
        return point;
    }

    /** That of a crack within the box, and outside the voids. */
    public static double lengthInMaterial(Problem problem, Box box, Crack crack) {
        return IntStream.range(1, crack.points().size())
                .mapToDouble(k -> length(
                        problem, box, crack.points().get(k - 1), crack.points().get(k), 0))
                .sum();
    }

    /** By halving, where the segment is not wholly in or out of the material. */
    private static double length(Problem problem, Box box, Point from, Point to, int depth) {
        if (!box.meets(from, to)) return 0;
        Point middle = from.towards(to, 0.5);
        long inside = Stream.of(from, middle, to)
                .filter(point -> box.contains(point) && !problem.isVoidAt(point))
                .count();
        // Along a void's very edge, rounding would leave every half in doubt.
        if (depth == (problem.regions().isEmpty() ? 40 : 16) || (depth > 2 && inside == 3))
            return from.distance(to) * (double) inside / 3;
        if (depth > 2 && inside == 0 && box.contains(middle)) return 0;
        return length(problem, box, from, middle, depth + 1) + length(problem, box, middle, to, depth + 1);
    }
}

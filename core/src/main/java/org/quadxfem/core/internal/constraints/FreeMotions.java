package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point3;

/** The rigid motions that are left to one body, as holds are added to it. */
final class FreeMotions {
    /** A hold that has less than this across the earlier ones adds nothing. */
    private static final double INDEPENDENT = 1e-10;

    private final Discretisation space;
    private final int motions;

    /** An orthonormal basis of the motions that are stopped. */
    private final List<RealVector> stopped = new ArrayList<>();

    /** A body that meets itself a step away can't turn but about that. */
    FreeMotions(Discretisation space, List<Point3> windings) {
        this.space = space;
        Point3 center = Point3.of(space.mesh().box().center());
        motions = modes(space, center).length;
        for (Point3 step : windings) {
            for (int c = 0; c < space.components(); c++)
                extend(stopped, row(center.plus(step), c).subtract(row(center, c)), INDEPENDENT);
        }
    }

    /** At a point, about the box's middle and in units of its size. */
    static double[][] modes(Discretisation space, Point3 point) {
        Cuboid box = space.mesh().box();
        return space.problem()
                .continuum()
                .motions(point.minus(Point3.of(box.center())).times(1 / box.size()));
    }

    private RealVector row(Point3 point, int component) {
        return new ArrayRealVector(
                Arrays.stream(modes(space, point))
                        .mapToDouble(mode -> mode[component])
                        .toArray(),
                false);
    }

    int count() {
        return motions - stopped.size();
    }

    List<RealVector> stopped() {
        return stopped;
    }

    void hold(Point3 point, int component) {
        if (count() > 0) extend(stopped, row(point, component), INDEPENDENT);
    }

    /** By component, how far a point moves under them; zero where a hold would add nothing. */
    double[] reach(Point3 point) {
        return IntStream.range(0, space.components())
                .mapToDouble(c -> across(stopped, row(point, c)).getNorm())
                .map(size -> size > INDEPENDENT ? size : 0)
                .toArray();
    }

    /** Gram and Schmidt's step, twice over. */
    private static RealVector across(List<RealVector> basis, RealVector row) {
        for (int pass = 0; pass < 2; pass++) {
            for (RealVector known : basis) row.combineToSelf(1, -row.dotProduct(known), known);
        }
        return row;
    }

    static void extend(List<RealVector> basis, RealVector row, double least) {
        if (basis.size() < row.getDimension() && across(basis, row).getNorm() > least) basis.add(row.unitVector());
    }
}

package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * A quadrature for measuring errors on a tile beside an interface. Between the tile's straight edge and the true curve
 * lies a sliver in which the exact strain is the other material's. It holds a fixed share of the energy error however
 * fine the mesh, and is too thin for any plain rule to hit; so each ray towards that edge is split at the true curve.
 */
final class SliverRule {
    private static final int SECANT_STEPS = 3;

    private SliverRule() {}

    /** The rule for a tile whose edge from that vertex lies on a contour, given as a function that is positive on the tile's side. */
    static List<Weighted> over(Polygon tile, int edge, ToDoubleFunction<Point> exact, int degree) {
        Point apex = tile.vertex(edge + 2);
        double atApex = exact.applyAsDouble(apex);
        List<Weighted> points = new ArrayList<>();
        boolean split = false;
        for (Weighted ray : Quadrature.unit(degree)) {
            double end = crossing(
                    apex,
                    atApex,
                    tile.vertex(edge).towards(tile.vertex(edge + 1), ray.point().x()),
                    exact);
            List<Weighted> radial = new ArrayList<>(Quadrature.along(Point.of(0, 0), Point.of(end, 0), degree + 1));
            if (end < 1) radial.addAll(Quadrature.along(Point.of(end, 0), Point.of(1, 0), end < 0.9 ? degree + 1 : 1));
            split |= end < 1;
            points.addAll(Quadrature.collapsed(apex, tile.vertex(edge), tile.vertex(edge + 1), radial, List.of(ray)));
        }
        if (!split) return Quadrature.over(tile, degree);
        if (tile.size() > 3) {
            points.addAll(Quadrature.over(
                    Polygon.of(IntStream.range(2, tile.size() + 1)
                            .mapToObj(k -> tile.vertex(edge + k))
                            .toList()),
                    degree));
        }
        return points;
    }

    /** The fraction of the way from the apex to the base at which the function turns negative, or 1. */
    private static double crossing(Point apex, double atApex, Point base, ToDoubleFunction<Point> exact) {
        double[] ends = {0, 1};
        double[] values = {atApex, exact.applyAsDouble(base)};
        if (!(values[0] > 0 && values[1] < -1e-9 * values[0])) return 1;
        double fraction = 1;
        for (int step = 0; step < SECANT_STEPS; step++) {
            fraction = ends[0] + (ends[1] - ends[0]) * values[0] / (values[0] - values[1]);
            double value = exact.applyAsDouble(apex.towards(base, fraction));
            ends[value > 0 ? 0 : 1] = fraction;
            values[value > 0 ? 0 : 1] = value;
        }
        return fraction > 0 && fraction < 1 ? fraction : 1;
    }
}

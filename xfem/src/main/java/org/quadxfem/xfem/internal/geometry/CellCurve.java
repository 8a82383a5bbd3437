package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.quadrature.Boxes;
import org.quadxfem.core.internal.quadrature.Zeros;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** A true level set in one cell's local coordinates. Its signs go by distance, so its scale and its shape don't count. */
final class CellCurve {
    /** Of the differences, in parts of the polygon that they serve. */
    private static final double STEP = 1e-4;

    private final Contour contour;
    private final Point origin;
    private final double width;
    private final Box whole;
    private final double rounding;

    CellCurve(Mesh mesh, int cell, Contour contour) {
        this.contour = contour;
        origin = mesh.point(mesh.node(cell, 0));
        width = mesh.width(cell);
        whole = mesh.box();
        rounding = Math.ulp(origin.length() + mesh.box(cell).size()) / width;
    }

    /** By how much the rounding of coordinates moves it. */
    double rounding() {
        return rounding;
    }

    /** A point this near lies on it. */
    double snap() {
        return Contour.SNAP + 16 * rounding;
    }

    /** A level set need not be defined beyond the box. */
    double at(Point local) {
        return contour.exact(Point.of(
                Math.max(whole.x0(), Math.min(whole.x1(), origin.x() + local.x() * width)),
                Math.max(whole.y0(), Math.min(whole.y1(), origin.y() + local.y() * width))));
    }

    /** The side of a point, or 0 if the curve passes within the snapping distance along a direction. */
    int sign(Point local, Point direction) {
        boolean before = at(local.minus(direction.times(snap()))) < 0;
        boolean after = at(local.plus(direction.times(snap()))) < 0;
        return before != after ? 0 : before ? -1 : 1;
    }

    /** The fractions of the way between two points at which it passes from one side to the other. */
    List<Double> zeros(Point from, Point to, Point direction) {
        return Zeros.of(s -> at(from.towards(to, s)), s -> sign(from.towards(to, s), direction));
    }

    /** The side on which the bounds put a polygon, or 0. Without bounds, its values must be far from zero. */
    int boundedSide(Polygon polygon) {
        Interval range = contour.shape()
                .range(Boxes.around(polygon.vertices().stream()
                        .map(local -> origin.plus(local.times(width)))
                        .toList()));
        if (!Double.isFinite(range.high() - range.low())) {
            DoubleSummaryStatistics seen =
                    probes(polygon).stream().mapToDouble(this::at).summaryStatistics();
            double spread = 2 * (seen.getMax() - seen.getMin());
            range = Interval.of(seen.getMin() - spread, seen.getMax() + spread);
        }
        return range.low() >= 0 ? 1 : range.high() < 0 ? -1 : 0;
    }

    /** Its unit gradients at some points of a polygon, but for those where it is flat. */
    List<Point> slopes(Polygon polygon) {
        double step = Math.max(STEP * Boxes.around(polygon.vertices()).size(), 64 * rounding);
        List<Point> slopes = new ArrayList<>();
        for (Point point : probes(polygon)) {
            double x = at(point.plus(Point.of(step, 0))) - at(point.minus(Point.of(step, 0)));
            double y = at(point.plus(Point.of(0, step))) - at(point.minus(Point.of(0, step)));
            double length = Math.hypot(x, y);
            if (length > 0) slopes.add(Point.of(x / length, y / length));
        }
        return slopes;
    }

    /** The middle, and points a little inside the corners and the edges and on the way there. */
    private static List<Point> probes(Polygon polygon) {
        Point apex = polygon.apex();
        List<Point> points = new ArrayList<>(List.of(apex));
        for (int k = 0; k < polygon.size(); k++) {
            points.add(polygon.vertex(k).towards(apex, 1e-3));
            points.add(polygon.vertex(k).towards(apex, 0.45));
            points.add(polygon.vertex(k).towards(polygon.vertex(k + 1), 0.47).towards(apex, 1e-3));
        }
        return points;
    }
}

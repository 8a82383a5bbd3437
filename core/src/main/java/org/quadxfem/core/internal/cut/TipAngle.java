package org.quadxfem.core.internal.cut;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.mesh.Point;

/**
 * The angle about a crack's tip, from straight ahead, continued all the way round so that it jumps on the crack alone.
 * It is the sum of the angles that the segments subtend, each of which jumps across its own segment, and of the angle
 * about the far end, which jumps on the ray from there away from the tip.
 *
 * @param trail the crack, from the tip to its far end
 * @param axis the unit vector straight ahead
 */
public record TipAngle(List<Point> trail, Point axis) {
    public Point tip() {
        return trail.get(0);
    }

    /** The angle at a point that does not lie on the crack. */
    public double at(Point point) {
        Point ahead = tip().plus(axis.times(1e-6 * tip().distance(trail.get(1)) + 64 * Math.ulp(tip().length())));
        return swept(point) - swept(ahead);
    }

    private double swept(Point point) {
        Point far = trail.get(trail.size() - 1);
        double sum = between(tip().minus(far), point.minus(far));
        for (int k = 1; k < trail.size(); k++) sum += between(point.minus(trail.get(k)), point.minus(trail.get(k - 1)));
        return sum;
    }

    private static double between(Point from, Point to) {
        return Math.atan2(from.cross(to), from.dot(to));
    }

    /** The angle of an offset from the tip that is within a half turn of another. */
    public double near(double middle, Point offset) {
        double angle = between(axis, offset);
        return angle + 2 * Math.PI * Math.rint((middle - angle) / (2 * Math.PI));
    }

    /** The angle of an offset from the tip, within a half turn of that at the middle of the piece that it belongs to. */
    public Gradient near(double middle, Gradient dx, Gradient dy) {
        Point offset = Point.of(dx.getValue(), dy.getValue());
        double square = offset.dot(offset);
        return new Gradient(
                near(middle, offset),
                (offset.x() * dy.getPartialDerivative(0) - offset.y() * dx.getPartialDerivative(0)) / square,
                (offset.x() * dy.getPartialDerivative(1) - offset.y() * dx.getPartialDerivative(1)) / square);
    }
}

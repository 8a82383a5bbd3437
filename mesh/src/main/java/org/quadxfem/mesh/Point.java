package org.quadxfem.mesh;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;

/** A point, or a vector, in the plane. */
public record Point(double x, double y) implements Position {
    /** The point (x, y). */
    public static Point of(double x, double y) {
        return new Point(x, y);
    }

    /** The sum of two vectors. */
    public Point plus(Point other) {
        return new Point(x + other.x, y + other.y);
    }

    /** The vector from the other point to this one. */
    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y);
    }

    /** This vector, scaled. */
    public Point times(double factor) {
        return new Point(x * factor, y * factor);
    }

    /** The point at a fraction of the way to another. A coordinate that both share is kept exactly. */
    public Point towards(Point other, double fraction) {
        return new Point(x + fraction * (other.x - x), y + fraction * (other.y - y));
    }

    /** The scalar product. */
    public double dot(Point other) {
        return x * other.x + y * other.y;
    }

    /** The vector product, which is positive if the other vector points to the left of this one. */
    public double cross(Point other) {
        return x * other.y - y * other.x;
    }

    /** The length of this vector. */
    public double length() {
        return Math.sqrt(x * x + y * y);
    }

    /** The distance to another point. */
    public double distance(Point other) {
        return minus(other).length();
    }

    /** The point nearest to this one on the segment between two others. */
    public Point nearestOn(Point from, Point to) {
        Point along = to.minus(from);
        double fraction = minus(from).dot(along) / along.dot(along);
        return fraction >= 1 ? to : fraction > 0 ? from.towards(to, fraction) : from;
    }

    @Override
    public String toString() {
        return "(" + brief(x) + ", " + brief(y) + ")";
    }

    static String brief(double value) {
        if (!Double.isFinite(value)) return Double.toString(value);
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }

    @Override
    public int axes() {
        return 2;
    }

    @Override
    public double along(int axis) {
        return Objects.checkIndex(axis, 2) == 0 ? x : y;
    }
}

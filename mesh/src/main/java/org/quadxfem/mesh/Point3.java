package org.quadxfem.mesh;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point, or a vector, in space. */
public record Point3(double x, double y, double z) implements Position {
    /** The point (x, y, z). */
    public static Point3 of(double x, double y, double z) {
        return new Point3(x, y, z);
    }

    /** Any position, with a z of 0 for one in the plane. */
    public static Point3 of(Position position) {
        return position instanceof Point3 own ? own : new Point3(position.along(0), position.along(1), 0);
    }

    /** The unit vector along an axis, counted from 0. */
    public static Point3 unit(int axis) {
        return new Point3(Objects.checkIndex(axis, 3) == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }

    @Override
    public int axes() {
        return 3;
    }

    @Override
    public double along(int axis) {
        return Objects.checkIndex(axis, 3) == 0 ? x : axis == 1 ? y : z;
    }

    /** The position of its first two coordinates, or of all three. */
    public Position in(int axes) {
        return axes == 2 ? new Point(x, y) : this;
    }

    /** The sum. */
    public Point3 plus(Point3 other) {
        return new Point3(x + other.x, y + other.y, z + other.z);
    }

    /** The difference. */
    public Point3 minus(Point3 other) {
        return new Point3(x - other.x, y - other.y, z - other.z);
    }

    /** A multiple. */
    public Point3 times(double factor) {
        return new Point3(x * factor, y * factor, z * factor);
    }

    /** The point at a fraction of the way to another. */
    public Point3 towards(Point3 other, double fraction) {
        return new Point3(x + fraction * (other.x - x), y + fraction * (other.y - y), z + fraction * (other.z - z));
    }

    /** The scalar product. */
    public double dot(Point3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** The vector product. */
    public Point3 cross(Point3 other) {
        return new Point3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** Its length as a vector. */
    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The distance from another. */
    public double distance(Point3 other) {
        return minus(other).length();
    }

    @Override
    public String toString() {
        return "(" + Point.brief(x) + ", " + Point.brief(y) + ", " + Point.brief(z) + ")";
    }

    /** Written out, since a record's own is slow until it is compiled. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point3 point
                && Double.compare(x, point.x) == 0
                && Double.compare(y, point.y) == 0
                && Double.compare(z, point.z) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Double.hashCode(x) + Double.hashCode(y)) + Double.hashCode(z);
    }
}

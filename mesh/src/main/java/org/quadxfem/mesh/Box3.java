package org.quadxfem.mesh;

/** A brick along the axes, from its least corner to its greatest. It is never empty. */
public record Box3(Point3 low, Point3 high) implements Cuboid {
    /** Refuses a box that is empty or not finite. */
    public Box3 {
        for (int axis = 0; axis < 3; axis++) {
            if (!(low.along(axis) < high.along(axis) && Double.isFinite(high.along(axis) - low.along(axis))))
                throw new IllegalArgumentException("the box from " + low + " to " + high
                        + " is empty or not finite; give x0, y0, z0, x1, y1, z1 with the lesser corner first");
        }
    }

    /** The box from (x0, y0, z0) to (x1, y1, z1). */
    public static Box3 of(double x0, double y0, double z0, double x1, double y1, double z1) {
        return new Box3(Point3.of(x0, y0, z0), Point3.of(x1, y1, z1));
    }

    @Override
    public double length(int axis) {
        return high.along(axis) - low.along(axis);
    }

    /** Whether the point lies in the box, faces included. */
    public boolean contains(Point3 point) {
        return low.x() <= point.x()
                && point.x() <= high.x()
                && low.y() <= point.y()
                && point.y() <= high.y()
                && low.z() <= point.z()
                && point.z() <= high.z();
    }

    @Override
    public int axes() {
        return 3;
    }

    @Override
    public double start(int axis) {
        return low.along(axis);
    }

    @Override
    public double size() {
        return Math.max(length(0), Math.max(length(1), length(2)));
    }

    @Override
    public Point3 center() {
        return low.towards(high, 0.5);
    }

    /** The point at some fractions of its sides. */
    public Point3 at(double across, double up, double deep) {
        return Point3.of(low.x() + across * length(0), low.y() + up * length(1), low.z() + deep * length(2));
    }

    /** One of its eight parts, by a bit for each axis that is set for the far half. */
    public Box3 octant(int bits) {
        Point3 middle = center();
        return of(
                (bits & 1) == 0 ? low.x() : middle.x(),
                (bits & 2) == 0 ? low.y() : middle.y(),
                (bits & 4) == 0 ? low.z() : middle.z(),
                (bits & 1) == 0 ? middle.x() : high.x(),
                (bits & 2) == 0 ? middle.y() : high.y(),
                (bits & 4) == 0 ? middle.z() : high.z());
    }

    /** The point of the box that is nearest to one. */
    public Point3 nearest(Point3 point) {
        return Point3.of(
                Math.max(low.x(), Math.min(high.x(), point.x())),
                Math.max(low.y(), Math.min(high.y(), point.y())),
                Math.max(low.z(), Math.min(high.z(), point.z())));
    }

    /** The same with a margin on every side. */
    public Box3 grown(double margin) {
        Point3 step = Point3.of(margin, margin, margin);
        return new Box3(low.minus(step), high.plus(step));
    }

    /** Whether it shares more than its surface with another. */
    public boolean overlaps(Box3 other) {
        return low.x() < other.high.x()
                && other.low.x() < high.x()
                && low.y() < other.high.y()
                && other.low.y() < high.y()
                && low.z() < other.high.z()
                && other.low.z() < high.z();
    }
}

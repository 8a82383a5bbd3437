package org.quadxfem.mesh;

/** A brick along the axes, from its least corner to its greatest. It is never empty. */
public record Box3(Point3 low, Point3 high) {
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

    /** Its extent along an axis. */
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
}

package org.quadxfem.mesh;

import java.util.Objects;

/** A point, or a vector, in space. */
public record Point3(double x, double y, double z) {
    /** The point (x, y, z). */
    public static Point3 of(double x, double y, double z) {
        return new Point3(x, y, z);
    }

    /** Its coordinate along an axis, counted from 0. */
    public double along(int axis) {
        return Objects.checkIndex(axis, 3) == 0 ? x : axis == 1 ? y : z;
    }
}

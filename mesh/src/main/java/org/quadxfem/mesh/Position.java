package org.quadxfem.mesh;

/** A {@link Point} of the plane or a {@link Point3} of space, for what serves both. */
public sealed interface Position permits Point, Point3 {
    /** The position with two or three coordinates. */
    static Position of(double... coordinates) {
        if (coordinates.length == 2) return new Point(coordinates[0], coordinates[1]);
        if (coordinates.length == 3) return new Point3(coordinates[0], coordinates[1], coordinates[2]);
        throw new IllegalArgumentException("a position has 2 or 3 coordinates, not " + coordinates.length);
    }

    /** How many coordinates it has. */
    int axes();

    /** Its coordinate along an axis, counted from 0. */
    double along(int axis);

    /** Its coordinates, in a new array. */
    default double[] coordinates() {
        return axes() == 2 ? new double[] {along(0), along(1)} : new double[] {along(0), along(1), along(2)};
    }
}

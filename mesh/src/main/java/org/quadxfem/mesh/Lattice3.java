package org.quadxfem.mesh;

/** An octree's integer coordinates, laid over its box. */
record Lattice3(Box3 box, Extent extent) {
    /** For a grid of cells of some level. */
    static Lattice3 of(Box3 box, int[] counts, int level) {
        return new Lattice3(box, Extent.of(coordinates(box.low()), coordinates(box.high()), counts, level));
    }

    private static double[] coordinates(Point3 point) {
        return new double[] {point.x(), point.y(), point.z()};
    }

    /** A place beyond the box is drawn in to it. */
    Point3 point(int i, int j, int k) {
        return new Point3(along(0, i), along(1, j), along(2, k));
    }

    private double along(int axis, int steps) {
        return steps >= extent.length(axis)
                ? box.high().along(axis)
                : box.low().along(axis) + box.length(axis) * ((double) steps / extent.length(axis));
    }

    Box3 cube(int i, int j, int k, int span) {
        return new Box3(point(i, j, k), point(i + span, j + span, k + span));
    }
}

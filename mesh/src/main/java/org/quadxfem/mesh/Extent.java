package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * The integer coordinates of a tree of two or three axes: each root spans 2^depth steps, so that every node of every level has its
 * own. The last roots may overhang the box. A cell's children are numbered by a bit for each axis, which is set for the far half.
 *
 * @param width of the box, in steps
 * @param layers the same along z; in the plane, those of one root
 * @param gridLevel the level whose cells tile the box
 * @param periodic a bit for each axis along which the box repeats
 */
record Extent(int axes, int width, int height, int layers, int depth, int gridLevel, int periodic) {
    private static final int BITS = 30;

    /** The smallest cell spans at least 2^12 floating-point numbers, so that points in it can be told apart. */
    private static final int SPARE_BITS = 12;

    /** For a grid of so many cells of some level between two corners, by axis. */
    static Extent of(double[] low, double[] high, int[] counts, int level) {
        if (Arrays.stream(counts).anyMatch(count -> count < 1))
            throw new IllegalArgumentException("a grid of "
                    + Arrays.stream(counts).mapToObj(Integer::toString).collect(Collectors.joining(" by "))
                    + " roots is empty; give at least 1 each way");
        Growth.requireRoom(
                Math.scalb(Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b), -counts.length * level));
        int depth = BITS
                - (32 - Integer.numberOfLeadingZeros(Arrays.stream(counts).max().orElseThrow() - 1));
        for (int axis = 0; axis < counts.length; axis++) {
            double side = high[axis] - low[axis];
            if (side > 1e30 || side < 1e-30)
                throw new IllegalArgumentException(
                        "the box's sides are past the limits of 1e-30 and 1e30; choose other units");
            depth = Math.min(
                    depth,
                    Math.getExponent(
                                    side / counts[axis] / Math.ulp(Math.max(Math.abs(low[axis]), Math.abs(high[axis]))))
                            - SPARE_BITS);
        }
        if (depth < 0)
            throw new IllegalArgumentException(
                    "the box is so far from the origin that its cells are past the limit of precision; move it nearer");
        return new Extent(
                counts.length,
                counts[0] << depth,
                counts[1] << depth,
                counts.length == 2 ? 1 << (depth + level) : counts[2] << depth,
                depth + level,
                level,
                0);
    }

    /** The level at which the shortest side of a grid is less than two roots. */
    static int levelOf(int... counts) {
        return 31
                - Integer.numberOfLeadingZeros(
                        Math.max(1, Arrays.stream(counts).min().orElseThrow()));
    }

    Extent periodic(boolean alongX, boolean alongY, boolean alongZ) {
        return new Extent(
                axes, width, height, layers, depth, gridLevel, (alongX ? 1 : 0) | (alongY ? 2 : 0) | (alongZ ? 4 : 0));
    }

    boolean isPeriodic(int axis) {
        return (periodic >> axis & 1) != 0;
    }

    int length(int axis) {
        return axis == 0 ? width : axis == 1 ? height : layers;
    }

    int children() {
        return 1 << axes;
    }

    int rootSize() {
        return 1 << depth;
    }

    int rootsAlong(int axis) {
        return ((length(axis) - 1) >> depth) + 1;
    }

    int roots() {
        return rootsAlong(0) * rootsAlong(1) * rootsAlong(2);
    }

    /** From a root's number to that of the next along an axis. */
    int stride(int axis) {
        return axis == 0 ? 1 : stride(axis - 1) * rootsAlong(axis - 1);
    }

    /** Where a root starts. */
    int start(int root, int axis) {
        return (root / stride(axis) % rootsAlong(axis)) << depth;
    }

    int rootAt(int i, int j, int k) {
        return (i >> depth) + rootsAlong(0) * ((j >> depth) + rootsAlong(1) * (k >> depth));
    }

    /** The root before or after one, or -1. */
    int rootBeside(int root, int axis, boolean after) {
        int place = (start(root, axis) >> depth) + (after ? 1 : -1);
        return place < 0 || place == rootsAlong(axis) ? -1 : root + (after ? 1 : -1) * stride(axis);
    }

    /** Which child holds a place, of a cell that spans two to the power of one more than a bit. */
    static int childAt(int i, int j, int k, int bit) {
        return (i >> bit & 1) + 2 * (j >> bit & 1) + 4 * (k >> bit & 1);
    }

    /** The cells of a uniform tree. */
    double cellsAt(int level) {
        return Math.scalb(
                (double) width * height * ((double) layers / (axes == 2 ? rootSize() : 1)),
                axes * (Math.min(level, 300) - depth));
    }

    void requireLevel(int level) {
        if (level < 0) throw new IllegalArgumentException("level " + level + " is negative; the roots have level 0");
        if (level > depth)
            throw new IllegalArgumentException(
                    "level " + level + " is past the depth limit of " + depth + " for this box and its roots");
    }
}

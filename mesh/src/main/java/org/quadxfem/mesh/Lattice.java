package org.quadxfem.mesh;

import org.jspecify.annotations.Nullable;

/** A plane tree's integer coordinates, laid over its box. */
record Lattice(Box box, Extent extent) {
    /** For a grid of cells of some level. */
    static Lattice of(Box box, int across, int up, int level) {
        return new Lattice(
                box,
                Extent.of(
                        new double[] {box.x0(), box.y0()},
                        new double[] {box.x1(), box.y1()},
                        new int[] {across, up},
                        level));
    }

    Lattice periodic(boolean alongX, boolean alongY) {
        return new Lattice(box, extent.periodic(alongX, alongY, false));
    }

    boolean isPeriodic(int axis) {
        return extent.isPeriodic(axis);
    }

    int width() {
        return extent.width();
    }

    int height() {
        return extent.height();
    }

    int depth() {
        return extent.depth();
    }

    /** The roots along x. */
    int across() {
        return extent.rootsAlong(0);
    }

    int up() {
        return extent.rootsAlong(1);
    }

    int roots() {
        return across() * up();
    }

    int rootSize() {
        return extent.rootSize();
    }

    double rootWidth() {
        return box.width() / ((double) width() / rootSize());
    }

    double rootHeight() {
        return box.height() / ((double) height() / rootSize());
    }

    /** How far a typed coordinate such as 0.3 may be from the grid line that it means. */
    static double rounding(Box cell) {
        double far = Math.max(Math.abs(cell.x0()), Math.abs(cell.y0())) + cell.size();
        return 8 * Math.ulp(far) + 1e-12 * cell.size();
    }

    /** The root next to one on a side, numbered as {@link Side} is, or -1. */
    int rootBeside(int root, int side) {
        return extent.rootBeside(root, 1 - side % 2, side == 1 || side == 2);
    }

    double x(int i) {
        return i == width() ? box.x1() : box.x0() + box.width() * ((double) i / width());
    }

    double y(int j) {
        return j == height() ? box.y1() : box.y0() + box.height() * ((double) j / height());
    }

    /** As far as it lies in the box. */
    Box square(int i, int j, int size) {
        return new Box(x(i), y(j), x(Math.min(width(), i + size)), y(Math.min(height(), j + size)));
    }

    /** A refinement, in integers. */
    Growth.Choice choice(Refinement where) {
        return new Growth.Choice() {
            @Override
            public Growth.@Nullable Choice enter(int i, int j, int k, int span, boolean isLeaf) {
                Box cell = square(i, j, span);
                Refinement here = where.within(cell);
                if (here.equals(Refinement.NONE) || (isLeaf && !here.splits(cell))) return null;
                return here.equals(where) ? this : choice(here);
            }
        };
    }
}

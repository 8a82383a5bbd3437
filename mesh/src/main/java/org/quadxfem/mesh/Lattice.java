package org.quadxfem.mesh;

/**
 * The integer coordinates of a box: each root spans 2^depth steps, so that every node of every level has its own. The last
 * roots may overhang the box.
 *
 * @param width of the box, in steps
 * @param gridLevel the level whose cells tile the box
 * @param periodic a bit for each axis along which the box repeats
 */
record Lattice(Box box, int width, int height, int depth, int gridLevel, int periodic) {
    private static final int BITS = 30;

    /** The smallest cell spans at least 2^12 floating-point numbers, so that points in it can be told apart. */
    private static final int SPARE_BITS = 12;

    /** For a grid of cells of some level. */
    static Lattice of(Box box, int across, int up, int level) {
        if (across < 1 || up < 1) {
            throw new IllegalArgumentException(
                    "a grid of " + across + " by " + up + " roots is empty; give at least 1 each way");
        }
        Growth.requireRoom(Math.scalb((double) across * up, -2 * level));
        if (box.size() > 1e30 || Math.min(box.width(), box.height()) < 1e-30) {
            throw new IllegalArgumentException(
                    "the box's sides are past the limits of 1e-30 and 1e30; choose other units");
        }
        double grain = Math.min(
                box.width() / across / Math.ulp(Math.max(Math.abs(box.x0()), Math.abs(box.x1()))),
                box.height() / up / Math.ulp(Math.max(Math.abs(box.y0()), Math.abs(box.y1()))));
        int rootBits = 32 - Integer.numberOfLeadingZeros(Math.max(across, up) - 1);
        int depth = Math.min(BITS - rootBits, Math.getExponent(grain) - SPARE_BITS);
        if (depth < 0) {
            throw new IllegalArgumentException(
                    "the box is so far from the origin that its cells are past the limit of precision; move it nearer");
        }
        return new Lattice(box, across << depth, up << depth, depth + level, level, 0);
    }

    Lattice periodic(boolean alongX, boolean alongY) {
        return new Lattice(box, width, height, depth, gridLevel, (alongX ? 1 : 0) | (alongY ? 2 : 0));
    }

    boolean isPeriodic(int axis) {
        return (periodic >> axis & 1) != 0;
    }

    /** The roots along x. */
    int across() {
        return ((width - 1) >> depth) + 1;
    }

    int up() {
        return ((height - 1) >> depth) + 1;
    }

    double rootWidth() {
        return box.width() / ((double) width / rootSize());
    }

    double rootHeight() {
        return box.height() / ((double) height / rootSize());
    }

    /** How far a typed coordinate such as 0.3 may be from the grid line that it means. */
    static double rounding(Box cell) {
        double far = Math.max(Math.abs(cell.x0()), Math.abs(cell.y0())) + cell.size();
        return 8 * Math.ulp(far) + 1e-12 * cell.size();
    }

    int roots() {
        return across() * up();
    }

    int rootSize() {
        return 1 << depth;
    }

    int rootI(int root) {
        return (root % across()) << depth;
    }

    int rootJ(int root) {
        return (root / across()) << depth;
    }

    /** The root next to one on a side, numbered as {@link Side} is, or -1. */
    int rootBeside(int root, int side) {
        int across = across();
        return switch (side) {
            case 0 -> root >= across ? root - across : -1;
            case 1 -> root % across < across - 1 ? root + 1 : -1;
            case 2 -> root + across < roots() ? root + across : -1;
            default -> root % across > 0 ? root - 1 : -1;
        };
    }

    double x(int i) {
        return i == width() ? box.x1() : box.x0() + box.width() * ((double) i / width());
    }

    double y(int j) {
        return j == height() ? box.y1() : box.y0() + box.height() * ((double) j / height());
    }

    /** As far as it lies in the box. */
    Box square(int i, int j, int size) {
        return new Box(x(i), y(j), x(Math.min(width, i + size)), y(Math.min(height, j + size)));
    }
}

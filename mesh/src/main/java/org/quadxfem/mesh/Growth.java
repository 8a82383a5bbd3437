package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A tree of two or three axes while it is being split. Roots come first, and siblings stand together. */
final class Growth {
    /** Decides on the way down which cells to split. */
    @FunctionalInterface
    interface Choice {
        /** The choice for a cell's children; or null, if it stays as it is with all that lies in it. */
        @Nullable
        Choice enter(int i, int j, int k, int span, boolean isLeaf);
    }

    static final int LEAF = -1;

    /** A cell that lies beyond the box, under a root that overhangs it. */
    static final int OUTSIDE = Integer.MIN_VALUE;

    /** Past this many new cells, a refinement first estimates where it will end. */
    private static final int CAUTION = 200_000;

    private static final int BYTES_A_CELL = 64;

    private final Extent extent;
    private final int roots;
    private final int children;
    private int[] child;
    private int size;
    private int splitsBeforeForecast = CAUTION / 3;
    private Runnable forecast = () -> {};

    Growth(Extent extent, int[] child) {
        this.extent = extent;
        roots = extent.roots();
        children = extent.children();
        this.child = child.clone();
        this.size = child.length;
    }

    /** The roots, split where they overhang until each cell lies wholly inside the box or outside it. */
    static int[] roots(Extent extent) {
        int[] child = new int[extent.roots()];
        Arrays.fill(child, LEAF);
        var growth = new Growth(extent, child);
        growth.eachRoot(growth::trim);
        return growth.finish();
    }

    static int leaves(int[] child) {
        int leaves = 0;
        for (int entry : child) leaves += entry == LEAF ? 1 : 0;
        return leaves;
    }

    /** A mesh's tree, whose leaves are the complements of their numbers, with the chosen ones split. */
    static int[] split(Extent extent, int[] tree, IntPredicate chosen, IntUnaryOperator level) {
        int[] child = tree.clone();
        for (int k = 0; k < child.length; k++) child[k] = child[k] == OUTSIDE ? OUTSIDE : Math.max(child[k], LEAF);
        var growth = new Growth(extent, child);
        for (int k = 0; k < child.length; k++) {
            if (child[k] == LEAF && chosen.test(~tree[k])) {
                extent.requireLevel(level.applyAsInt(~tree[k]) + 1);
                growth.split(k);
            }
        }
        return growth.finish();
    }

    static void requireRoom(double cells) {
        if (cells > Quadtree.MAX_CELLS) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the mesh would have about %.3g cells, past the limit of %,d; refine less",
                    cells,
                    Quadtree.MAX_CELLS));
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (cells * BYTES_A_CELL > heap) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "a mesh of about %.3g cells needs %.3g GB by itself, past the memory limit of %.3g GB; refine less",
                    cells,
                    cells * BYTES_A_CELL / 1e9,
                    heap / 1e9));
        }
    }

    int[] finish() {
        requireRoom(cells());
        return Arrays.copyOf(child, size);
    }

    /** With those outside. */
    private int cells() {
        return size - (size - roots) / children;
    }

    private void split(int cell) {
        if (size + children > child.length) {
            requireRoom(cells());
            child = Arrays.copyOf(child, size + size / 2 + 16);
        }
        child[cell] = size;
        Arrays.fill(child, size, size + children, LEAF);
        size += children;
    }

    /** Takes a cell with its first corner and its size. */
    @FunctionalInterface
    private interface Visit {
        void cell(int cell, int i, int j, int k, int span);
    }

    private void eachRoot(Visit visit) {
        for (int root = 0; root < roots; root++)
            visit.cell(root, extent.start(root, 0), extent.start(root, 1), extent.start(root, 2), extent.rootSize());
    }

    private void eachChild(int cell, int i, int j, int k, int span, Visit visit) {
        int half = span / 2;
        for (int q = 0; q < children; q++)
            visit.cell(child[cell] + q, i + (q & 1) * half, j + (q >> 1 & 1) * half, k + (q >> 2) * half, half);
    }

    private void trim(int cell, int i, int j, int k, int span) {
        if (i >= extent.width() || j >= extent.height() || k >= extent.layers()) child[cell] = OUTSIDE;
        else if (i + span > extent.width() || j + span > extent.height() || k + span > extent.layers()) {
            split(cell);
            eachChild(cell, i, j, k, span, this::trim);
        }
    }

    void refine(Choice where, int level) {
        extent.requireLevel(level);
        forecast = () -> requireRoom(Forecast.cells(extent, child, where, level));
        eachRoot((root, i, j, k, span) -> refine(root, i, j, k, span, where, level));
    }

    private void refine(int cell, int i, int j, int k, int span, Choice where, int levels) {
        if (levels == 0 || child[cell] == OUTSIDE) return;
        Choice here = where.enter(i, j, k, span, child[cell] == LEAF);
        if (here == null) return;
        if (child[cell] == LEAF) {
            if (--splitsBeforeForecast == 0) forecast.run();
            split(cell);
        }
        int half = span / 2;
        for (int q = 0; q < children; q++)
            refine(
                    child[cell] + q,
                    i + (q & 1) * half,
                    j + (q >> 1 & 1) * half,
                    k + (q >> 2) * half,
                    half,
                    here,
                    levels - 1);
    }

    /** Between all cells that share more than a corner: within the box, and across its periodic sides. */
    void balance() {
        balanceSeams();
        do balanceInside();
        while (balanceSeams());
    }

    /** Gives each split cell on a periodic side the cells of its size across the seam, and returns whether that split any. */
    private boolean balanceSeams() {
        int before = size;
        if (extent.periodic() != 0) eachRoot(this::balanceSeams);
        return size > before;
    }

    private void balanceSeams(int cell, int i, int j, int k, int span) {
        int[] start = {i, j, k};
        boolean onSeam = false;
        for (int axis = 0; child[cell] >= 0 && axis < extent.axes(); axis++)
            onSeam |= extent.isPeriodic(axis) && (start[axis] == 0 || start[axis] + span >= extent.length(axis));
        if (!onSeam) return;
        // Each direction is a digit for each axis: 0 for before, 1 for level, and 2 for after.
        for (int direction = 0; direction < (extent.axes() == 2 ? 9 : 27); direction++) {
            int[] beside = start.clone();
            int steps = 0;
            boolean wraps = false;
            boolean exists = true;
            for (int axis = 0, digits = direction; axis < extent.axes(); axis++, digits /= 3) {
                if (digits % 3 == 1) continue;
                steps++;
                beside[axis] += digits % 3 == 0 ? -1 : span;
                if (beside[axis] >= 0 && beside[axis] < extent.length(axis)) continue;
                beside[axis] = beside[axis] < 0 ? extent.length(axis) - 1 : 0;
                wraps = true;
                exists &= extent.isPeriodic(axis);
            }
            if (wraps && exists && steps < extent.axes()) splitDownTo(beside[0], beside[1], beside[2], span);
        }
        eachChild(cell, i, j, k, span, this::balanceSeams);
    }

    /** Until the cell at a place is no larger than a span. */
    private void splitDownTo(int i, int j, int k, int span) {
        int cell = extent.rootAt(i, j, k);
        for (int bit = extent.depth() - 1; bit >= 0 && 1 << bit >= span; bit--) {
            if (child[cell] == LEAF) split(cell);
            cell = child[cell] + Extent.childAt(i, j, k, bit);
        }
    }

    /**
     * A tree is balanced when every split cell has a neighbour of its own size on each side, and in space at each edge. Making those
     * neighbours splits further cells, which join the end of the queue; so each is looked at once.
     */
    private void balanceInside() {
        int axes = extent.axes();
        IntList parents = new IntList((size - roots) >> axes);
        for (int cell = 0; cell < size; cell++) {
            if (child[cell] >= 0) parents.set((child[cell] - roots) >> axes, cell);
        }
        for (int family = 0; family < parents.size(); family++) {
            for (int side = 0; side < 2 * axes; side++) {
                int beside = makeNeighbour(parents.get(family), side >> 1, side & 1, parents);
                for (int edge = (side | 1) + 1; axes == 3 && beside >= 0 && edge < 2 * axes; edge++)
                    makeNeighbour(beside, edge >> 1, edge & 1, parents);
            }
        }
    }

    /** The cell before one, for a way of 0, or after it; or -1. */
    private int makeNeighbour(int cell, int axis, int way, IntList parents) {
        int rank = cell - roots;
        if (rank < 0) return extent.rootBeside(cell, axis, way == 1);
        int own = rank & (children - 1);
        int mirrored = own ^ (1 << axis);
        int first = cell - own;
        if ((own >> axis & 1) == way) {
            int uncle = makeNeighbour(parents.get(rank >> extent.axes()), axis, way, parents);
            if (uncle < 0) return -1;
            if (child[uncle] == LEAF) {
                split(uncle);
                parents.add(uncle);
            }
            first = child[uncle];
        }
        return child[first + mirrored] == OUTSIDE ? -1 : first + mirrored;
    }
}

package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.Locale;

/** A tree while it is being split. Roots come first, and four siblings stand together. */
final class Growth {
    static final int LEAF = -1;

    /** A cell that lies beyond the box, under a root that overhangs it. */
    static final int OUTSIDE = Integer.MIN_VALUE;

    /** Past this many new cells, a refinement first estimates where it will end. */
    private static final int CAUTION = 200_000;

    private static final int BYTES_A_CELL = 64;

    private final Lattice lattice;
    private int[] child;
    private int size;
    private int splitsBeforeForecast = CAUTION / 3;
    private Runnable forecast = () -> {};

    Growth(Lattice lattice, int[] child) {
        this.lattice = lattice;
        this.child = child.clone();
        this.size = child.length;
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
        return size - (size - lattice.roots()) / 4;
    }

    void split(int cell) {
        if (size + 4 > child.length) {
            requireRoom(cells());
            child = Arrays.copyOf(child, size + size / 2 + 16);
        }
        child[cell] = size;
        Arrays.fill(child, size, size + 4, LEAF);
        size += 4;
    }

    /** Splits the roots that overhang, until each cell lies wholly inside the box or outside it. */
    void trim() {
        for (int root = 0; root < lattice.roots(); root++)
            trim(root, lattice.rootI(root), lattice.rootJ(root), lattice.rootSize());
    }

    private void trim(int cell, int i, int j, int span) {
        if (i >= lattice.width() || j >= lattice.height()) child[cell] = OUTSIDE;
        else if (i + span > lattice.width() || j + span > lattice.height()) {
            split(cell);
            int half = span / 2;
            for (int q = 0; q < 4; q++) trim(child[cell] + q, i + (q & 1) * half, j + (q >> 1) * half, half);
        }
    }

    void refine(Refinement where, int level) {
        forecast = () -> requireRoom(Forecast.cells(lattice, child, where, level));
        for (int root = 0; root < lattice.roots(); root++) {
            refine(root, lattice.rootI(root), lattice.rootJ(root), lattice.rootSize(), where, level);
        }
    }

    private void refine(int cell, int i, int j, int span, Refinement where, int levels) {
        if (levels == 0 || child[cell] == OUTSIDE) return;
        Box box = lattice.square(i, j, span);
        Refinement here = where.within(box);
        if (here.equals(Refinement.NONE)) return;
        if (child[cell] == LEAF) {
            if (!here.splits(box)) return;
            if (--splitsBeforeForecast == 0) forecast.run();
            split(cell);
        }
        int half = span / 2;
        for (int q = 0; q < 4; q++)
            refine(child[cell] + q, i + (q & 1) * half, j + (q >> 1) * half, half, here, levels - 1);
    }

    /** Within the box, and across its periodic sides. */
    void balance() {
        balanceSeams();
        do balanceInside();
        while (balanceSeams());
    }

    /** Gives each split cell on a periodic side a cell of its size across the seam, and returns whether that split any. */
    private boolean balanceSeams() {
        int before = size;
        for (int root = 0; lattice.periodic() != 0 && root < lattice.roots(); root++)
            balanceSeams(root, lattice.rootI(root), lattice.rootJ(root), lattice.rootSize());
        return size > before;
    }

    private void balanceSeams(int cell, int i, int j, int span) {
        int right = lattice.width() - 1;
        int top = lattice.height() - 1;
        if (child[cell] < 0 || (i > 0 && j > 0 && i + span <= right && j + span <= top)) return;
        if (lattice.isPeriodic(0) && i == 0) splitDownTo(right, j, span);
        if (lattice.isPeriodic(0) && i + span > right) splitDownTo(0, j, span);
        if (lattice.isPeriodic(1) && j == 0) splitDownTo(i, top, span);
        if (lattice.isPeriodic(1) && j + span > top) splitDownTo(i, 0, span);
        int half = span / 2;
        for (int q = 0; q < 4; q++) balanceSeams(child[cell] + q, i + (q & 1) * half, j + (q >> 1) * half, half);
    }

    /** Until the cell at a place is no larger than a span. */
    private void splitDownTo(int i, int j, int span) {
        int cell = (j >> lattice.depth()) * lattice.across() + (i >> lattice.depth());
        for (int bit = lattice.depth() - 1; 1 << bit >= span && bit >= 0; bit--) {
            if (child[cell] == LEAF) split(cell);
            cell = child[cell] + (i >> bit & 1) + 2 * (j >> bit & 1);
        }
    }

    /** A tree is balanced when every split cell has a neighbour of its own size on each side. Making those neighbours
     * splits further cells, which join the end of the queue; so each is looked at once.
     */
    private void balanceInside() {
        int roots = lattice.roots();
        IntList parents = new IntList((size - roots) / 4);
        for (int cell = 0; cell < size; cell++) {
            if (child[cell] >= 0) parents.set((child[cell] - roots) / 4, cell);
        }
        for (int family = 0; family < parents.size(); family++) {
            for (int side = 0; side < 4; side++) makeNeighbour(parents.get(family), side, parents);
        }
    }

    private int makeNeighbour(int cell, int side, IntList parents) {
        int rank = cell - lattice.roots();
        if (rank < 0) return lattice.rootBeside(cell, side);
        int quadrant = rank & 3;
        if (!Quadrant.touches(quadrant, side)) return cell - quadrant + Quadrant.across(quadrant, side);
        int uncle = makeNeighbour(parents.get(rank / 4), side, parents);
        if (uncle < 0 || child[uncle] == OUTSIDE) return -1;
        if (child[uncle] == LEAF) {
            split(uncle);
            parents.add(uncle);
        }
        return child[uncle] + Quadrant.across(quadrant, side);
    }
}

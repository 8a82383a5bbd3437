package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.Locale;

/** A tree while it is being split. Roots come first, and four siblings stand together. */
final class Growth {
    static final int LEAF = -1;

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

    void refine(Refinement where, int level) {
        forecast = () -> requireRoom(Forecast.cells(lattice, child, where, level));
        for (int root = 0; root < lattice.roots(); root++) {
            refine(root, lattice.rootI(root), lattice.rootJ(root), lattice.rootSize(), where, level);
        }
    }

    private void refine(int cell, int i, int j, int span, Refinement where, int levels) {
        if (levels == 0) return;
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

    /**
     * A tree is balanced when every split cell has a neighbour of its own size on each side. Making those neighbours
     * splits further cells, which join the end of the queue; so each is looked at once.
     */
    void balance() {
        int roots = lattice.roots();
        IntList parents = new IntList((size - roots) / 4);
        for (int cell = 0; cell < size; cell++) {
            if (child[cell] != LEAF) parents.set((child[cell] - roots) / 4, cell);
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
        if (uncle < 0) return uncle;
        if (child[uncle] == LEAF) {
            split(uncle);
            parents.add(uncle);
        }
        return child[uncle] + Quadrant.across(quadrant, side);
    }
}

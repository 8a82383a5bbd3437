package org.quadxfem.mesh;

import java.util.Arrays;

/**
 * A grid of root cells, each split recursively into four. A tree is immutable: every operation returns a new one. A
 * root has level 0.
 */
public final class Quadtree {
    /** The most cells that a tree may have. */
    public static final int MAX_CELLS = 50_000_000;

    private final Lattice lattice;
    private final int[] child;

    Quadtree(Lattice lattice, int[] child) {
        this.lattice = lattice;
        this.child = child;
    }

    /** One row or column of roots over a box, as near to square as can be. */
    public static Quadtree over(Box box) {
        return over(box, squarest(box.width() / box.height()), squarest(box.height() / box.width()));
    }

    private static int squarest(double ratio) {
        double fewer = Math.floor(ratio);
        return (int) (ratio * ratio > fewer * (fewer + 1) ? fewer + 1 : fewer);
    }

    /** A grid of roots over a box. They may be oblong. */
    public static Quadtree over(Box box, int across, int up) {
        return of(Lattice.of(box, across, up, 0));
    }

    /**
     * The coarsest tree whose cells at the {@link #gridLevel()} are the pixels of a picture, of any size. Its roots overhang
     * the box at the right and the top, and what lies outside is dropped.
     */
    public static Quadtree overPixels(Box box, int across, int up) {
        return of(Lattice.of(box, across, up, 31 - Integer.numberOfLeadingZeros(Math.max(1, Math.min(across, up)))));
    }

    private static Quadtree of(Lattice lattice) {
        int[] child = new int[lattice.roots()];
        Arrays.fill(child, Growth.LEAF);
        var growth = new Growth(lattice, child);
        growth.trim();
        return new Quadtree(lattice, growth.finish());
    }

    /** The level of the pixels; 0 for a grid of roots. */
    public int gridLevel() {
        return lattice.gridLevel();
    }

    /**
     * The same tree in a box that repeats along some axes. It is then balanced across those sides too, and in its mesh a node
     * on one of them hangs on the cell opposite, unless it has a twin there.
     */
    public Quadtree periodic(boolean alongX, boolean alongY) {
        return new Quadtree(lattice.periodic(alongX, alongY), child);
    }

    /** Splits every cell down to a level. */
    public Quadtree refine(int level) {
        Growth.requireRoom(
                Math.scalb((double) lattice.width() * lattice.height(), 2 * (Math.min(level, 500) - lattice.depth())));
        return refine(cell -> true, level);
    }

    /** Splits the chosen cells, and their chosen children in turn, down to a level. */
    public Quadtree refine(Refinement where, int level) {
        requireLevel(lattice, level);
        var growth = new Growth(lattice, child);
        growth.refine(where, level);
        return new Quadtree(lattice, growth.finish());
    }

    static void requireLevel(Lattice lattice, int level) {
        if (level < 0) throw new IllegalArgumentException("level " + level + " is negative; the roots have level 0");
        if (level > lattice.depth()) {
            throw new IllegalArgumentException("level " + level + " is past the depth limit of " + lattice.depth()
                    + " for this box and its roots");
        }
    }

    /** The coarsest refinement with at most one hanging node on an edge. Cells that share only a corner don't count. */
    public Quadtree balance() {
        var growth = new Growth(lattice, child);
        growth.balance();
        return new Quadtree(lattice, growth.finish());
    }

    /** The number of leaves. */
    public int cells() {
        int leaves = 0;
        for (int entry : child) leaves += entry == Growth.LEAF ? 1 : 0;
        return leaves;
    }

    /** Numbers the leaves and their corners, in time proportional to their number. */
    public Mesh mesh() {
        var nodes = new Stencils(lattice, child);
        return new Mesh(lattice, nodes, new Leaves(lattice, child, nodes, cells()));
    }
}

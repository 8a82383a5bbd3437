package org.quadxfem.mesh;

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

    static int squarest(double ratio) {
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
        return of(Lattice.of(box, across, up, Extent.levelOf(across, up)));
    }

    private static Quadtree of(Lattice lattice) {
        return new Quadtree(lattice, Growth.roots(lattice.extent()));
    }

    /** The level of the pixels; 0 for a grid of roots. */
    public int gridLevel() {
        return lattice.extent().gridLevel();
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
        Growth.requireRoom(lattice.extent().cellsAt(level));
        return refine(cell -> true, level);
    }

    /** Splits the chosen cells, and their chosen children in turn, down to a level. */
    public Quadtree refine(Refinement where, int level) {
        var growth = new Growth(lattice.extent(), child);
        growth.refine(lattice.choice(where), level);
        return new Quadtree(lattice, growth.finish());
    }

    /** The coarsest refinement with at most one hanging node on an edge. Cells that share only a corner don't count. */
    public Quadtree balance() {
        var growth = new Growth(lattice.extent(), child);
        growth.balance();
        return new Quadtree(lattice, growth.finish());
    }

    /** The number of leaves. */
    public int cells() {
        return Growth.leaves(child);
    }

    /** Numbers the leaves and their corners, in time proportional to their number. */
    public Mesh mesh() {
        var nodes = new Stencils(lattice, child);
        return new Mesh(lattice, nodes, new Leaves(lattice, child, nodes, cells()));
    }
}

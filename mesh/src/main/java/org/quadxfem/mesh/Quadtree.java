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
        Lattice lattice = Lattice.of(box, across, up);
        int[] child = new int[lattice.roots()];
        Arrays.fill(child, Growth.LEAF);
        return new Quadtree(lattice, child);
    }

    /** Splits every cell down to a level. */
    public Quadtree refine(int level) {
        Growth.requireRoom(lattice.roots() * Math.pow(4, level));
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
        return child.length - (child.length - lattice.roots()) / 4;
    }

    /** Numbers the leaves and their corners, in time proportional to their number. */
    public Mesh mesh() {
        var nodes = new Stencils(lattice, child);
        return new Mesh(lattice, nodes, new Leaves(lattice, child, nodes));
    }
}

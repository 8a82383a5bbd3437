package org.quadxfem.mesh;

import java.util.stream.IntStream;

/**
 * Finds the nodes of a tree on one walk down it. A split adds a center and four midpoints, less those that a
 * neighbour of the same size has already added, so no node is ever searched for. They are then numbered line by line.
 */
final class Stencils {
    /** A split cell has a 3 by 3 stencil of nodes, by rows from the bottom. These are the midpoints, by side. */
    static final int[] MIDPOINT = {1, 5, 7, 3};

    /** The corners in a stencil, counter-clockwise from the lower left. */
    static final int[] CORNER = {0, 2, 8, 6};

    static final int CENTER = 4;

    final int[] i;
    final int[] j;
    final int[] stencil;
    final byte[] familyLevel;
    private final Lattice lattice;
    private final int[] child;
    /** The roots' corners, by rows. */
    private final int[] grid;

    private int count;

    Stencils(Lattice lattice, int[] child) {
        this.lattice = lattice;
        this.child = child;
        int families = (child.length - lattice.roots()) / 4;
        stencil = new int[9 * families];
        familyLevel = new byte[families];
        count = (lattice.across() + 1) * (lattice.up() + 1);
        grid = IntStream.range(0, count).toArray();
        for (int root = 0; root < lattice.roots(); root++) {
            number(
                    root,
                    0,
                    rootCorner(root, 0),
                    rootCorner(root, 1),
                    rootCorner(root, 3),
                    rootCorner(root, 2),
                    lattice.rootBeside(root, 0),
                    lattice.rootBeside(root, 3));
        }
        i = new int[count];
        j = new int[count];
        place();
        int finest = 0;
        for (byte level : familyLevel) finest = Math.max(finest, level + 1);
        int[] rank = LineOrder.ranks(i, j, lattice.depth() - finest, Math.max(lattice.width(), lattice.height()));
        renumber(grid, rank);
        renumber(stencil, rank);
        place();
    }

    private static void renumber(int[] nodes, int[] rank) {
        for (int k = 0; k < nodes.length; k++) nodes[k] = rank[nodes[k]];
    }

    private void place() {
        for (int k = 0; k < grid.length; k++) {
            i[grid[k]] = (k % (lattice.across() + 1)) << lattice.depth();
            j[grid[k]] = (k / (lattice.across() + 1)) << lattice.depth();
        }
        // A family is stored after its parent's, so its first corner is placed by now.
        for (int family = 0; family < familyLevel.length; family++)
            place(9 * family, lattice.rootSize() >> (familyLevel[family] + 1));
    }

    private void place(int at, int half) {
        int left = i[stencil[at]];
        int bottom = j[stencil[at]];
        place(stencil[at + 1], left + half, bottom);
        place(stencil[at + 3], left, bottom + half);
        place(stencil[at + 4], left + half, bottom + half);
        place(stencil[at + 5], left + 2 * half, bottom + half);
        place(stencil[at + 7], left + half, bottom + 2 * half);
    }

    private void place(int node, int across, int up) {
        i[node] = across;
        j[node] = up;
    }

    int rootCorner(int root, int corner) {
        int quadrant = Quadrant.atCorner(corner);
        return grid[root + root / lattice.across() + (quadrant & 1) + (quadrant >> 1) * (lattice.across() + 1)];
    }

    /** Where the stencil of a split cell starts. */
    int stencilOf(int cell) {
        return 9 * ((child[cell] - lattice.roots()) / 4);
    }

    /** The cells below and to the left are of the same size, or -1; the walk has passed them. */
    private void number(int cell, int level, int sw, int se, int nw, int ne, int below, int left) {
        int first = child[cell];
        if (first == Growth.LEAF) return;
        int under = below < 0 ? Growth.LEAF : child[below];
        int beside = left < 0 ? Growth.LEAF : child[left];
        int s = under < 0 ? count++ : stencil[stencilOf(below) + 7];
        int w = beside < 0 ? count++ : stencil[stencilOf(left) + 5];
        int c = count++;
        int e = count++;
        int n = count++;
        int at = stencilOf(cell);
        familyLevel[at / 9] = (byte) level;
        setRow(at, sw, s, se);
        setRow(at + 3, w, c, e);
        setRow(at + 6, nw, n, ne);
        number(first, level + 1, sw, s, w, c, under < 0 ? -1 : under + 2, beside < 0 ? -1 : beside + 1);
        number(first + 1, level + 1, s, se, c, e, under < 0 ? -1 : under + 3, first);
        number(first + 2, level + 1, w, c, nw, n, first, beside < 0 ? -1 : beside + 3);
        number(first + 3, level + 1, c, e, n, ne, first + 1, first + 2);
    }

    private void setRow(int at, int left, int middle, int right) {
        stencil[at] = left;
        stencil[at + 1] = middle;
        stencil[at + 2] = right;
    }
}

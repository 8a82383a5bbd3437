package org.quadxfem.mesh;

import java.util.function.Function;
import java.util.function.IntConsumer;

/** Walks down the grid of roots by halves, and then down the tree, as far as a set meets the boxes. */
final class Search {
    private final Lattice lattice;
    private final int[] tree;
    private final Function<Box, Mesh.Overlap> set;
    private final IntConsumer covered;
    private final IntConsumer partial;

    Search(Lattice lattice, int[] tree, Function<Box, Mesh.Overlap> set, IntConsumer covered, IntConsumer partial) {
        this.lattice = lattice;
        this.tree = tree;
        this.set = set;
        this.covered = covered;
        this.partial = partial;
    }

    void roots(int i0, int j0, int i1, int j1) {
        int depth = lattice.depth();
        if (i1 - i0 == 1 && j1 - j0 == 1) {
            descend(j0 * lattice.across() + i0, i0 << depth, j0 << depth, lattice.rootSize());
            return;
        }
        Box box = Box.of(
                lattice.x(i0 << depth),
                lattice.y(j0 << depth),
                lattice.x(Math.min(lattice.width(), i1 << depth)),
                lattice.y(Math.min(lattice.height(), j1 << depth)));
        if (set.apply(box) == Mesh.Overlap.NONE) return;
        if (i1 - i0 > j1 - j0) {
            roots(i0, j0, (i0 + i1) / 2, j1);
            roots((i0 + i1) / 2, j0, i1, j1);
        } else {
            roots(i0, j0, i1, (j0 + j1) / 2);
            roots(i0, (j0 + j1) / 2, i1, j1);
        }
    }

    private void descend(int cell, int i, int j, int span) {
        if (tree[cell] == Growth.OUTSIDE) return;
        Mesh.Overlap overlap = set.apply(lattice.square(i, j, span));
        if (overlap == Mesh.Overlap.NONE) return;
        if (overlap == Mesh.Overlap.FULL) {
            for (int leaf = outermost(cell, 0), last = outermost(cell, 3); leaf <= last; leaf++) covered.accept(leaf);
        } else if (tree[cell] < 0) {
            partial.accept(~tree[cell]);
        } else {
            int half = span / 2;
            for (int q = 0; q < 4; q++) descend(tree[cell] + q, i + (q & 1) * half, j + (q >> 1) * half, half);
        }
    }

    private int outermost(int cell, int quadrant) {
        int entry = tree[cell];
        while (entry >= 0) {
            int last = entry + quadrant;
            while (tree[last] == Growth.OUTSIDE) last--;
            entry = tree[last];
        }
        return ~entry;
    }
}

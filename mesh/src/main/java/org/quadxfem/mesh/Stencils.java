package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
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

    /** By family. A node beyond the box is -1. */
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
        int[][] all = withTwins(place());
        int finest = 0;
        for (byte level : familyLevel) finest = Math.max(finest, level + 1);
        int[] rank = LineOrder.ranks(
                all, lattice.depth() - finest, Math.max(lattice.across(), lattice.up()) << lattice.depth());
        int inside = dropOutside(all, rank);
        i = new int[inside];
        j = new int[inside];
        for (int node = 0; node < rank.length; node++) {
            if (rank[node] < 0) continue;
            i[rank[node]] = all[0][node];
            j[rank[node]] = all[1][node];
        }
        renumber(grid, rank);
        renumber(stencil, rank);
    }

    /** Adds, on each periodic side, the nodes that only the opposite side has. */
    private int[][] withTwins(int[][] places) {
        int[][] all = places;
        int[] ends = {lattice.width(), lattice.height()};
        for (int axis = 0; axis < 2; axis++) {
            if (!lattice.isPeriodic(axis)) continue;
            int[] across = all[axis];
            int[] along = all[1 - axis];
            // By the place along the seam: 1 for a node on the low side, 2 on the high side, and 3 on both.
            var sides = new TreeMap<Integer, Integer>();
            for (int node = 0; node < across.length; node++) {
                if (across[node] == 0 || across[node] == ends[axis])
                    sides.merge(along[node], across[node] == 0 ? 1 : 2, Integer::sum);
            }
            sides.values().removeIf(found -> found == 3);
            int next = across.length;
            all = new int[][] {Arrays.copyOf(all[0], next + sides.size()), Arrays.copyOf(all[1], next + sides.size())};
            for (Map.Entry<Integer, Integer> lone : sides.entrySet()) {
                all[axis][next] = lone.getValue() == 1 ? ends[axis] : 0;
                all[1 - axis][next++] = lone.getKey();
            }
        }
        return all;
    }

    /** Gives the nodes beyond the box the rank -1, closes the gaps, and returns how many are left. */
    private int dropOutside(int[][] places, int[] rank) {
        if (((lattice.width() | lattice.height()) & (lattice.rootSize() - 1)) == 0) return rank.length;
        int[] droppedBefore = new int[rank.length + 1];
        for (int node = 0; node < rank.length; node++) {
            if (places[0][node] > lattice.width() || places[1][node] > lattice.height())
                droppedBefore[rank[node] + 1] = 1;
        }
        for (int k = 1; k < droppedBefore.length; k++) droppedBefore[k] += droppedBefore[k - 1];
        for (int node = 0; node < rank.length; node++) {
            int own = rank[node];
            rank[node] = droppedBefore[own + 1] > droppedBefore[own] ? -1 : own - droppedBefore[own];
        }
        return rank.length - droppedBefore[rank.length];
    }

    private static void renumber(int[] nodes, int[] rank) {
        for (int k = 0; k < nodes.length; k++) nodes[k] = rank[nodes[k]];
    }

    /** The two coordinates of each node. */
    private int[][] place() {
        int[] across = new int[count];
        int[] up = new int[count];
        for (int k = 0; k < grid.length; k++) {
            across[k] = (k % (lattice.across() + 1)) << lattice.depth();
            up[k] = (k / (lattice.across() + 1)) << lattice.depth();
        }
        // A family is stored after its parent's, so its first corner is placed by now.
        for (int family = 0; family < familyLevel.length; family++)
            place(9 * family, lattice.rootSize() >> (familyLevel[family] + 1), across, up);
        return new int[][] {across, up};
    }

    private void place(int at, int half, int[] across, int[] up) {
        int left = across[stencil[at]];
        int bottom = up[stencil[at]];
        for (int k = 1; k < 8; k++) {
            across[stencil[at + k]] = left + k % 3 * half;
            up[stencil[at + k]] = bottom + k / 3 * half;
        }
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
        if (first < 0) return;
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

package org.quadxfem.mesh;

import java.util.stream.IntStream;

/**
 * The 27 cells of one size round a cell of an octree, on the way down it; -1 where there is none. A <i>place</i> is x + 3 y + 9 z, with
 * coordinates from 0 to 2. It names one of those cells, and also the point of the middle one's 3 by 3 by 3 stencil that faces it.
 */
final class Neighbourhood {
    static final int PLACES = 27;
    static final int MIDDLE = 13;

    /** By child, the place of its first corner in its parent's stencil. Twice that is the place of the parent's own corner. */
    static final int[] OFFSET = {0, 1, 3, 4, 9, 10, 12, 13};

    private static final int[] POWER = {1, 3, 9};

    /** By place, the other cells that have that point too; none for the middle and the corners. */
    private static final int[][] SHARING =
            IntStream.range(0, PLACES).mapToObj(Neighbourhood::sharing).toArray(int[][]::new);

    /** By child and place: 8 times the place of the neighbour's parent, plus which child of that it is. */
    private static final int[] KIN =
            IntStream.range(0, 8 * PLACES).map(k -> kin(k / PLACES, k % PLACES)).toArray();

    private final Extent extent;
    private final int[] child;
    /** By level. */
    private final int[][] cells;

    Neighbourhood(Extent extent, int[] child) {
        this.extent = extent;
        this.child = child;
        cells = new int[extent.depth() + 1][PLACES];
    }

    static int coordinate(int place, int axis) {
        return place / POWER[axis] % 3;
    }

    private static int[] sharing(int point) {
        if (IntStream.range(0, 3).noneMatch(axis -> coordinate(point, axis) == 1)) return new int[0];
        return IntStream.range(0, PLACES)
                .filter(place -> place != MIDDLE
                        && IntStream.range(0, 3)
                                .allMatch(axis -> coordinate(place, axis) == 1
                                        || coordinate(place, axis) == coordinate(point, axis)))
                .toArray();
    }

    private static int kin(int own, int place) {
        int kin = 0;
        for (int axis = 0; axis < 3; axis++) {
            int along = (own >> axis & 1) + coordinate(place, axis) + 1;
            kin += 8 * POWER[axis] * (along >> 1) + ((along & 1) << axis);
        }
        return kin;
    }

    void enterRoot(int root) {
        for (int place = 0; place < PLACES; place++) {
            int cell = root;
            for (int axis = 0; axis < 3 && cell >= 0; axis++) {
                if (coordinate(place, axis) != 1) cell = extent.rootBeside(cell, axis, coordinate(place, axis) == 2);
            }
            cells[0][place] = cell;
        }
    }

    /** Goes from the cell at a level to one of its children. */
    void enterChild(int level, int own) {
        for (int place = 0; place < PLACES; place++) {
            int kin = KIN[own * PLACES + place];
            int parent = cells[level][kin >> 3];
            cells[level + 1][place] = isSplit(parent) ? child[parent] + (kin & 7) : -1;
        }
    }

    int at(int level, int place) {
        return cells[level][place];
    }

    boolean isSplit(int cell) {
        return cell >= 0 && child[cell] >= 0;
    }

    /** The node that a split neighbour has put at a face's or an edge's middle of the cell at a level, or -1. */
    int nodeAt(int level, int point, int[] stencils, int roots) {
        for (int place : SHARING[point]) {
            int cell = cells[level][place];
            int node =
                    isSplit(cell) ? stencils[PLACES * ((child[cell] - roots) >> 3) + point - 2 * (place - MIDDLE)] : -1;
            if (node >= 0) return node;
        }
        return -1;
    }
}

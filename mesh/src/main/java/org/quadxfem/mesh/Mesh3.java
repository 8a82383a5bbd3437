package org.quadxfem.mesh;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * The leaves of a balanced octree as cells, and their corners as nodes, both numbered from 0. The nodes come line by line along x, and
 * layer by layer along z. A node in the middle of another cell's edge or face <i>hangs</i>, and is a node of that cell like any other.
 */
public final class Mesh3 {
    private static final int CORNERS = 8;

    private final Lattice3 lattice;
    private final int[] stencils;
    private final int[][] coordinates;
    private final Leaves3 leaves;

    Mesh3(Lattice3 lattice, Stencils3 nodes, Leaves3 leaves) {
        this.lattice = lattice;
        this.leaves = leaves;
        stencils = nodes.stencils;
        coordinates = nodes.coordinates;
    }

    /** The box that the cells tile. */
    public Box3 box() {
        return lattice.box();
    }

    /** The number of cells. */
    public int cells() {
        return leaves.level.length;
    }

    /** The number of nodes, hanging ones included. */
    public int nodes() {
        return coordinates[0].length;
    }

    /** The number of hanging nodes. */
    public int hangingNodes() {
        var hanging = new BitSet();
        for (int k = 0; k < leaves.hanging.size(); k++) hanging.set(leaves.hanging.get(k));
        return hanging.cardinality();
    }

    /** Where a node is. */
    public Point3 point(int node) {
        return lattice.point(coordinates[0][node], coordinates[1][node], coordinates[2][node]);
    }

    /** How often a cell's root was split to make it. */
    public int level(int cell) {
        return leaves.level[cell];
    }

    /** A cell's box. */
    public Box3 box(int cell) {
        return new Box3(point(node(cell, 0)), point(node(cell, CORNERS - 1)));
    }

    /** How many nodes a cell has. */
    public int nodeCount(int cell) {
        return CORNERS + leaves.start[cell + 1] - leaves.start[cell];
    }

    /** A cell's k-th node: first its corners, with x changing fastest and z slowest, and then its hanging nodes in the same order. */
    public int node(int cell, int k) {
        return Objects.checkIndex(k, nodeCount(cell)) < CORNERS
                ? stencils[leaves.corners[cell] + Neighbourhood.OFFSET[k]]
                : leaves.hanging.get(leaves.start[cell] + k - CORNERS);
    }

    /** The cells' distinct patterns. Each has the bit x + 3 y + 9 z for a hanging node that lies so many half cells from the first corner. */
    public List<Integer> patterns() {
        return Collections.unmodifiableList(leaves.patterns);
    }

    /** A cell's index in {@link #patterns()}. */
    public int pattern(int cell) {
        return leaves.pattern[cell];
    }

    /** This mesh's tree, with the chosen cells split once. */
    public Octree split(IntPredicate chosen) {
        return new Octree(lattice, Growth.split(lattice.extent(), leaves.tree, chosen, this::level), false);
    }
}

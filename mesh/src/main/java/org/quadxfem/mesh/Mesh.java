package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The leaves of a quadtree as cells, and their corners as nodes, both numbered from 0. The nodes come line by line from
 * the bottom, each line from the left. A node that lies inside another
 * cell's edge <i>hangs</i>, and is a vertex of that cell's polygon like any other.
 *
 * <p>A cell's <i>local</i> coordinates start at its lower left corner and count in cell widths. In them, cells with
 * the same pattern of hanging nodes are the same polygon.
 */
public final class Mesh implements Cells {
    /** How a set meets a box. */
    public enum Overlap {
        /** Not at all. */
        NONE,
        /** In part, or it is not known how. */
        PARTIAL,
        /** It covers the box. */
        FULL
    }

    private final Lattice lattice;
    private final Stencils nodes;
    private final Leaves leaves;
    private final double rootWidth;

    Mesh(Lattice lattice, Stencils nodes, Leaves leaves) {
        this.lattice = lattice;
        this.nodes = nodes;
        this.leaves = leaves;
        this.rootWidth = lattice.rootWidth();
    }

    /** The box that the cells tile. */
    @Override
    public Box box() {
        return lattice.box();
    }

    /** The number of cells. */
    @Override
    public int cells() {
        return leaves.level.length;
    }

    /** The number of nodes, hanging ones included. */
    @Override
    public int nodes() {
        return nodes.i.length;
    }

    /** The number of hanging nodes. */
    @Override
    public int hangingNodes() {
        return leaves.hanging;
    }

    /** Where a node is. */
    @Override
    public Point point(int node) {
        return new Point(lattice.x(nodes.i[node]), lattice.y(nodes.j[node]));
    }

    /** How often a cell's root was split to make it. */
    @Override
    public int level(int cell) {
        return leaves.level[cell];
    }

    /** A cell's box. */
    @Override
    public Box box(int cell) {
        int origin = node(cell, 0);
        return lattice.square(nodes.i[origin], nodes.j[origin], lattice.rootSize() >> level(cell));
    }

    /** A cell's width, which is its local unit of length. */
    @Override
    public double width(int cell) {
        return rootWidth / (1 << level(cell));
    }

    /** How many nodes a cell has. */
    @Override
    public int nodeCount(int cell) {
        return leaves.start[cell + 1] - leaves.start[cell];
    }

    /** A cell's k-th node, counter-clockwise from the lower left. */
    @Override
    public int node(int cell, int k) {
        return leaves.nodes[leaves.start[cell] + k];
    }

    /** A cell's nodes, counter-clockwise from the lower left. */
    @Override
    public int[] nodesOf(int cell) {
        return Arrays.copyOfRange(leaves.nodes, leaves.start[cell], leaves.start[cell + 1]);
    }

    /** The distinct polygons of the cells, in local coordinates. A balanced mesh has at most 16. */
    public List<Polygon> patterns() {
        return Collections.unmodifiableList(leaves.polygons);
    }

    /** A cell's index in {@link #patterns()}. */
    @Override
    public int pattern(int cell) {
        return leaves.pattern[cell];
    }

    /** A cell's polygon, in local coordinates. */
    public Polygon polygon(int cell) {
        return leaves.polygons.get(pattern(cell));
    }

    /** The point that has these local coordinates in a cell. */
    public Point toGlobal(int cell, Point local) {
        return point(node(cell, 0)).plus(local.times(width(cell)));
    }

    /** A point's local coordinates in a cell. */
    public Point toLocal(int cell, Point point) {
        return point.minus(point(node(cell, 0))).times(1 / width(cell));
    }

    /** The cell across a cell's k-th segment, which runs from its node k to the next; or -1 on the box's sides. */
    public int neighbour(int cell, int k) {
        int from = node(cell, k);
        int to = node(cell, k + 1 == nodeCount(cell) ? 0 : k + 1);
        int i = Math.min(nodes.i[from], nodes.i[to]);
        int j = Math.min(nodes.j[from], nodes.j[to]);
        return cellAt(nodes.j[to] < nodes.j[from] ? i - 1 : i, nodes.i[to] > nodes.i[from] ? j - 1 : j);
    }

    /** The cells that have a node as a vertex: one to four. */
    @Override
    public int[] cellsAround(int node) {
        int[] cells = new int[4];
        int count = 0;
        for (int corner = 0; corner < 4; corner++) {
            int q = Quadrant.atCorner(corner);
            int cell = cellAt(nodes.i[node] - 1 + (q & 1), nodes.j[node] - 1 + (q >> 1));
            if (cell >= 0 && (count == 0 || (cell != cells[count - 1] && cell != cells[0]))) cells[count++] = cell;
        }
        return Arrays.copyOf(cells, count);
    }

    /** The cells that hold a point, up to rounding: several on an edge or a node, and none outside the box. */
    public int[] cellsAt(Point point) {
        IntStream.Builder cells = IntStream.builder();
        double slack = Lattice.rounding(box()) - 1e-12 * box().size();
        search(
                box -> box.distance(point) <= slack + Lattice.rounding(box) ? Overlap.PARTIAL : Overlap.NONE,
                cells,
                cells);
        return cells.build().toArray();
    }

    /** The cell that covers the lattice square with this lower left corner, or -1. */
    private int cellAt(int i, int j) {
        if (i < 0 || j < 0 || i >= lattice.width() || j >= lattice.height()) return -1;
        int bit = lattice.depth();
        int entry = leaves.tree[(j >> bit) * lattice.across() + (i >> bit)];
        while (entry >= 0) {
            bit--;
            entry = leaves.tree[entry + ((i >> bit) & 1) + 2 * ((j >> bit) & 1)];
        }
        return ~entry;
    }

    /**
     * Finds the cells that a set meets, without visiting the others.
     *
     * @param set says how it meets a box, which may hold many cells
     * @param covered takes each cell that lies in a box of full overlap
     * @param partial takes each cell whose own overlap is partial
     */
    public void search(Function<Box, Overlap> set, IntConsumer covered, IntConsumer partial) {
        new Search(lattice, leaves.tree, set, covered, partial).roots(0, 0, lattice.across(), lattice.up());
    }

    /** The coarsenings of this mesh that keep some nodes, and the cells around them. */
    @Override
    public Levels levels(BitSet keptNodes) {
        return new Levels(2, nodes.stencil, nodes.familyLevel, nodes(), keptNodes);
    }

    /** The deepest level that a cell of this mesh's tree may have. */
    @Override
    public int levelLimit() {
        return lattice.depth();
    }

    /**
     * The mesh of this one's tree in a box that repeats along some axes, as {@link Quadtree#periodic} has it. If no cell of this
     * one has two hanging nodes on a side, it is balanced across the seams too.
     */
    public Mesh periodic(boolean alongX, boolean alongY) {
        if (lattice.periodic(alongX, alongY).equals(lattice)) return this;
        Quadtree tree = split(cell -> false).periodic(alongX, alongY);
        return (leaves.balanced() ? tree.balance() : tree).mesh();
    }

    /** This mesh's tree, with the chosen cells split once. */
    public Quadtree split(IntPredicate chosen) {
        return new Quadtree(lattice, Growth.split(lattice.extent(), leaves.tree, chosen, this::level));
    }
}

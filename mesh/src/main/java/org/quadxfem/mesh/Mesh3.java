package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The leaves of a balanced octree as cells, and their corners as nodes, both numbered from 0. The nodes come line by line along x, and
 * layer by layer along z. A node in the middle of another cell's edge or face <i>hangs</i>, and is a node of that cell like any other.
 */
public final class Mesh3 implements Cells {
    private static final int CORNERS = 8;

    private final Lattice3 lattice;
    private final int[] stencils;
    private final int[][] coordinates;
    private final Leaves3 leaves;
    private final List<Brick> bricks;
    private final double rootWidth;

    Mesh3(Lattice3 lattice, Stencils3 nodes, Leaves3 leaves) {
        this.lattice = lattice;
        this.leaves = leaves;
        stencils = nodes.stencils;
        coordinates = nodes.coordinates;
        Extent extent = lattice.extent();
        double[] sides = new double[3];
        Arrays.setAll(sides, axis -> lattice.box().length(axis) * ((double) extent.rootSize() / extent.length(axis)));
        rootWidth = sides[0];
        // Sides that differ only by rounding make a cube.
        Arrays.setAll(sides, axis -> Math.abs(sides[axis] / rootWidth - 1) < 1e-14 ? 1 : sides[axis] / rootWidth);
        Box3 local = Box3.of(0, 0, 0, 1, sides[1], sides[2]);
        bricks = leaves.patterns.stream()
                .map(hanging -> Brick.of(local, hanging))
                .toList();
    }

    /** The box that the cells tile. */
    @Override
    public Box3 box() {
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
        return coordinates[0].length;
    }

    /** The number of hanging nodes. */
    @Override
    public int hangingNodes() {
        var hanging = new BitSet();
        for (int k = 0; k < leaves.hanging.size(); k++) hanging.set(leaves.hanging.get(k));
        return hanging.cardinality();
    }

    /** Where a node is. */
    @Override
    public Point3 point(int node) {
        return lattice.point(coordinates[0][node], coordinates[1][node], coordinates[2][node]);
    }

    /** How often a cell's root was split to make it. */
    @Override
    public int level(int cell) {
        return leaves.level[cell];
    }

    /** A cell's box. */
    @Override
    public Box3 box(int cell) {
        return new Box3(point(node(cell, 0)), point(node(cell, CORNERS - 1)));
    }

    /** How many nodes a cell has. */
    @Override
    public int nodeCount(int cell) {
        return CORNERS + leaves.start[cell + 1] - leaves.start[cell];
    }

    /** A cell's k-th node: first its corners, with x changing fastest and z slowest, and then its hanging nodes in the same order. */
    @Override
    public int node(int cell, int k) {
        return k < CORNERS
                ? stencils[leaves.corners[cell] + Neighbourhood.OFFSET[k]]
                : leaves.hanging.get(leaves.start[cell] + Objects.checkIndex(k, nodeCount(cell)) - CORNERS);
    }

    /** The cells' distinct shapes, in local coordinates. */
    public List<Brick> patterns() {
        return bricks;
    }

    /** A cell's index in {@link #patterns()}. */
    @Override
    public int pattern(int cell) {
        return leaves.pattern[cell];
    }

    /** This mesh's tree, with the chosen cells split once. */
    public Octree split(IntPredicate chosen) {
        return new Octree(lattice, Growth.split(lattice.extent(), leaves.tree, chosen, this::level), false);
    }

    /** A cell's shape, in its local coordinates. */
    public Brick brick(int cell) {
        return bricks.get(pattern(cell));
    }

    @Override
    public int levelLimit() {
        return lattice.extent().depth();
    }

    @Override
    public double width(int cell) {
        return rootWidth / (1 << level(cell));
    }

    @Override
    public int[] nodesOf(int cell) {
        int[] nodes = new int[nodeCount(cell)];
        for (int k = 0; k < nodes.length; k++) nodes[k] = node(cell, k);
        return nodes;
    }

    /** From a cell's local coordinates. */
    public Point3 toGlobal(int cell, Point3 local) {
        return point(node(cell, 0)).plus(local.times(width(cell)));
    }

    /** Into a cell's local coordinates. */
    public Point3 toLocal(int cell, Point3 point) {
        return point.minus(point(node(cell, 0))).times(1 / width(cell));
    }

    @Override
    public int[] cellsAround(int node) {
        return distinct(octants(node));
    }

    /** The cell in each octant round a node, by a bit for each axis that is set for the far side; -1 beyond the box. */
    public int[] octants(int node) {
        int[] cells = new int[CORNERS];
        for (int q = 0; q < CORNERS; q++)
            cells[q] = cellAt(
                    coordinates[0][node] - 1 + (q & 1),
                    coordinates[1][node] - 1 + (q >> 1 & 1),
                    coordinates[2][node] - 1 + (q >> 2));
        return cells;
    }

    private static int[] distinct(int[] cells) {
        int count = 0;
        for (int cell : cells) {
            int at = 0;
            while (at < count && cells[at] != cell) at++;
            if (cell >= 0 && at == count) cells[count++] = cell;
        }
        return count == cells.length ? cells : Arrays.copyOf(cells, count);
    }

    /** Whether a cell lies on a side of the box. */
    public boolean isOn(int cell, Side3 side) {
        int[] along = coordinates[side.axis()];
        return side.isAtTheEnd()
                ? along[node(cell, CORNERS - 1)] == lattice.extent().length(side.axis())
                : along[node(cell, 0)] == 0;
    }

    /** The one to four cells beyond a side of a cell. On the box's side they are those opposite if that is periodic, and else none. */
    public int[] neighbours(int cell, Side3 side) {
        Extent extent = lattice.extent();
        int axis = side.axis();
        int span = extent.rootSize() >> level(cell);
        int origin = node(cell, 0);
        int[] at = {coordinates[0][origin], coordinates[1][origin], coordinates[2][origin]};
        at[axis] += side.isAtTheEnd() ? span : -1;
        if (extent.isPeriodic(axis)) at[axis] = Math.floorMod(at[axis], extent.length(axis));
        int[] cells = {cellAt(at[0], at[1], at[2]), -1, -1, -1};
        for (int q = 1; q < 4 && cells[0] >= 0 && level(cells[0]) > level(cell); q++) {
            int[] quarter = at.clone();
            quarter[(axis + 1) % 3] += (q & 1) * span / 2;
            quarter[(axis + 2) % 3] += (q >> 1) * span / 2;
            cells[q] = cellAt(quarter[0], quarter[1], quarter[2]);
        }
        return distinct(cells);
    }

    /** The cells that hold a point, up to rounding: several on a face, and none beyond the box. */
    public int[] cellsAt(Point3 point) {
        double slack = 8 * Math.ulp(Math.max(box().low().length(), box().high().length()));
        IntStream.Builder cells = IntStream.builder();
        search(box -> box.nearest(point).distance(point) <= slack, cells);
        return cells.build().toArray();
    }

    private int cellAt(int i, int j, int k) {
        Extent extent = lattice.extent();
        if ((i | j | k) < 0 || i >= extent.width() || j >= extent.height() || k >= extent.layers()) return -1;
        int entry = leaves.tree[extent.rootAt(i, j, k)];
        for (int bit = extent.depth() - 1; entry >= 0; bit--) entry = leaves.tree[entry + Extent.childAt(i, j, k, bit)];
        return ~entry;
    }

    /** Visits the cells whose boxes pass a test, as do those of all their ancestors. */
    public void search(Predicate<Box3> test, IntConsumer found) {
        walk(
                true,
                (passed, box) -> test.test(box),
                passed -> !passed,
                (passed, cell) -> {
                    if (passed) found.accept(cell);
                },
                false);
    }

    /** Visits every cell, with a state that is narrowed for each box on the way down to it, until it is settled. */
    public <S> void walk(S start, BiFunction<S, Box3, S> narrow, Predicate<S> settled, ObjIntConsumer<S> visit) {
        walk(start, narrow, settled, visit, true);
    }

    private <S> void walk(
            S start, BiFunction<S, Box3, S> narrow, Predicate<S> settled, ObjIntConsumer<S> visit, boolean all) {
        Extent extent = lattice.extent();
        new Object() {
            void roots() {
                for (int root = 0; root < extent.roots(); root++)
                    descend(
                            leaves.tree[root],
                            extent.start(root, 0),
                            extent.start(root, 1),
                            extent.start(root, 2),
                            extent.rootSize(),
                            start);
            }

            void descend(int entry, int i, int j, int k, int span, S above) {
                if (entry == Growth.OUTSIDE) return;
                S here = settled.test(above) ? above : narrow.apply(above, lattice.cube(i, j, k, span));
                if (entry < 0) visit.accept(here, ~entry);
                if (entry < 0 || (!all && settled.test(here))) return;
                int half = span / 2;
                for (int q = 0; q < CORNERS; q++)
                    descend(
                            leaves.tree[entry + q],
                            i + (q & 1) * half,
                            j + (q >> 1 & 1) * half,
                            k + (q >> 2) * half,
                            half,
                            here);
            }
        }.roots();
    }

    @Override
    public Levels levels(BitSet keptNodes) {
        Extent extent = lattice.extent();
        byte[] levels = new byte[(leaves.tree.length - extent.roots()) / CORNERS];
        // A family comes after that of its parent.
        for (int cell = extent.roots(); cell < leaves.tree.length; cell++) {
            if (leaves.tree[cell] >= 0)
                levels[(leaves.tree[cell] - extent.roots()) / CORNERS] =
                        (byte) (levels[(cell - extent.roots()) / CORNERS] + 1);
        }
        return new Levels(3, stencils, levels, nodes(), keptNodes);
    }

    /** The same cells in a box that repeats along some axes, balanced across its sides. */
    public Mesh3 periodic(boolean alongX, boolean alongY, boolean alongZ) {
        return lattice.extent().periodic(alongX, alongY, alongZ).equals(lattice.extent())
                ? this
                : split(cell -> false)
                        .periodic(alongX, alongY, alongZ)
                        .balance()
                        .mesh();
    }
}

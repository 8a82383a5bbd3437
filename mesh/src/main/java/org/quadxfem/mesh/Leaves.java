package org.quadxfem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lists the leaves of a tree in Morton order, each with its nodes and its pattern of hanging nodes. */
final class Leaves {
    /** The tree: a first child, or the complement of a leaf's number, or {@link Growth#OUTSIDE}. */
    final int[] tree;

    final int[] start;
    final int[] nodes;
    final int[] pattern;
    final byte[] level;
    final List<Polygon> polygons = new ArrayList<>();
    final int hanging;

    private final Lattice lattice;
    private final int[] child;
    private final Stencils numbered;
    private final int[] balancedPatterns = new int[16];
    private final Map<Polygon, Integer> patterns = new HashMap<>();
    private final int[][] neighbours;
    private final int[] corners = new int[4];

    /** By side of the box, if it is periodic: its nodes, rising. */
    private final int[][] onSeams = new int[4][];

    private int cells;
    private int filled;
    private boolean allBalanced = true;

    Leaves(Lattice lattice, int[] child, Stencils numbered, int count) {
        this.lattice = lattice;
        this.child = child;
        this.numbered = numbered;
        Arrays.setAll(
                onSeams,
                side -> lattice.isPeriodic(1 - side % 2)
                        ? IntStream.range(0, numbered.i.length)
                                .filter(node -> isOn(side, node))
                                .toArray()
                        : new int[0]);
        tree = child.clone();
        start = new int[count + 1];
        pattern = new int[count];
        level = new byte[count];
        hanging = countHanging(lattice, numbered, count);
        nodes = new int[4 * count + hanging];
        neighbours = new int[lattice.depth() + 1][4];
        Arrays.fill(balancedPatterns, -1);
        for (int root = 0; root < lattice.roots(); root++) {
            for (int k = 0; k < 4; k++) {
                neighbours[0][k] = lattice.rootBeside(root, k);
                corners[k] = numbered.rootCorner(root, k);
            }
            visit(root, 0);
        }
    }

    /** Cells have four corners each; a node is the corner of four cells, or of two if it hangs or lies on a side. */
    private static int countHanging(Lattice lattice, Stencils numbered, int cells) {
        int onSides = 0;
        for (int node = 0; node < numbered.i.length; node++) {
            int i = numbered.i[node];
            int j = numbered.j[node];
            if (i == 0 || j == 0 || i == lattice.width() || j == lattice.height()) onSides++;
        }
        return 2 * (numbered.i.length - cells - 1) - onSides;
    }

    private boolean isOn(int side, int node) {
        return switch (side) {
            case 0 -> numbered.j[node] == 0;
            case 1 -> numbered.i[node] == lattice.width();
            case 2 -> numbered.j[node] == lattice.height();
            default -> numbered.i[node] == 0;
        };
    }

    private void visit(int cell, int depth) {
        if (child[cell] == Growth.OUTSIDE) return;
        if (child[cell] == Growth.LEAF) {
            list(cell, depth);
            return;
        }
        int stencil = numbered.stencilOf(cell);
        for (int q = 0; q < 4; q++) {
            int origin = stencil + (q & 1) + 3 * (q >> 1);
            for (int k = 0; k < 4; k++) {
                int parent = Quadrant.touches(q, k) ? neighbours[depth][k] : cell;
                neighbours[depth + 1][k] = isSplit(parent) ? child[parent] + Quadrant.across(q, k) : -1;
                corners[k] = numbered.stencil[origin + Stencils.CORNER[k] / 2];
            }
            visit(child[cell] + q, depth + 1);
        }
    }

    private boolean isSplit(int cell) {
        return cell >= 0 && child[cell] >= 0;
    }

    private void list(int leaf, int depth) {
        int from = filled;
        int sides = 0;
        for (int side = 0; side < 4; side++) {
            nodes[filled++] = corners[side];
            int before = filled;
            if (isSplit(neighbours[depth][side])) listHanging(neighbours[depth][side], side);
            else if (onSeams[side].length > 0 && isOn(side, corners[side])) listTwins(side);
            if (filled > before) sides |= 1 << side;
        }
        boolean balanced = filled - from == 4 + Integer.bitCount(sides);
        allBalanced &= balanced;
        if (balanced && balancedPatterns[sides] < 0) balancedPatterns[sides] = patternOf(from, depth);
        pattern[cells] = balanced ? balancedPatterns[sides] : patternOf(from, depth);
        level[cells] = (byte) depth;
        tree[leaf] = ~cells;
        start[++cells] = filled;
    }

    /** Lists the nodes that the opposite side puts on a periodic one, counter-clockwise about the leaf. */
    private void listTwins(int side) {
        int step = side < 2 ? 1 : -1;
        for (int k = Arrays.binarySearch(onSeams[side], corners[side]) + step;
                onSeams[side][k] != corners[(side + 1) & 3];
                k += step) nodes[filled++] = onSeams[side][k];
    }

    /** Lists the nodes that a neighbour puts on a side, counter-clockwise about the leaf. */
    private void listHanging(int neighbour, int side) {
        if (child[neighbour] == Growth.LEAF) return;
        listHanging(child[neighbour] + Quadrant.across(Quadrant.atCorner(side), side), side);
        nodes[filled++] = numbered.stencil[numbered.stencilOf(neighbour) + Stencils.MIDPOINT[side ^ 2]];
        listHanging(child[neighbour] + Quadrant.across(Quadrant.atCorner((side + 1) & 3), side), side);
    }

    private int patternOf(int from, int depth) {
        double span = lattice.rootSize() >> depth;
        double height = lattice.rootHeight() / lattice.rootWidth();
        List<Point> vertices = new ArrayList<>();
        for (int k = from; k < filled; k++) {
            vertices.add(Point.of(
                    (numbered.i[nodes[k]] - numbered.i[nodes[from]]) / span,
                    (numbered.j[nodes[k]] - numbered.j[nodes[from]]) / span * height));
        }
        return patterns.computeIfAbsent(Polygon.of(vertices), polygon -> {
            polygons.add(polygon);
            return polygons.size() - 1;
        });
    }

    boolean balanced() {
        return allBalanced;
    }
}

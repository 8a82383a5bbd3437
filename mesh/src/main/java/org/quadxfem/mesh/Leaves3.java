package org.quadxfem.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lists the leaves of a balanced octree in Morton order, each with its corners, its hanging nodes and their pattern. */
final class Leaves3 {
    /** The tree: a first child, or the complement of a leaf's number, or {@link Growth#OUTSIDE}. */
    final int[] tree;

    /** By cell, where its first corner stands among the stencils. */
    final int[] corners;

    /** By cell, where its hanging nodes start in their list. */
    final int[] start;

    final IntList hanging = new IntList(0);
    final short[] pattern;
    final byte[] level;
    final List<Integer> patterns = new ArrayList<>(List.of(0));

    private final Extent extent;
    private final int roots;
    private final int[] child;
    private final Stencils3 nodes;
    private final Neighbourhood around;
    private final Map<Integer, Short> numbers = new HashMap<>(Map.of(0, (short) 0));
    /** The cells that have a split child. */
    private final BitSet grandparents = new BitSet();

    private int cells;

    Leaves3(Extent extent, int[] child, Stencils3 nodes) {
        this.extent = extent;
        this.child = child;
        this.nodes = nodes;
        roots = extent.roots();
        around = new Neighbourhood(extent, child);
        tree = child.clone();
        corners = new int[Growth.leaves(child)];
        start = new int[corners.length + 1];
        pattern = new short[corners.length];
        level = new byte[corners.length];
        for (int cell = 0; cell < child.length; cell++) {
            for (int q = 0; child[cell] >= 0 && q < 8; q++) {
                if (child[child[cell] + q] >= 0) grandparents.set(cell);
            }
        }
        for (int root = 0; root < roots; root++) {
            around.enterRoot(root);
            visit(root, 0, nodes.cornersOfRoot(root), true);
        }
    }

    /** Where no neighbour is split, as in most of a mesh, they are not listed. */
    private void visit(int cell, int depth, int corner, boolean hasNeighbours) {
        if (child[cell] == Growth.LEAF) list(cell, depth, corner, hasNeighbours);
        if (child[cell] < 0) return;
        boolean graded = false;
        for (int place = 0; place < Neighbourhood.PLACES; place++)
            graded |= around.at(depth, place) >= 0 && grandparents.get(around.at(depth, place));
        for (int q = 0; q < 8; q++) {
            if (graded) around.enterChild(depth, q);
            visit(child[cell] + q, depth + 1, nodes.stencilOf(cell) + Neighbourhood.OFFSET[q], graded);
        }
    }

    private void list(int leaf, int depth, int corner, boolean hasNeighbours) {
        int origin = nodes.stencils[corner];
        int span = extent.rootSize() >> depth;
        boolean wraps = false;
        for (int axis = 0; extent.periodic() != 0 && axis < 3; axis++)
            wraps |= isOnASeam(axis, nodes.coordinates[axis][origin])
                    || isOnASeam(axis, nodes.coordinates[axis][origin] + span);
        int places = 0;
        for (int place = 0; (hasNeighbours || wraps) && place < Neighbourhood.PLACES; place++) {
            int node = hasNeighbours ? around.nodeAt(depth, place, nodes.stencils, roots) : -1;
            if (node < 0 && wraps && span > 1) node = twinAt(origin, span / 2, place);
            if (node < 0) continue;
            places |= 1 << place;
            hanging.add(node);
        }
        if (places != 0 && numbers.putIfAbsent(places, (short) patterns.size()) == null) patterns.add(places);
        pattern[cells] = places == 0 ? 0 : Objects.requireNonNull(numbers.get(places));
        corners[cells] = corner;
        level[cells] = (byte) depth;
        tree[leaf] = ~cells;
        start[++cells] = hanging.size();
    }

    private boolean isOnASeam(int axis, int coordinate) {
        return extent.isPeriodic(axis) && (coordinate == 0 || coordinate == extent.length(axis));
    }

    /** The node that the opposite side puts at a place of a cell, or -1. */
    private int twinAt(int origin, int half, int place) {
        int[] at = new int[3];
        boolean onSeam = false;
        boolean isCorner = true;
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = nodes.coordinates[axis][origin] + half * Neighbourhood.coordinate(place, axis);
            onSeam |= isOnASeam(axis, at[axis]);
            isCorner &= Neighbourhood.coordinate(place, axis) != 1;
        }
        return onSeam && !isCorner ? nodes.find(at[0], at[1], at[2]) : -1;
    }
}

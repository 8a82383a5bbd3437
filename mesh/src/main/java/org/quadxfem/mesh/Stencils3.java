package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Finds the nodes of an octree on one walk down it. A split adds the points of its stencil that no neighbour of the same size has
 * added, so no node is ever searched for. They are then numbered line by line.
 */
final class Stencils3 {
    private static final int PLACES = Neighbourhood.PLACES;

    private record Place(int i, int j, int k) {}

    /** By axis and node. */
    final int[][] coordinates = new int[3][];

    /** By family and place, and then by root and corner. A node beyond the box is -1. */
    final int[] stencils;

    private final Extent extent;
    private final int[] child;
    private final int roots;
    private final int firstRoot;
    private final Neighbourhood around;
    private int count;
    private int smallest;

    Stencils3(Extent extent, int[] child) {
        this.extent = extent;
        this.child = child;
        roots = extent.roots();
        firstRoot = PLACES * ((child.length - roots) / 8);
        stencils = new int[firstRoot + PLACES * roots];
        Arrays.fill(stencils, -1);
        Arrays.setAll(coordinates, axis -> new int[child.length + 64]);
        around = new Neighbourhood(extent, child);
        smallest = extent.rootSize();
        placeRoots();
        for (int root = 0; root < roots; root++) {
            around.enterRoot(root);
            visit(root, 0, cornersOfRoot(root), extent.start(root, 0), extent.start(root, 1), extent.start(root, 2));
        }
        if (extent.periodic() != 0) addTwins();
        renumber();
    }

    /** Where a root's first corner stands. The others follow as those of a child do in its parent's stencil. */
    int cornersOfRoot(int root) {
        return firstRoot + PLACES * root;
    }

    /** Where the stencil of a split cell starts. */
    int stencilOf(int cell) {
        return PLACES * ((child[cell] - roots) >> 3);
    }

    private int add(int i, int j, int k) {
        if (i > extent.width() || j > extent.height() || k > extent.layers()) return -1;
        if (count == coordinates[0].length)
            Arrays.setAll(coordinates, axis -> Arrays.copyOf(coordinates[axis], count + count / 2));
        coordinates[0][count] = i;
        coordinates[1][count] = j;
        coordinates[2][count] = k;
        return count++;
    }

    private void placeRoots() {
        int across = extent.rootsAlong(0) + 1;
        int up = extent.rootsAlong(1) + 1;
        int depth = extent.depth();
        int[] grid = new int[across * up * (extent.rootsAlong(2) + 1)];
        Arrays.setAll(grid, n -> add((n % across) << depth, (n / across % up) << depth, (n / across / up) << depth));
        for (int root = 0; root < roots; root++) {
            int first = (extent.start(root, 0) >> depth)
                    + across * ((extent.start(root, 1) >> depth) + up * (extent.start(root, 2) >> depth));
            for (int q = 0; q < 8; q++)
                stencils[cornersOfRoot(root) + Neighbourhood.OFFSET[q]] =
                        grid[first + (q & 1) + across * ((q >> 1 & 1) + up * (q >> 2))];
        }
    }

    private void visit(int cell, int level, int corners, int i, int j, int k) {
        if (child[cell] < 0) return;
        int at = stencilOf(cell);
        int half = extent.rootSize() >> (level + 1);
        smallest = Math.min(smallest, half);
        for (int place = 0; place < PLACES; place++) {
            int x = place % 3;
            int y = place / 3 % 3;
            int z = place / 9;
            if (((x | y | z) & 1) == 0) {
                stencils[at + place] = stencils[corners + place / 2];
                continue;
            }
            int known = around.nodeAt(level, place, stencils, roots);
            stencils[at + place] = known >= 0 ? known : add(i + x * half, j + y * half, k + z * half);
        }
        for (int q = 0; q < 8; q++) {
            if (child[child[cell] + q] < 0) continue;
            around.enterChild(level, q);
            visit(
                    child[cell] + q,
                    level + 1,
                    at + Neighbourhood.OFFSET[q],
                    i + (q & 1) * half,
                    j + (q >> 1 & 1) * half,
                    k + (q >> 2) * half);
        }
    }

    /** Adds, on each periodic side, the nodes that only the opposite side has. */
    private void addTwins() {
        for (int axis = 0; axis < 3; axis++) {
            Set<Place> lone = new LinkedHashSet<>();
            for (int node = 0; extent.isPeriodic(axis) && node < count; node++) {
                if (coordinates[axis][node] != 0 && coordinates[axis][node] != extent.length(axis)) continue;
                int[] own = {coordinates[0][node], coordinates[1][node], coordinates[2][node]};
                if (lone.remove(new Place(own[0], own[1], own[2]))) continue;
                own[axis] = extent.length(axis) - own[axis];
                lone.add(new Place(own[0], own[1], own[2]));
            }
            lone.forEach(twin -> add(twin.i, twin.j, twin.k));
        }
    }

    private void renumber() {
        Arrays.setAll(coordinates, axis -> Arrays.copyOf(coordinates[axis], count));
        int[] rank = LineOrder.ranks(
                coordinates,
                Integer.numberOfTrailingZeros(smallest),
                Math.max(extent.width(), Math.max(extent.height(), extent.layers())));
        for (int k = 0; k < stencils.length; k++) {
            if (stencils[k] >= 0) stencils[k] = rank[stencils[k]];
        }
        for (int axis = 0; axis < 3; axis++) {
            int[] sorted = new int[count];
            for (int node = 0; node < count; node++) sorted[rank[node]] = coordinates[axis][node];
            coordinates[axis] = sorted;
        }
    }

    /** The node at a place, by a search; or -1. */
    int find(int i, int j, int k) {
        for (int low = 0, high = count - 1; low <= high; ) {
            int middle = (low + high) >>> 1;
            int order = coordinates[2][middle] != k
                    ? coordinates[2][middle] - k
                    : coordinates[1][middle] != j ? coordinates[1][middle] - j : coordinates[0][middle] - i;
            if (order == 0) return middle;
            if (order < 0) low = middle + 1;
            else high = middle - 1;
        }
        return -1;
    }
}

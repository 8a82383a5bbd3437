package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A mesh's tree, coarsened step by step. Each step merges every family of sibling leaves that it can without breaking the
 * grading, and so removes nodes; each of those lies midway between nodes that were there before it.
 */
public final class Levels {
    /** The step of a node that is never removed. */
    public static final int NEVER = Byte.MAX_VALUE;

    private final int[] stencil;
    private final byte[] step;

    /** How many points a stencil has, and which of them are its corners. */
    private final int size;

    private final int[] corners;

    /** By point of a stencil: those beside it, those round it, and the corners of the edge, face or cell that it is the middle of. */
    private final int[][] beside;

    private final int[][] round;
    private final int[][] ends;

    /** Where each node stands in the stencil of a cell that made it. */
    private final int[] place;

    Levels(int axes, int[] stencil, byte[] familyLevel, int nodes, BitSet kept) {
        this.stencil = stencil;
        size = axes == 2 ? 9 : 27;
        step = new byte[nodes];
        place = new int[nodes];
        round = table(point -> other -> IntStream.range(0, axes)
                        .allMatch(axis ->
                                Brick.steps(point, axis) == 1 || Brick.steps(point, axis) == Brick.steps(other, axis))
                && other != point);
        beside = table(point -> other ->
                Arrays.binarySearch(round[point], other) >= 0 && middles(other, axes) == middles(point, axes) - 1);
        ends = table(point -> other -> Arrays.binarySearch(round[point], other) >= 0 && middles(other, axes) == 0);
        corners = ends[size / 2];
        int[] added = IntStream.range(0, size)
                .filter(point -> middles(point, axes) > 0)
                .toArray();
        // For each node, the last step at which a finer split cell still has it as a corner.
        byte[] busy = new byte[nodes];
        kept.stream().forEach(node -> busy[node] = NEVER);
        for (int[] families : byLevel(familyLevel)) {
            for (int family : families) {
                if (!overhangs(family)) merge(size * family, added, busy);
            }
            for (int family : families) occupy(family, busy);
        }
    }

    private int[][] table(IntFunction<IntPredicate> related) {
        return IntStream.range(0, size)
                .mapToObj(point ->
                        IntStream.range(0, size).filter(related.apply(point)).toArray())
                .toArray(int[][]::new);
    }

    /** Along how many axes a point of a stencil lies in the middle. */
    private static long middles(int point, int axes) {
        return IntStream.range(0, axes)
                .filter(axis -> Brick.steps(point, axis) == 1)
                .count();
    }

    private void merge(int at, int[] added, byte[] busy) {
        int merged = Math.min(NEVER, busy[stencil[at + size / 2]] + 1);
        for (int k = 0; k < size; k++) merged = Math.max(merged, busy[stencil[at + k]]);
        for (int point : added) remove(at + point, merged);
    }

    private void occupy(int family, byte[] busy) {
        int at = size * family;
        if (!overhangs(family)) {
            byte merged = step[stencil[at + size / 2]];
            for (int corner : corners) busy[stencil[at + corner]] = (byte) Math.max(merged, busy[stencil[at + corner]]);
            return;
        }
        for (int k = 0; k < size; k++) {
            int node = stencil[at + k];
            if (node >= 0) step[node] = NEVER;
            if (node >= 0) busy[node] = NEVER;
        }
    }

    private boolean overhangs(int family) {
        return stencil[size * family + size - 1] < 0;
    }

    /** The split cells, from the finest level to the roots. */
    private static List<int[]> byLevel(byte[] levels) {
        int[] counts = new int[32];
        for (byte level : levels) counts[level]++;
        int[][] families = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int family = levels.length - 1; family >= 0; family--)
            families[levels[family]][--counts[levels[family]]] = family;
        return IntStream.range(0, families.length)
                .mapToObj(k -> families[families.length - 1 - k])
                .toList();
    }

    private void remove(int at, int merged) {
        step[stencil[at]] = (byte) Math.max(step[stencil[at]], merged);
        place[stencil[at]] = at;
    }

    /** The step, from 1, that removes a node; or {@link #NEVER}. */
    public int step(int node) {
        return step[node] == 0 ? NEVER : step[node];
    }

    /**
     * Writes the nodes whose mean position a removed node has, and returns their number: the two ends of its edge, which
     * outlast it; or the four midpoints around it, which last at least as long; or, if none of those lasts longer, the four corners.
     */
    public int parents(int node, int[] out) {
        int point = place[node] % size;
        int at = place[node] - point;
        int[] parents = ends[point];
        for (int k = 0; parents.length > 2 && k < round[point].length; k++) {
            int other = round[point][k];
            if (ends[other].length > 0 && step[stencil[at + other]] > step[node]) {
                parents = beside[point];
                break;
            }
        }
        for (int k = 0; k < parents.length; k++) out[k] = stencil[at + parents[k]];
        return parents.length;
    }
}

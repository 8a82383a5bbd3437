package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mesh's tree, coarsened step by step. Each step merges every four sibling leaves that it can without breaking the
 * grading, and so removes nodes; each of those lies midway between nodes that were there before it.
 */
public final class Levels {
    /** The step of a node that is never removed. */
    public static final int NEVER = Byte.MAX_VALUE;

    private final int[] stencil;
    private final byte[] step;

    /** Where each node stands in the stencil of a cell that made it. */
    private final int[] place;

    Levels(Stencils stencils, BitSet kept) {
        stencil = stencils.stencil;
        step = new byte[stencils.i.length];
        place = new int[step.length];
        // For each node, the last step at which a finer split cell still has it as a corner.
        byte[] busy = new byte[step.length];
        kept.stream().forEach(node -> busy[node] = NEVER);
        for (int[] families : byLevel(stencils.familyLevel)) {
            for (int family : families) {
                int at = 9 * family;
                if (overhangs(family)) continue;
                int merged = Math.min(NEVER, busy[stencil[at + Stencils.CENTER]] + 1);
                for (int k = 0; k < 9; k++) merged = Math.max(merged, busy[stencil[at + k]]);
                remove(at + Stencils.CENTER, merged);
                for (int midpoint : Stencils.MIDPOINT) remove(at + midpoint, merged);
            }
            for (int family : families) {
                if (overhangs(family)) {
                    for (int k = 0; k < 8; k++) {
                        int node = stencil[9 * family + k];
                        if (node >= 0) step[node] = NEVER;
                        if (node >= 0) busy[node] = NEVER;
                    }
                    continue;
                }
                byte merged = step[stencil[9 * family + Stencils.CENTER]];
                for (int corner : Stencils.CORNER)
                    busy[stencil[9 * family + corner]] = (byte) Math.max(merged, busy[stencil[9 * family + corner]]);
            }
        }
    }

    /** A family that reaches beyond the box is never merged. */
    private boolean overhangs(int family) {
        return stencil[9 * family + 8] < 0;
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
        int at = place[node];
        int k = at % 9;
        int stride = k == 1 || k == 7 ? 1 : 3;
        out[0] = stencil[at - stride];
        out[1] = stencil[at + stride];
        if (k != Stencils.CENTER) return 2;
        out[2] = stencil[at - 1];
        out[3] = stencil[at + 1];
        if (Math.max(Math.max(step[out[0]], step[out[1]]), Math.max(step[out[2]], step[out[3]])) > step[node]) return 4;
        for (int corner = 0; corner < 4; corner++)
            out[corner] = stencil[at - Stencils.CENTER + Stencils.CORNER[corner]];
        return 4;
    }
}

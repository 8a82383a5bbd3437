package org.quadxfem.core.solution;

import org.quadxfem.solvers.internal.Parallel;

/** The blocks of each cell, and the reverse, as compressed rows. */
final class Incidence {
    final int[] cellStart;
    final int[] block;

    /** The cells that have each block, rising. */
    final int[] blockStart;

    final int[] cell;

    Incidence(int cells, int blocks, CellMatrices matrices) {
        cellStart = new int[cells + 1];
        for (int c = 0; c < cells; c++) cellStart[c + 1] = cellStart[c] + matrices.count(c);
        block = new int[cellStart[cells]];
        Parallel.chunks(cells, 16_384, (from, to) -> {
            for (int c = from; c < to; c++) matrices.gather(c, block, cellStart[c]);
        });
        blockStart = new int[blocks + 2];
        for (int b : block) blockStart[b + 2]++;
        for (int k = 2; k < blockStart.length; k++) blockStart[k] += blockStart[k - 1];
        cell = new int[block.length];
        for (int c = 0; c < cells; c++) {
            for (int k = cellStart[c]; k < cellStart[c + 1]; k++) cell[blockStart[block[k] + 1]++] = c;
        }
    }
}

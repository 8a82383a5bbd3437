package org.quadxfem.core.solution;

/** The cells that have each block, in rising order, as compressed rows. */
final class Incidence {
    final int[] start;
    final int[] cell;

    Incidence(int cells, int blocks, CellMatrices matrices) {
        int[] buffer = new int[matrices.widest];
        start = new int[blocks + 2];
        for (int c = 0; c < cells; c++) {
            for (int k = matrices.gather(c, buffer, 0) - 1; k >= 0; k--) start[buffer[k] + 2]++;
        }
        for (int k = 2; k < start.length; k++) start[k] += start[k - 1];
        cell = new int[start[blocks + 1]];
        for (int c = 0; c < cells; c++) {
            for (int k = matrices.gather(c, buffer, 0) - 1; k >= 0; k--) cell[start[buffer[k] + 1]++] = c;
        }
    }
}

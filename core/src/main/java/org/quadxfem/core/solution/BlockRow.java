package org.quadxfem.core.solution;

import java.util.Arrays;

/** A buffer for the rows of one block: the blocks that they couple to, and the sums over the cells around it. */
final class BlockRow {
    /** The coupled blocks, rising. */
    int[] columns = new int[0];

    int size;

    /** By the row's component, the column's block and its component. */
    double[] sums = new double[0];

    private final Incidence incidence;
    private final CellMatrices cells;
    private final int width;
    private int[] gathered = new int[0];
    private int[] ends = new int[0];

    BlockRow(Incidence incidence, CellMatrices cells, int width) {
        this.incidence = incidence;
        this.cells = cells;
        this.width = width;
    }

    void findColumns(int block) {
        int first = incidence.start[block];
        int count = incidence.start[block + 1] - first;
        if (count >= ends.length) {
            ends = new int[count + 5];
            gathered = new int[ends.length * cells.widest];
            columns = new int[gathered.length];
            sums = new double[gathered.length * width * width];
        }
        for (int k = 0; k < count; k++)
            ends[k + 1] = ends[k] + cells.gather(incidence.cell[first + k], gathered, ends[k]);
        int[] sorted = columns;
        int filled = 0;
        for (int k = 0; k < ends[count]; k++) {
            int column = gathered[k];
            int at = filled;
            while (at > 0 && sorted[at - 1] > column) at--;
            if (at > 0 && sorted[at - 1] == column) continue;
            for (int move = filled++; move > at; move--) sorted[move] = sorted[move - 1];
            sorted[at] = column;
        }
        size = filled;
    }

    /** Sums the rows whose columns were found last. */
    void sum(int block) {
        Arrays.fill(sums, 0, size * width * width, 0);
        int first = incidence.start[block];
        for (int k = 0; first + k < incidence.start[block + 1]; k++) {
            double[] matrix = cells.matrix(incidence.cell[first + k]);
            double factor = cells.factor(incidence.cell[first + k]);
            int count = ends[k + 1] - ends[k];
            int own = 0;
            while (gathered[ends[k] + own] != block) own++;
            for (int j = 0; j < count; j++) {
                int at = 0;
                while (columns[at] != gathered[ends[k] + j]) at++;
                if (width == 1) sums[at] += factor * matrix[own * count + j];
                else addBlock(at, factor, matrix, (own * count * width + j) * width, count * width);
            }
        }
    }

    private void addBlock(int at, double factor, double[] matrix, int corner, int stride) {
        for (int c = 0; c < width; c++) {
            for (int d = 0; d < width; d++)
                sums[(c * size + at) * width + d] += factor * matrix[corner + c * stride + d];
        }
    }
}

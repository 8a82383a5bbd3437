package org.quadxfem.core.solution;

import java.util.Arrays;

/** A buffer for the rows of one block: the blocks that they couple to, and the sums over the cells around it. */
final class BlockRow {
    /** Up to this many columns are sorted by counting the smaller ones, which has no branch to mispredict. */
    private static final int FEW = 24;

    /** The coupled blocks, rising. */
    int[] columns = new int[64];

    int size;

    /** By the row's component, the column's block and its component. */
    double[] sums = new double[0];

    private final Incidence incidence;
    private final CellMatrices cells;
    private final int width;

    /** Each block's place among the columns, which counts only if the block is really there. */
    private final int[] place;

    private final int[] unsorted = new int[FEW];

    BlockRow(Incidence incidence, CellMatrices cells, int width) {
        this.incidence = incidence;
        this.cells = cells;
        this.width = width;
        place = new int[incidence.blockStart.length];
    }

    private void findColumns(int row) {
        int count = 0;
        for (int k = incidence.blockStart[row]; k < incidence.blockStart[row + 1]; k++) {
            int from = incidence.cellStart[incidence.cell[k]];
            int to = incidence.cellStart[incidence.cell[k] + 1];
            if (count + to - from > columns.length) columns = Arrays.copyOf(columns, 2 * (count + to - from));
            for (int j = from; j < to; j++) {
                int block = incidence.block[j];
                if (place[block] < count && columns[place[block]] == block) continue;
                place[block] = count;
                columns[count++] = block;
            }
        }
        size = count;
    }

    private void sort() {
        int count = size;
        if (count > FEW) {
            Arrays.sort(columns, 0, count);
            for (int k = 0; k < count; k++) place[columns[k]] = k;
            return;
        }
        System.arraycopy(columns, 0, unsorted, 0, count);
        for (int k = 0; k < count; k++) {
            int block = unsorted[k];
            int smaller = 0;
            for (int j = 0; j < count; j++) smaller += (unsorted[j] - block) >>> 31;
            columns[smaller] = block;
            place[block] = smaller;
        }
    }

    void sum(int row) {
        findColumns(row);
        sort();
        if (sums.length < size * width * width) sums = new double[columns.length * width * width];
        Arrays.fill(sums, 0, size * width * width, 0);
        for (int k = incidence.blockStart[row]; k < incidence.blockStart[row + 1]; k++) {
            int cell = incidence.cell[k];
            double[] matrix = cells.matrix(cell);
            double factor = cells.factor(cell);
            int from = incidence.cellStart[cell];
            int count = incidence.cellStart[cell + 1] - from;
            int own = 0;
            while (incidence.block[from + own] != row) own++;
            for (int j = 0; j < count; j++) {
                int at = place[incidence.block[from + j]];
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

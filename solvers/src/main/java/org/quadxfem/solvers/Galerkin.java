package org.quadxfem.solvers;

import java.util.Arrays;
import org.quadxfem.solvers.internal.ColumnSet;

/**
 * The coarse operator P'AP. Each row of P'A is summed first, and then multiplied by P. Along a uniform line of nodes, where
 * all the rows that went into a block repeat, so does the result, and nothing is summed.
 */
final class Galerkin {
    private static final int BLOCKS = 4096;

    /** One row's sums, in the order in which their columns were first met. */
    private static final class Accumulator {
        final ColumnSet columns = new ColumnSet();
        double[] sums = new double[0];

        void clear() {
            Arrays.fill(sums, 0, columns.size(), 0);
            columns.clear();
        }

        /** Adds a multiple of a matrix's row. */
        void add(double factor, SparseMatrix a, int row) {
            int shape = a.shape[row];
            int end = a.start[shape + 1];
            int room = columns.reserve(end - a.start[shape]);
            if (room > sums.length) sums = Arrays.copyOf(sums, room);
            for (int k = a.start[shape], origin = a.origin[row], shift = a.shift[shape]; k < end; k++)
                sums[columns.add(origin + a.offset[k])] += factor * a.value[k + shift];
        }
    }

    private final SparseMatrix restriction;
    private final SparseMatrix a;
    private final SparseMatrix p;
    private final int width;
    private final Breaks breaksOfRestriction;
    private final Breaks breaksOfMatrix;
    private final Breaks breaksOfProlongation;

    /** One coarse block further along a line is two fine blocks further. */
    private Galerkin(SparseMatrix restriction, SparseMatrix a, SparseMatrix p, int blockSize) {
        this.restriction = restriction;
        this.a = a;
        this.p = p;
        width = blockSize;
        breaksOfRestriction = new Breaks(restriction, width, 2 * width);
        breaksOfMatrix = new Breaks(a, 2 * width, 2 * width);
        breaksOfProlongation = new Breaks(p, 2 * width, width);
    }

    static SparseMatrix product(SparseMatrix restriction, SparseMatrix a, SparseMatrix p, int blockSize) {
        int size = p.getColumnDimension();
        return RowBuffer.matrix(size, size, BLOCKS * blockSize, new Galerkin(restriction, a, p, blockSize)::write);
    }

    private void write(int from, int to, RowBuffer rows) {
        var half = new Accumulator();
        var coarse = new Accumulator();
        int row = from;
        while (row < to) {
            int blocks = (to - row) / width - 1;
            for (int end = Math.min(to, row + width); row < end; row++) {
                if (restriction.entries(row) == 1) {
                    carry(row, rows);
                    blocks = 0;
                } else {
                    sum(row, half, coarse, rows);
                    blocks = repeats(row, half.columns, blocks);
                }
            }
            for (int end = row + blocks * width; row < end; row++) rows.repeat(width, width);
        }
    }

    /** For how many further blocks a row repeats, up to a limit. The columns are those of its row of P'A. */
    private int repeats(int row, ColumnSet columns, int limit) {
        int blocks = Math.min(limit, breaksOfRestriction.clearAfter(row) / width);
        for (int k = 0; blocks > 0 && k < restriction.entries(row); k++)
            blocks = Math.min(blocks, breaksOfMatrix.clearAfter(restriction.column(row, k)) / (2 * width));
        for (int k = 0; blocks > 0 && k < columns.size(); k++)
            blocks = Math.min(blocks, breaksOfProlongation.clearAfter(columns.column(k)) / (2 * width));
        return blocks;
    }

    /** A function that stays as it is has one row of A to carry over, with its columns nearly in order. */
    private void carry(int row, RowBuffer rows) {
        int fine = restriction.column(row, 0);
        double weight = restriction.value(row, 0);
        for (int k = a.start[a.shape[fine]], end = a.start[a.shape[fine] + 1]; k < end; k++) {
            int column = a.origin[fine] + a.offset[k];
            int shape = p.shape[column];
            double term = weight * a.value[k + a.shift[a.shape[fine]]];
            for (int j = p.start[shape]; j < p.start[shape + 1]; j++)
                rows.add(p.origin[column] + p.offset[j], term * p.value[j + p.shift[shape]]);
        }
        rows.endRow();
    }

    private void sum(int row, Accumulator half, Accumulator coarse, RowBuffer rows) {
        half.clear();
        coarse.clear();
        int shape = restriction.shape[row];
        for (int k = restriction.start[shape]; k < restriction.start[shape + 1]; k++)
            half.add(
                    restriction.value[k + restriction.shift[shape]],
                    a,
                    restriction.origin[row] + restriction.offset[k]);
        for (int k = 0; k < half.columns.size(); k++) coarse.add(half.sums[k], p, half.columns.column(k));
        for (int k = 0; k < coarse.columns.size(); k++) rows.add(coarse.columns.column(k), coarse.sums[k]);
        rows.endRow();
    }
}

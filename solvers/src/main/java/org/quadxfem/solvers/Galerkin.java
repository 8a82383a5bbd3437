package org.quadxfem.solvers;

import java.util.Arrays;
import org.quadxfem.solvers.internal.ColumnSet;
import org.quadxfem.solvers.internal.Pool;

/** The coarse operator P'AP. */
final class Galerkin {
    private static final int ROWS = 4096;

    /** One row's sums, in the order in which their columns were first met. */
    private static final class Accumulator {
        final ColumnSet columns;
        double[] sums = new double[0];

        Accumulator(int size) {
            columns = new ColumnSet(size);
        }

        void clear() {
            Arrays.fill(sums, 0, columns.size(), 0);
            columns.clear();
        }

        /** Adds a multiple of a matrix's row. */
        void add(double factor, SparseMatrix a, int row) {
            int end = a.start[row + 1];
            int room = columns.reserve(end - a.start[row]);
            if (room > sums.length) sums = Arrays.copyOf(sums, room);
            for (int k = a.start[row], shift = a.shift[row]; k < end; k++)
                sums[columns.add(a.column[k])] += factor * a.value[k + shift];
        }
    }

    private record Buffers(Accumulator fine, Accumulator coarse) {}

    private Galerkin() {}

    /** Each row of P'A is summed first, and then multiplied by P. */
    static SparseMatrix product(SparseMatrix restriction, SparseMatrix a, SparseMatrix p) {
        int size = p.getColumnDimension();
        var pool = new Pool<>(() -> new Buffers(new Accumulator(p.getRowDimension()), new Accumulator(size)));
        return RowBuffer.matrix(
                size,
                size,
                ROWS,
                (from, to, rows) -> pool.use(buffers -> {
                    for (int row = from; row < to; row++) {
                        sum(row, restriction, a, p, buffers.fine, buffers.coarse);
                        for (int k = 0; k < buffers.coarse.columns.size(); k++)
                            rows.add(buffers.coarse.columns.column(k), buffers.coarse.sums[k]);
                        rows.endRow();
                    }
                }));
    }

    private static void sum(
            int row, SparseMatrix restriction, SparseMatrix a, SparseMatrix p, Accumulator fine, Accumulator coarse) {
        fine.clear();
        coarse.clear();
        for (int k = restriction.start[row]; k < restriction.start[row + 1]; k++)
            fine.add(restriction.value(row, k), a, restriction.column[k]);
        for (int k = 0; k < fine.columns.size(); k++) coarse.add(fine.sums[k], p, fine.columns.column(k));
    }

    static SparseMatrix transpose(SparseMatrix a) {
        int[] start = new int[a.getColumnDimension() + 2];
        for (int column : a.column) start[column + 2]++;
        for (int k = 2; k < start.length; k++) start[k] += start[k - 1];
        int[] rows = new int[a.column.length];
        for (int row = 0; row < a.getRowDimension(); row++) {
            for (int k = a.start[row]; k < a.start[row + 1]; k++) rows[start[a.column[k] + 1]++] = row;
        }
        return RowBuffer.matrix(a.getColumnDimension(), a.getRowDimension(), ROWS, (from, to, out) -> {
            for (int column = from; column < to; column++) {
                for (int k = start[column]; k < start[column + 1]; k++) out.add(rows[k], a.get(rows[k], column));
                out.endRow();
            }
        });
    }
}

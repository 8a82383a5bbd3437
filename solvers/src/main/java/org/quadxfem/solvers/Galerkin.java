package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.Objects;
/** The coarse operator P'AP. */
final class Galerkin {
    private static final int ROWS = 4096;

    /** One row's sums by column, and the columns that it has touched. */
    private static final class Accumulator {
        final double[] sums;
        final boolean[] seen;
        int[] touched = new int[64];
        int count;

        Accumulator(int columns) {
            sums = new double[columns];
            seen = new boolean[columns];
        }

        void add(int column, double term) {
            if (!seen[column]) {
                seen[column] = true;
                if (count == touched.length) touched = Arrays.copyOf(touched, 2 * count);
                touched[count++] = column;
            }
            sums[column] += term;
        }

        void moveTo(RowBuffer rows) {
            Arrays.sort(touched, 0, count);
            for (int k = 0; k < count; k++) {
                rows.add(touched[k], sums[touched[k]]);
                sums[touched[k]] = 0;
                seen[touched[k]] = false;
            }
            count = 0;
            rows.endRow();
        }
    }

    private Galerkin() {}

    static SparseMatrix product(SparseMatrix restriction, SparseMatrix a, SparseMatrix p) {
        int size = p.getColumnDimension();
        var idle = new java.util.concurrent.ConcurrentLinkedQueue<Accumulator>();
        return RowBuffer.matrix(size, size, ROWS, (from, to, rows) -> {
            Accumulator row = Objects.requireNonNullElseGet(idle.poll(), () -> new Accumulator(size));
            for (int coarse = from; coarse < to; coarse++) {
                for (int r = restriction.start[coarse]; r < restriction.start[coarse + 1]; r++) addRow(restriction.value[r], restriction.column[r], a, p, row);
                row.moveTo(rows);
            }
            idle.add(row);
        });
    }

    private static void addRow(double weight, int fine, SparseMatrix a, SparseMatrix p, Accumulator row) {
        for (int k = a.start[fine], end = a.start[fine + 1]; k < end; k++) {
            double term = weight * a.value[k];
            int j = a.column[k];
            for (int m = p.start[j], last = p.start[j + 1]; m < last; m++) row.add(p.column[m], term * p.value[m]);
        }
    }

    static SparseMatrix transpose(SparseMatrix a) {
        int[] next = new int[a.getColumnDimension() + 1];
        for (int column : a.column) next[column + 1]++;
        for (int k = 1; k < next.length; k++) next[k] += next[k - 1];
        int[] start = next.clone();
        int[] column = new int[a.column.length];
        double[] value = new double[column.length];
        for (int row = 0; row < a.getRowDimension(); row++) {
            for (int k = a.start[row]; k < a.start[row + 1]; k++) {
                int at = next[a.column[k]]++;
                column[at] = row;
                value[at] = a.value[k];
            }
        }
        return new SparseMatrix(a.getRowDimension(), start, column, value);
    }
}

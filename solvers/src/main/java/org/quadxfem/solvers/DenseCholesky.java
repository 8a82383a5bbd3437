package org.quadxfem.solvers;

import org.quadxfem.solvers.internal.Parallel;

/**
 * The dense kernels, on the upper triangle of full-length rows. The inner loops use one index for every array, which
 * is the form that the JIT compiler turns into vector instructions.
 */
final class DenseCholesky {
    /** So many pivot rows stay in the second-level cache while the rest of the front streams past them. */
    private static final int PANEL = 48;

    private static final int ROWS_A_CHUNK = 32;

    private DenseCholesky() {}

    /** Turns the first rows into those of the factor U, and the others into their Schur complement. */
    static void eliminate(double[][] rows, int pivots, boolean parallel) {
        for (int panel = 0; panel < pivots; panel += PANEL) {
            int first = panel;
            int end = Math.min(pivots, panel + PANEL);
            for (int k = first; k < end; k++) {
                update(rows, k, first, k);
                divide(rows[k], k);
            }
            Parallel.Chunk trailing = (from, to) -> {
                for (int i = end + from; i < end + to; i++) update(rows, i, first, end);
            };
            if (parallel && rows.length - end > 4 * ROWS_A_CHUNK)
                Parallel.chunks(rows.length - end, ROWS_A_CHUNK, trailing);
            else trailing.run(0, rows.length - end);
        }
    }

    private static void divide(double[] row, int k) {
        if (!(row[k] > 0))
            throw new SolverException("the matrix is not positive: the elimination met a pivot of " + row[k]);
        double inverse = 1 / Math.sqrt(row[k]);
        for (int j = k; j < row.length; j++) row[j] *= inverse;
    }

    /** Row i loses U[k][i] times row k, for each k of a range. */
    private static void update(double[][] rows, int i, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) subtract(rows[i], i, rows[k], rows[k + 1], rows[k + 2], rows[k + 3]);
        for (; k < to; k++) subtract(rows[i], i, rows[k][i], rows[k]);
    }

    private static void subtract(double[] target, int i, double[] a, double[] b, double[] c, double[] d) {
        double p = a[i];
        double q = b[i];
        double r = c[i];
        double s = d[i];
        for (int j = i; j < target.length; j++) target[j] -= (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
    }

    private static void subtract(double[] target, int from, double factor, double[] row) {
        for (int j = from; j < target.length; j++) target[j] -= factor * row[j];
    }

    static void forward(double[][] factor, double[] x) {
        for (int k = 0; k < factor.length; k++) {
            x[k] /= factor[k][k];
            subtract(x, k + 1, x[k], factor[k]);
        }
    }

    static void backward(double[][] factor, double[] x) {
        for (int k = factor.length - 1; k >= 0; k--) {
            double[] row = factor[k];
            double even = 0;
            double odd = 0;
            int j = k + 1;
            for (; j + 1 < x.length; j += 2) {
                even += row[j] * x[j];
                odd += row[j + 1] * x[j + 1];
            }
            if (j < x.length) even += row[j] * x[j];
            x[k] = (x[k] - even - odd) / row[k];
        }
    }
}

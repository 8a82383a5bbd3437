package org.quadxfem.solvers.internal.direct;

import org.quadxfem.solvers.internal.Parallel;

/**
 * The tuned loops of U'SU, on the upper triangle of full-length rows; S holds the pivots' signs. The inner loops use
 * one index for every array, which is the form that the JIT compiler turns into vector instructions.
 */
final class DenseKernels {
    /** So many pivot rows stay in the second-level cache while the rest of the front streams past them. */
    static final int PANEL = 48;

    private static final int ROWS_A_CHUNK = 32;

    private DenseKernels() {}

    /** Updates every row from a first one on by a range of pivots. */
    static void updateFrom(int first, double[][] rows, double[] sign, int from, int to, boolean parallel) {
        Parallel.Chunk trailing = (low, high) -> {
            for (int i = first + low; i < first + high; i++) update(rows, sign, i, from, to);
        };
        if (parallel && rows.length - first > 4 * ROWS_A_CHUNK)
            Parallel.chunks(rows.length - first, ROWS_A_CHUNK, trailing);
        else trailing.run(0, rows.length - first);
    }

    /** Row i loses S[k] U[k][i] times row k, for each k of a range. */
    static void update(double[][] rows, double[] sign, int i, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) subtractFour(rows, sign, i, k);
        for (; k < to; k++) subtract(rows[i], i, sign[k] * rows[k][i], rows[k]);
    }

    private static void subtractFour(double[][] rows, double[] sign, int i, int k) {
        double[] target = rows[i];
        double[] a = rows[k];
        double[] b = rows[k + 1];
        double[] c = rows[k + 2];
        double[] d = rows[k + 3];
        double p = sign[k] * a[i];
        double q = sign[k + 1] * b[i];
        double r = sign[k + 2] * c[i];
        double s = sign[k + 3] * d[i];
        for (int j = i; j < target.length; j++) target[j] -= (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
    }

    private static void subtract(double[] target, int from, double factor, double[] row) {
        for (int j = from; j < target.length; j++) target[j] -= factor * row[j];
    }

    static void scale(double[] row, int from, double factor) {
        for (int j = from; j < row.length; j++) row[j] *= factor;
    }

    /** The step of U'y = x that takes row k of U. */
    static void forward(double[] row, int k, double[] x) {
        x[k] /= row[k];
        subtract(x, k + 1, x[k], row);
    }

    /** The step of U y = x that takes row k of U. */
    static void backward(double[] row, int k, double[] x) {
        double even = 0;
        double odd = 0;
        double third = 0;
        double fourth = 0;
        int j = k + 1;
        for (; j + 3 < x.length; j += 4) {
            even += row[j] * x[j];
            odd += row[j + 1] * x[j + 1];
            third += row[j + 2] * x[j + 2];
            fourth += row[j + 3] * x[j + 3];
        }
        for (; j < x.length; j++) even += row[j] * x[j];
        x[k] = (x[k] - (even + odd) - (third + fourth)) / row[k];
    }
}

package org.quadxfem.solvers;

import java.util.stream.IntStream;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Gauss-Seidel within fixed chunks of rows and Jacobi between them, so that it runs on all cores with the same bits.
 * Where a row couples strongly to other chunks its diagonal is raised, which keeps the sweep convergent.
 */
final class Smoother {
    static final int CHUNK = 1 << 15;

    private final SparseMatrix a;
    private final double[] inverse;

    /** For each chunk, its rows that have entries in other chunks. */
    private final int[][] edges;

    Smoother(SparseMatrix a, double[] scale) {
        this.a = a;
        inverse = new double[scale.length];
        edges = new int[(scale.length + CHUNK - 1) / CHUNK][];
        Parallel.chunks(scale.length, CHUNK, (from, to) -> {
            IntStream.Builder outer = IntStream.builder();
            for (int row = from; row < to; row++) {
                double outside = 0;
                if (a.column[a.start[row]] < from || a.column[a.start[row + 1] - 1] >= to) {
                    outer.add(row);
                    for (int k = a.start[row]; k < a.start[row + 1]; k++) {
                        if (a.column[k] < from || a.column[k] >= to)
                            outside += Math.abs(a.value(row, k)) * scale[row] * scale[a.column[k]];
                    }
                }
                inverse[row] = scale[row] * scale[row] / Math.max(1, 0.55 * (1 + outside));
            }
            edges[from / CHUNK] = outer.build().toArray();
        });
    }

    /** A forward sweep from x = 0, which also leaves the residual b - A x. By symmetry, one pass over the lower triangle gives both. */
    void forward(double[] b, double[] x, double[] residual) {
        Parallel.chunks(b.length, CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) forward(row, from, b, x, residual);
        });
        Parallel.each(edges.length, chunk -> {
            for (int row : edges[chunk]) residual[row] = b[row] - a.dot(row, x);
        });
    }

    private void forward(int row, int from, double[] b, double[] x, double[] residual) {
        int[] column = a.column;
        double[] value = a.value;
        int at = a.shift[row];
        int first = a.start[row];
        while (column[first] < from) first++;
        double sum = b[row];
        int k = first;
        for (; column[k] < row; k++) sum -= value[k + at] * x[column[k]];
        double step = sum * inverse[row];
        x[row] = step;
        residual[row] = 0;
        while (--k >= first) residual[column[k]] -= value[k + at] * step;
    }

    /** A backward sweep from x, into another array. */
    void backward(double[] b, double[] x, double[] smoothed) {
        Parallel.chunks(b.length, CHUNK, (from, to) -> {
            System.arraycopy(x, from, smoothed, from, to - from);
            int[] outer = edges[from / CHUNK];
            int next = outer.length - 1;
            for (int row = to - 1; row >= from; row--) {
                double product;
                if (next >= 0 && outer[next] == row) {
                    next--;
                    product = mixed(row, from, to, x, smoothed);
                } else {
                    product = a.dot(row, smoothed);
                }
                smoothed[row] += (b[row] - product) * inverse[row];
            }
        });
    }

    private double mixed(int row, int from, int to, double[] outside, double[] inside) {
        double sum = 0;
        for (int k = a.start[row]; k < a.start[row + 1]; k++)
            sum += a.value(row, k) * (a.column[k] < from || a.column[k] >= to ? outside : inside)[a.column[k]];
        return sum;
    }
}

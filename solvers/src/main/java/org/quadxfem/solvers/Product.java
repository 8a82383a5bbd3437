package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.quadxfem.solvers.internal.Parallel;

/** A matrix made ready for many products with vectors, one at a time. */
final class Product {
    private static final int CHUNK = 1 << 15;

    private final Runs[] chunks;

    /** For a matrix whose rows tend to repeat with that step. */
    Product(SparseMatrix a, int step) {
        this(a, step, row -> true);
    }

    /** The same, with the rows that are not chosen taken as zero. */
    Product(SparseMatrix a, int step, IntPredicate chosen) {
        chunks = new Runs[(a.getRowDimension() + CHUNK - 1) / CHUNK];
        Parallel.chunks(a.getRowDimension(), CHUNK, (from, to) -> {
            boolean[] rows = new boolean[to - from];
            for (int row = from; row < to; row++) rows[row - from] = chosen.test(row);
            chunks[from / CHUNK] = new Runs(a, from, rows, step, false);
        });
    }

    /** y = A x. */
    void set(double[] x, double[] y) {
        Parallel.chunks(y.length, CHUNK, (from, to) -> {
            Arrays.fill(y, from, to, 0);
            chunks[from / CHUNK].addProduct(1, x, y);
        });
    }

    /** y += A x. */
    void add(double[] x, double[] y) {
        Parallel.each(chunks.length, chunk -> chunks[chunk].addProduct(1, x, y));
    }

    /** y = b - A x. */
    void subtract(double[] b, double[] x, double[] y) {
        Parallel.chunks(y.length, CHUNK, (from, to) -> {
            System.arraycopy(b, from, y, from, to - from);
            chunks[from / CHUNK].addProduct(-1, x, y);
        });
    }
}

package org.quadxfem.solvers;

import java.util.Locale;
import org.quadxfem.solvers.internal.Parallel;

/** Measures b - A x on the system scaled to a unit diagonal, so that neither units nor thin supports hide a row. */
final class Residual {
    /** A solution leaves less of the load than this. */
    private static final double ACCEPTED = 1e-6;

    final double[] vector;

    /** |r| / |b|. */
    final double relative;

    /** |r| / (|A| |x| + |b|), which rounding keeps above 1e-16 or so. */
    final double backward;

    /** The residual goes into the vector, unless that is empty. */
    Residual(SparseMatrix a, double[] scale, double[] x, double[] load, double[] vector) {
        this.vector = vector;
        double largest = 0;
        for (int row = 0; row < load.length; row++) largest = Math.max(largest, Math.abs(load[row] * scale[row]));
        double unit = largest > 0 ? 1 / largest : 1;
        double[] squares = Parallel.sum(load.length, SparseMatrix.ROWS_A_CHUNK, 3, (from, to) -> {
            double[] sums = new double[3];
            for (int row = from; row < to; row++) {
                double rest = load[row];
                double size = Math.abs(rest);
                int shape = a.shape[row];
                for (int k = a.start[shape], origin = a.origin[row], shift = a.shift[shape];
                        k < a.start[shape + 1];
                        k++) {
                    double term = a.value[k + shift] * x[origin + a.offset[k]];
                    rest -= term;
                    size += Math.abs(term);
                }
                if (row < vector.length) vector[row] = rest;
                sums[0] += square(rest * scale[row] * unit);
                sums[1] += square(load[row] * scale[row] * unit);
                sums[2] += square(size * scale[row] * unit);
            }
            return sums;
        });
        // Where x is so large that rounding hides the load, a small residual is luck.
        double floor = squares[2] > 1e24 * squares[1] ? 1e-32 * squares[2] : 0;
        relative = squares[0] + floor == 0 ? 0 : Math.sqrt((squares[0] + floor) / squares[1]);
        backward = squares[0] == 0 ? 0 : Math.sqrt(squares[0] / squares[2]);
    }

    private static double square(double value) {
        return value * value;
    }

    void check() {
        if (!(relative <= ACCEPTED)) {
            throw new SolverException(String.format(
                    Locale.ROOT,
                    "the solve left a residual of %.1e of the load: the system has no solution, or is too ill-conditioned for this solver",
                    relative));
        }
    }
}

package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;

/** Turns an approximate inverse into an accurate one, by solving again for what it leaves, and checks the result. */
final class IterativeRefinement {
    /**
     * What factorisations add to the diagonal, relative to it, so that dependent unknowns leave a positive pivot.
     * Refinement removes its effect. The larger ones are tried if rounding was stronger.
     */
    static final double SHIFT = 1e-13;

    private static final List<Double> SHIFTS = List.of(SHIFT, 1e-11, 1e-9);

    static final double ROUNDING = 2e-16;

    /** A residual this far below the load leaves the check a wide margin. */
    private static final double AMPLE = 1e-8;

    private static final int MAX_STEPS = 40;

    private IterativeRefinement() {}

    /** The first factorisation that succeeds, given the shifts in turn. */
    static <T> T shifted(DoubleFunction<T> factorise) {
        for (double shift : SHIFTS.subList(0, SHIFTS.size() - 1)) {
            try {
                return factorise.apply(shift);
            } catch (SolverException e) {
                LoggerFactory.getLogger(IterativeRefinement.class).debug("a shift of {} was too small", shift, e);
            }
        }
        return factorise.apply(SHIFTS.get(SHIFTS.size() - 1));
    }

    /** Refines until the backward error reaches the goal and the residual is amply small, or until it stops falling. */
    static double[] solve(SparseMatrix a, double[] scale, double[] load, UnaryOperator<double[]> inverse, double goal) {
        if (load.length != scale.length)
            throw new IllegalArgumentException(
                    "a load of " + load.length + " does not fit " + scale.length + " unknowns");
        if (Arrays.stream(load).allMatch(value -> value == 0)) return new double[load.length];
        double[] x = inverse.apply(load);
        var residual = new Residual(a, scale, x, load, new double[0]);
        if (residual.backward <= goal && residual.relative <= AMPLE) return x;
        residual = new Residual(a, scale, x, load, new double[load.length]);
        for (int step = 0; step < MAX_STEPS && (residual.backward > goal || residual.relative > AMPLE); step++) {
            double[] better = inverse.apply(residual.vector);
            for (int row = 0; row < x.length; row++) better[row] += x[row];
            var next = new Residual(a, scale, better, load, residual.vector);
            if (!(next.relative < residual.relative)) break;
            boolean slow = next.relative > 0.8 * residual.relative;
            x = better;
            residual = next;
            if (slow) break;
        }
        residual.check();
        return x;
    }

    /** A factorisation as a checked inverse. */
    static Inverse of(String name, SparseMatrix a, double[] scale, UnaryOperator<double[]> factor) {
        return new CheckedInverse() {
            @Override
            public double[] solve(double[] load) {
                return IterativeRefinement.solve(a, scale, load, factor, ROUNDING);
            }

            @Override
            public String method() {
                return name;
            }
        };
    }
}

package org.quadxfem.core.internal.assembly;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.solvers.SparseMatrix;

/**
 * Newton's method with a line search, under loads that grow by a factor from 0 to 1. An increment that fails is halved.
 * Each iteration solves for the whole state rather than for its change, so it is an ordinary linear solve.
 *
 * @param <T> the equations, linearised about a state
 */
public final class Newton<T extends Newton.Tangent> {
    /** The equations, linearised about one state. */
    public interface Tangent {
        SparseMatrix matrix();

        double[] load();

        /** The nonlinear part of the forces at that state, beside which what the linearisation missed must be small. */
        double[] forces();

        /** Where the equations give no number at that state, if anywhere. */
        Optional<String> fault();

        /** Solves it; with a damping, each unknown is also held to the state by that multiple of its diagonal. */
        double[] solve(double[] state, double damping);
    }

    /** Nonlinear equations. A state is relative to the load factor that it was found under. */
    public interface Equations<T> {
        /** Linearised about a state that was found under one factor, for the loads of another. */
        T about(double[] state, double found, double factor);

        /** The same state, relative to another factor. */
        double[] carry(double[] state, double found, double factor);
    }

    /** The tangent that gave a state, and the one about that state. */
    public record Converged<T>(T solved, T about) {}

    /** A state has converged when its tangent missed less than this part of the nonlinear forces, or what rounding explains. */
    private static final double TOLERANCE = 1e-10;

    private static final double ROUNDING = 1e-14;
    /** So has one that its last step changed by less than this part in the energy norm, if as little of all forces was missed. */
    private static final double STILL = 2e-8;

    private static final int MAX_ITERATIONS = 60;

    /** A step is halved at most so often, in the line search and in the load. */
    private static final int LINE_HALVINGS = 12;

    private static final int LOAD_HALVINGS = 8;

    /** A step that overshoots the least energy on its line is halved further, up to so often. */
    private static final int OVERSHOOT_HALVINGS = 80;

    /** Where rounding hides the forces, the last step must be below this part of the state. */
    private static final double SETTLED = 1e-4;

    /** A step need only improve on the worst of so many last residuals, which lets contact change its set. */
    private static final int MEMORY = 4;

    /** An increment that gives up, with its reason. */
    private static final class Failure extends Exception {
        private static final long serialVersionUID = 1;

        Failure(String reason) {
            super(reason, null, false, false);
        }
    }

    private final Equations<T> equations;
    private double[] state;
    private double reached;
    private int iterations;

    public Newton(Equations<T> equations, double[] start) {
        this.equations = equations;
        this.state = start;
    }

    /** The last state that converged. */
    public double[] state() {
        return state;
    }

    /** The linear solves so far, with those of increments that failed. */
    public int iterations() {
        return iterations;
    }

    /**
     * Goes on to a load factor.
     *
     * @throws SolverException if it can't get there; the message says how far it got
     */
    public Converged<T> advance(double target) {
        double whole = target - reached;
        for (double increment = whole; ; ) {
            double factor = reached + 1.001 * increment >= target ? target : reached + increment;
            try {
                Converged<T> converged = converge(factor);
                if (factor == target) return converged;
                increment *= 1.5;
            } catch (Failure failure) {
                increment = (factor - reached) / 2;
                if (increment >= Math.scalb(whole, -LOAD_HALVINGS)) continue;
                throw new SolverException(String.format(
                        Locale.ROOT,
                        "Newton's method did not converge at a load factor of %.4g, %s: %s. There may be no equilibrium %s",
                        factor,
                        reached == 0
                                ? "nor at any larger one"
                                : String.format(Locale.ROOT, "after it had at %.4g", reached),
                        failure.getMessage(),
                        reached == 0
                                ? "at all, or none near a field of zero"
                                : "past that load, or only one far away"));
            }
        }
    }

    private Converged<T> converge(double factor) throws Failure {
        T tangent = equations.about(state, reached, factor);
        double[] x = equations.carry(state, reached, factor);
        double[] weights = weights(tangent.matrix());
        Deque<Double> recent = new ArrayDeque<>();
        // A start at which the equations give no number has no residual to improve on.
        recent.add(tangent.fault().isPresent() ? Double.POSITIVE_INFINITY : norm(residual(tangent, x), weights));
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            iterations++;
            boolean damped = false;
            double[] aim;
            try {
                aim = tangent.solve(x, 0);
            } catch (SolverException singular) {
                damped = true;
                aim = damped(tangent, x, singular);
            }
            RealVector step = new ArrayRealVector(aim).subtract(new ArrayRealVector(x, false));
            // The rate at which the energy falls along the step.
            double descent = step.dotProduct(new ArrayRealVector(residual(tangent, x), false));
            for (int halvings = 0, spent = 0; ; halvings++) {
                double[] trial = halvings == 0
                        ? aim
                        : new ArrayRealVector(x)
                                .combineToSelf(
                                        1 - Math.scalb(1.0, -halvings),
                                        Math.scalb(1.0, -halvings),
                                        new ArrayRealVector(aim, false))
                                .toArray();
                T next = equations.about(trial, factor, factor);
                double[] residual = residual(next, trial);
                if (next.fault().isEmpty()
                        && halvings == 0
                        && !damped
                        && hasConverged(tangent, next, trial, step, residual, weights)) {
                    state = trial;
                    reached = factor;
                    return new Converged<>(tangent, next);
                }
                double size = norm(residual, weights);
                double rate = step.dotProduct(new ArrayRealVector(residual, false));
                // The residual may rise on the way, as when a body that is hardly held moves as a whole.
                boolean lowersEnergy = descent > 0 && rate > -descent && rate <= descent;
                if (next.fault().isEmpty() && (size < Collections.max(recent) || lowersEnergy)) {
                    if (recent.size() == MEMORY || Double.isInfinite(recent.getFirst())) recent.removeFirst();
                    recent.add(size);
                    x = trial;
                    tangent = next;
                    break;
                }
                if (!(descent > 0 && rate <= -descent)) spent++;
                if (spent > LINE_HALVINGS || halvings == OVERSHOOT_HALVINGS)
                    throw new Failure(next.fault().orElse("no step lowers the residual"));
            }
        }
        throw new Failure("the residual was not yet small after " + MAX_ITERATIONS + " iterations");
    }

    /** A tangent may be singular where the equations are not, as that of u^4 is at 0. */
    private static double[] damped(Tangent tangent, double[] x, SolverException singular) throws Failure {
        try {
            return tangent.solve(x, 1.0 / x.length);
        } catch (SolverException again) {
            throw new Failure(String.valueOf(singular.getMessage()));
        }
    }

    /** The two tangents' residuals differ by what the first one missed, whatever the linear solver left. */
    private static boolean hasConverged(
            Tangent before, Tangent after, double[] x, RealVector step, double[] residual, double[] weights) {
        double[] missed = residual(before, x);
        Arrays.setAll(missed, row -> missed[row] - residual[row]);
        double[] terms = new double[x.length];
        Arrays.setAll(terms, row -> after.matrix().get(row, row) * x[row]);
        // Forces that only fade, as those of exp(u) do, sink below rounding while the state still moves.
        boolean settled = step.getLInfNorm() <= SETTLED * new ArrayRealVector(x, false).getLInfNorm();
        double size = norm(terms, weights) + norm(after.load(), weights);
        if (norm(missed, weights) <= TOLERANCE * norm(after.forces(), weights) + (settled ? ROUNDING * size : 0))
            return true;
        // Dependent unknowns may drift, and a stiff spring's forces are differences of large terms; neither shows in
        // the energy.
        RealVector state = new ArrayRealVector(x, false);
        double moved =
                Math.abs(step.dotProduct(new ArrayRealVector(before.matrix().times(step.toArray()), false)));
        return norm(missed, weights) <= STILL * size
                && moved
                        < STILL
                                * STILL
                                * state.dotProduct(
                                        new ArrayRealVector(after.matrix().times(x), false));
    }

    private static double[] residual(Tangent tangent, double[] x) {
        double[] residual = tangent.matrix().times(x);
        double[] load = tangent.load();
        Arrays.setAll(residual, row -> load[row] - residual[row]);
        return residual;
    }

    /** The factors that scale a matrix to a unit diagonal. Its identity rows are those of fixed unknowns, and count for nothing. */
    private static double[] weights(SparseMatrix matrix) {
        double[] weights = new double[matrix.getRowDimension()];
        for (int row = 0; row < weights.length; row++) {
            double diagonal = Math.abs(matrix.get(row, row));
            weights[row] = diagonal == 0 || (diagonal == 1 && matrix.entries(row) == 1) ? 0 : 1 / Math.sqrt(diagonal);
        }
        return weights;
    }

    private static double norm(double[] vector, double[] weights) {
        double sum = 0;
        for (int row = 0; row < vector.length; row++) sum += Math.pow(vector[row] * weights[row], 2);
        return Math.sqrt(sum);
    }
}

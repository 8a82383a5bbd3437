package org.quadxfem.solvers.internal.iteration;

import java.util.List;
import java.util.Optional;

/** An inverse that judges its own error: it is right, or throws a {@code Refusal}. It leaves its load alone. */
public interface Iteration {
    double[] solve(double[] load);

    /** Each to a share of its energy; or nothing, if it has no quicker way than one by one. */
    default Optional<List<double[]>> solveTogether(List<double[]> loads, double share) {
        return Optional.empty();
    }

    /** The name of the solver that took the last load. */
    String method();

    /** How many iterations the last load took; 0 for a factorisation. */
    int iterations();
}

package org.quadxfem.solvers;

import java.util.List;
import java.util.Optional;
import org.quadxfem.solvers.internal.Refusal;
import org.quadxfem.solvers.internal.iteration.Iteration;

/** An inverse of our own, which leaves its load alone and judges its own error. */
final class CheckedInverse implements Inverse {
    private final Iteration iteration;

    CheckedInverse(Iteration iteration) {
        this.iteration = iteration;
    }

    @Override
    public double[] solve(double[] load) {
        try {
            return iteration.solve(load);
        } catch (Refusal e) {
            throw SolverException.of(e);
        }
    }

    @Override
    public Optional<List<double[]>> solveTogether(List<double[]> loads, double share) {
        return iteration.solveTogether(loads, share);
    }

    @Override
    public String method() {
        return iteration.method();
    }

    @Override
    public int iterations() {
        return iteration.iterations();
    }
}

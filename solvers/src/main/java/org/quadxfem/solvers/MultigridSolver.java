package org.quadxfem.solvers;

import java.util.Optional;
import org.quadxfem.solvers.internal.Refusal;
import org.quadxfem.solvers.internal.iteration.IndefiniteSystem;
import org.quadxfem.solvers.internal.iteration.Iteration;
import org.quadxfem.solvers.internal.iteration.Minres;
import org.quadxfem.solvers.internal.iteration.PositiveRefinement;
import org.quadxfem.solvers.internal.sparse.CompressedRows;

/**
 * Conjugate gradients or MINRES, preconditioned by a V-cycle on the hints' prolongations. With none, the cycle is a
 * factorisation.
 */
final class MultigridSolver extends BuiltInSolver {
    private static final int MAX_ITERATIONS = 1000;

    @Override
    Iteration positive(CompressedRows matrix, Hints hints) {
        return PositiveRefinement.iterating(
                "multigrid", matrix, layout(hints), MAX_ITERATIONS, cycle(matrix, prolongations(hints), hints));
    }

    @Override
    Iteration indefinite(CompressedRows matrix, Hints hints) {
        CompressedRows bound = hints.definite()
                .map(SparseMatrix::storage)
                .orElseThrow(() -> new Refusal("multigrid needs a definite matrix among the hints of an indefinite one:"
                        + " give it, or use the direct solver"));
        return new Minres(
                "multigrid",
                IndefiniteSystem.of(matrix, Optional.of(bound), layout(hints)),
                MAX_ITERATIONS,
                cycle(bound, prolongations(hints), hints));
    }

    @Override
    public double bytes(double unknowns, int blockSize) {
        return unknowns * 80;
    }
}

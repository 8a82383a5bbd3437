package org.quadxfem.solvers;

import java.util.function.UnaryOperator;
import org.quadxfem.solvers.internal.direct.MultifrontalFactor;
import org.quadxfem.solvers.internal.iteration.IndefiniteRefinement;
import org.quadxfem.solvers.internal.iteration.IndefiniteSystem;
import org.quadxfem.solvers.internal.iteration.Iteration;
import org.quadxfem.solvers.internal.iteration.PositiveRefinement;
import org.quadxfem.solvers.internal.sparse.CompressedRows;

/**
 * A multifrontal Cholesky or signed factorisation over a nested dissection, in which equal subtrees share one factor.
 */
final class DirectSolver extends BuiltInSolver {
    @Override
    Iteration positive(CompressedRows matrix, Hints hints) {
        // This refuses a matrix that is not square, or whose diagonal is not positive.
        matrix.scaling();
        return PositiveRefinement.ofFactor(
                "direct", matrix, layout(hints), MultifrontalFactor.cholesky(matrix, layout(hints))::solve);
    }

    @Override
    Iteration indefinite(CompressedRows matrix, Hints hints) {
        IndefiniteSystem system = system(matrix, hints);
        return new IndefiniteRefinement("direct", system, factorise(system));
    }

    static UnaryOperator<double[]> factorise(IndefiniteSystem system) {
        return system.shiftedInverse(scaled -> MultifrontalFactor.signed(scaled, system.layout())::solve);
    }

    @Override
    public double bytes(double unknowns, int blockSize) {
        return unknowns * (100 + 100 * blockSize);
    }

    /** In space a separator has a cube root more of the nodes. */
    @Override
    public double bytes(double unknowns, int blockSize, int axes) {
        return bytes(unknowns, blockSize) * (axes == 2 ? 1 : Math.max(1, Math.cbrt(unknowns / blockSize) / 8));
    }
}

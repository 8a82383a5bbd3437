package org.quadxfem.solvers;

import java.util.List;
import java.util.Optional;
import org.quadxfem.solvers.internal.Refusal;
import org.quadxfem.solvers.internal.iteration.Iteration;
import org.quadxfem.solvers.internal.iteration.PositiveRefinement;
import org.quadxfem.solvers.internal.multigrid.VCycle;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Preconditioner;
import org.slf4j.LoggerFactory;

/**
 * Multigrid where the system is large, positive and coarsens well, else the direct solver; which also takes over if the
 * iterations stall.
 */
final class AutoSolver extends BuiltInSolver {
    private static final int SMALL = 50_000;

    /** A cycle across pores or strong contrasts costs more, and takes more iterations. */
    private static final int SMALL_IF_HARSH = 500_000;

    /** In three dimensions a factor fills in far sooner. */
    private static final int SMALL_IN_SPACE = 8000;

    /** By then a factorisation would have been faster. */
    private static final int PATIENCE = 100;

    @Override
    Iteration positive(CompressedRows matrix, Hints hints) {
        boolean solid = matrix.rows() >= SMALL_IN_SPACE && hints.axes() == 3;
        boolean harsh =
                !solid && matrix.rows() >= SMALL && hints.acrossInterfaces().isPresent();
        List<CompressedRows> levels =
                !solid && matrix.rows() < (harsh ? SMALL_IF_HARSH : SMALL) ? List.of() : prolongations(hints);
        if (levels.isEmpty() || levels.get(levels.size() - 1).columns() > matrix.rows() / (solid ? 2 : 4))
            return new DirectSolver().positive(matrix, hints);
        Preconditioner cycle = cycle(matrix, levels, hints);
        // Damped refinement takes up to 20 times the iterations, which only a cheap cycle can afford.
        Iteration multigrid = cycle.costly() || (harsh && VCycle.factorFits(matrix))
                ? PositiveRefinement.once("multigrid", matrix, layout(hints), PATIENCE, cycle)
                : PositiveRefinement.iterating("multigrid", matrix, layout(hints), PATIENCE, cycle);
        return new Fallback(matrix, hints, multigrid);
    }

    @Override
    Iteration indefinite(CompressedRows matrix, Hints hints) {
        return new DirectSolver().indefinite(matrix, hints);
    }

    @Override
    public double bytes(double unknowns, int blockSize) {
        return Solver.multigrid().bytes(unknowns, blockSize);
    }

    private static final class Fallback implements Iteration {
        private final CompressedRows matrix;
        private final Hints hints;
        private Iteration current;
        private boolean stalled;

        Fallback(CompressedRows matrix, Hints hints, Iteration multigrid) {
            this.matrix = matrix;
            this.hints = hints;
            current = multigrid;
        }

        @Override
        public double[] solve(double[] load) {
            try {
                return current.solve(load);
            } catch (Refusal e) {
                if (stalled) throw e;
                LoggerFactory.getLogger(AutoSolver.class).info("turning to the direct solver: {}", e.getMessage());
                stalled = true;
                current = new DirectSolver().positive(matrix, hints);
                return current.solve(load);
            }
        }

        @Override
        public Optional<List<double[]>> solveTogether(List<double[]> loads, double share) {
            return current.solveTogether(loads, share);
        }

        @Override
        public String method() {
            return current.method();
        }

        @Override
        public int iterations() {
            return current.iterations();
        }
    }
}

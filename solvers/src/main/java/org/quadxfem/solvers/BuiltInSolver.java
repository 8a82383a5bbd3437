package org.quadxfem.solvers;

import java.util.List;
import org.quadxfem.solvers.internal.Refusal;
import org.quadxfem.solvers.internal.iteration.IndefiniteSystem;
import org.quadxfem.solvers.internal.iteration.Iteration;
import org.quadxfem.solvers.internal.multigrid.VCycle;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Layout;
import org.quadxfem.solvers.internal.sparse.Preconditioner;

/**
 * Joins the API to the internal packages, which know nothing of it. Each subclass only chooses a factorisation or a
 * preconditioner, and the iteration round it.
 */
abstract class BuiltInSolver implements Solver {
    @Override
    public final Inverse prepare(SparseMatrix matrix, Hints hints) {
        try {
            return new CheckedInverse(
                    hints.indefinite() ? indefinite(matrix.storage(), hints) : positive(matrix.storage(), hints));
        } catch (Refusal e) {
            throw SolverException.of(e);
        }
    }

    abstract Iteration positive(CompressedRows matrix, Hints hints);

    abstract Iteration indefinite(CompressedRows matrix, Hints hints);

    static Layout layout(Hints hints) {
        return new Layout(hints.blockSize(), hints.doubtful(), hints::coordinates);
    }

    /** It asks the hints for their definite matrix. */
    static IndefiniteSystem system(CompressedRows matrix, Hints hints) {
        return IndefiniteSystem.of(matrix, hints.definite().map(SparseMatrix::storage), layout(hints));
    }

    static List<CompressedRows> prolongations(Hints hints) {
        return hints.prolongations().stream().map(SparseMatrix::storage).toList();
    }

    static Preconditioner cycle(CompressedRows matrix, List<CompressedRows> prolongations, Hints hints) {
        return hints.acrossInterfaces()
                .map(cut -> VCycle.acrossInterfaces(matrix, prolongations, cut, hints.blockSize(), hints::coordinates))
                .orElseGet(() -> VCycle.of(matrix, prolongations, hints.blockSize(), hints::coordinates));
    }
}

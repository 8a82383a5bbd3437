package org.quadxfem.studies.adapt;

import java.util.Optional;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.solvers.internal.Parallel;
import org.slf4j.LoggerFactory;

/**
 * The estimator that solves again with every cell split. Above order 2 a polynomial fitted over several cells errs far
 * more than the solution does, and most of all beside a singular point; this one holds at any order.
 */
final class Splitting {
    /**
     * The square of the error over that of the change. Splitting leaves next to nothing of a smooth error, but at a point
     * where the field goes as r^a it leaves 4^-a of the square: 0.4 at a right-angled notch.
     */
    private static final double UNSEEN = 1.3;

    private Splitting() {}

    /** By recovery, if the problem can't be solved again. */
    static double[] squaredErrors(Solution solution) {
        Optional<double[]> change;
        try {
            change = solution.changeOnSplitting();
        } catch (InputException | SolverException refusal) {
            LoggerFactory.getLogger(Splitting.class).debug("the split mesh was refused", refusal);
            change = Optional.empty();
        }
        if (change.isEmpty()) return Recovery.squaredErrors(solution);
        double[] errors = MathArrays.ebeAdd(solution.unseenErrors(), MathArrays.scale(UNSEEN, change.get()));
        return Recovery.relative(solution, errors, Parallel.sum(errors.length, 256, 2, (from, to) -> {
            double[] sizes = new double[2];
            for (int cell = from; cell < to; cell++) {
                for (Piece piece : solution.pieces(cell)) Recovery.addSizes(piece, piece.samples(2), sizes);
            }
            return sizes;
        }));
    }
}

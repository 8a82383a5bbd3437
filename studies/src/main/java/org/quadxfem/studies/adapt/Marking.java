package org.quadxfem.studies.adapt;

import java.util.Arrays;
import java.util.BitSet;
import org.quadxfem.core.InputException;

/** Chooses the cells to split. */
@FunctionalInterface
public interface Marking {
    /**
     * The cells to split.
     *
     * @param squaredErrors by cell; their sum is the square of the estimate, which is above the tolerance
     * @param order that of the solution, so a split divides a smooth cell's squared error by 4^order
     */
    BitSet mark(double[] squaredErrors, double tolerance, int order);

    /** Doerfler's: the fewest cells that hold a share of the squared error. */
    static Marking bulk(double share) {
        if (!(share > 0 && share <= 1))
            throw new InputException(
                    "the share of the error to mark is " + share + ", but must be above 0 and at most 1");
        return (errors, tolerance, order) -> {
            double[] sorted = errors.clone();
            Arrays.sort(sorted);
            int k = sorted.length - 1;
            for (double left = share * Arrays.stream(sorted).sum() - sorted[k]; left > 0 && k > 0; )
                left -= sorted[--k];
            // Cells that differ only by rounding go together, so that a symmetric mesh stays so.
            double least = sorted[k] * (1 - 1e-6);
            BitSet marked = new BitSet();
            for (int cell = 0; cell < errors.length; cell++)
                marked.set(cell, errors[cell] >= least && errors[cell] > 0);
            return marked;
        };
    }

    /** The default: three quarters of the squared error, so that there are few steps, and at the end just enough to pass the tolerance. */
    static Marking towardsTolerance() {
        return (errors, tolerance, order) -> {
            double needed =
                    (1 - 0.9 * tolerance * tolerance / Arrays.stream(errors).sum()) / (1 - Math.pow(4, -order));
            return bulk(Math.min(0.75, needed)).mark(errors, tolerance, order);
        };
    }
}

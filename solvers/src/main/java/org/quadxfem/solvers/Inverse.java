package org.quadxfem.solvers;

import java.util.List;
import java.util.Optional;

/** A matrix made ready to solve with, for any number of loads, one at a time. */
@FunctionalInterface
public interface Inverse {
    /** The x of A x = load. */
    double[] solve(double[] load);

    /**
     * Solves several loads together, each only until the energy e'Ae of its error is about a share of x'Ax; or gives nothing, if that
     * is no quicker than {@link #solve}. {@link #iterations()} is then the most that one took.
     */
    default Optional<List<double[]>> solveTogether(List<double[]> loads, double share) {
        return Optional.empty();
    }

    /** A few words on how the last load was solved, for the user to read. */
    default String method() {
        return "custom";
    }

    /** How many iterations the last load took; 0 for a factorisation. */
    default int iterations() {
        return 0;
    }

    /**
     * Solves with anyone's inverse of a matrix, and throws {@link SolverException} unless the answer solves the system.
     */
    static double[] checkedSolve(Inverse inverse, SparseMatrix matrix, double[] load) {
        if (inverse instanceof CheckedInverse) return inverse.solve(load);
        double[] x = inverse.solve(load.clone());
        if (x.length != load.length)
            throw new SolverException("the solver gave " + x.length + " values for " + load.length + " unknowns");
        ForeignAnswer.check(matrix.storage(), x, load, inverse::solve);
        return x;
    }
}

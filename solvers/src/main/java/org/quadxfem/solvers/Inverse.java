package org.quadxfem.solvers;

/** A matrix made ready to solve with, for any number of loads, one at a time. */
@FunctionalInterface
public interface Inverse {
    /** The x of A x = load. */
    double[] solve(double[] load);

    /** A few words on how the last load was solved, for the user to read. */
    default String method() {
        return "custom";
    }

    /** How many iterations the last load took; 0 for a factorisation. */
    default int iterations() {
        return 0;
    }
}

package org.quadxfem.solvers;

/** A system has no solution, or a solver could not find it. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** An exception whose message says why. */
    public SolverException(String message) {
        super(message);
    }
}

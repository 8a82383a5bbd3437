package org.quadxfem.solvers;

/**
 * Solves A x = b for a symmetric, positive semi-definite A, or for any symmetric A if the hints call it {@linkplain
 * Hints#indefinite() indefinite}. If A is singular and b is in its range, any solution will do; if b is not, the solver
 * throws {@link SolverException}. The built-in ones also throw if rounding the entries of A can change the answer by
 * more than about a hundredth.
 */
@FunctionalInterface
public interface Solver {
    /** Does the work that depends on the matrix alone. */
    Inverse prepare(SparseMatrix matrix, Hints hints);

    /** About how many bytes the solver needs at the least, beside a matrix from a plane mesh of this size. */
    default double bytes(double unknowns, int blockSize) {
        return 0;
    }

    /** The faster of {@link #direct()} and {@link #multigrid()} for the system at hand. */
    static Solver auto() {
        return new AutoSolver();
    }

    /**
     * Conjugate gradients, preconditioned by multigrid on the hints' prolongations; MINRES for an indefinite matrix.
     */
    static Solver multigrid() {
        return new MultigridSolver();
    }

    /**
     * Nested dissection and a supernodal Cholesky factorisation; a signed one with pivoting for an indefinite matrix.
     */
    static Solver direct() {
        return new DirectSolver();
    }

    /** Conjugate gradients, preconditioned by the diagonal; MINRES for an indefinite matrix. */
    static Solver cg() {
        return new CgSolver();
    }

    /** A dense Cholesky factorisation, or LU for an indefinite matrix: the reference for small systems. */
    static Solver dense() {
        return new DenseSolver();
    }

    /** The same on a mesh of two or three dimensions. */
    default double bytes(double unknowns, int blockSize, int axes) {
        return bytes(unknowns, blockSize);
    }
}

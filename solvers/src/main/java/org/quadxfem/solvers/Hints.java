package org.quadxfem.solvers;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * What a caller knows of a system's origin. A solver may use it to be faster, and is right without any of it but {@link
 * #indefinite()}.
 */
public interface Hints {
    /** No hints. */
    Hints NONE = new Hints() {};

    /** Unknowns come in runs of this length that belong together, such as the components at a node. */
    default int blockSize() {
        return 1;
    }

    /**
     * How many of the last unknowns may be linearly dependent, or so nearly that rounding makes the matrix indefinite.
     */
    default int doubtful() {
        return 0;
    }

    /**
     * Whether the matrix may have negative eigenvalues, and zero or negative diagonal entries. It may still be
     * definite.
     */
    default boolean indefinite() {
        return false;
    }

    /**
     * For an indefinite matrix, a positive semi-definite one of the same size that bounds it, such as K + |M| for K -
     * M. It serves to scale and to precondition, and the prolongations fit both. It may cost an assembly, so ask once,
     * and only if it is needed.
     */
    default Optional<SparseMatrix> definite() {
        return Optional.empty();
    }

    /** Where each block lies: one array for each axis, or none. */
    default List<double[]> coordinates() {
        return List.of();
    }

    /**
     * Interpolations from ever coarser spaces, each into the one before, starting with the system's own. They must not
     * interpolate across a thin layer that is many orders softer than both its sides, or the error behind it can escape
     * notice.
     */
    default List<SparseMatrix> prolongations() {
        return List.of();
    }

    /**
     * Present if the prolongations cross gaps or strong contrasts after all, so that the solver must find
     * those in the matrix. It holds the blocks of the cut cells, which no pointwise sweep can smooth.
     */
    default Optional<BitSet> acrossInterfaces() {
        return Optional.empty();
    }

    /** The dimensions of the mesh, on which the cost of a factorisation depends. */
    default int axes() {
        return 2;
    }
}

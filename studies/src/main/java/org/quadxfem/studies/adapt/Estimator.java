package org.quadxfem.studies.adapt;

import org.quadxfem.core.solution.Solution;

/** Estimates where a solution's error lies. */
@FunctionalInterface
public interface Estimator {
    /** For each cell, the square of its error in the energy norm, relative to the solution's own norm. */
    double[] squaredErrors(Solution solution);

    /**
     * Zienkiewicz and Zhu's: the distance of the strain from a smoother one that is recovered from it, on each side of
     * an interface or a crack separately.
     */
    static Estimator recovery() {
        return Recovery::squaredErrors;
    }
}

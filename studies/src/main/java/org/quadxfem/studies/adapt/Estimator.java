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

    /** The change when every cell is split. It costs a solve on four times the cells, and holds at any order. */
    static Estimator splitting() {
        return Splitting::squaredErrors;
    }

    /** The default: recovery at order 1, and splitting above it; but at order 2 recovery again from 4,000 cells on, where it serves as well. */
    static Estimator byOrder() {
        return solution -> {
            boolean recovers = solution.order() == 1
                    || (solution.order() == 2 && solution.mesh().cells() >= 4000);
            return (recovers ? recovery() : splitting()).squaredErrors(solution);
        };
    }
}

package org.quadxfem.studies.adapt;

import java.util.List;
import java.util.Optional;
import org.quadxfem.core.InputException;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;

/**
 * The outcome of an adaptive loop.
 *
 * @param solution that of the last step
 * @param warning why the loop stopped short of its tolerance, if it did
 */
public record Adapted(Solution solution, List<Step> steps, Optional<String> warning) {
    /**
     * One solve of the loop.
     *
     * @param estimate of the relative error in the energy norm
     * @param errors the true ones, if an exact field was given
     */
    public record Step(
            Cells cells, int dofs, double estimate, Optional<Solution.Errors> errors, Solution.Seconds seconds) {
        /** A step in the plane. */
        public Step(Mesh mesh, int dofs, double estimate, Optional<Solution.Errors> errors, Solution.Seconds seconds) {
            this((Cells) mesh, dofs, estimate, errors, seconds);
        }

        /** Its mesh, in the plane. */
        public Mesh mesh() {
            if (cells instanceof Mesh plane) return plane;
            throw new InputException("the step lies in space; ask for its cells()");
        }
    }

    /** The last step's estimate. */
    public double estimate() {
        return steps.get(steps.size() - 1).estimate();
    }
}

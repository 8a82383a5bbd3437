package org.quadxfem.validation.paper;

import org.quadxfem.core.solution.Solution;

/**
 * One published error beside ours.
 *
 * @param benchmark {@code linear-patch}, {@code quadratic-patch}, {@code poisson} or {@code inclusion}
 * @param mesh the mesh's label, which for the patch tests is the paper's
 * @param publishedDofs the paper's unknowns, or 0 where it gives none
 * @param published the paper's relative error
 * @param dofs our unknowns
 * @param errors our errors
 */
public record Comparison(
        String benchmark,
        String mesh,
        String formulation,
        int publishedDofs,
        double published,
        int dofs,
        Solution.Errors errors) {}

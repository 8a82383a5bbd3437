package org.quadxfem.studies.cases.internal.model;

import java.util.Optional;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.studies.adapt.Adapted;
import org.quadxfem.studies.growth.Grown;

/**
 * A case's solution.
 *
 * @param meshing the seconds that its meshes took, but for those of an adaptive loop
 * @param start the {@link System#nanoTime()} at which the work began
 */
public record SolvedCase(
        Solution solution,
        Optional<Adapted> adapted,
        Optional<Grown> grown,
        Optional<Homogenised> homogenised,
        double meshing,
        long start) {}

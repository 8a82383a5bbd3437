package org.quadxfem.core.solution;

import org.quadxfem.core.internal.system.Equations;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cells;

/** Makes a problem's equations on a mesh, so that a solution can be found again on another. */
@FunctionalInterface
interface Assembler {
    Equations equations(Problem problem, Cells mesh);
}

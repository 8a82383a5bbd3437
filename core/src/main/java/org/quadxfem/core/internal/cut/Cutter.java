package org.quadxfem.core.internal.cut;

import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;

/** Lays a problem's regions, cracks and enrichments over a mesh. */
@FunctionalInterface
public interface Cutter {
    /** For functions of an order. Above 1 the cuts follow the true curves. */
    Cuts cut(Problem problem, Mesh mesh, int order);
}

package org.quadxfem.core.internal.cut;

import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;

/** Lays a problem's regions, cracks and enrichments over a mesh. */
@FunctionalInterface
public interface Cutter {
    /** For functions of an order. Above 1 the cuts follow the true curves. */
    Cuts cut(Problem problem, Mesh mesh, int order);

    /** The same in space, at order 1. */
    default Cuts3 cutSolid(Problem problem, Mesh3 mesh) {
        throw Plane.refusal("the chosen cutter", this);
    }
}

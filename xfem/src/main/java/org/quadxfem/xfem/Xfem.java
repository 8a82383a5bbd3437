package org.quadxfem.xfem;

import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cutter;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.xfem.internal.CutMesh;

/** The cutter that an {@code Analysis} needs: it classifies cells, cuts them, and enriches them. */
public final class Xfem implements Cutter {
    @Override
    public Cuts cut(Problem problem, Mesh mesh, int order) {
        return CutMesh.of(problem, mesh, order, new CutMesh.Defaults(Enrichments.RIDGE, Enrichments.BRANCH));
    }

    /** At order 1. */
    public Cuts cut(Problem problem, Mesh mesh) {
        return cut(problem, mesh, 1);
    }
}

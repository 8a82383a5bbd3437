package org.quadxfem.xfem;

import java.util.List;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Cutter;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.xfem.internal.CutMesh;
import org.quadxfem.xfem.internal.solid.SolidCuts;
import org.quadxfem.xfem.internal.solid.Treatment;

/** The cutter that an {@code Analysis} needs: it classifies cells, cuts them, and enriches them. */
public final class Xfem implements Cutter {
    @Override
    public Cuts cut(Problem problem, Mesh mesh, int order) {
        return CutMesh.of(problem, mesh, order, new CutMesh.Defaults(Enrichments.RIDGE, Enrichments.BRANCH));
    }

    @Override
    public Cuts3 cutSolid(Problem problem, Mesh3 mesh) {
        return SolidCuts.of(
                problem,
                mesh,
                new Treatment.BuiltIn(
                        Enrichments.RIDGE, List.of(Enrichment.NONE, Enrichments.NITSCHE, Enrichments.JUMP)));
    }

    /** At order 1. */
    public Cuts cut(Problem problem, Mesh mesh) {
        return cut(problem, mesh, 1);
    }
}

package org.quadxfem.xfem.internal.enrich;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Graded;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/** The medium of each owner that is no void. */
public final class Media {
    private final Problem problem;
    private final Map<Integer, Medium> known = new ConcurrentHashMap<>();

    public Media(Problem problem) {
        this.problem = problem;
    }

    int components() {
        return problem.physics().components();
    }

    /** In the middle of a piece. */
    public Medium in(Layout layout, int cell, PieceShape piece) {
        return at(
                layout,
                cell,
                piece,
                layout.mesh().toGlobal(cell, piece.outline().middle()));
    }

    /** That of a piece's owner at a point, or beside it if the point is not truly the owner's. */
    Medium at(Layout layout, int cell, PieceShape piece, Point point) {
        int owner = layout.owner(cell, piece);
        Medium medium = medium(owner);
        return material(owner) instanceof Graded
                ? medium.at(TrueShapes.onto(problem, owner, point, layout.mesh(), cell))
                : medium;
    }

    private Material material(int owner) {
        return owner == Cuts.REST
                ? problem.material()
                : problem.regions().get(owner).material().orElseThrow();
    }

    Medium medium(int owner) {
        return known.computeIfAbsent(owner, key -> problem.physics().medium(material(owner)));
    }
}

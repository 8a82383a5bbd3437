package org.quadxfem.xfem;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.xfem.internal.SignSearch;

/** Refinements that follow a problem's geometry. */
public final class Refinements {
    private Refinements() {}

    /** Splits the cells that the edge of a shape touches, even where no node shows it. */
    public static Refinement along(LevelSet shape) {
        return new Refinement() {
            @Override
            public boolean splits(Box cell) {
                return SignSearch.touches(shape, margin(cell));
            }

            @Override
            public Refinement within(Box box) {
                return shape.range(margin(box)).contains(0) ? this : NONE;
            }
        };
    }

    /** Splits the cells that the edge of any region, or any crack, touches. */
    public static Refinement along(Problem problem) {
        List<Refinement> parts = new ArrayList<>();
        problem.regions().forEach(region -> parts.add(along(region.shape())));
        return Refinement.anyOf(parts);
    }

    /** So that an interface on a grid line, up to rounding, touches the cells on both sides. */
    private static Box margin(Box cell) {
        return cell.grown(1e-10 * cell.size());
    }
}

package org.quadxfem.core.internal.cut;

import java.util.List;
import java.util.Optional;
import org.quadxfem.core.problem.Region;

/** A facet across periodic sides with material on both, of which that at the end of the axis is inside. */
public interface Wrap {
    int axis();

    List<? extends FacetSide> sides();

    /** Whether both cells are plain and perfectly joined, so that they can share their unknowns there. */
    boolean conforms();

    /** The region whose imperfect interface lies there. */
    Optional<Region> imperfect();
}

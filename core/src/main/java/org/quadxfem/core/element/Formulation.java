package org.quadxfem.core.element;

import java.util.Set;
import org.quadxfem.core.Trait;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Polygon;

/**
 * Makes the element of a plain cell. It is asked once for each pattern of hanging nodes and each medium, possibly from
 * several threads. Every element must be linear between neighbouring nodes, so that any two cells conform.
 */
@FunctionalInterface
public interface Formulation {
    /** The element on a rectangle with hanging nodes, whose vertices run counter-clockwise from the lower left. */
    Element element(Polygon cell, Medium medium);

    /** What it gives up by design. */
    default Set<Trait> traits() {
        return Set.of();
    }
}

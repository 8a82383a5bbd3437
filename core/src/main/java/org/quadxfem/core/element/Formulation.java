package org.quadxfem.core.element;

import java.util.Set;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Polygon;

/**
 * Makes the element of a plain cell. It is asked once for each pattern of hanging nodes and each medium, possibly from
 * several threads. At order 1, every element must be linear between neighbouring nodes, so that any two cells conform.
 */
@FunctionalInterface
public interface Formulation {
    /** The element on a rectangle with hanging nodes, whose vertices run counter-clockwise from the lower left. */
    Element element(Polygon cell, Medium medium);

    /**
     * The degree of its field along each segment. Above 1, each node of a cell is followed by the inner
     * {@link Quadrature#lobatto Gauss-Lobatto points} of the segment after it.
     */
    default int order() {
        return 1;
    }

    /** The same formulation of another order. */
    default Formulation ofOrder(int order) {
        if (order == order()) return this;
        throw new InputException("an order of " + order + " needs sbfem: the chosen formulation has only linear edges");
    }

    /** What it gives up by design. */
    default Set<Trait> traits() {
        return Set.of();
    }
}

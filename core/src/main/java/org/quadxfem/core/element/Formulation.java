package org.quadxfem.core.element;

import java.util.Set;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Polygon;

/**
 * Makes the element of a plain cell. It is asked once for each pattern of hanging nodes and each medium, possibly from
 * several threads. At order 1, every element must be linear between neighbouring nodes, so that any two cells conform. Its field may be the linear projection of such a one, as a virtual element's is.
 */
@FunctionalInterface
public interface Formulation {
    /** The element on a rectangle with hanging nodes, whose vertices run counter-clockwise from the lower left. */
    Element element(Polygon cell, Medium medium);

    /** The element on a cell of an octree. On each quarter of a face it must be bilinear between the cell's {@linkplain Brick#weight lattice values}. */
    default Element3 solid(Brick cell, Medium medium) {
        throw Plane.refusal("the chosen formulation", this);
    }

    /** The degree of its field along each segment. Above 1, each node of a cell is followed by the inner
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

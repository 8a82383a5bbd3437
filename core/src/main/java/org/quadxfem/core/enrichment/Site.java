package org.quadxfem.core.enrichment;

import org.hipparchus.analysis.differentiation.Gradient;

/** The point at which an enrichment's function is evaluated. Each quantity carries its derivatives by x and y. */
public interface Site {
    /** The first coordinate. */
    Gradient x();

    /** The second coordinate. */
    Gradient y();

    /**
     * The level set of the region, or the signed distance from the crack, as the mesh sees it: linear on each triangle
     * of the cell's fan. An enrichment of the whole problem gets the first level set that it is split at.
     */
    Gradient levelSet();

    /**
     * The side of the interface that this point's piece lies on: -1 inside a region or right of a crack, else +1. Use
     * it in place of the level set's sign, which can't be told on the interface itself.
     */
    int side();

    /** The distance from the crack tip, or else from the point that the enrichment is graded towards. */
    Gradient radius();

    /** The angle about that point, counter-clockwise: at a tip from straight ahead, jumping across the crack; else from the x axis. */
    Gradient angle();

    /** The number of components of the problem's field: 1 in diffusion, 2 in elasticity. */
    int components();

    /** A number with no gradient. */
    default Gradient constant(double value) {
        return Gradient.constant(2, value);
    }
}

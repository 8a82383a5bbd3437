package org.quadxfem.core.enrichment;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.MaterialLaw;
import org.quadxfem.mesh.Point;

/** The point at which an enrichment's function is evaluated. Each quantity carries its derivatives by x and y, and in space by z. */
public interface Site {
    /** The first coordinate. */
    Gradient x();

    /** The second coordinate. */
    Gradient y();

    /** The third coordinate, which is 0 in the plane. */
    default Gradient z() {
        return constant(0);
    }

    /**
     * The level set of the region, or the signed distance from the crack, as the mesh sees it: linear on each triangle of the cell's fan, or on each of its tetrahedra. Above order 1, a region's is a polynomial of that order. An enrichment of the whole problem gets the first level set that it is split at.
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

    /** The number of components of the problem's field: 1 in diffusion, and in elasticity one for each axis. */
    int components();

    /** The material of this point's piece. A graded one is taken at the tip or the singular point, or else in the piece's middle. */
    default MaterialLaw material() {
        throw new UnsupportedOperationException("this site has no material");
    }

    /** The unit vector from which the {@link #angle()} counts: straight ahead of a crack tip, and else along x. */
    default Point axis() {
        return Point.of(1, 0);
    }

    /** A vector by its parts along the {@link #axis()} and to its left, as its components along x and y. */
    default List<Gradient> vector(Gradient ahead, Gradient left) {
        Point axis = axis();
        return List.of(
                ahead.multiply(axis.x()).subtract(left.multiply(axis.y())),
                ahead.multiply(axis.y()).add(left.multiply(axis.x())));
    }

    /** A point well inside this point's piece, which tells its side of any jump, even where the point itself lies on one. */
    default Point middle() {
        return Point.of(x().getValue(), y().getValue());
    }

    /** A number with no gradient. */
    default Gradient constant(double value) {
        return Gradient.constant(2, value);
    }
}

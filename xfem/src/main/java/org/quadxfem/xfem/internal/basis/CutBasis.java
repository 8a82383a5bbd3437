package org.quadxfem.xfem.internal.basis;

import java.util.List;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * The standard functions of a cut cell above order 1. Each is 1 at its node and 0 at the others. On the cell's segments
 * the nodes are the Gauss-Lobatto points, as in a plain cell, so the two conform.
 */
public interface CutBasis {
    /** Polynomials of an order in each coordinate on four nodes; on more, of that total degree on each triangle of the fan. */
    static CutBasis of(Polygon cell, int order) {
        return cell.size() == 4 ? new BoxBasis(cell, order) : new FanBasis(cell, order);
    }

    int order();

    /** Round the cell counter-clockwise from its first vertex, and then inside it. */
    List<Point> nodes();

    /** The greatest total degree of its functions. */
    int degree();

    /** Writes the functions and their derivatives at a point of a triangle of the fan into the first entries of arrays of zeros. */
    void write(int triangle, Point point, double[] value, double[] dx, double[] dy);
}

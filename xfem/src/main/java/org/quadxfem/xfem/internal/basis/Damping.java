package org.quadxfem.xfem.internal.basis;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/**
 * A faint energy for the functions of a cell that the material fills only in part. On a small part, polynomials of a high
 * degree are all but dependent, and rounding would choose among them. The field at the nodes is expanded in orthogonal
 * polynomials, and one of degree d from 2 up gets 10^(min(d, 7) - 13) times its square. Linear fields cost nothing, and
 * the smooth rest less than the error of their order.
 */
final class Damping {
    private static final int STEEPEST = 7;

    private Damping() {}

    /** By pair of the basis's functions, in parts of the stiffness's largest diagonal entry. */
    static RealMatrix of(CutBasis basis, Box cell) {
        List<Point> nodes = basis.nodes();
        int beyond = Math.min(STEEPEST, basis.degree() + 1);
        double rest = weight(beyond) / nodes.size();
        RealMatrix damping = MatrixUtils.createRealIdentityMatrix(nodes.size()).scalarMultiply(rest);
        List<RealVector> orthonormal = new ArrayList<>();
        for (int degree = 0; degree < beyond; degree++) {
            for (int i = Math.max(0, degree - basis.order()); i <= Math.min(degree, basis.order()); i++) {
                RealVector next = new ArrayRealVector(nodes.size());
                for (int k = 0; k < nodes.size(); k++) {
                    Point offset = nodes.get(k).minus(cell.center());
                    next.setEntry(
                            k,
                            Math.pow(offset.x() / cell.width(), i) * Math.pow(offset.y() / cell.height(), degree - i));
                }
                for (RealVector earlier : orthonormal) next = next.combine(1, -next.dotProduct(earlier), earlier);
                next.unitize();
                orthonormal.add(next);
                damping = damping.add(next.outerProduct(next.mapMultiply(weight(degree) / nodes.size() - rest)));
            }
        }
        return damping;
    }

    /** For a mean square; a Legendre polynomial's is about one over (d + 1)^2. */
    private static double weight(int degree) {
        return degree < 2 ? 0 : Math.pow(10, degree - 13) * (degree + 1) * (degree + 1);
    }
}

package org.quadxfem.formulations.sbfem;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.InputException;

/** The matrix functions that Hipparchus lacks. */
final class Matrices {
    private Matrices() {}

    static RealMatrix identity(int n) {
        return MatrixUtils.createRealIdentityMatrix(n);
    }

    static RealMatrix symmetric(RealMatrix a) {
        return a.add(a.transpose()).scalarMultiply(0.5);
    }

    /** With no threshold on the pivots, since Hipparchus's is absolute. */
    static RealMatrix inverse(RealMatrix a) {
        return new LUDecomposition(a, Double.MIN_NORMAL).getSolver().getInverse();
    }

    /** Newton's iteration S = (S + S^-1) / 2, scaled by the norms while it is far from converged. */
    static RealMatrix sign(RealMatrix a) {
        RealMatrix s = a;
        double change = 1;
        for (int step = 0; step < 100; step++) {
            RealMatrix inverse = inverse(s);
            double scale = change > 1e-2 ? Math.sqrt(inverse.getFrobeniusNorm() / s.getFrobeniusNorm()) : 1;
            RealMatrix next = s.scalarMultiply(scale / 2).add(inverse.scalarMultiply(0.5 / scale));
            double before = change;
            change = next.subtract(s).getFrobeniusNorm() / next.getFrobeniusNorm();
            s = next;
            if (change < 1e-12 || (before < 1e-6 && change > before / 2)) return s;
        }
        throw new InputException(
                "the scaled boundary equation of a cell has no accurate solution; balance the mesh, or use squarer cells");
    }

    /**
     * An orthonormal basis of the columns of a matrix whose rank is known, by Gram-Schmidt with pivoting. Hipparchus's
     * pivoted QR does not bring the independent columns first.
     */
    static RealMatrix range(RealMatrix a, int rank) {
        List<RealVector> columns = IntStream.range(0, a.getColumnDimension())
                .mapToObj(a::getColumnVector)
                .toList();
        RealMatrix basis = new Array2DRowRealMatrix(a.getRowDimension(), rank);
        for (int k = 0; k < rank; k++) {
            RealVector next = Collections.max(columns, Comparator.comparingDouble(RealVector::getNorm))
                    .unitVector();
            basis.setColumnVector(k, next);
            columns.forEach(column -> column.combineToSelf(1, -column.dotProduct(next), next));
        }
        return basis;
    }
}

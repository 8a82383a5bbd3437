package org.quadxfem.formulations.sbfem;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.problem.Medium;

/**
 * The bounded solutions of the scaled boundary equation. With q = E0 xi u' + E1' u, it is xi d/dxi (u; q) = -Z (u; q),
 * where Z = [E0^-1 E1', -E0^-1; E1 E0^-1 E1' - E2, -E1 E0^-1]. If (Pu; Pq) spans Z's eigenvalues of negative real part
 * and the translations, then K = Pq Pu^-1, and u(xi) = xi^A u(1) with A = E0^-1 (K - E1').
 *
 * <p>Exponents repeat and may be complex, so the subspace comes from the matrix sign and not from eigenvectors.
 */
final class RadialSolution {
    final RealMatrix stiffness;

    /** A, and the part P of the boundary values that is a translation at the center. */
    final double[][] exponents;

    final double[][] translation;

    /** W = (I - P) xi^(A + P - I), which is bounded, and by which u(xi) = P + xi W; so the gradient is accurate at the center too. */
    final Decay decay;

    /** The three matrices are those of the unit medium. */
    RadialSolution(RealMatrix e0, RealMatrix e1, RealMatrix e2, Medium medium) {
        int n = e0.getRowDimension();
        int components = medium.components();

        // In the unknowns L'u, where E0 = L L', E0 is the identity: segments of any length then weigh alike.
        RealMatrix l = new CholeskyDecomposition(Matrices.symmetric(e0), 1, 0).getL();
        RealMatrix inverse = Matrices.inverse(l);
        RealMatrix f1 = Matrices.product(inverse, e1, inverse.transpose());
        RealMatrix f2 = Matrices.product(inverse, e2, inverse.transpose());
        RealMatrix z = new Array2DRowRealMatrix(2 * n, 2 * n);
        z.setSubMatrix(f1.transpose().getData(), 0, 0);
        z.setSubMatrix(Matrices.identity(n).scalarMultiply(-1).getData(), 0, n);
        z.setSubMatrix(Matrices.product(f1, f1.transpose()).subtract(f2).getData(), n, 0);
        z.setSubMatrix(f1.scalarMultiply(-1).getData(), n, n);

        // In the plane the translations have exponent 0 and all else 1 or more, so a shift of 1/2 separates them.
        // In space, the half that the third dimension adds to each exponent does.
        boolean plane = medium.axes() == 2;
        for (int k = 0; k < 2 * n; k++) z.addToEntry(k, k, plane || k >= n ? 0.5 : -0.5);
        RealMatrix projector = Matrices.identity(2 * n).subtract(Matrices.sign(z));
        RealMatrix translations = new Array2DRowRealMatrix(n, components);
        for (int j = 0; j < n; j++) translations.setEntry(j, j % components, 1);
        RealMatrix modes = new Array2DRowRealMatrix(2 * n, n);
        modes.setSubMatrix(Matrices.range(projector, plane ? n - components : n).getData(), 0, 0);
        if (plane) modes.setSubMatrix(l.transposeMultiply(translations).getData(), 0, n - components);
        RealMatrix k = Matrices.product(
                modes.getSubMatrix(n, 2 * n - 1, 0, n - 1), Matrices.inverse(modes.getSubMatrix(0, n - 1, 0, n - 1)));

        // Rounding would leave the translations a little energy.
        RealMatrix mean = translations.multiplyTransposed(translations).scalarMultiply((double) components / n);
        RealMatrix deforming = Matrices.identity(n).subtract(mean);
        k = Matrices.symmetric(Matrices.product(deforming, l, k, l.transpose(), deforming));
        stiffness = k.scalarMultiply(medium.modulus());
        RealMatrix a = Matrices.product(inverse.transpose(), inverse, k.subtract(e1.transpose()));
        RealMatrix rigid = Matrices.product(mean, Matrices.inverse(a.add(mean)));
        RealMatrix rest = Matrices.identity(n).subtract(rigid);
        exponents = a.getData();
        translation = rigid.getData();
        decay = new Decay(rest, a.subtract(rest));
    }
}

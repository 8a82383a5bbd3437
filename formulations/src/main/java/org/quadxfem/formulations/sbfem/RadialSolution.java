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
    final RealMatrix exponents;

    RadialSolution(Rim rim, Medium medium) {
        Medium unit = medium.unit();
        RealMatrix e0 = rim.integral(Rim.Operators::b1, unit, Rim.Operators::b1);
        RealMatrix e1 = rim.integral(Rim.Operators::b2, unit, Rim.Operators::b1);
        RealMatrix e2 = rim.integral(Rim.Operators::b2, unit, Rim.Operators::b2);
        int n = rim.unknowns();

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

        // The translations have exponent 0 and all else 1 or more, so a shift of 1/2 separates them.
        RealMatrix identity = Matrices.identity(2 * n);
        RealMatrix projector = identity.subtract(Matrices.sign(z.add(identity.scalarMultiply(0.5))));
        RealMatrix modes = new Array2DRowRealMatrix(2 * n, n);
        modes.setSubMatrix(Matrices.range(projector, n - rim.components).getData(), 0, 0);
        RealMatrix translations = rim.translations();
        modes.setSubMatrix(l.transposeMultiply(translations).getData(), 0, n - rim.components);
        RealMatrix k = Matrices.product(
                modes.getSubMatrix(n, 2 * n - 1, 0, n - 1), Matrices.inverse(modes.getSubMatrix(0, n - 1, 0, n - 1)));

        // Rounding would leave the translations a little energy.
        RealMatrix deforming = Matrices.identity(n)
                .subtract(translations.multiplyTransposed(translations).scalarMultiply((double) rim.components / n));
        k = Matrices.symmetric(Matrices.product(deforming, l, k, l.transpose(), deforming));
        stiffness = k.scalarMultiply(medium.modulus());
        exponents = Matrices.product(inverse.transpose(), inverse, k.subtract(e1.transpose()));
    }
}

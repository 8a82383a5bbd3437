package org.quadxfem.studies.adapt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Position;

/** A polynomial for each entry of a gradient, fitted to weighted values by least squares. */
final class PolynomialFit {
    private final Position origin;
    private final double[] perUnit;
    private final int degree;
    private final int terms;

    /** The normal equations, with a right-hand side for each entry; once solved, those hold the coefficients. */
    private final double[][] rows;

    private final double[] monomials;

    PolynomialFit(Position origin, Cuboid scale, int degree, int entries) {
        this.origin = origin;
        this.perUnit = IntStream.range(0, scale.axes())
                .mapToDouble(axis -> 1 / scale.length(axis))
                .toArray();
        this.degree = degree;
        // In space the degree is 1.
        terms = (degree + 1) * (degree + 2) / 2 + scale.axes() - 2;
        rows = new double[terms][terms + entries];
        monomials = new double[terms];
    }

    private void place(Position point) {
        double x = (point.along(0) - origin.along(0)) * perUnit[0];
        double y = (point.along(1) - origin.along(1)) * perUnit[1];
        if (perUnit.length == 3) monomials[terms - 1] = (point.along(2) - origin.along(2)) * perUnit[2];
        monomials[0] = 1;
        for (int d = 1, k = 1; d <= degree; d++) {
            for (int j = 0; j < d; j++, k++) monomials[k] = monomials[k - d] * x;
            monomials[k] = monomials[k - d - 1] * y;
            k++;
        }
    }

    void add(Position point, double weight, double[] values) {
        place(point);
        for (int i = 0; i < terms; i++) {
            double factor = weight * monomials[i];
            for (int j = i; j < terms; j++) rows[i][j] += factor * monomials[j];
            for (int k = 0; k < values.length; k++) rows[i][terms + k] += factor * values[k];
        }
    }

    /** Gaussian elimination from the lowest degree up. A term that the points can't tell from lower ones is left out. */
    void solve() {
        double[] own = new double[terms];
        for (int i = 0; i < terms; i++) own[i] = Math.max(rows[i][i], degree == 1 ? 1e7 * rows[0][0] : 0);
        for (int i = 0; i < terms; i++) {
            if (!(rows[i][i] > 1e-10 * own[i])) {
                Arrays.fill(rows[i], 0);
                rows[i][i] = 1;
            }
            for (int j = i + 1; j < terms; j++) {
                double factor = rows[i][j] / rows[i][i];
                for (int k = j; k < rows[i].length; k++) rows[j][k] -= factor * rows[i][k];
            }
        }
        for (int i = terms - 1; i >= 0; i--) {
            for (int k = terms; k < rows[i].length; k++) {
                for (int j = i + 1; j < terms; j++) rows[i][k] -= rows[i][j] * rows[j][k];
                rows[i][k] /= rows[i][i];
            }
        }
    }

    /** Subtracts the fitted values at a point. */
    void subtractFrom(double[] values, Position point) {
        place(point);
        for (int i = 0; i < terms; i++) {
            for (int k = 0; k < values.length; k++) values[k] -= monomials[i] * rows[i][terms + k];
        }
    }
}

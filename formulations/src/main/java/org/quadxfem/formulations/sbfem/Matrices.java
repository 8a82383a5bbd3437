package org.quadxfem.formulations.sbfem;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Lanes;

/** The matrix functions that Hipparchus lacks, and a product and an inverse whose loops the JIT compiler vectorises. */
final class Matrices {
    private Matrices() {}

    static RealMatrix identity(int n) {
        return MatrixUtils.createRealIdentityMatrix(n);
    }

    static RealMatrix symmetric(RealMatrix a) {
        return a.add(a.transpose()).scalarMultiply(0.5);
    }

    static double[] times(double[] row, double[][] matrix) {
        double[] product = new double[matrix[0].length];
        Lanes.combine(product, row, matrix, 0, product.length);
        return product;
    }

    static double[][] times(double[][] rows, double[][] matrix) {
        double[][] product = new double[rows.length][];
        for (int k = 0; k < rows.length; k++) product[k] = times(rows[k], matrix);
        return product;
    }

    static RealMatrix product(RealMatrix first, RealMatrix... rest) {
        double[][] product = first.getData();
        for (RealMatrix next : rest) product = times(product, next.getData());
        return new Array2DRowRealMatrix(product, false);
    }

    /** By Gauss and Jordan's elimination in place, with the largest pivot of each column. */
    static RealMatrix inverse(RealMatrix a) {
        List<double[]> rows = Arrays.asList(a.getData());
        int n = rows.size();
        int[] swapped = new int[n];
        for (int k = 0; k < n; k++) {
            swapped[k] = k;
            for (int i = k + 1; i < n; i++) {
                if (Math.abs(rows.get(i)[k]) > Math.abs(rows.get(swapped[k])[k])) swapped[k] = i;
            }
            Collections.swap(rows, k, swapped[k]);
            eliminate(rows, k);
        }
        // Swapping rows has swapped the inverse's columns.
        for (double[] row : rows) {
            for (int k = n - 1; k >= 0; k--) {
                double entry = row[k];
                row[k] = row[swapped[k]];
                row[swapped[k]] = entry;
            }
        }
        return new Array2DRowRealMatrix(rows.toArray(double[][]::new), false);
    }

    private static void eliminate(List<double[]> rows, int k) {
        double[] pivot = rows.get(k);
        double scale = 1 / pivot[k];
        if (!Double.isFinite(scale)) throw inaccurate();
        pivot[k] = 1;
        MathArrays.scaleInPlace(scale, pivot);
        for (int i = 0; i < rows.size(); i++) {
            if (i == k) continue;
            double factor = rows.get(i)[k];
            rows.get(i)[k] = 0;
            Lanes.add(rows.get(i), -factor, pivot, pivot.length);
        }
    }

    /** Newton's iteration S = (S + S^-1) / 2, scaled by the norms while it is far from converged. */
    static RealMatrix sign(RealMatrix a) {
        RealMatrix s = a;
        double change = 1;
        for (int step = 0; step < 100; step++) {
            RealMatrix inverse = inverse(s);
            double scale = change > 1e-2 ? Math.sqrt(norm(inverse) / norm(s)) : 1;
            RealMatrix next = sum(scale / 2, s, 0.5 / scale, inverse);
            double before = change;
            change = norm(sum(1, next, -1, s)) / norm(next);
            s = next;
            if (change < 1e-12 || (before < 1e-6 && change > before / 2)) return s;
        }
        throw inaccurate();
    }

    private static RealMatrix sum(double p, RealMatrix a, double q, RealMatrix b) {
        double[][] rows = new double[a.getRowDimension()][];
        Arrays.setAll(rows, k -> times(new double[] {p, q}, new double[][] {a.getRow(k), b.getRow(k)}));
        return new Array2DRowRealMatrix(rows, false);
    }

    /** Frobenius's. */
    private static double norm(RealMatrix a) {
        double sum = 0;
        for (double[] row : a.getData()) {
            for (double entry : row) sum += entry * entry;
        }
        return Math.sqrt(sum);
    }

    private static InputException inaccurate() {
        return new InputException(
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

package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * Rows of D exp(-t B) for any t from 0 to 64, where the projection D commutes with B: by the binary digits of t, and by
 * Taylor's series for the rest.
 */
final class Decay {
    private static final int LARGEST_BIT = 5;
    private static final int TERMS = 13;

    private final int smallestBit;

    /** By row, the terms of the series for the smallest bit. */
    private final double[][][] terms;

    /** D exp(-2^k B), from the smallest bit on. */
    private final List<double[][]> powers = new ArrayList<>();

    Decay(RealMatrix projection, RealMatrix rate) {
        smallestBit = -Math.max(0, Math.getExponent(rate.getNorm1()) + 2);
        int n = rate.getRowDimension();
        double[][] step = rate.scalarMultiply(-Math.scalb(1.0, smallestBit)).getData();
        terms = new double[n][TERMS + 1][];
        double[][] power = new double[n][];
        for (int row = 0; row < n; row++) {
            terms[row][0] = projection.getRow(row);
            for (int k = 1; k <= TERMS; k++)
                terms[row][k] = Matrices.times(MathArrays.scale(1.0 / k, terms[row][k - 1]), step);
            power[row] = series(row, 1);
        }
        for (int bit = smallestBit; bit <= LARGEST_BIT; bit++) {
            powers.add(power);
            if (bit < LARGEST_BIT) power = Matrices.times(power, power);
        }
    }

    /** Sums of some rows, each with its weights. */
    double[][] sums(int[] rows, double[][] weights, double t) {
        long digits = (long) Math.scalb(t, -smallestBit);
        double[][] sums = Matrices.times(
                weights,
                Arrays.stream(rows)
                        .mapToObj(row -> series(row, Math.scalb(t, -smallestBit) - digits))
                        .toArray(double[][]::new));
        for (int k = 0; k < powers.size(); k++) {
            if ((digits >> k & 1) == 1) sums = Matrices.times(sums, powers.get(k));
        }
        return sums;
    }

    /** A row at a fraction of the smallest bit. */
    private double[] series(int row, double fraction) {
        double[] factors = new double[TERMS + 1];
        factors[0] = 1;
        for (int k = 1; k <= TERMS; k++) factors[k] = factors[k - 1] * fraction;
        return Matrices.times(factors, terms[row]);
    }
}

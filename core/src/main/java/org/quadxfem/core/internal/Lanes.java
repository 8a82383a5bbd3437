package org.quadxfem.core.internal;

import java.util.Arrays;

/** Arithmetic on the first entries of arrays. Each loop has one index for all, the form that the JIT compiler vectorises. */
public final class Lanes {
    private Lanes() {}

    /** out = origin + factor * width. */
    public static void place(double[] out, double[] origin, double factor, double[] width, int count) {
        for (int k = 0; k < count; k++) out[k] = origin[k] + factor * width[k];
    }

    /** out += factor * a. */
    public static void add(double[] out, double factor, double[] a, int count) {
        if (factor == 0) return;
        for (int k = 0; k < count; k++) out[k] += factor * a[k];
    }

    /** out = the sum of factors[j] * lanes[first + j]. */
    public static void combine(double[] out, double[] factors, double[][] lanes, int first, int count) {
        Arrays.fill(out, 0, count, 0);
        int j = 0;
        for (; j + 4 <= factors.length; j += 4) addFour(out, factors, j, lanes, first + j, count);
        for (; j < factors.length; j++) add(out, factors[j], lanes[first + j], count);
    }

    private static void addFour(double[] out, double[] factors, int j, double[][] lanes, int first, int count) {
        double[] a = lanes[first];
        double[] b = lanes[first + 1];
        double[] c = lanes[first + 2];
        double[] d = lanes[first + 3];
        double p = factors[j];
        double q = factors[j + 1];
        double r = factors[j + 2];
        double s = factors[j + 3];
        for (int k = 0; k < count; k++) out[k] += (p * a[k] + q * b[k]) + (r * c[k] + s * d[k]);
    }

    /** out *= factor, entry by entry. */
    public static void multiply(double[] out, double[] factor, int count) {
        for (int k = 0; k < count; k++) out[k] *= factor[k];
    }

    /** out += factor * weight * a^2. */
    public static void addSquares(double[] out, double factor, double[] weight, double[] a, int count) {
        for (int k = 0; k < count; k++) out[k] += factor * weight[k] * a[k] * a[k];
    }

    /** Rows of zeros. Java makes an array of two dimensions by a slow call, which costs more than small rows do. */
    public static double[][] blank(int rows, int columns) {
        double[][] all = new double[rows][];
        for (int row = 0; row < rows; row++) all[row] = new double[columns];
        return all;
    }
}

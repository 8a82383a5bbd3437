package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.List;
import org.quadxfem.core.element.Sample;

/** An element's samples in flat arrays, for the loops that visit every cell. */
final class Tabulation {
    final int points;
    final int unknowns;
    final double[] x;
    final double[] y;
    final double[] weight;

    /** By unknown, and then by row and point. The rows are the components, and then their gradients. */
    private final double[][] table;

    Tabulation(List<Sample> samples, int components) {
        points = samples.size();
        unknowns = samples.isEmpty() ? 0 : samples.get(0).unknowns();

        x = new double[points];
        y = new double[points];
        weight = new double[points];
        table = new double[unknowns][3 * components * points];
        for (int q = 0; q < points; q++) {
            Sample sample = samples.get(q);
            x[q] = sample.point().x();
            y[q] = sample.point().y();
            weight[q] = sample.weight();
            for (int j = 0; j < unknowns; j++) {
                for (int c = 0; c < components; c++) table[j][c * points + q] = sample.value(c, j);
                for (int k = 0; k < 2 * components; k++)
                    table[j][(components + k) * points + q] = sample.gradient(k, j);
            }
        }
    }

    /** The field of some coefficients, by row and point. Four unknowns go in one pass, in a form that vectorises. */
    void apply(double[] coefficients, double[] out) {
        int size = unknowns == 0 ? 0 : table[0].length;
        Arrays.fill(out, 0, size, 0);
        int j = 0;
        for (; j + 4 <= unknowns; j += 4) addFour(out, size, coefficients, j);
        for (; j < unknowns; j++) {
            double[] column = table[j];
            double factor = coefficients[j];
            for (int k = 0; k < size; k++) out[k] += factor * column[k];
        }
    }

    private void addFour(double[] out, int size, double[] coefficients, int j) {
        double[] a = table[j];
        double[] b = table[j + 1];
        double[] c = table[j + 2];
        double[] d = table[j + 3];
        double p = coefficients[j];
        double q = coefficients[j + 1];
        double r = coefficients[j + 2];
        double s = coefficients[j + 3];
        for (int k = 0; k < size; k++) out[k] += (p * a[k] + q * b[k]) + (r * c[k] + s * d[k]);
    }

    /** The work of a source on an unknown, in a cell of unit width. The source's values start at an offset in each row. */
    double load(int unknown, double[][] source, int offset) {
        double[] column = table[unknown];
        double sum = 0;
        for (int c = 0; c < source.length; c++) {
            for (int q = 0; q < points; q++) sum += weight[q] * source[c][offset + q] * column[c * points + q];
        }
        return sum;
    }
}

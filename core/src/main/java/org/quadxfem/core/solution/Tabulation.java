package org.quadxfem.core.solution;

import java.util.List;
import org.quadxfem.core.element.Sample;

/** An element's samples in flat arrays, for the loops that visit every cell. */
final class Tabulation {
    final int points;
    final int unknowns;
    final double[] x;
    final double[] y;
    final double[] weight;

    /** By point, row and unknown. The rows are the components, and then their gradients. */
    private final double[] table;

    private final int rows;

    Tabulation(List<Sample> samples, int components) {
        points = samples.size();
        unknowns = samples.isEmpty() ? 0 : samples.get(0).unknowns();
        rows = 3 * components;
        x = new double[points];
        y = new double[points];
        weight = new double[points];
        table = new double[points * rows * unknowns];
        int at = 0;
        for (int q = 0; q < points; q++) {
            Sample sample = samples.get(q);
            x[q] = sample.point().x();
            y[q] = sample.point().y();
            weight[q] = sample.weight();
            for (int row = 0; row < rows; row++) {
                for (int j = 0; j < unknowns; j++)
                    table[at++] = row < components ? sample.value(row, j) : sample.gradient(row - components, j);
            }
        }
    }

    /** One row at one point, for some coefficients. */
    double apply(int point, int row, double[] coefficients) {
        int at = (point * rows + row) * unknowns;
        if (unknowns == 4) {
            return table[at] * coefficients[0]
                    + table[at + 1] * coefficients[1]
                    + table[at + 2] * coefficients[2]
                    + table[at + 3] * coefficients[3];
        }
        double sum = 0;
        for (int j = 0; j < unknowns; j++) sum += table[at + j] * coefficients[j];
        return sum;
    }

    /** Adds a multiple of one row at one point to part of an array. */
    void addTo(double[] target, int offset, int point, int row, double factor) {
        int at = (point * rows + row) * unknowns;
        for (int j = 0; j < unknowns; j++) target[offset + j] += factor * table[at + j];
    }
}

package org.quadxfem.core.internal.quadrature;

import java.util.Arrays;

/** The part of a load that varies within one cell or edge: the mesh can't answer it, and no look at the field shows that. */
public final class Oscillation {
    private Oscillation() {}

    /**
     * About twice the energy that it would cause in a unit medium. A load F that is gathered on a part c of its cell
     * stores F^2 log(1/c) / pi^2 or so within that cell.
     *
     * @param values by component and point
     */
    public static double work(double[] weights, double[][] values, int order) {
        double measure = Arrays.stream(weights).sum();
        double work = 0;
        for (double[] component : values) {
            double mean = 0;
            for (int q = 0; q < weights.length; q++) mean += weights[q] * component[q] / measure;
            double size = 0;
            double square = 0;
            for (int q = 0; q < weights.length; q++) {
                size += weights[q] * Math.abs(component[q] - mean);
                square += weights[q] * (component[q] - mean) * (component[q] - mean);
            }
            if (size * size > 0 && square > 0)
                work += size * size * (1 + Math.log(Math.max(1, measure * square / (size * size))));
        }
        return work / Math.pow(Math.PI * order, 2);
    }
}

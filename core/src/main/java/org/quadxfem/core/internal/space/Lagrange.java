package org.quadxfem.core.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lagrange's polynomials through some points of a line. */
public final class Lagrange {
    private final double[] nodes;

    /** One over each polynomial's product of differences. */
    private final double[] scales;

    public Lagrange(double[] nodes) {
        this.nodes = nodes.clone();
        scales = new double[nodes.length];
        Arrays.setAll(
                scales,
                i -> 1
                        / IntStream.range(0, nodes.length)
                                .filter(k -> k != i)
                                .mapToDouble(k -> nodes[i] - nodes[k])
                                .reduce(1, (a, b) -> a * b));
    }

    /** Their values and their slopes, from the products of the differences before each node and after it. */
    public double[][] at(double x) {
        double[] values = new double[nodes.length];
        double[] slopes = new double[nodes.length];
        double product = 1;
        double slope = 0;
        for (int i = 0; i < nodes.length; i++) {
            values[i] = product * scales[i];
            slopes[i] = slope * scales[i];
            slope = slope * (x - nodes[i]) + product;
            product *= x - nodes[i];
        }
        product = 1;
        slope = 0;
        for (int i = nodes.length - 1; i >= 0; i--) {
            slopes[i] = slopes[i] * product + values[i] * slope;
            values[i] *= product;
            slope = slope * (x - nodes[i]) + product;
            product *= x - nodes[i];
        }
        return new double[][] {values, slopes};
    }
}

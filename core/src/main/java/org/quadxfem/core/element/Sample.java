package org.quadxfem.core.element;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;

/** An element's field and gradient at one point, as linear maps of its unknowns. */
public final class Sample {
    private final Weighted at;
    private final double[][] value;
    private final double[][] gradient;

    private Sample(Weighted at, double[][] value, double[][] gradient) {
        this.at = at;
        this.value = value;
        this.gradient = gradient;
    }

    /**
     * A sample with a column for each unknown.
     *
     * @param value a row for each component
     * @param gradient two rows for each component, by x and by y
     */
    public static Sample of(Weighted at, RealMatrix value, RealMatrix gradient) {
        if (gradient.getRowDimension() != 2 * value.getRowDimension()
                || gradient.getColumnDimension() != value.getColumnDimension()) {
            throw new IllegalArgumentException(
                    "a sample's gradient needs two rows for each of the value's, and as many columns");
        }
        return new Sample(at, value.getData(), gradient.getData());
    }

    /** The sample in which each of some scalar functions serves every component. */
    public static Sample of(Weighted at, List<Gradient> functions, int components) {
        int size = functions.size() * components;
        double[][] value = new double[components][];
        double[][] gradient = new double[2 * components][];
        for (int c = 0; c < components; c++) {
            value[c] = new double[size];
            gradient[2 * c] = new double[size];
            gradient[2 * c + 1] = new double[size];
            for (int k = 0; k < functions.size(); k++) {
                Gradient function = functions.get(k);
                value[c][k * components + c] = function.getValue();
                gradient[2 * c][k * components + c] = function.getPartialDerivative(0);
                gradient[2 * c + 1][k * components + c] = function.getPartialDerivative(1);
            }
        }
        return new Sample(at, value, gradient);
    }

    /** The sum of weight G'CG over samples, where G is the gradient's map. */
    public static RealMatrix stiffness(List<Sample> samples, Medium medium) {
        int size = samples.get(0).unknowns();
        double[][] k = new double[size][size];
        double[] flux = new double[size];
        for (Sample sample : samples) {
            for (int a = 0; a < sample.gradient.length; a++) {
                Arrays.fill(flux, 0);
                for (int b = 0; b < sample.gradient.length; b++)
                    add(flux, sample.weight() * medium.tangent(a, b), sample.gradient[b], size);
                for (int i = 0; i < size; i++) add(k[i], sample.gradient[a][i], flux, i + 1);
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) k[j][i] = k[i][j];
        }
        return new Array2DRowRealMatrix(k, false);
    }

    private static void add(double[] target, double factor, double[] row, int count) {
        if (factor == 0) return;
        for (int j = 0; j < count; j++) target[j] += factor * row[j];
    }

    /** The point. */
    public Point point() {
        return at.point();
    }

    /** The point's weight in its quadrature. */
    public double weight() {
        return at.weight();
    }

    /** The number of unknowns. */
    public int unknowns() {
        return value[0].length;
    }

    /** What an unknown adds to a component. */
    public double value(int component, int unknown) {
        return value[component][unknown];
    }

    /** What an unknown adds to an entry of the gradient: 2c by x and 2c + 1 by y, for component c. */
    public double gradient(int entry, int unknown) {
        return gradient[entry][unknown];
    }

    /** The field's map, with a row for each component. */
    public RealMatrix values() {
        return new Array2DRowRealMatrix(value);
    }

    /** The gradient's map, with two rows for each component. */
    public RealMatrix gradients() {
        return new Array2DRowRealMatrix(gradient);
    }

    /** The field of some coefficients. */
    public double[] value(double[] coefficients) {
        return times(value, coefficients);
    }

    /** The gradient of some coefficients. */
    public double[] gradient(double[] coefficients) {
        return times(gradient, coefficients);
    }

    private static double[] times(double[][] rows, double[] coefficients) {
        double[] product = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double sum = 0;
            for (int j = 0; j < row.length; j++) sum += row[j] * coefficients[j];
            product[i] = sum;
        }
        return product;
    }
}

package org.quadxfem.core.element;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** An element's field and gradient at one point, as linear maps of its unknowns. */
public final class Sample {
    private final Position position;
    private final double weight;
    private final double[][] value;
    private final double[][] gradient;
    /** Above 1, the rows hold scalar functions, each of which serves so many components. */
    private final int spread;

    private Sample(Position position, double weight, double[][] value, double[][] gradient, int spread) {
        this.position = position;
        this.weight = weight;
        this.value = value;
        this.gradient = gradient;
        this.spread = spread;
    }

    /**
     * A sample with a column for each unknown.
     *
     * @param value a row for each component
     * @param gradient two rows for each component, by x and by y
     */
    public static Sample of(Weighted at, RealMatrix value, RealMatrix gradient) {
        return of(at.point(), at.weight(), value, gradient);
    }

    /** The same in any number of dimensions, with a row of the gradient for each axis of each component. */
    public static Sample of(Position at, double weight, RealMatrix value, RealMatrix gradient) {
        if (gradient.getRowDimension() != at.axes() * value.getRowDimension()
                || gradient.getColumnDimension() != value.getColumnDimension()) {
            throw new IllegalArgumentException(
                    "a sample's gradient needs a row an axis for each of the value's, and as many columns");
        }
        return new Sample(at, weight, value.getData(), gradient.getData(), 1);
    }

    /** The sample in which each of some scalar functions serves every component. */
    public static Sample of(Weighted at, List<Gradient> functions, int components) {
        double[] value = new double[functions.size()];
        double[] dx = new double[value.length];
        double[] dy = new double[value.length];
        for (int k = 0; k < value.length; k++) {
            Gradient function = functions.get(k);
            value[k] = function.getValue();
            dx[k] = function.getPartialDerivative(0);
            dy[k] = function.getPartialDerivative(1);
        }
        return wrap(at, value, dx, dy, components);
    }

    /** The same from the functions' values and derivatives, in arrays that the caller must not change afterwards. */
    public static Sample wrap(Weighted at, double[] value, double[] dx, double[] dy, int components) {
        if (dx.length != value.length || dy.length != value.length || components < 1)
            throw new IllegalArgumentException(
                    "a sample needs two derivatives for each value, and a component or more");
        return new Sample(at.point(), at.weight(), new double[][] {value}, new double[][] {dx, dy}, components);
    }

    /** The same in any number of dimensions, with the derivatives in one array for each axis. */
    public static Sample wrap(Position at, double weight, double[] value, double[][] slopes, int components) {
        if (slopes.length != at.axes() || slopes[0].length != value.length || components < 1)
            throw new IllegalArgumentException(
                    "a sample needs a derivative along each axis for each value, and a component or more");
        return new Sample(at, weight, new double[][] {value}, slopes, components);
    }

    /** The sum of weight G'CG over samples, where G is the gradient's map. */
    public static RealMatrix stiffness(List<Sample> samples, Medium medium) {
        boolean scalar = true;
        for (Sample sample : samples) scalar &= sample.value.length == 1;
        double[][] lower = scalar
                ? medium.axes() == 2 ? byMoments(samples, medium) : bySolidMoments(samples, medium)
                : byFluxes(samples, medium);
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j < i; j++) lower[j][i] = lower[i][j];
        }
        return new Array2DRowRealMatrix(lower, false);
    }

    private static double[][] byFluxes(List<Sample> samples, Medium medium) {
        int size = samples.get(0).unknowns();
        double[][] k = new double[size][size];
        for (Sample sample : samples) {
            double[][] rows = sample.spread(sample.gradient);
            for (int a = 0; a < rows.length; a++) {
                double[] flux = new double[size];
                for (int b = 0; b < rows.length; b++) add(flux, sample.weight() * medium.tangent(a, b), rows[b], size);
                for (int i = 0; i < size; i++) add(k[i], rows[a][i], flux, i + 1);
            }
        }
        return k;
    }

    private static void add(double[] target, double factor, double[] row, int count) {
        if (factor == 0) return;
        for (int j = 0; j < count; j++) target[j] += factor * row[j];
    }

    /** Two scalar functions meet in four integrals of their derivatives, which serve all pairs of components. */
    private static double[][] byMoments(List<Sample> samples, Medium medium) {
        int width = samples.get(0).spread;
        int functions = samples.get(0).value[0].length;
        double[] weights = new double[samples.size()];
        double[][] slopes = new double[functions][2 * weights.length];
        for (int q = 0; q < weights.length; q++) {
            Sample sample = samples.get(q);
            weights[q] = sample.weight();
            for (int i = 0; i < functions; i++) {
                slopes[i][2 * q] = sample.gradient[0][i];
                slopes[i][2 * q + 1] = sample.gradient[1][i];
            }
        }
        double[][] k = new double[functions * width][functions * width];
        // On a fan, most functions are zero at most samples.
        int[] first = new int[functions];
        int[] end = new int[functions];
        for (int i = 0; i < functions; i++) {
            end[i] = slopes[i].length;
            while (end[i] > 0 && slopes[i][end[i] - 1] == 0) end[i]--;
            while (first[i] < end[i] && slopes[i][first[i]] == 0) first[i]++;
            for (int j = 0; j <= i; j++)
                couple(
                        moments(
                                weights,
                                slopes[i],
                                slopes[j],
                                Math.max(first[i], first[j]) / 2,
                                (Math.min(end[i], end[j]) + 1) / 2),
                        medium,
                        k,
                        i * width,
                        j * width);
        }
        return k;
    }

    /** In space there are nine, and the loops run over the functions. */
    private static double[][] bySolidMoments(List<Sample> samples, Medium medium) {
        return SolidMoments.stiffness(
                samples.stream().map(sample -> sample.gradient).toList(),
                samples.stream().mapToDouble(Sample::weight).toArray(),
                medium);
    }

    private static double[] moments(double[] weights, double[] f, double[] g, int from, int to) {
        double xx = 0;
        double xy = 0;
        double yx = 0;
        double yy = 0;
        for (int q = from; q < to; q++) {
            double fx = weights[q] * f[2 * q];
            double fy = weights[q] * f[2 * q + 1];
            xx += fx * g[2 * q];
            xy += fx * g[2 * q + 1];
            yx += fy * g[2 * q];
            yy += fy * g[2 * q + 1];
        }
        return new double[] {xx, xy, yx, yy};
    }

    private static void couple(double[] moments, Medium medium, double[][] k, int row, int column) {
        for (int c = 0, width = medium.components(); c < width; c++) {
            for (int d = 0; d < width; d++) {
                k[row + c][column + d] = medium.tangent(2 * c, 2 * d) * moments[0]
                        + medium.tangent(2 * c, 2 * d + 1) * moments[1]
                        + medium.tangent(2 * c + 1, 2 * d) * moments[2]
                        + medium.tangent(2 * c + 1, 2 * d + 1) * moments[3];
            }
        }
    }

    /** The same with another weight. */
    public Sample weighted(double weight) {
        return new Sample(position, weight, value, gradient, spread);
    }

    /** The point. */
    public Point point() {
        return Plane.point(position);
    }

    /** The same in any number of dimensions. */
    public Position position() {
        return position;
    }

    /** The point's weight in its quadrature. */
    public double weight() {
        return weight;
    }

    /** The number of unknowns. */
    public int unknowns() {
        return value[0].length * spread;
    }

    /** What an unknown adds to a component. */
    public double value(int component, int unknown) {
        return entry(value, component, unknown);
    }

    /** What an unknown adds to an entry of the gradient: the derivatives of each component in turn, along each axis. */
    public double gradient(int entry, int unknown) {
        return entry(gradient, entry, unknown);
    }

    private double entry(double[][] rows, int row, int unknown) {
        if (spread == 1) return rows[row][unknown];
        return row / rows.length == unknown % spread ? rows[row % rows.length][unknown / spread] : 0;
    }

    /** The rows for all components. */
    private double[][] spread(double[][] rows) {
        if (spread == 1) return rows;
        double[][] all = new double[rows.length * spread][unknowns()];
        for (int row = 0; row < all.length; row++) {
            for (int k = 0; k < rows[0].length; k++)
                all[row][k * spread + row / rows.length] = rows[row % rows.length][k];
        }
        return all;
    }

    /** The field's map, with a row for each component. */
    public RealMatrix values() {
        return new Array2DRowRealMatrix(spread(value));
    }

    /** The gradient's map, with a row for each axis of each component. */
    public RealMatrix gradients() {
        return new Array2DRowRealMatrix(spread(gradient));
    }

    /** The field of some coefficients. */
    public double[] value(double[] coefficients) {
        return times(value, coefficients);
    }

    /** The gradient of some coefficients. */
    public double[] gradient(double[] coefficients) {
        return times(gradient, coefficients);
    }

    private double[] times(double[][] rows, double[] coefficients) {
        double[] product = new double[rows.length * spread];
        for (int c = 0; c < spread; c++) {
            for (int i = 0; i < rows.length; i++) {
                double[] row = rows[i];
                double sum = 0;
                for (int j = 0, at = c; j < row.length; j++, at += spread) sum += row[j] * coefficients[at];
                product[c * rows.length + i] = sum;
            }
        }
        return product;
    }
}

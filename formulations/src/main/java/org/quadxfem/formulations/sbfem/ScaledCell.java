package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;

/** The element of a scaled boundary cell in the plane. */
final class ScaledCell implements Element {
    static final double NEAREST = 1e-20;

    private final Rim rim;
    private final RadialSolution solution;
    private final double[][] translation;
    private final double[][] exponents;
    private final Decay decay;

    ScaledCell(Rim rim, Medium medium) {
        this.rim = rim;
        solution = rim.solution(medium);
        translation = solution.translation;
        exponents = solution.exponents;
        decay = solution.decay;
    }

    @Override
    public RealMatrix stiffness() {
        return solution.stiffness.copy();
    }

    @Override
    public Sample at(Point point) {
        int segment = rim.cell.sector(rim.center, point);
        Point ray = point.minus(rim.center);
        double scaled = ray.cross(rim.tangent(segment)) / rim.jacobian(segment);
        double eta = scaled > 0
                ? rim.cell.vertex(segment).minus(rim.center).cross(ray) / (scaled * rim.jacobian(segment))
                : 0;
        double xi = scaled > 1 - 1e-15 ? 1 : Math.max(NEAREST, scaled);
        double[][] shapes = rim.shapes(eta);
        return sample(new Weighted(point, 0), segment, xi, eta, shapes, rows -> {
            double[][] w = decay.sums(rows, shapes, -Math.log(xi));
            return new double[][] {w[0], w[1], Matrices.times(w[0], exponents)};
        });
    }

    @Override
    public List<Sample> samples(int degree) {
        List<Sample> samples = new ArrayList<>();
        List<Weighted> across = Quadrature.unit(degree);
        List<double[][]> shapes =
                across.stream().map(along -> rim.shapes(along.point().x())).toList();
        for (Weighted radial : Quadrature.unit(rim.order == 1 ? degree + 1 : Math.max(degree + 1, radialDegree()))) {
            double xi = radial.point().x();
            double[][] w = decay.sums(
                    IntStream.range(0, rim.unknowns()).toArray(),
                    Matrices.identity(rim.unknowns()).getData(),
                    -Math.log(xi));
            double[][] slope = Matrices.times(w, exponents);
            for (int segment = 0; segment < rim.cell.size(); segment++) {
                for (int q = 0; q < across.size(); q++) {
                    Weighted along = across.get(q);
                    double[][] n = shapes.get(q);
                    double eta = along.point().x();
                    var at = new Weighted(
                            rim.center.towards(rim.point(segment, eta), xi),
                            rim.jacobian(segment) * xi * radial.weight() * along.weight());
                    samples.add(sample(at, segment, xi, eta, n, rows ->
                            new double[][] {sum(n[0], w, rows), sum(n[1], w, rows), sum(n[0], slope, rows)}));
                }
            }
        }
        return samples;
    }

    /** At a high order the load on the steepest mode, xi^a, must be right too. That takes about 2.5 sqrt(a) Gauss points. */
    private int radialDegree() {
        double[][] power = exponents;
        for (int k = 0; k < 4; k++) power = Matrices.times(power, power);
        double steepest = Math.pow(new Array2DRowRealMatrix(power, false).getFrobeniusNorm(), 1.0 / 16);
        return (int) Math.min(100, 2 + 5 * Math.sqrt(steepest));
    }

    /** The sums give N W, N' W and N W A from the rows of one component's unknowns on the segment. */
    private Sample sample(
            Weighted at, int segment, double xi, double eta, double[][] shapes, Function<int[], double[][]> sums) {
        Point ray = rim.point(segment, eta).minus(rim.center).times(1 / rim.jacobian(segment));
        Point tangent = rim.tangent(segment).times(1 / rim.jacobian(segment));
        double[][] values = new double[rim.components][];
        double[][] gradients = new double[2 * rim.components][];
        for (int c = 0; c < rim.components; c++) {
            int[] rows = rim.unknowns(segment, c);
            double[][] w = sums.apply(rows);
            values[c] = sum(shapes[0], translation, rows);
            Lanes.add(values[c], xi, w[0], rim.unknowns());
            gradients[2 * c] = Matrices.times(new double[] {0, -ray.y(), tangent.y()}, w);
            gradients[2 * c + 1] = Matrices.times(new double[] {0, ray.x(), -tangent.x()}, w);
        }
        return Sample.of(at, new Array2DRowRealMatrix(values, false), new Array2DRowRealMatrix(gradients, false));
    }

    private static double[] sum(double[] weights, double[][] matrix, int[] rows) {
        double[][] chosen = new double[rows.length][];
        Arrays.setAll(chosen, k -> matrix[rows[k]]);
        return Matrices.times(weights, chosen);
    }
}

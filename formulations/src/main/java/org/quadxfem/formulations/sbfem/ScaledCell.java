package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;

/**
 * The element of a scaled boundary cell. With P the part of the boundary values that is a translation at the center,
 * u(xi) = P + xi W(xi), where W = (I - P) xi^(A + P - I) is bounded; so the gradient is accurate at the center too.
 */
final class ScaledCell implements Element {
    private static final double NEAREST = 1e-20;

    private final Rim rim;
    private final RadialSolution solution;
    private final RealMatrix translation;
    private final RealMatrix deforming;
    private final Decay decay;

    ScaledCell(Rim rim, Medium medium) {
        this.rim = rim;
        solution = new RadialSolution(rim, medium);
        RealMatrix t = rim.translations();
        RealMatrix mean = t.multiplyTransposed(t).scalarMultiply((double) rim.components / rim.unknowns());
        translation = mean.multiply(Matrices.inverse(solution.exponents.add(mean)));
        deforming = Matrices.identity(rim.unknowns()).subtract(translation);
        decay = new Decay(solution.exponents.subtract(deforming));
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
        RealMatrix w = decay.apply(rows(deforming, segment), -Math.log(xi));
        return sample(new Weighted(point, 0), segment, xi, eta, w, w.multiply(solution.exponents));
    }

    @Override
    public List<Sample> samples(int degree) {
        List<Sample> samples = new ArrayList<>();
        for (Weighted radial : Quadrature.unit(rim.order == 1 ? degree + 1 : Math.max(degree + 1, radialDegree()))) {
            double xi = radial.point().x();
            RealMatrix w = decay.apply(deforming, -Math.log(xi));
            RealMatrix slope = w.multiply(solution.exponents);
            for (int segment = 0; segment < rim.cell.size(); segment++) {
                for (Weighted along : Quadrature.unit(degree)) {
                    double eta = along.point().x();
                    var at = new Weighted(
                            rim.center.towards(rim.point(segment, eta), xi),
                            rim.jacobian(segment) * xi * radial.weight() * along.weight());
                    samples.add(sample(at, segment, xi, eta, rows(w, segment), rows(slope, segment)));
                }
            }
        }
        return samples;
    }

    /** At a high order the load on the steepest mode, xi^a, must be right too. That takes about 2.5 sqrt(a) Gauss points. */
    private int radialDegree() {
        double steepest = Math.pow(solution.exponents.power(16).getFrobeniusNorm(), 1.0 / 16);
        return (int) Math.min(100, 2 + 5 * Math.sqrt(steepest));
    }

    private Sample sample(Weighted at, int segment, double xi, double eta, RealMatrix w, RealMatrix slope) {
        Rim.Operators operators = rim.operators(segment, eta);
        return Sample.of(
                at,
                operators.n().multiply(rows(translation, segment).add(w.scalarMultiply(xi))),
                operators.b1().multiply(slope).add(operators.b2().multiply(w)));
    }

    private RealMatrix rows(RealMatrix matrix, int segment) {
        return new Array2DRowRealMatrix(
                Arrays.stream(rim.unknowns(segment)).mapToObj(matrix::getRow).toArray(double[][]::new), false);
    }
}

package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
 * u(xi) = P + xi W(xi), where W = xi^(A + P - I) (I - P) is bounded; so the gradient is accurate at the center too.
 */
final class ScaledCell implements Element {
    private static final double NEAREST = 1e-20;
    private static final int KEPT_RADII = 64;

    /** u, u / xi less its translation, and u', at one xi. */
    private record Radial(RealMatrix u, RealMatrix w, RealMatrix slope) {}

    private final Rim rim;
    private final RadialSolution solution;
    private final RealMatrix translation;
    private final Map<Double, Radial> radials = new ConcurrentHashMap<>();

    ScaledCell(Rim rim, Medium medium) {
        this.rim = rim;
        solution = new RadialSolution(rim, medium);
        RealMatrix t = rim.translations();
        RealMatrix mean = t.multiplyTransposed(t).scalarMultiply((double) rim.components / rim.unknowns());
        translation = mean.multiply(Matrices.inverse(solution.exponents.add(mean)));
    }

    @Override
    public RealMatrix stiffness() {
        return solution.stiffness.copy();
    }

    @Override
    public Sample at(Point point) {
        int segment = rim.cell.sector(rim.center, point);
        Point ray = point.minus(rim.center);
        double xi = ray.cross(rim.tangent(segment)) / rim.jacobian(segment);
        double eta = xi > 0 ? rim.cell.vertex(segment).minus(rim.center).cross(ray) / (xi * rim.jacobian(segment)) : 0;
        return sample(new Weighted(point, 0), segment, xi > 1 - 1e-15 ? 1 : Math.max(NEAREST, xi), eta);
    }

    @Override
    public List<Sample> samples(int degree) {
        List<Sample> samples = new ArrayList<>();
        for (int segment = 0; segment < rim.cell.size(); segment++) {
            for (Weighted radial : Quadrature.unit(degree + 1)) {
                double xi = radial.point().x();
                for (Weighted along : Quadrature.unit(degree)) {
                    double eta = along.point().x();
                    double weight = rim.jacobian(segment) * xi * radial.weight() * along.weight();
                    samples.add(sample(
                            new Weighted(rim.center.towards(rim.point(segment, eta), xi), weight), segment, xi, eta));
                }
            }
        }
        return samples;
    }

    private Sample sample(Weighted at, int segment, double xi, double eta) {
        Radial radial = radials.size() < KEPT_RADII ? radials.computeIfAbsent(xi, this::radial) : radials.get(xi);
        if (radial == null) radial = radial(xi);
        Rim.Operators operators = rim.operators(segment, eta);
        int[] rows = rim.unknowns(segment);
        return Sample.of(
                at,
                operators.n().multiply(rows(radial.u, rows)),
                operators
                        .b1()
                        .multiply(rows(radial.slope, rows))
                        .add(operators.b2().multiply(rows(radial.w, rows))));
    }

    private static RealMatrix rows(RealMatrix matrix, int[] rows) {
        return new Array2DRowRealMatrix(
                Arrays.stream(rows).mapToObj(matrix::getRow).toArray(double[][]::new), false);
    }

    private Radial radial(double xi) {
        RealMatrix identity = Matrices.identity(rim.unknowns());
        RealMatrix w = identity.subtract(translation);
        if (xi == 1) return new Radial(identity, w, solution.exponents);
        w = Matrices.exp(solution.exponents.add(translation).subtract(identity).scalarMultiply(Math.log(xi)))
                .multiply(w);
        return new Radial(translation.add(w.scalarMultiply(xi)), w, solution.exponents.multiply(w));
    }
}

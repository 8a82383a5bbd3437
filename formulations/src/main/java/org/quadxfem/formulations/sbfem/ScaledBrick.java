package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.formulations.internal.Pyramid;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;

/** The element of a scaled boundary cell in space. Its gradient is B1 u'(xi) + B2 u(xi) / xi; between pyramids, the mean of theirs. */
final class ScaledBrick implements Element3 {
    /** The center is taken at this share of a ray. Nearer, its logarithm would multiply the rounding of the exponents. */
    private static final double NEAREST = 1e-9;

    private final Brick cell;
    private final int components;
    private final List<Pyramid> pyramids;
    private final RadialSolution solution;
    private final Map<Integer, List<Sample>> samples = new ConcurrentHashMap<>();

    ScaledBrick(Brick cell, Medium medium) {
        this.cell = cell;
        components = medium.components();
        pyramids = Pyramid.of(cell);
        // With the columns of B1 and B2 as functions of their own, one stiffness holds E0, E1 and E2.
        List<Sample> onFaces = new ArrayList<>();
        for (Weighted q : Quadrature.over(Box.of(0, 0, 1, 1), 2))
            pyramids.forEach(pyramid -> onFaces.add(operators(pyramid, q)));
        RealMatrix all = Sample.stiffness(onFaces, medium.unit());
        int n = cell.size() * components;
        solution = new RadialSolution(
                all.getSubMatrix(0, n - 1, 0, n - 1),
                all.getSubMatrix(n, 2 * n - 1, 0, n - 1),
                all.getSubMatrix(n, 2 * n - 1, n, 2 * n - 1),
                medium);
    }

    private Sample operators(Pyramid pyramid, Weighted q) {
        double[][] shapes = pyramid.shapes(q.point().x(), q.point().y());
        double[][] dual = pyramid.dual(q.point().x(), q.point().y());
        double[][] slopes = new double[3][2 * cell.size()];
        for (int axis = 0; axis < 3; axis++) {
            for (int node = 0; node < cell.size(); node++) {
                slopes[axis][node] = dual[axis][0] * shapes[0][node];
                slopes[axis][cell.size() + node] = dual[axis][1] * shapes[1][node] + dual[axis][2] * shapes[2][node];
            }
        }
        return Sample.wrap(
                cell.box().center(), q.weight() * pyramid.jacobian(), new double[2 * cell.size()], slopes, components);
    }

    @Override
    public RealMatrix stiffness() {
        return solution.stiffness.copy();
    }

    @Override
    public Sample at(Point3 point) {
        int n = cell.size() * components;
        double[][] values = new double[components][n];
        double[][] gradients = new double[3 * components][n];
        Map<Pyramid, double[]> holding = new LinkedHashMap<>();
        pyramids.forEach(pyramid -> pyramid.locate(point).ifPresent(at -> holding.put(pyramid, at)));
        double scaled = holding.values().iterator().next()[0];
        double xi = scaled > 1 - 1e-15 ? 1 : Math.max(NEAREST, scaled);
        // By node: the value's weights, and for each axis those of B1 and of B2.
        double[][] weights = new double[7][cell.size()];
        holding.forEach((pyramid, at) -> {
            double[][] shapes = pyramid.shapes(at[1], at[2]);
            double[][] dual = pyramid.dual(at[1], at[2]);
            Lanes.add(weights[0], 1.0 / holding.size(), shapes[0], cell.size());
            for (int k = 0; k < 9; k++)
                Lanes.add(
                        weights[(k % 3 == 0 ? 1 : 4) + k / 3],
                        dual[k / 3][k % 3] / holding.size(),
                        shapes[k % 3],
                        cell.size());
        });
        for (int c = 0; c < components; c++) {
            int[] rows = IntStream.iterate(c, row -> row < n, row -> row + components)
                    .toArray();
            double[][] w = solution.decay.sums(rows, weights, -Math.log(xi));
            values[c] = Matrices.times(
                    weights[0],
                    Arrays.stream(rows)
                            .mapToObj(row -> solution.translation[row])
                            .toArray(double[][]::new));
            Lanes.add(values[c], xi, w[0], n);
            for (int axis = 0; axis < 3; axis++)
                gradients[3 * c + axis] =
                        MathArrays.ebeAdd(Matrices.times(w[1 + axis], solution.exponents), w[4 + axis]);
        }
        return Sample.of(point, 0, new Array2DRowRealMatrix(values, false), new Array2DRowRealMatrix(gradients, false));
    }

    /** Gauss's points of the whole cell, in an even number. A rule on each pyramid would take ten times as many, for each of thousands of patterns. */
    @Override
    public List<Sample> samples(int degree) {
        return samples.computeIfAbsent(Math.max(degree, cell.hanging() == 0 ? 0 : 4) | 3, even -> {
            List<Sample> all = new ArrayList<>();
            Quadrature.over(
                    cell.box(), even, (point, weight) -> all.add(at(point).weighted(weight)));
            return List.copyOf(all);
        });
    }
}

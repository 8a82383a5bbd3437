package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.linear.ArrayRealVector;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.problem.Boundary;

/**
 * Fits one component of the given values with the functions that interpolation leaves open: enriched ones, and those
 * of nodes in a void. It takes the least squares of the misfit and of its slope. Values alone would let a function that lives on a sliver take any slope.
 */
final class SideFit {
    private static final int DEGREE = 11;

    private final Space space;
    private final Numbering numbering;
    private final Map<Integer, Constraints.Given> given;
    private final int component;
    private final LeastSquares squares = new LeastSquares();
    private final Map<Integer, Boundary> owners = new HashMap<>();

    SideFit(Space space, Numbering numbering, Map<Integer, Constraints.Given> given, int component) {
        this.space = space;
        this.numbering = numbering;
        this.given = given;
        this.component = component;
    }

    void add(Boundary boundary, Edge edge) {
        if (space.isPlain(edge.cell())) return;
        int[] blocks = numbering.blocksOf(edge.cell());
        int width = space.components;
        Element element = space.fragments(edge.cell()).get(edge.fragment()).element();
        List<Weighted> points = Quadrature.along(edge.from(), edge.to(), DEGREE);
        double length = edge.from().distance(edge.to());
        double[][] values = new double[points.size()][blocks.length];
        double[] misfit = new double[points.size()];
        double[] data = new double[points.size()];
        int[] open = new int[blocks.length];
        Arrays.fill(open, -1);
        for (int q = 0; q < misfit.length; q++) {
            Sample sample = element.at(points.get(q).point());
            data[q] = boundary.field().at(space.mesh.toGlobal(edge.cell(), sample.point()))[component];
            misfit[q] = data[q];
            for (int k = 0; k < blocks.length; k++) {
                int unknown = blocks[k] * width + component;
                values[q][k] = sample.value(component, k * width + component);
                Constraints.Given known = given.get(unknown);
                if (known != null) misfit[q] -= known.value() * values[q][k];
                else if (values[q][k] != 0) open[k] = unknown;
            }
        }
        if (Arrays.stream(open).allMatch(unknown -> unknown < 0)) return;
        double slope = Math.abs(data[data.length - 1] - data[0]) / length;
        weigh(edge.cell(), open, boundary, Arrays.stream(misfit).map(Math::abs).reduce(slope, Math::max));
        for (int q = 0; q < misfit.length; q++) {
            squares.addRow(open, values[q], misfit[q], points.get(q).weight());
            if (q == 0) continue;
            double step = points.get(q).point().distance(points.get(q - 1).point());
            double[] rise = new ArrayRealVector(values[q])
                    .subtract(new ArrayRealVector(values[q - 1]))
                    .toArray();
            if (step > 0) squares.addRow(open, rise, misfit[q] - misfit[q - 1], 1 / step);
        }
    }

    /** Notes how steep each open function is inside the cell, against which its trace counts as strong or weak. */
    private void weigh(int cell, int[] open, Boundary boundary, double steepness) {
        for (Cuts.Fragment fragment : space.fragments(cell)) {
            Sample middle = fragment.element().at(fragment.outline().apex());
            for (int k = 0; k < open.length; k++) {
                if (open[k] < 0) continue;
                int j = k * space.components + component;
                // A node's own function is fitted however short its edge.
                if (open[k] / space.components >= numbering.standardBlocks)
                    squares.measureAgainst(
                            open[k],
                            Math.hypot(middle.gradient(2 * component, j), middle.gradient(2 * component + 1, j)),
                            steepness);
                owners.put(open[k], boundary);
            }
        }
    }

    /** Adds the fitted unknowns to the given ones. */
    void solve(Map<Integer, Map<Integer, Double>> ties) {
        squares.solve((unknown, value, followed) -> {
            given.put(unknown, new Constraints.Given(value, Objects.requireNonNull(owners.get(unknown))));
            if (!followed.isEmpty()) ties.put(unknown, followed);
        });
    }
}

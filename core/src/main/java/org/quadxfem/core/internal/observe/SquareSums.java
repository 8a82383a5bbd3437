package org.quadxfem.core.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.space.CellBatch;
import org.quadxfem.core.problem.Medium;

/** Sums the squares of an error and of the exact field over many points at a time, in the L2 norm and then in the energy norm. */
final class SquareSums {
    /** For the caller to fill: the components, and then their gradients, as a sampler gives the exact field's. */
    private final double[][] computed;

    private final int components;

    /** The entries of a gradient. */
    private final int gradient;

    private final double[][] sums = new double[4][CellBatch.MOST];
    private final double[] strain = new double[CellBatch.MOST];
    private final Map<Medium, List<double[]>> roots = new HashMap<>();

    SquareSums(int components, int axes) {
        gradient = axes * components;
        this.components = components;
        computed = new double[components + gradient][CellBatch.MOST];
    }

    /** Adds the first points, each with its weight times a factor. */
    void add(double[][] exact, double factor, double[] weight, Medium medium, int count) {
        addValues(exact, factor, weight, count);
        for (double[] row : roots.computeIfAbsent(medium, SquareSums::root)) {
            Lanes.combine(strain, row, computed, components, count);
            Lanes.addSquares(sums[2], factor, weight, strain, count);
            Lanes.combine(strain, row, exact, components, count);
            Lanes.addSquares(sums[3], factor, weight, strain, count);
        }
    }

    /** The same with a medium for each point. */
    void add(double[][] exact, double factor, double[] weight, IntFunction<Medium> media) {
        addValues(exact, factor, weight, weight.length);
        double[][] gradients = new double[2][gradient];
        for (int q = 0; q < weight.length; q++) {
            for (int k = 0; k < gradient; k++) {
                gradients[0][k] = computed[components + k][q];
                gradients[1][k] = exact[components + k][q];
            }
            Medium medium = media.apply(q);
            sums[2][q] += factor * weight[q] * medium.work(gradients[0]);
            sums[3][q] += factor * weight[q] * medium.work(gradients[1]);
        }
    }

    /** It leaves the errors in place of what was computed. */
    private void addValues(double[][] exact, double factor, double[] weight, int count) {
        for (int row = 0; row < computed.length; row++) Lanes.add(computed[row], -1, exact[row], count);
        for (int c = 0; c < components; c++) {
            Lanes.addSquares(sums[0], factor, weight, computed[c], count);
            Lanes.addSquares(sums[1], factor, weight, exact[c], count);
        }
    }

    /** As a sum of squares, the energy of a rigid turn is zero and not rounding. */
    private static List<double[]> root(Medium medium) {
        return root(medium.axes() * medium.components(), medium::tangent);
    }

    /** The rows of F, where F'F is a positive semi-definite matrix. */
    static List<double[]> root(int size, ToDoubleBiFunction<Integer, Integer> matrix) {
        List<double[]> rows = new ArrayList<>();
        for (int pivot = 0; pivot < size; pivot++) {
            double[] row = new double[size];
            for (int k = pivot; k < size; k++) {
                row[k] = matrix.applyAsDouble(pivot, k);
                for (double[] earlier : rows) row[k] -= earlier[pivot] * earlier[k];
            }
            if (row[pivot] <= 1e-15 * matrix.applyAsDouble(pivot, pivot)) continue;
            double length = Math.sqrt(row[pivot]);
            rows.add(Arrays.stream(row).map(entry -> entry / length).toArray());
        }
        return rows;
    }

    double[] totals() {
        double[] totals = new double[sums.length];
        for (int k = 0; k < totals.length; k++) {
            for (double term : sums[k]) totals[k] += term;
        }
        return totals;
    }

    double[][] computed() {
        return computed;
    }
}

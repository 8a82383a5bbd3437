package org.quadxfem.core.internal.assembly;

import java.util.BitSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadxfem.solvers.SparseMatrix;

/**
 * The forces Ax - f on the fixed unknowns. Where a far stiffer material is held, they are small differences of large
 * terms, and the field lacks the digits for them. It can then be corrected once, with the correction kept apart: the
 * residual is taken from differences of neighbouring values, which are exact there, since a translation causes no force.
 *
 * @param forces by fixed unknown
 * @param rounding by how much rounding may have changed their sum
 */
public record Reactions(SortedMap<Integer, Double> forces, double rounding) {
    /** Takes from an unknown's value the translation by the field at the place of a row. */
    @FunctionalInterface
    public interface Differences {
        double of(int unknown, int row);
    }

    public static Reactions of(Assembly assembly, double[] applied, double[] x) {
        SortedMap<Integer, Double> forces = new TreeMap<>();
        double terms = 0;
        for (Assembly.FixedRow row : assembly.fixedRows()) {
            double force = -applied[row.unknown()];
            for (int j = 0; j < row.columns().length; j++) {
                force += row.entries()[j] * x[row.columns()[j]];
                terms += Math.abs(row.entries()[j] * x[row.columns()[j]]);
            }
            forces.put(row.unknown(), force);
        }
        return new Reactions(forces, Math.ulp(1.0) * terms);
    }

    /** For a system whose matrix leaves translations free. It costs a solve. */
    public static Reactions corrected(
            Assembly assembly, double[] applied, Differences beside, UnaryOperator<double[]> inverse) {
        SparseMatrix matrix = assembly.matrix();
        BitSet fixed = assembly.constraints().fixed();
        double[] residual = new double[applied.length];
        for (int i = fixed.nextClearBit(0); i < residual.length; i = fixed.nextClearBit(i + 1)) {
            residual[i] = applied[i];
            for (int k = 0; k < matrix.entries(i); k++)
                residual[i] -= matrix.value(i, k) * beside.of(matrix.column(i, k), i);
        }
        // The matrix lacks the fixed columns, which are the fixed rows.
        for (Assembly.FixedRow row : assembly.fixedRows()) {
            for (int j = 0; j < row.columns().length; j++) {
                int i = row.columns()[j];
                if (!fixed.get(i)) residual[i] -= row.entries()[j] * beside.of(row.unknown(), i);
            }
        }
        double[] correction = inverse.apply(residual);
        SortedMap<Integer, Double> forces = new TreeMap<>();
        for (Assembly.FixedRow row : assembly.fixedRows()) {
            int i = row.unknown();
            forces.put(
                    i,
                    IntStream.range(0, row.columns().length)
                                    .mapToDouble(j -> row.entries()[j]
                                            * (beside.of(row.columns()[j], i) + correction[row.columns()[j]]))
                                    .sum()
                            - applied[i]);
        }
        return new Reactions(forces, 0);
    }

    /** The sum of the forces' sizes. */
    public double size() {
        return forces.values().stream().mapToDouble(Math::abs).sum();
    }
}

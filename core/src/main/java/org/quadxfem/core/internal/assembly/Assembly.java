package org.quadxfem.core.internal.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.SparseMatrix;

/**
 * The sum of contributions under constraints. It is built row by row, each from the contributions at its block, so that
 * threads never share an entry. A fixed unknown keeps its place, with a row and a column of the identity.
 */
public final class Assembly {
    /** A load below this part of the terms that made it is what cancellation leaves, and dependent unknowns could not balance it. */
    private static final double CANCELLED = 1e-14;

    private static final int PAGE = 5;

    /** What the fit of the given values' rigid motion may leave of them. */
    private static final double NEGLIGIBLE = 1e-11;

    /** With more unknowns, a symmetry no longer leaves all of them at zero. */
    private static final int FEW = 1000;

    private final Constraints constraints;
    private final SparseMatrix matrix;

    /** The row of a fixed unknown before it was constrained. */
    @SuppressWarnings("ArrayRecordComponent")
    record FixedRow(int unknown, int[] columns, double[] entries) {}

    /** By rising unknowns. */
    private final List<FixedRow> fixedRows;

    private Assembly(Constraints constraints, SparseMatrix matrix, List<FixedRow> fixedRows) {
        this.constraints = constraints;
        this.matrix = matrix;
        this.fixedRows = fixedRows;
    }

    public static Assembly of(Constraints constraints, List<Contributions> all) {
        boolean[] repeats = RepeatedRows.of(constraints, all);
        var incidence = Incidence.of(constraints, all, repeats);
        Queue<FixedRow> fixedRows = new ConcurrentLinkedQueue<>();
        int size = constraints.blockSize();
        SparseMatrix matrix = RowBuffer.matrix(
                constraints.unknowns(), constraints.unknowns(), RepeatedRows.CHUNK * size, (from, to, rows) -> {
                    var row = new BlockRow(size);
                    for (int block = from / size, end = to / size; block < end; block++) {
                        if (!repeats[block]) incidence.sum(block, row);
                        for (int c = 0; c < size; c++) {
                            if (repeats[block]) rows.repeat(size, size);
                            else if (constraints.fixed().get(block * size + c))
                                fixedRows.add(writeFixed(row, c, block * size + c, rows));
                            else writeFree(row, c, constraints.fixed(), rows);
                        }
                    }
                });
        return new Assembly(
                constraints,
                matrix,
                fixedRows.stream()
                        .sorted(Comparator.comparingInt(FixedRow::unknown))
                        .toList());
    }

    private static FixedRow writeFixed(BlockRow row, int c, int unknown, RowBuffer rows) {
        var fixed = new FixedRow(unknown, new int[row.entries()], new double[row.entries()]);
        for (int j = 0; j < row.entries(); j++) {
            fixed.columns[j] = row.column(j);
            fixed.entries[j] = row.value(c, j);
        }
        rows.add(unknown, 1);
        rows.endRow();
        return fixed;
    }

    private static void writeFree(BlockRow row, int c, BitSet fixed, RowBuffer rows) {
        row.write(c, fixed, rows);
        rows.endRow();
    }

    public SparseMatrix matrix() {
        return matrix;
    }

    Constraints constraints() {
        return constraints;
    }

    List<FixedRow> fixedRows() {
        return fixedRows;
    }

    /** The load on the free unknowns, less what the fixed ones' values cause; zero at the fixed ones. */
    public double[] load(double[] applied, IntToDoubleFunction given) {
        double[] load = applied.clone();
        List<FixedRow> moved = fixedRows.stream()
                .filter(row -> given.applyAsDouble(row.unknown) != 0)
                .toList();
        // The sizes of the terms, in pages, of which only those near fixed unknowns are made.
        double[][] terms = new double[(load.length >> PAGE) + 1][];
        for (FixedRow row : moved) subtract(row, given.applyAsDouble(row.unknown), load, terms);
        for (FixedRow row : moved) {
            for (int other : row.columns) {
                if (Math.abs(load[other]) < CANCELLED * terms[other >> PAGE][other % (1 << PAGE)]) load[other] = 0;
            }
        }
        fixedRows.forEach(row -> load[row.unknown] = 0);
        if (isRounding(load, moved, given)) Arrays.fill(load, 0);
        return load;
    }

    /**
     * Whether all of a load is rounding beside the given values, in the energy norm, as by symmetry on a few cells. Dependent
     * unknowns could not bear such a load.
     */
    private boolean isRounding(double[] load, List<FixedRow> moved, IntToDoubleFunction given) {
        if (moved.isEmpty() || load.length > FEW) return false;
        double size = moved.stream()
                .mapToDouble(row -> Math.abs(given.applyAsDouble(row.unknown))
                        * Math.sqrt(
                                Arrays.stream(row.entries).map(Math::abs).max().orElse(0)))
                .max()
                .orElse(0);

        return IntStream.range(0, load.length)
                .allMatch(k -> Math.abs(load[k]) <= NEGLIGIBLE * size * Math.sqrt(Math.abs(matrix.get(k, k))));
    }

    private static void subtract(FixedRow row, double value, double[] load, double[][] terms) {
        for (int j = 0; j < row.columns.length; j++) {
            int other = row.columns[j];
            if (terms[other >> PAGE] == null) terms[other >> PAGE] = new double[1 << PAGE];
            load[other] -= row.entries[j] * value;
            terms[other >> PAGE][other % (1 << PAGE)] += Math.abs(row.entries[j] * value);
        }
    }
}

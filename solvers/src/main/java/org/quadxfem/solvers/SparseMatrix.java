package org.quadxfem.solvers;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.quadxfem.solvers.internal.Parallel;

/**
 * A matrix in compressed rows. A symmetric one stores both triangles. Rows with the same values may share them, which on
 * a quadtree saves two thirds of the memory and of its traffic.
 */
public final class SparseMatrix implements RealLinearOperator {
    static final int ROWS_A_CHUNK = 16_384;

    final int[] start;
    final int[] column;
    /** Entry k of a row has the value at k + shift[row]. */
    final double[] value;

    final int[] shift;
    private final int columns;
    private volatile double @Nullable [] scaling;

    SparseMatrix(int columns, int[] start, int[] column, double[] value, int[] shift) {
        this.shift = shift;
        this.columns = columns;
        this.start = start;
        this.column = column;
        this.value = value;
    }

    /**
     * Wraps the arrays, which the caller must not change afterwards. Row i has the entries from {@code start[i]} up to
     * {@code start[i + 1]}, by rising column.
     */
    public static SparseMatrix wrap(int columns, int[] start, int[] column, double[] value) {
        if (start.length == 0
                || start[0] != 0
                || column.length != value.length
                || start[start.length - 1] != column.length) {
            throw new IllegalArgumentException(
                    "the row starts must run from 0 to the number of columns and values given");
        }
        Parallel.chunks(start.length - 1, ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) {
                int last = -1;
                for (int k = start[row]; k < start[row + 1]; k++) {
                    if (column[k] <= last || column[k] >= columns || !Double.isFinite(value[k])) {
                        throw new IllegalArgumentException("row " + row + " has " + value[k] + " in column " + column[k]
                                + "; values must be finite, and columns must rise and stay below " + columns);
                    }
                    last = column[k];
                }
            }
        });
        return new SparseMatrix(columns, start, column, value, new int[start.length - 1]);
    }

    /** The entries of a dense matrix that are not zero. */
    public static SparseMatrix of(RealMatrix dense) {
        int[] start = new int[dense.getRowDimension() + 1];
        IntStream.Builder column = IntStream.builder();
        DoubleStream.Builder value = DoubleStream.builder();
        for (int i = 0; i < dense.getRowDimension(); i++) {
            start[i + 1] = start[i];
            for (int j = 0; j < dense.getColumnDimension(); j++) {
                if (dense.getEntry(i, j) == 0) continue;
                column.add(j);
                value.add(dense.getEntry(i, j));
                start[i + 1]++;
            }
        }
        return wrap(
                dense.getColumnDimension(),
                start,
                column.build().toArray(),
                value.build().toArray());
    }

    @Override
    public int getRowDimension() {
        return start.length - 1;
    }

    @Override
    public int getColumnDimension() {
        return columns;
    }

    /** The index of a row's first entry; for the row after the last, the number of entries. */
    public int start(int row) {
        return start[row];
    }

    /** The column of an entry. */
    public int column(int entry) {
        return column[entry];
    }

    /** The value of one of a row's entries. */
    public double value(int row, int entry) {
        return value[entry + shift[row]];
    }

    /** The value in a row and a column. */
    public double get(int row, int col) {
        int entry = Arrays.binarySearch(column, start[row], start[row + 1], col);
        return entry < 0 ? 0 : value(row, entry);
    }

    /** The same matrix, dense. */
    public RealMatrix toDense() {
        RealMatrix dense = new Array2DRowRealMatrix(getRowDimension(), columns);
        for (int row = 0; row < getRowDimension(); row++) {
            for (int k = start[row]; k < start[row + 1]; k++) dense.setEntry(row, column[k], value(row, k));
        }
        return dense;
    }

    @Override
    public RealVector operate(RealVector x) {
        return new ArrayRealVector(times(x.toArray()), false);
    }

    /** The product with a vector. */
    public double[] times(double[] x) {
        if (x.length != columns)
            throw new IllegalArgumentException("a vector of " + x.length + " does not fit " + columns + " columns");
        double[] product = new double[getRowDimension()];
        multiply(x, product);
        return product;
    }

    void multiply(double[] x, double[] product) {
        Parallel.chunks(product.length, ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) product[row] = dot(row, x);
        });
    }

    /** The product of a row with a vector. */
    double dot(int row, double[] x) {
        double sum = 0;
        for (int k = start[row], end = start[row + 1], at = shift[row]; k < end; k++)
            sum += value[k + at] * x[column[k]];
        return sum;
    }

    /** The factors 1 / sqrt(a_ii) that give the matrix a unit diagonal. */
    double[] scaling() {
        double[] known = scaling;
        if (known != null) return known;
        if (columns != getRowDimension())
            throw new IllegalArgumentException(
                    "a matrix of " + getRowDimension() + " by " + columns + " is not square");
        double[] scale = new double[columns];
        Parallel.chunks(columns, ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) {
                double diagonal = get(row, row);
                if (!(diagonal > 0))
                    throw new SolverException(
                            "the matrix is not positive: row " + row + " has " + diagonal + " on the diagonal");
                scale[row] = 1 / Math.sqrt(diagonal);
            }
        });
        scaling = scale;
        return scale;
    }

    /** Writes the lower triangle as a symmetric Matrix Market file. */
    public void writeMatrixMarket(Writer out) throws IOException {
        long entries = 0;
        for (int row = 0; row < getRowDimension(); row++) {
            for (int k = start[row]; k < start[row + 1] && column[k] <= row; k++) entries++;
        }
        out.write("%%MatrixMarket matrix coordinate real symmetric\n" + getRowDimension() + " " + columns + " "
                + entries + "\n");
        for (int row = 0; row < getRowDimension(); row++) {
            for (int k = start[row]; k < start[row + 1] && column[k] <= row; k++) {
                out.write((row + 1) + " " + (column[k] + 1) + " " + value(row, k) + "\n");
            }
        }
    }
}

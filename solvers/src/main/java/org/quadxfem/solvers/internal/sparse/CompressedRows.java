package org.quadxfem.solvers.internal.sparse;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.Refusal;

/**
 * The storage of a sparse matrix. A row is a <i>shape</i>, which is a list of offsets with their values, placed at a
 * column. Where a mesh is uniform, all rows of a line of nodes share one shape, so the matrix takes eight bytes a row.
 */
public final class CompressedRows {
    public static final int ROWS_A_CHUNK = 16_384;

    /** By row: its shape, and the column that the shape's offsets count from. */
    private final int[] shape;

    private final int[] origin;
    /** By shape, where its offsets start. */
    private final int[] start;

    private final int[] offset;
    /** Offset k of a shape has the value at k + shift[shape], so that shapes can share their values too. */
    private final double[] value;

    private final int[] shift;
    private final int columns;
    private final Supplier<Triples> triples;
    private volatile double @Nullable [] scaling;

    CompressedRows(int columns, int[] shape, int[] origin, int[] start, int[] offset, double[] value, int[] shift) {
        this.columns = columns;
        this.shape = shape;
        this.origin = origin;
        this.start = start;
        this.offset = offset;
        this.value = value;
        this.shift = shift;
        triples = Once.of(() -> new Triples(this, shape, origin, start, offset, value, shift));
    }

    public int rows() {
        return shape.length;
    }

    public int columns() {
        return columns;
    }

    /** A cursor for one thread to read rows with. */
    public RowCursor cursor() {
        return new RowCursor(shape, origin, start, offset, value, shift);
    }

    /** Its kernels for three vectors at once. */
    public Triples triples() {
        return triples.get();
    }

    /** The column of a row's first entry; 0 if it has none. */
    public int firstColumn(int row) {
        return origin[row];
    }

    /** How many entries a row stores. They are numbered from 0, by rising column. */
    public int entries(int row) {
        return start[shape[row] + 1] - start[shape[row]];
    }

    /** The column of one of a row's entries. */
    public int column(int row, int entry) {
        return origin[row] + offset[start[shape[row]] + Objects.checkIndex(entry, entries(row))];
    }

    /** The value of one of a row's entries. */
    public double value(int row, int entry) {
        return value[start[shape[row]] + shift[shape[row]] + Objects.checkIndex(entry, entries(row))];
    }

    /** The value in a row and a column. */
    public double get(int row, int col) {
        int own = shape[row];
        int k = Arrays.binarySearch(offset, start[own], start[own + 1], col - origin[row]);
        return k < 0 ? 0 : value[k + shift[own]];
    }

    /**
     * Whether a row is another one, moved by so many columns. It may say no of rows that are equal but share no shape.
     */
    public boolean repeats(int row, int other, int moved) {
        return shape[row] == shape[other] && origin[row] == origin[other] + moved;
    }

    /** Whether two rows have their entries in the same columns. */
    public boolean hasColumnsOf(int row, int other) {
        return origin[row] == origin[other]
                && Arrays.equals(
                        offset,
                        start[shape[row]],
                        start[shape[row] + 1],
                        offset,
                        start[shape[other]],
                        start[shape[other] + 1]);
    }

    /** Whether a row has an entry in any of the marked columns. */
    public boolean reaches(int row, boolean[] marked) {
        for (int k = start[shape[row]]; k < start[shape[row] + 1]; k++) {
            if (marked[origin[row] + offset[k]]) return true;
        }
        return false;
    }

    /** The same matrix, dense. */
    public RealMatrix toDense() {
        RealMatrix dense = new Array2DRowRealMatrix(rows(), columns);
        for (int row = 0; row < rows(); row++) {
            for (int k = 0; k < entries(row); k++) dense.setEntry(row, column(row, k), value(row, k));
        }
        return dense;
    }

    /** The product with a vector. */
    public double[] times(double[] x) {
        if (x.length != columns)
            throw new IllegalArgumentException("a vector of " + x.length + " does not fit " + columns + " columns");
        double[] product = new double[rows()];
        Parallel.chunks(product.length, ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) product[row] = dot(row, x);
        });
        return product;
    }

    /** The product of a row with a vector. */
    public double dot(int row, double[] x) {
        int own = shape[row];
        int first = origin[row];
        int at = shift[own];
        double sum = 0;
        for (int k = start[own], end = start[own + 1]; k < end; k++) sum += value[k + at] * x[first + offset[k]];
        return sum;
    }

    /** An entry of the diagonal, which must be positive. */
    public double diagonal(int row) {
        double diagonal = get(row, row);
        if (diagonal > 0) return diagonal;
        throw new Refusal("the matrix is not positive: row " + row + " has " + diagonal + " on the diagonal");
    }

    /** The factors 1 / sqrt(a_ii) that give the matrix a unit diagonal. */
    public double[] scaling() {
        double[] known = scaling;
        if (known != null) return known;
        requireSquare();
        double[] scale = new double[columns];
        Parallel.chunks(columns, ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++)
                scale[row] =
                        row >= from + 2 && repeats(row, row - 2, 2) ? scale[row - 2] : 1 / Math.sqrt(diagonal(row));
        });
        scaling = scale;
        return scale;
    }

    public void requireSquare() {
        if (columns != rows())
            throw new IllegalArgumentException("a matrix of " + rows() + " by " + columns + " is not square");
    }

    public void requireFit(double[] load) {
        if (load.length != rows())
            throw new IllegalArgumentException("a load of " + load.length + " does not fit " + rows() + " unknowns");
    }
}

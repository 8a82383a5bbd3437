package org.quadxfem.solvers.internal.sparse;

import java.util.Arrays;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Collects the rows of a sparse matrix, a chunk of them on each thread. Rows that are alike come to share their
 * storage.
 */
public final class RowWriter {
    /** Writes the rows from one up to another into a buffer, ending each. */
    @FunctionalInterface
    public interface Rows {
        /** Writes the rows. */
        void write(int from, int to, RowWriter buffer);
    }

    private final int columns;
    private final int[] shape;
    private final int[] origin;
    private final int first;
    private final ShapeTable shapes = new ShapeTable();
    private int[] column = new int[32];
    private double[] value = new double[32];
    private int row;
    private int length;

    private RowWriter(int columns, int[] shape, int[] origin, int first) {
        this.columns = columns;
        this.shape = shape;
        this.origin = origin;
        this.first = first;
        row = first;
    }

    /** The matrix whose rows are written in chunks of a length, side by side. */
    public static CompressedRows matrix(int rows, int columns, int chunk, Rows writer) {
        int[] shape = new int[rows];
        int[] origin = new int[rows];
        ShapeTable[] parts = new ShapeTable[(rows + chunk - 1) / chunk];
        Parallel.chunks(rows, chunk, (from, to) -> {
            var buffer = new RowWriter(columns, shape, origin, from);
            writer.write(from, to, buffer);
            if (buffer.row != to)
                throw new IllegalArgumentException(
                        "the rows from " + from + " up to " + to + " were wanted, but they end at " + buffer.row);
            parts[from / chunk] = buffer.shapes.trimmed();
        });
        return ShapeTable.join(parts, chunk, columns, shape, origin);
    }

    /** Adds to an entry of the current row. It is quickest by rising column. */
    public void add(int col, double term) {
        if (length > 0 && length < column.length && column[length - 1] < col) {
            column[length] = col;
            value[length++] = term;
        } else insert(col, term);
    }

    private void insert(int col, double term) {
        int at = length;
        while (at > 0 && column[at - 1] > col) at--;
        if (at > 0 && column[at - 1] == col) {
            value[at - 1] += term;
            return;
        }
        if (length == column.length) {
            column = Arrays.copyOf(column, 2 * length);
            value = Arrays.copyOf(value, 2 * length);
        }
        for (int k = length++; k > at; k--) {
            column[k] = column[k - 1];
            value[k] = value[k - 1];
        }
        column[at] = col;
        value[at] = term;
    }

    /** Ends the current row. */
    public void endRow() {
        int lowest = length == 0 ? 0 : column[0];
        for (int k = 0; k < length; k++) {
            if (!Double.isFinite(value[k]))
                throw new IllegalArgumentException(
                        "row " + row + " has " + value[k] + " in column " + column[k] + ", but values must be finite");
            column[k] -= lowest;
        }
        place(shapes.number(column, value, length), lowest);
        length = 0;
    }

    /** Writes a whole row: the one so many rows back in this chunk, moved by so many columns. */
    public void repeat(int back, int moved) {
        if (length > 0 || back < 1 || row - back < first)
            throw new IllegalArgumentException(
                    "row " + row + " has been begun, or has no row " + back + " back in its chunk");
        place(shape[row - back], origin[row - back] + moved);
    }

    private void place(int number, int lowest) {
        int width = shapes.width(number);
        if (width > 0 && (lowest < 0 || lowest > columns - width))
            throw new IllegalArgumentException("row " + row + " has an entry outside the " + columns + " columns");
        shape[row] = number;
        origin[row++] = lowest;
    }
}

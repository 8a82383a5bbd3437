package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.quadxfem.solvers.internal.Parallel;
/** Collects the rows of a sparse matrix, a run of them on each thread. */
public final class RowBuffer {
    /** Writes the rows from one up to another into a buffer, ending each. */
    @FunctionalInterface
    public interface Rows {
        /** Writes the rows. */
        void write(int from, int to, RowBuffer buffer);
    }

    private final int[] starts;
    private int[] column;
    private double[] value;
    private int row;
    private int size;
    private int rowStart;

    private RowBuffer(int[] starts, int from, int capacity) {
        this.starts = starts;
        row = from;
        column = new int[capacity];
        value = new double[capacity];
    }

    /** The matrix whose rows are written in runs of a length, side by side. */
    public static SparseMatrix matrix(int rows, int columns, int run, Rows writer) {
        int[] start = new int[rows + 1];
        RowBuffer[] buffers = new RowBuffer[(rows + run - 1) / run];
        var largest = new AtomicInteger(2 * Math.min(rows, run) + 8);
        Parallel.chunks(rows, run, (from, to) -> {
            buffers[from / run] = new RowBuffer(start, from, largest.get());
            writer.write(from, to, buffers[from / run]);
            largest.set(buffers[from / run].size * 17 / 16 + 8);
        });
        for (int row = 0; row < rows; row++) start[row + 1] = Math.addExact(start[row], start[row + 1]);
        int[] column = new int[start[rows]];
        double[] value = new double[start[rows]];
        Parallel.each(buffers.length, k -> {
            System.arraycopy(buffers[k].column, 0, column, start[k * run], buffers[k].size);
            System.arraycopy(buffers[k].value, 0, value, start[k * run], buffers[k].size);
        });
        return new SparseMatrix(columns, start, column, value);
    }

    /** Adds to an entry of the current row. It is quickest by rising column. */
    public void add(int col, double term) {
        int at = size;
        while (at > rowStart && column[at - 1] > col) at--;
        if (at > rowStart && column[at - 1] == col) {
            value[at - 1] += term;
            return;
        }
        if (size == column.length) {
            column = Arrays.copyOf(column, size + size / 2);
            value = Arrays.copyOf(value, column.length);
        }
        for (int k = size++; k > at; k--) {
            column[k] = column[k - 1];
            value[k] = value[k - 1];
        }
        column[at] = col;
        value[at] = term;
    }

    /** Ends the current row. */
    public void endRow() {
        starts[++row] = size - rowStart;
        rowStart = size;
    }
}

package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.quadxfem.solvers.internal.Parallel;

/** Collects the rows of a sparse matrix, a run of them on each thread. A row whose values the run has seen lately shares them. */
public final class RowBuffer {
    /** Writes the rows from one up to another into a buffer, ending each. */
    @FunctionalInterface
    public interface Rows {
        /** Writes the rows. */
        void write(int from, int to, RowBuffer buffer);
    }

    private static final int REMEMBERED_BITS = 11;

    private final int[] lengths;
    private final int[] firstValues;
    private int[] column;
    private double[] value = new double[1024];

    /** By hash, where the values of a recent row start. */
    private int[] recent = new int[1 << REMEMBERED_BITS];

    private int row;
    private int columnsEnded;
    private int valuesEnded;
    private int length;

    private RowBuffer(int[] lengths, int[] firstValues, int from, int capacity) {
        this.lengths = lengths;
        this.firstValues = firstValues;
        row = from;
        column = new int[capacity];
    }

    /** The matrix whose rows are written in runs of a length, side by side. */
    public static SparseMatrix matrix(int rows, int columns, int run, Rows writer) {
        int[] start = new int[rows + 1];
        int[] shift = new int[rows];
        RowBuffer[] buffers = new RowBuffer[(rows + run - 1) / run];
        var usual = new AtomicInteger(2 * Math.min(rows, run) + 8);
        Parallel.chunks(rows, run, (from, to) -> {
            var buffer = new RowBuffer(start, shift, from, usual.get());
            writer.write(from, to, buffer);
            usual.set(buffer.columnsEnded * 33 / 32 + 8);
            buffer.recent = new int[0];
            buffer.value = Arrays.copyOf(buffer.value, buffer.valuesEnded);
            buffers[from / run] = buffer;
        });
        if (Arrays.stream(buffers).mapToLong(buffer -> buffer.columnsEnded).sum() > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("the matrix is past the limit of 2^31 entries; refine less");
        }
        for (int row = 0; row < rows; row++) start[row + 1] += start[row];
        int[] pools = new int[buffers.length + 1];
        for (int k = 0; k < buffers.length; k++) pools[k + 1] = pools[k] + buffers[k].valuesEnded;
        int[] column = new int[start[rows]];
        double[] value = new double[pools[buffers.length]];
        Parallel.chunks(rows, run, (from, to) -> {
            RowBuffer buffer = buffers[from / run];
            System.arraycopy(buffer.column, 0, column, start[from], buffer.columnsEnded);
            System.arraycopy(buffer.value, 0, value, pools[from / run], buffer.valuesEnded);
            for (int row = from; row < to; row++) shift[row] += pools[from / run] - start[row];
        });
        return new SparseMatrix(columns, start, column, value, shift);
    }

    /** Adds to an entry of the current row. It is quickest by rising column. */
    public void add(int col, double term) {
        int at = length;
        while (at > 0 && column[columnsEnded + at - 1] > col) at--;
        if (at > 0 && column[columnsEnded + at - 1] == col) {
            value[valuesEnded + at - 1] += term;
            return;
        }
        if (columnsEnded + length == column.length) column = Arrays.copyOf(column, column.length * 3 / 2);
        if (valuesEnded + length == value.length) value = Arrays.copyOf(value, value.length * 2);
        for (int k = length++; k > at; k--) {
            column[columnsEnded + k] = column[columnsEnded + k - 1];
            value[valuesEnded + k] = value[valuesEnded + k - 1];
        }
        column[columnsEnded + at] = col;
        value[valuesEnded + at] = term;
    }

    /** Ends the current row. */
    public void endRow() {
        long hash = length;
        for (int k = 0; k < length; k++)
            hash = Long.rotateLeft(hash, 11) + Double.doubleToRawLongBits(value[valuesEnded + k]);
        int slot = (int) ((hash * 0x9e3779b97f4a7c15L) >>> (64 - REMEMBERED_BITS));
        int seen = recent[slot];
        if (seen + length > valuesEnded
                || !Arrays.equals(value, seen, seen + length, value, valuesEnded, valuesEnded + length)) {
            seen = valuesEnded;
            recent[slot] = seen;
            valuesEnded += length;
        }
        firstValues[row++] = seen;
        lengths[row] = length;
        columnsEnded += length;
        length = 0;
    }
}

package org.quadxfem.solvers.internal.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.Pool;

/** Transposes a matrix a chunk of its columns at a time, each from the few rows that reach it. */
public final class Transpose {
    private static final int COLUMNS = 8192;
    private static final int ROWS = 512;

    private final CompressedRows a;
    private final RowCursor cursor;
    private final int blockSize;
    private final int[] start = new int[COLUMNS + 2];
    private int[] rows = {};
    private double[] values = {};

    private Transpose(CompressedRows a, int blockSize) {
        this.a = a;
        this.cursor = a.cursor();
        this.blockSize = blockSize;
    }

    public static CompressedRows of(CompressedRows a, int blockSize) {
        // The chunks of columns that each group of rows reaches.
        BitSet[] reached = new BitSet[(a.rows() + ROWS - 1) / ROWS];
        Parallel.chunks(a.rows(), ROWS, (from, to) -> {
            var chunks = new BitSet();
            RowCursor cursor = a.cursor();
            for (int row = from, last = -1; row < to; row++) {
                for (int k = 0, entries = cursor.moveTo(row); k < entries; k++) {
                    int chunk = cursor.column(k) / COLUMNS;
                    if (chunk != last) chunks.set(chunk);
                    last = chunk;
                }
            }
            reached[from / ROWS] = chunks;
        });
        var pool = new Pool<>(() -> new Transpose(a, blockSize));
        return RowWriter.matrix(a.columns(), a.rows(), COLUMNS, (from, to, out) -> {
            int[] groups = IntStream.range(0, reached.length)
                    .filter(group -> reached[group].get(from / COLUMNS))
                    .toArray();
            pool.use(buffers -> buffers.write(groups, from, to, out));
        });
    }

    private void write(int[] groups, int from, int to, RowWriter out) {
        Arrays.fill(start, 0);
        for (int group : groups) count(group, from, to);
        for (int k = 2; k < start.length; k++) start[k] += start[k - 1];
        if (rows.length < start[COLUMNS + 1]) {
            rows = new int[2 * start[COLUMNS + 1]];
            values = new double[rows.length];
        }
        for (int group : groups) scatter(group, from, to);
        for (int column = 0; column < to - from; column++) {
            if (column >= blockSize && repeats(column, column - blockSize, 2 * blockSize))
                out.repeat(blockSize, 2 * blockSize);
            else write(column, out);
        }
    }

    private boolean repeats(int column, int other, int moved) {
        int back = start[column] - start[other];
        if (start[column + 1] - start[other + 1] != back) return false;
        for (int k = start[column]; k < start[column + 1]; k++) {
            if (rows[k] != rows[k - back] + moved || values[k] != values[k - back]) return false;
        }
        return true;
    }

    private void write(int column, RowWriter out) {
        for (int k = start[column]; k < start[column + 1]; k++) out.add(rows[k], values[k]);
        out.endRow();
    }

    private void count(int group, int from, int to) {
        for (int row = group * ROWS, last = Math.min(a.rows(), row + ROWS); row < last; row++) {
            for (int k = 0, count = cursor.moveTo(row); k < count; k++) {
                int column = cursor.column(k);
                if (column >= from && column < to) start[column - from + 2]++;
            }
        }
    }

    private void scatter(int group, int from, int to) {
        for (int row = group * ROWS, last = Math.min(a.rows(), row + ROWS); row < last; row++) {
            for (int k = 0, count = cursor.moveTo(row); k < count; k++) {
                int column = cursor.column(k);
                if (column < from || column >= to) continue;
                int at = start[column - from + 1]++;
                rows[at] = row;
                values[at] = cursor.value(k);
            }
        }
    }
}

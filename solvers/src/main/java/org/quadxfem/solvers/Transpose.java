package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.Pool;

/** Transposes a banded matrix a chunk of its columns at a time, each from the few rows that reach it. */
final class Transpose {
    private static final int COLUMNS = 8192;
    private static final int ROWS = 512;

    private final SparseMatrix a;
    private final int blockSize;
    private final int[] start = new int[COLUMNS + 2];
    private int[] rows = {};
    private double[] values = {};

    private Transpose(SparseMatrix a, int blockSize) {
        this.a = a;
        this.blockSize = blockSize;
    }

    static SparseMatrix of(SparseMatrix a, int blockSize) {
        // The columns that each group of rows spans.
        int[] low = new int[(a.getRowDimension() + ROWS - 1) / ROWS];
        int[] high = new int[low.length];
        Parallel.chunks(a.getRowDimension(), ROWS, (from, to) -> {
            int least = Integer.MAX_VALUE;
            int most = -1;
            for (int row = from; row < to; row++) {
                int end = a.start[a.shape[row] + 1];
                if (end == a.start[a.shape[row]]) continue;
                least = Math.min(least, a.origin[row]);
                most = Math.max(most, a.origin[row] + a.offset[end - 1]);
            }
            low[from / ROWS] = least;
            high[from / ROWS] = most;
        });
        var pool = new Pool<>(() -> new Transpose(a, blockSize));
        return RowBuffer.matrix(a.getColumnDimension(), a.getRowDimension(), COLUMNS, (from, to, out) -> {
            int[] groups = IntStream.range(0, low.length)
                    .filter(group -> low[group] < to && high[group] >= from)
                    .toArray();
            pool.use(buffers -> buffers.write(groups, from, to, out));
        });
    }

    private void write(int[] groups, int from, int to, RowBuffer out) {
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

    private void write(int column, RowBuffer out) {
        for (int k = start[column]; k < start[column + 1]; k++) out.add(rows[k], values[k]);
        out.endRow();
    }

    private void count(int group, int from, int to) {
        for (int row = group * ROWS, last = Math.min(a.shape.length, row + ROWS); row < last; row++) {
            for (int k = a.start[a.shape[row]], end = a.start[a.shape[row] + 1]; k < end; k++) {
                int column = a.origin[row] + a.offset[k];
                if (column >= from && column < to) start[column - from + 2]++;
            }
        }
    }

    private void scatter(int group, int from, int to) {
        for (int row = group * ROWS, last = Math.min(a.shape.length, row + ROWS); row < last; row++) {
            int shape = a.shape[row];
            for (int k = a.start[shape], end = a.start[shape + 1]; k < end; k++) {
                int column = a.origin[row] + a.offset[k];
                if (column < from || column >= to) continue;
                int at = start[column - from + 1]++;
                rows[at] = row;
                values[at] = a.value[k + a.shift[shape]];
            }
        }
    }
}

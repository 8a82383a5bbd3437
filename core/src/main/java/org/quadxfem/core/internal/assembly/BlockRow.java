package org.quadxfem.core.internal.assembly;

import java.util.Arrays;
import java.util.BitSet;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.internal.ColumnSet;

/** A buffer for the rows of one block: first the blocks that they couple to, and then their sums. */
final class BlockRow {
    private final ColumnSet columns = new ColumnSet();
    private final int blockSize;

    /** By the row in the block, the column's block, and the column in that. */
    private double[] sums = new double[0];

    BlockRow(int blockSize) {
        this.blockSize = blockSize;
    }

    void clear() {
        columns.clear();
    }

    /** Notes some of the coupled blocks. */
    void reach(int[] blocks, int from, int to) {
        columns.reserve(to - from);
        for (int j = from; j < to; j++) columns.add(blocks[j]);
    }

    /** Puts the coupled blocks in rising order, with sums of zero. */
    void order() {
        columns.sort();
        int size = columns.size() * blockSize * blockSize;
        if (sums.length < size) sums = new double[2 * size];
        Arrays.fill(sums, 0, size, 0);
    }

    /** Adds a multiple of the rows that a contribution has for one of its blocks. */
    void add(int[] blocks, int from, int count, int own, double factor, double[] matrix) {
        for (int j = 0; j < count; j++) {
            int at = columns.add(blocks[from + j]);
            if (blockSize == 1) sums[at] += factor * matrix[own * count + j];
            else addBlock(at, factor, matrix, (own * count * blockSize + j) * blockSize, count * blockSize);
        }
    }

    private void addBlock(int at, double factor, double[] matrix, int corner, int stride) {
        int line = entries();
        for (int c = 0, to = at * blockSize, from = corner; c < blockSize; c++, to += line, from += stride) {
            // A loop so short costs more than its work.
            sums[to] += factor * matrix[from];
            sums[to + 1] += factor * matrix[from + 1];
            if (blockSize == 2) continue;
            sums[to + 2] += factor * matrix[from + 2];
            for (int d = 3; d < blockSize; d++) sums[to + d] += factor * matrix[from + d];
        }
    }

    /** The entries of each row. */
    int entries() {
        return columns.size() * blockSize;
    }

    int column(int entry) {
        return blockSize == 1
                ? columns.column(entry)
                : columns.column(entry / blockSize) * blockSize + entry % blockSize;
    }

    double value(int row, int entry) {
        return sums[row * entries() + entry];
    }

    /** One of its rows, without the fixed columns. */
    void write(int row, BitSet fixed, RowBuffer into) {
        int at = row * entries();
        for (int k = 0, count = columns.size(); k < count; k++) {
            int first = columns.column(k) * blockSize;
            for (int column = first; column < first + blockSize; column++, at++) {
                if (!fixed.get(column)) into.add(column, sums[at]);
            }
        }
    }
}

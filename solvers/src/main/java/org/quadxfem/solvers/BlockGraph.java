package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.quadxfem.solvers.internal.Parallel;

/**
 * A matrix's graph with one vertex a block. Vertices are numbered by their coordinates, so that two congruent parts of
 * a mesh list theirs in the same order, whatever the matrix's own numbering.
 */
final class BlockGraph {
    private static final int INDEX_BITS = 31;

    final int size;
    final int blockSize;

    /** The block of each vertex, and the reverse. */
    final int[] block;

    final int[] vertex;

    /** By axis and vertex. */
    final double[][] position;

    /** The least coordinate among a vertex's neighbours, by axis and vertex. */
    final double[][] reach;

    BlockGraph(SparseMatrix matrix, Hints hints) {
        blockSize = hints.blockSize();
        if (blockSize < 1 || matrix.getRowDimension() % blockSize != 0) {
            throw new IllegalArgumentException(
                    "blocks of " + blockSize + " do not divide " + matrix.getRowDimension() + " unknowns");
        }
        size = matrix.getRowDimension() / blockSize;
        List<double[]> given = hints.coordinates();
        if (given.stream().anyMatch(axis -> axis.length != size))
            throw new IllegalArgumentException("the coordinates do not number " + size);
        List<double[]> axes = given.isEmpty() ? GraphDistances.axes(matrix, blockSize) : given;
        block = sorted(axes, size);
        vertex = new int[size];
        position = new double[axes.size()][size];
        reach = new double[axes.size()][size];
        Parallel.chunks(size, 8192, (from, to) -> {
            for (int v = from; v < to; v++) {
                vertex[block[v]] = v;
                for (int axis = 0; axis < position.length; axis++) place(matrix, v, axis, axes.get(axis));
            }
        });
    }

    private void place(SparseMatrix matrix, int v, int axis, double[] coordinates) {
        double least = coordinates[block[v]];
        position[axis][v] = least;
        for (int row = block[v] * blockSize; row < (block[v] + 1) * blockSize; row++) {
            if (row % blockSize > 0 && matrix.hasColumnsOf(row, row - 1)) continue;
            for (int k = matrix.start[matrix.shape[row]], end = matrix.start[matrix.shape[row] + 1]; k < end; k++) {
                double other = coordinates[blockOf(matrix.origin[row] + matrix.offset[k])];
                if (other < least) least = other;
            }
        }
        reach[axis][v] = least;
    }

    int blockOf(int unknown) {
        return blockSize <= 2 ? unknown >> (blockSize - 1) : unknown / blockSize;
    }

    private static int[] sorted(List<double[]> axes, int size) {
        int bits = (63 - INDEX_BITS) / axes.size();
        long[] keys = new long[size];
        for (double[] axis : axes) {
            DoubleSummaryStatistics range = Arrays.stream(axis).summaryStatistics();
            double steps = ((1L << bits) - 1) / (range.getMax() - range.getMin());
            for (int b = 0; b < size; b++) keys[b] = (keys[b] << bits) | (long) ((axis[b] - range.getMin()) * steps);
        }
        for (int b = 0; b < size; b++) keys[b] = (keys[b] << INDEX_BITS) | b;
        Arrays.sort(keys);
        int[] order = new int[size];
        for (int v = 0; v < size; v++) order[v] = (int) (keys[v] & Integer.MAX_VALUE);
        return order;
    }
}

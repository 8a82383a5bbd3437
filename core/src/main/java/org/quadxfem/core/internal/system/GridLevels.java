package org.quadxfem.core.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.SparseMatrix;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Interpolations from ever coarser grids over the box, for any number of axes. They know only where each block lies, and so
 * coarsen across interfaces and periodic sides alike. A grid has only the points that some block is interpolated from.
 */
final class GridLevels {
    /** A grid must remove this share of the blocks to be worth a level. */
    private static final double WORTHWHILE = 0.2;

    /** In place of coordinates: for a block that is interpolated from nothing, and for one that every level has as it is. */
    static final float NOWHERE = Float.NaN;

    static final float KEPT = Float.POSITIVE_INFINITY;

    private static final int FEWEST = 200;
    private static final int ROWS = 8192;

    /**
     * Points at equal steps from 0. The last lies at the end, from a half to one and a half steps after the one before; or if the axis is
     * periodic, it is the first again.
     *
     * @param length in the finest cells, as all coordinates here are
     */
    record Axis(int length, boolean periodic, int step) {
        int intervals() {
            return Math.max(1, (length + step / 2) / step);
        }

        int points() {
            return periodic ? intervals() : intervals() + 1;
        }

        int at(int point) {
            return point == intervals() ? length : point * step;
        }

        Axis coarser() {
            return new Axis(length, periodic, 2 * step);
        }
    }

    private final List<Axis> axes;
    /** By axis and block. */
    private final float[][] fine;
    /** The grid's points that are used, line by line, and how many come before each word of those bits. */
    private final long[] used;

    private final int[] before;
    /** The fine blocks that are kept. They follow the points. */
    private final int[] kept;
    /** The fine unknowns that are fixed, or that have no function. */
    private final BitSet idle;

    private GridLevels(List<Axis> axes, float[][] fine, BitSet idle) {
        this.idle = idle;
        this.axes = axes;
        this.fine = fine;
        used = new long[(int) (axes.stream().mapToLong(Axis::points).reduce(1, (a, b) -> a * b) / Long.SIZE + 1)];
        before = new int[used.length + 1];
        kept = Parallel.filter(fine[0].length, ROWS, block -> fine[0][block] == KEPT);
    }

    private int blocks() {
        return before[used.length] + kept.length;
    }

    /** The axes have the step of the finest cells. The fixed unknowns are interpolated from nothing. */
    static List<SparseMatrix> of(List<Axis> finest, float[][] coordinates, BitSet fixed, int blockSize) {
        BitSet idle = fixed;
        List<SparseMatrix> all = new ArrayList<>();
        List<Axis> axes = finest;
        float[][] fine = coordinates;
        while (fine[0].length > FEWEST && axes.stream().anyMatch(axis -> axis.intervals() > 1)) {
            axes = axes.stream().map(Axis::coarser).toList();
            var grid = new GridLevels(axes, fine, idle);
            if (grid.mark() > (1 - WORTHWHILE) * fine[0].length) continue;
            all.add(grid.interpolation(blockSize));
            idle = grid.unused(all.get(all.size() - 1), blockSize);
            fine = grid.coordinates();
        }
        return all;
    }

    /** Finds the points that are used, and returns the number of coarse blocks. */
    private int mark() {
        var corners = new Corners();
        for (int from = 0; from < fine[0].length; from += ROWS)
            mark(from, Math.min(fine[0].length, from + ROWS), corners);
        for (int word = 0; word < used.length; word++) before[word + 1] = before[word] + Long.bitCount(used[word]);
        return blocks();
    }

    private void mark(int from, int to, Corners corners) {
        for (int block = from; block < to; block++) {
            corners.find(block);
            for (int k = 0; k < corners.count; k++) used[corners.points[k] >> 6] |= 1L << corners.points[k];
        }
    }

    /** The coarse unknowns that only idle ones lie under.  */
    private BitSet unused(SparseMatrix interpolation, int blockSize) {
        var unused = new BitSet();
        var corners = new Corners();
        idle.stream().forEach(unknown -> {
            corners.find(unknown / blockSize);
            corners.number(unknown / blockSize);
            for (int k = 0; k < corners.count; k++) unused.set(corners.points[k] * blockSize + unknown % blockSize);
        });
        for (int row = 0; row < interpolation.getRowDimension() && !unused.isEmpty(); row++) {
            for (int k = interpolation.entries(row) - 1; k >= 0; k--) {
                if (unused.get(interpolation.column(row, k))) unused.clear(interpolation.column(row, k));
            }
        }
        return unused;
    }

    private float[][] coordinates() {
        float[][] coarse = new float[axes.size()][blocks()];
        for (float[] axis : coarse) Arrays.fill(axis, before[used.length], axis.length, KEPT);
        BitSet points = BitSet.valueOf(used);
        for (int a = 0, stride = 1; a < coarse.length; stride *= axes.get(a++).points()) {
            Axis axis = axes.get(a);
            for (int point = points.nextSetBit(0), block = 0; point >= 0; point = points.nextSetBit(point + 1))
                coarse[a][block++] = axis.at(point / stride % axis.points());
        }
        return coarse;
    }

    private SparseMatrix interpolation(int blockSize) {
        return RowBuffer.matrix(
                fine[0].length * blockSize, blocks() * blockSize, ROWS * blockSize, (from, to, rows) -> {
                    // Along a uniform line, every other block has the same weights on the next coarse blocks.
                    Corners[] last = {new Corners(), new Corners(), new Corners()};
                    for (int block = from / blockSize; block < to / blockSize; block++) {
                        Corners corners = last[block % 3];
                        corners.find(block);
                        corners.number(block);
                        boolean repeats = corners.follow(last[(block + 1) % 3]);
                        for (int c = 0; c < blockSize; c++) {
                            int row = block * blockSize + c;
                            if (idle.get(row)) rows.endRow();
                            else if (repeats && !idle.get(row - 2 * blockSize)) rows.repeat(2 * blockSize, blockSize);
                            else corners.write(c, blockSize, rows);
                        }
                    }
                });
    }

    /** The grid's points round a block, with their weights. */
    private final class Corners {
        private final int[] points = new int[1 << axes.size()];
        private final double[] weights = new double[points.length];
        private final int[] intervals = axes.stream().mapToInt(Axis::intervals).toArray();
        private int count;

        void find(int block) {
            count = Float.isFinite(fine[0][block]) ? 1 : 0;
            points[0] = 0;
            weights[0] = 1;
            for (int a = 0, stride = 1; a < intervals.length && count > 0; a++) {
                Axis axis = axes.get(a);
                int low = Math.min(intervals[a] - 1, (int) fine[a][block] / axis.step);
                boolean last = low == intervals[a] - 1;
                double share = (fine[a][block] - low * axis.step)
                        / (double) (last ? axis.length - low * axis.step : axis.step);
                int high = last && axis.periodic ? 0 : low + 1;
                for (int k = 0, known = count; k < known; k++) {
                    if (share > 0 && share < 1) {
                        points[count] = points[k] + stride * high;
                        weights[count++] = weights[k] * share;
                        weights[k] *= 1 - share;
                    }
                    points[k] += stride * (share < 1 ? low : high);
                }
                stride *= axis.periodic ? intervals[a] : intervals[a] + 1;
            }
        }

        /** Turns the points into coarse blocks. */
        void number(int block) {
            if (fine[0][block] == KEPT) {
                points[count++] = before[used.length] + Arrays.binarySearch(kept, block);
                return;
            }
            for (int k = 0; k < count; k++)
                points[k] = before[points[k] >> 6] + Long.bitCount(used[points[k] >> 6] & ~(-1L << points[k]));
        }

        boolean follow(Corners earlier) {
            for (int k = 0; k < count; k++) {
                if (points[k] != earlier.points[k] + 1 || weights[k] != earlier.weights[k]) return false;
            }
            return count > 0 && count == earlier.count;
        }

        void write(int component, int blockSize, RowBuffer rows) {
            for (int k = 0; k < count; k++) rows.add(points[k] * blockSize + component, weights[k]);
            rows.endRow();
        }
    }
}

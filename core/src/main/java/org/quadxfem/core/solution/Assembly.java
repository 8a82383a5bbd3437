package org.quadxfem.core.solution;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.core.InputException;
import org.quadxfem.solvers.SparseMatrix;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Builds the constrained system row by row, each from the cells around its block, so that threads never share an
 * entry. A fixed unknown keeps its place, with a row and a column of the identity.
 */
final class Assembly {
    private static final int ROWS = 4096;

    final SparseMatrix matrix;

    /** The load less what the given values cause; zero at the fixed unknowns. */
    final double[] load;

    /** The rows of the fixed unknowns before they were constrained, by column. */
    final Map<Integer, SortedMap<Integer, Double>> fixedRows = new ConcurrentHashMap<>();

    private final CellMatrices cells;
    private final Constraints constraints;
    private final int width;
    private final boolean[] touchesFixed;

    Assembly(Space space, Numbering numbering, Constraints constraints, double[] loads) {
        this.constraints = constraints;
        cells = new CellMatrices(space, numbering, constraints);
        width = space.components;
        load = loads.clone();
        constraints.ties.forEach(
                (unknown, followed) -> followed.forEach((free, weight) -> load[free] += weight * loads[unknown]));
        touchesFixed = new boolean[numbering.blocks];
        constraints.fixed.stream().forEach(unknown -> touchesFixed[unknown / width] = true);
        var incidence = new Incidence(space.mesh.cells(), numbering.blocks, cells);
        int[] start = new int[load.length + 1];
        Parallel.chunks(numbering.blocks, ROWS, (from, to) -> {
            var row = new BlockRow(incidence, cells, width);
            for (int block = from; block < to; block++) count(row, block, start);
        });
        long entries = 0;
        for (int k = 1; k < start.length; k++) {
            entries += start[k];
            start[k] = (int) entries;
        }
        if (entries > Integer.MAX_VALUE - 8)
            throw new InputException("the matrix has " + entries + " entries, past the limit of 2^31; refine less");
        int[] column = new int[(int) entries];
        double[] value = new double[(int) entries];
        Parallel.chunks(numbering.blocks, ROWS, (from, to) -> {
            var row = new BlockRow(incidence, cells, width);
            for (int block = from; block < to; block++) fill(row, block, start, column, value);
        });
        matrix = SparseMatrix.wrap(load.length, start, column, value);
    }

    private boolean isFixed(int block, int component) {
        return touchesFixed[block] && constraints.fixed.get(block * width + component);
    }

    private void count(BlockRow row, int block, int[] start) {
        row.findColumns(block);
        int free = row.size * width;
        for (int k = 0; k < row.size; k++) {
            for (int c = 0; touchesFixed[row.columns[k]] && c < width; c++) free -= isFixed(row.columns[k], c) ? 1 : 0;
        }
        for (int c = 0; c < width; c++) start[block * width + c + 1] = isFixed(block, c) ? 1 : free;
    }

    private void fill(BlockRow row, int block, int[] start, int[] column, double[] value) {
        row.findColumns(block);
        row.sum(block);
        for (int c = 0; c < width; c++) {
            int unknown = block * width + c;
            int at = start[unknown];
            int sum = c * row.size * width;
            if (isFixed(block, c)) {
                SortedMap<Integer, Double> entries = new TreeMap<>();
                for (int j = 0; j < row.size * width; j++)
                    entries.put(row.columns[j / width] * width + j % width, row.sums[sum + j]);
                fixedRows.put(unknown, entries);
                column[at] = unknown;
                value[at] = 1;
                load[unknown] = 0;
                continue;
            }
            for (int k = 0; k < row.size; k++) {
                for (int d = 0; d < width; d++, sum++) {
                    int other = row.columns[k] * width + d;
                    if (isFixed(row.columns[k], d)) {
                        load[unknown] -= row.sums[sum]
                                * Objects.requireNonNull(constraints.given.get(other))
                                        .value();
                    } else {
                        column[at] = other;
                        value[at++] = row.sums[sum];
                    }
                }
            }
        }
    }
}

package org.quadxfem.core.solution;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.SparseMatrix;

/**
 * Builds the constrained system row by row, each from the cells around its block, so that threads never share an
 * entry. A fixed unknown keeps its place, with a row and a column of the identity.
 */
final class Assembly {

    final SparseMatrix matrix;

    /** The load less what the given values cause; zero at the fixed unknowns. */
    final double[] load;

    /** The rows of the fixed unknowns before they were constrained, by column. */
    final Map<Integer, SortedMap<Integer, Double>> fixedRows = new ConcurrentHashMap<>();

    private final Constraints constraints;
    private final int width;
    private final boolean[] touchesFixed;

    Assembly(
            Space space,
            Numbering numbering,
            Constraints constraints,
            CellMatrices cells,
            Repeats repeats,
            double[] loads) {
        this.constraints = constraints;
        width = space.components;
        load = loads.clone();
        constraints.ties.forEach(
                (unknown, followed) -> followed.forEach((free, weight) -> load[free] += weight * loads[unknown]));
        touchesFixed = new boolean[numbering.blocks];
        constraints.fixed.stream().forEach(unknown -> touchesFixed[unknown / width] = true);

        var incidence = new Incidence(repeats.cellsToSum(), numbering.blocks, cells);
        matrix = RowBuffer.matrix(load.length, load.length, Repeats.CHUNK * width, (from, to, rows) -> {
            var row = new BlockRow(incidence, cells, width);
            for (int block = from / width, end = to / width; block < end; block++) {
                if (repeats.at(block)) for (int c = 0; c < width; c++) rows.repeat(width, width);
                else write(block, row, rows);
            }
        });
    }

    private void write(int block, BlockRow row, RowBuffer rows) {
        row.sum(block);
        for (int c = 0; c < width; c++) {
            if (isFixed(block, c)) writeFixed(row, block * width + c, rows);
            else writeFree(row, block * width + c, c * row.size * width, rows);
            rows.endRow();
        }
    }

    private boolean isFixed(int block, int component) {
        return touchesFixed[block] && constraints.fixed.get(block * width + component);
    }

    private void writeFixed(BlockRow row, int unknown, RowBuffer rows) {
        SortedMap<Integer, Double> entries = new TreeMap<>();
        for (int j = 0; j < row.size * width; j++)
            entries.put(
                    row.columns.column(j / width) * width + j % width,
                    row.sums[unknown % width * row.size * width + j]);
        fixedRows.put(unknown, entries);
        rows.add(unknown, 1);
        load[unknown] = 0;
    }

    private void writeFree(BlockRow row, int unknown, int first, RowBuffer rows) {
        int sum = first;
        double terms = 0;
        for (int k = 0; k < row.size; k++) {
            for (int d = 0; d < width; d++, sum++) {
                int other = row.columns.column(k) * width + d;
                if (isFixed(row.columns.column(k), d)) {
                    double term = row.sums[sum]
                            * Objects.requireNonNull(constraints.given.get(other))
                                    .value();
                    load[unknown] -= term;
                    terms += Math.abs(term);
                } else {
                    rows.add(other, row.sums[sum]);
                }
            }
        }
        // What cancellation leaves is no load, and dependent unknowns could not balance it.
        if (Math.abs(load[unknown]) < 1e-14 * terms) load[unknown] = 0;
    }
}

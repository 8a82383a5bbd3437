package org.quadxfem.solvers.internal.multigrid;

import java.util.Arrays;
import org.quadxfem.solvers.internal.ColumnSet;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.RowCursor;

/** Some sums of multiples of one matrix's rows, which share their columns. Those stand in the order in which they were first met. */
final class RowSum {
    private final RowCursor cursor;
    private final ColumnSet columns = new ColumnSet();
    private final CompressedRows a;
    /** By sum and entry. */
    private final double[][] sums;
    /** The entries of the row that was last looked up. */
    private int[] places = new int[0];

    RowSum(CompressedRows a, int most) {
        this.a = a;
        cursor = a.cursor();
        sums = new double[most][0];
    }

    void clear() {
        for (double[] sum : sums) Arrays.fill(sum, 0, columns.size(), 0);
        columns.clear();
    }

    /** Adds a multiple of a row to the first sum, and of the rows after it to so many sums in all. */
    void addInTurn(double factor, int row, int count) {
        for (int k = 0; k < count; k++) {
            if (k > 0 && a.hasColumnsOf(row + k, row + k - 1)) addKnown(row + k, factor, k);
            else lookUp(row + k, factor, k);
        }
    }

    /** Adds one row to so many sums, each by its own value at an entry of another. */
    void addAlike(RowSum factors, int entry, int count) {
        int row = factors.column(entry);
        lookUp(row, factors.value(0, entry), 0);
        for (int k = 1; k < count; k++) addKnown(row, factors.value(k, entry), k);
    }

    private void lookUp(int row, double factor, int which) {
        int count = cursor.moveTo(row);
        int room = columns.reserve(count);
        if (room > places.length) {
            places = new int[room];
            Arrays.setAll(sums, k -> Arrays.copyOf(sums[k], room));
        }
        double[] sum = sums[which];
        for (int k = 0; k < count; k++) {
            places[k] = columns.add(cursor.column(k));
            sum[places[k]] += factor * cursor.value(k);
        }
    }

    private void addKnown(int row, double factor, int which) {
        double[] sum = sums[which];
        for (int k = 0, count = cursor.moveTo(row); k < count; k++) sum[places[k]] += factor * cursor.value(k);
    }

    int entries() {
        return columns.size();
    }

    int column(int entry) {
        return columns.column(entry);
    }

    double value(int which, int entry) {
        return sums[which][entry];
    }
}

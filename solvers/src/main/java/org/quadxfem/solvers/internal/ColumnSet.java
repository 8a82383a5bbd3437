package org.quadxfem.solvers.internal;

import java.util.Arrays;

/**
 * The distinct columns of one sparse row, numbered in the order in which they are met. Adding has no branch, since
 * whether a column is new can't be predicted, and clearing touches no memory.
 */
public final class ColumnSet {
    /** For each column, its number plus the base of the row that last had it. */
    private final int[] stamps;

    private int[] columns = new int[64];
    private int base = 1;
    private int size;

    public ColumnSet(int width) {
        stamps = new int[width];
    }

    public void clear() {
        base += size;
        size = 0;
        if (base < 1 << 30) return;
        Arrays.fill(stamps, 0);
        base = 1;
    }

    /** Makes room for so many more, and returns the room in all. */
    public int reserve(int more) {
        if (size + more > columns.length) columns = Arrays.copyOf(columns, 2 * (size + more));
        return columns.length;
    }

    /** Adds a column if it is new, and returns its number. */
    public int add(int column) {
        int known = stamps[column] - base;
        int isNew = known >> 31;
        int number = (known & ~isNew) | (size & isNew);
        size -= isNew;
        stamps[column] = base + number;
        columns[number] = column;
        return number;
    }

    public int size() {
        return size;
    }

    public int column(int number) {
        return columns[number];
    }

    /** The number of a column that it holds. */
    public int numberOf(int column) {
        return stamps[column] - base;
    }

    /** Renumbers the columns in rising order. A few are ranked by counting the smaller ones, again with no branch. */
    public void sort() {
        if (size > 24) {
            Arrays.sort(columns, 0, size);
            for (int k = 0; k < size; k++) stamps[columns[k]] = base + k;
            return;
        }
        reserve(size);
        System.arraycopy(columns, 0, columns, size, size);
        for (int k = size; k < 2 * size; k++) {
            int column = columns[k];
            int smaller = 0;
            for (int j = size; j < 2 * size; j++) smaller += (columns[j] - column) >>> 31;
            columns[smaller] = column;
            stamps[column] = base + smaller;
        }
    }
}

package org.quadxfem.solvers.internal;

import java.util.Arrays;

/** The distinct columns of one sparse row, numbered in the order in which they are met. It is a hash table with open addresses. */
public final class ColumnSet {
    /** By hash, the number of a column plus 1, or 0. */
    private int[] table = new int[512];

    private int[] columns = new int[64];
    private int[] slots = new int[64];
    private int size;

    public void clear() {
        for (int k = 0; k < size; k++) table[slots[k]] = 0;
        size = 0;
    }

    /** Makes room for so many more, and returns the room in all. */
    public int reserve(int more) {
        if (size + more > columns.length) grow(2 * Integer.highestOneBit(size + more));
        return columns.length;
    }

    private void grow(int room) {
        columns = Arrays.copyOf(columns, room);
        slots = new int[room];
        table = new int[8 * room];
        renumber();
    }

    private void renumber() {
        int count = size;
        clear();
        for (int k = 0; k < count; k++) add(columns[k]);
    }

    /** Adds a column if it is new, and returns its number. */
    public int add(int column) {
        int mask = table.length - 1;
        for (int slot = ((column * 0x9e3779b9) >>> 12) & mask; ; slot = (slot + 1) & mask) {
            int number = table[slot] - 1;
            if (number < 0) {
                columns[size] = column;
                slots[size] = slot;
                table[slot] = ++size;
                return size - 1;
            }
            if (columns[number] == column) return number;
        }
    }

    /** A column's number, or -1. */
    public int find(int column) {
        int mask = table.length - 1;
        int slot = ((column * 0x9e3779b9) >>> 12) & mask;
        while (table[slot] > 0 && columns[table[slot] - 1] != column) slot = (slot + 1) & mask;
        return table[slot] - 1;
    }

    public int size() {
        return size;
    }

    public int column(int number) {
        return columns[number];
    }

    /** Renumbers the columns in rising order. */
    public void sort() {
        Arrays.sort(columns, 0, size);
        renumber();
    }
}

package org.quadxfem.mesh;

import java.util.Arrays;

/** A growing list of primitive integers. */
final class IntList {
    private int[] values;
    private int size;

    /** A list that starts with so many zeros. */
    IntList(int size) {
        this.values = new int[size + 16];
        this.size = size;
    }

    int size() {
        return size;
    }

    int get(int index) {
        return values[index];
    }

    void set(int index, int value) {
        values[index] = value;
    }

    void add(int value) {
        if (size == values.length) values = Arrays.copyOf(values, size + size / 2);
        values[size++] = value;
    }
}

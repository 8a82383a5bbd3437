package org.quadxfem.mesh;

/** Orders lattice points line by line, by a radix sort. */
final class LineOrder {
    private static final int DIGIT_BITS = 16;

    private LineOrder() {}

    /** Each point's place, by the last coordinate first. The coordinates are multiples of 2^grain, and none exceeds the largest. */
    static int[] ranks(int[][] coordinates, int grain, int largest) {
        int[] order = new int[coordinates[0].length];
        for (int k = 0; k < order.length; k++) order[k] = k;
        int[] spare = new int[order.length];
        for (int[] key : coordinates) {
            for (int shift = grain; shift < Integer.SIZE && largest >> shift > 0; shift += DIGIT_BITS) {
                int[] sorted = spare;
                sort(key, shift, Math.min(largest >> shift, (1 << DIGIT_BITS) - 1), order, sorted);
                spare = order;
                order = sorted;
            }
        }
        invert(order, spare);
        return spare;
    }

    private static void sort(int[] key, int shift, int largest, int[] order, int[] sorted) {
        int[] next = starts(key, shift, largest);
        for (int point : order) sorted[next[digit(key[point], shift)]++] = point;
    }

    private static int[] starts(int[] key, int shift, int largest) {
        int[] starts = new int[largest + 2];
        for (int coordinate : key) starts[digit(coordinate, shift) + 1]++;
        for (int k = 1; k < starts.length; k++) starts[k] += starts[k - 1];
        return starts;
    }

    private static int digit(int coordinate, int shift) {
        return (coordinate >> shift) & ((1 << DIGIT_BITS) - 1);
    }

    private static void invert(int[] order, int[] rank) {
        for (int k = 0; k < order.length; k++) rank[order[k]] = k;
    }
}

package org.quadxfem.solvers.internal.sparse;

import java.util.Arrays;
import org.quadxfem.solvers.internal.Parallel;

/**
 * A matrix's kernels for three vectors at once, whose entries stand in turn in one array. Each value and each column is then read
 * once for three products, which does for the irregular rows of an image what {@link RowRuns} does for a uniform mesh.
 */
public final class Triples {
    public static final int LANES = 3;
    private static final int CHUNK = 1 << 13;

    private final CompressedRows a;
    private final int[] shape;
    private final int[] origin;
    private final int[] start;
    private final int[] offset;
    private final double[] value;
    private final int[] shift;

    /** By pair of rows, such as a node's two in elasticity: their coupling if they have the same columns, and else not a number. */
    private final double[] couplings;

    /** By row, how many of its entries lie before its own column; or before the pair's, if it has one. */
    private final int[] before;

    Triples(CompressedRows a, int[] shape, int[] origin, int[] start, int[] offset, double[] value, int[] shift) {
        this.a = a;
        this.shape = shape;
        this.origin = origin;
        this.start = start;
        this.offset = offset;
        this.value = value;
        this.shift = shift;
        couplings = new double[(a.rows() + 1) / 2];
        before = new int[a.rows() == a.columns() ? a.rows() : 0];
        Arrays.fill(couplings, Double.NaN);
        Parallel.chunks(before.length, CHUNK, (from, to) -> {
            for (int row = from; row < to; row += 2) survey(row, row > from);
        });
    }

    private void survey(int row, boolean mayRepeat) {
        boolean two = row + 1 < before.length;
        if (mayRepeat && two && a.repeats(row, row - 2, 2) && a.repeats(row + 1, row - 1, 2)) {
            couplings[row >> 1] = couplings[(row >> 1) - 1];
            before[row] = before[row - 2];
            before[row + 1] = before[row - 1];
            return;
        }
        boolean paired = two && a.hasColumnsOf(row, row + 1);
        if (paired) couplings[row >> 1] = a.get(row + 1, row);
        before[row] = countBefore(row);
        if (two) before[row + 1] = paired ? before[row] : countBefore(row + 1);
    }

    private int countBefore(int row) {
        int first = start[shape[row]];
        int found = Arrays.binarySearch(offset, first, start[shape[row] + 1], row - origin[row]);
        return (found < 0 ? ~found : found) - first;
    }

    public static double[] lane(double[] three, int lane) {
        double[] one = new double[three.length / LANES];
        for (int row = 0; row < one.length; row++) one[row] = three[LANES * row + lane];
        return one;
    }

    public static void setLane(double[] three, int lane, double[] one, int from, int to) {
        for (int row = from; row < to; row++) three[LANES * row + lane] = one[row];
    }

    /** y = kept b + factor A x, where b may be y. */
    public void combine(double kept, double[] b, double factor, double[] x, double[] y) {
        Parallel.chunks(a.rows(), CHUNK, (from, to) -> combine(from, to, kept, b, factor, x, y));
    }

    /** The same for some rows, from an even one on. */
    public void combine(int from, int to, double kept, double[] b, double factor, double[] x, double[] y) {
        double[] sums = new double[2 * LANES];
        for (int row = from; row < to; ) {
            boolean two = row % 2 == 0 && isPaired(row);
            multiply(row, two, 0, a.entries(row), x, sums);
            store(row, two, kept, b, factor, sums, y);
            row += two ? 2 : 1;
        }
    }

    private boolean isPaired(int row) {
        return !Double.isNaN(couplings[row >> 1]);
    }

    private static void store(int row, boolean two, double kept, double[] b, double factor, double[] sums, double[] y) {
        int out = LANES * row;
        y[out] = kept * b[out] + factor * sums[0];
        y[out + 1] = kept * b[out + 1] + factor * sums[1];
        y[out + 2] = kept * b[out + 2] + factor * sums[2];
        if (!two) return;
        y[out + 3] = kept * b[out + 3] + factor * sums[3];
        y[out + 4] = kept * b[out + 4] + factor * sums[4];
        y[out + 5] = kept * b[out + 5] + factor * sums[5];
    }

    /** A Gauss-Seidel sweep on A x = b, over some rising rows in their order or in the reverse. */
    public void sweep(int[] rows, double[] b, double[] x, boolean forward) {
        double[] scale = a.scaling();
        double[] sums = new double[2 * LANES];
        int step = forward ? 1 : -1;
        for (int n = forward ? 0 : rows.length - 1; n >= 0 && n < rows.length; n += step) {
            int row = rows[n];
            boolean two = n + step >= 0 && n + step < rows.length && rows[n + step] == (row ^ 1) && isPaired(row);
            multiply(two ? row & ~1 : row, two, 0, a.entries(row), x, sums);
            relax(row, two, scale, sums, b, x);
            if (two) n += step;
        }
    }

    /** A forward sweep from zero. The rows that are halved skip the columns that are still zero, and leave b less the rest in r. */
    public void start(int[] rows, boolean[] halved, double[] b, double[] x, double[] r) {
        double[] scale = a.scaling();
        double[] sums = new double[2 * LANES];
        for (int n = 0; n < rows.length; n++) {
            int row = rows[n];
            boolean two = row % 2 == 0 && n + 1 < rows.length && rows[n + 1] == row + 1 && isPaired(row);
            boolean half = isHalved(row, halved);
            multiply(row, two, 0, half ? before[row] : a.entries(row), x, sums);
            if (half) store(row, two, 1, b, -1, sums, r);
            relax(row, two, scale, sums, b, x);
            if (two) n++;
        }
    }

    private boolean isHalved(int row, boolean[] halved) {
        return halved[row] && (!isPaired(row) || halved[row ^ 1]);
    }

    /** Sets r = b - A x after {@link #start}. */
    public void finish(boolean[] halved, double[] b, double[] x, double[] r) {
        Parallel.chunks(a.rows(), CHUNK, (from, to) -> {
            double[] sums = new double[2 * LANES];
            for (int row = from; row < to; ) {
                boolean two = isPaired(row);
                boolean half = isHalved(row, halved);
                multiply(row, two, half ? before[row] : 0, a.entries(row), x, sums);
                store(row, two, 1, half ? r : b, -1, sums, r);
                row += two ? 2 : 1;
            }
        });
    }

    /** A row, and then maybe the other of its pair, whose sums lack the first one's change. */
    private void relax(int row, boolean two, double[] scale, double[] sums, double[] b, double[] x) {
        int own = two ? LANES * (row & 1) : 0;
        int at = LANES * row;
        double inverse = scale[row] * scale[row];
        double p = (b[at] - sums[own]) * inverse;
        double q = (b[at + 1] - sums[own + 1]) * inverse;
        double r = (b[at + 2] - sums[own + 2]) * inverse;
        x[at] += p;
        x[at + 1] += q;
        x[at + 2] += r;
        if (!two) return;
        int twin = LANES * (row ^ 1);
        double other = scale[row ^ 1] * scale[row ^ 1];
        double coupling = couplings[row >> 1];
        x[twin] += (b[twin] - sums[LANES - own] - coupling * p) * other;
        x[twin + 1] += (b[twin + 1] - sums[LANES - own + 1] - coupling * q) * other;
        x[twin + 2] += (b[twin + 2] - sums[LANES - own + 2] - coupling * r) * other;
    }

    /** The products of a row, or of a pair, with some of its entries. */
    private void multiply(int row, boolean two, int from, int to, double[] x, double[] sums) {
        int own = shape[row];
        int first = start[own];
        if (two)
            multiplyTwo(
                    origin[row],
                    first + from,
                    first + to,
                    shift[own],
                    start[shape[row + 1]] + shift[shape[row + 1]] - first,
                    x,
                    sums);
        else multiplyOne(origin[row], first + from, first + to, shift[own], x, sums);
    }

    private void multiplyOne(int first, int from, int to, int at, double[] x, double[] sums) {
        double p = 0;
        double q = 0;
        double r = 0;
        for (int k = from; k < to; k++) {
            double entry = value[k + at];
            int column = LANES * (first + offset[k]);
            p += entry * x[column];
            q += entry * x[column + 1];
            r += entry * x[column + 2];
        }
        sums[0] = p;
        sums[1] = q;
        sums[2] = r;
    }

    private void multiplyTwo(int first, int from, int to, int at, int next, double[] x, double[] sums) {
        double p = 0;
        double q = 0;
        double r = 0;
        double s = 0;
        double t = 0;
        double u = 0;
        for (int k = from; k < to; k++) {
            double upper = value[k + at];
            double lower = value[k + next];
            int column = LANES * (first + offset[k]);
            p += upper * x[column];
            q += upper * x[column + 1];
            r += upper * x[column + 2];
            s += lower * x[column];
            t += lower * x[column + 1];
            u += lower * x[column + 2];
        }
        sums[0] = p;
        sums[1] = q;
        sums[2] = r;
        sums[3] = s;
        sums[4] = t;
        sums[5] = u;
    }
}

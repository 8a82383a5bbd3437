package org.quadxfem.solvers.internal.sparse;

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

    Triples(CompressedRows a, int[] shape, int[] origin, int[] start, int[] offset, double[] value, int[] shift) {
        this.a = a;
        this.shape = shape;
        this.origin = origin;
        this.start = start;
        this.offset = offset;
        this.value = value;
        this.shift = shift;
    }

    public static double[] lane(double[] three, int lane) {
        double[] one = new double[three.length / LANES];
        for (int row = 0; row < one.length; row++) one[row] = three[LANES * row + lane];
        return one;
    }

    public static void setLane(double[] three, int lane, double[] one) {
        for (int row = 0; row < one.length; row++) three[LANES * row + lane] = one[row];
    }

    /** y = kept b + factor A x, where b may be y. */
    public void combine(double kept, double[] b, double factor, double[] x, double[] y) {
        Parallel.chunks(a.rows(), CHUNK, (from, to) -> combine(from, to, kept, b, factor, x, y));
    }

    /** The same for some rows. */
    public void combine(int from, int to, double kept, double[] b, double factor, double[] x, double[] y) {
        for (int row = from; row < to; row++) {
            int own = shape[row];
            int first = origin[row];
            int at = shift[own];
            double p = 0;
            double q = 0;
            double r = 0;
            for (int k = start[own], end = start[own + 1]; k < end; k++) {
                double entry = value[k + at];
                int column = LANES * (first + offset[k]);
                p += entry * x[column];
                q += entry * x[column + 1];
                r += entry * x[column + 2];
            }
            int out = LANES * row;
            y[out] = kept * b[out] + factor * p;
            y[out + 1] = kept * b[out + 1] + factor * q;
            y[out + 2] = kept * b[out + 2] + factor * r;
        }
    }

    /** A Gauss-Seidel sweep on A x = b, over some rows in their order or in the reverse. */
    public void sweep(int[] rows, double[] b, double[] x, boolean forward) {
        double[] scale = a.scaling();
        for (int n = 0; n < rows.length; n++) {
            int row = rows[forward ? n : rows.length - 1 - n];
            int own = shape[row];
            int first = origin[row];
            int at = shift[own];
            double p = 0;
            double q = 0;
            double r = 0;
            for (int k = start[own], end = start[own + 1]; k < end; k++) {
                double entry = value[k + at];
                int column = LANES * (first + offset[k]);
                p += entry * x[column];
                q += entry * x[column + 1];
                r += entry * x[column + 2];
            }
            int out = LANES * row;
            double inverse = scale[row] * scale[row];
            x[out] += (b[out] - p) * inverse;
            x[out + 1] += (b[out + 1] - q) * inverse;
            x[out + 2] += (b[out + 2] - r) * inverse;
        }
    }
}

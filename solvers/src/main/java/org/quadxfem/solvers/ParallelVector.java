package org.quadxfem.solvers;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.solvers.internal.Parallel;

/** A vector whose operations in conjugate gradients run on all cores. */
final class ParallelVector extends ArrayRealVector {
    private static final long serialVersionUID = 1;
    private static final int CHUNK = 1 << 16;

    ParallelVector(double[] data) {
        super(data, false);
    }

    @Override
    public ArrayRealVector copy() {
        return new ParallelVector(getDataRef().clone());
    }

    @Override
    public ArrayRealVector combineToSelf(double a, double b, RealVector y) {
        if (!(y instanceof ArrayRealVector array)) return super.combineToSelf(a, b, y);
        double[] own = getDataRef();
        double[] other = array.getDataRef();
        Parallel.chunks(own.length, CHUNK, (from, to) -> {
            for (int k = from; k < to; k++) own[k] = a * own[k] + b * other[k];
        });
        return this;
    }

    @Override
    public double dotProduct(RealVector y) {
        if (!(y instanceof ArrayRealVector array)) return super.dotProduct(y);
        return Parallel.sum(
                getDimension(), CHUNK, 1, (from, to) -> new double[] {dot(getDataRef(), array.getDataRef(), from, to)})[
                0];
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        for (int k = from + 1; k < to; k += 2) {
            even += a[k - 1] * b[k - 1];
            odd += a[k] * b[k];
        }
        return even + odd + ((to - from) % 2 == 0 ? 0 : a[to - 1] * b[to - 1]);
    }

    @Override
    public double getNorm() {
        return Math.sqrt(dotProduct(this));
    }
}

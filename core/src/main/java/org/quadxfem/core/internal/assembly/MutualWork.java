package org.quadxfem.core.internal.assembly;

import java.util.List;
import org.quadxfem.solvers.internal.Parallel;

/** The products x'Ay of some vectors with each other, where A is a sum of contributions. */
public final class MutualWork {
    private final Contributions some;
    private final double[][] vectors;
    private final int blockSize;
    private final int values;
    private final int[] blocks;
    private final double[][] local;
    private final double[] force;

    private MutualWork(Contributions some, double[][] vectors, int blockSize, int values) {
        this.some = some;
        this.vectors = vectors;
        this.blockSize = blockSize;
        this.values = values;
        blocks = new int[some.widest()];
        local = new double[vectors.length][blocks.length * blockSize];
        force = new double[blocks.length * blockSize];
    }

    /**
     * By rows; only the lower triangle is filled in.
     *
     * @param values the blocks below this are values of a field that no contribution minds a translation of. Each takes one out first,
     *     so that a stiff particle far from the origin costs no digits
     */
    public static double[] of(Contributions some, List<double[]> vectors, int blockSize, int values) {
        double[][] all = vectors.toArray(double[][]::new);
        return Parallel.sum(some.size(), 8192, all.length * all.length, (from, to) -> {
            var buffers = new MutualWork(some, all, blockSize, values);
            double[] sums = new double[all.length * all.length];
            for (int index = from; index < to; index++) buffers.add(index, sums);
            return sums;
        });
    }

    private void add(int index, double[] sums) {
        int count = some.blocks(index, blocks);
        if (count == 0) return;
        int n = count * blockSize;
        LocalMatrix matrix = some.matrix(index);
        double factor = some.factor(index);
        for (int i = 0; i < vectors.length; i++) {
            gather(vectors[i], count, local[i]);
            matrix.times(local[i], n, force);
            for (int j = 0; j <= i; j++) {
                double work = 0;
                for (int k = 0; k < n; k++) work += force[k] * local[j][k];
                sums[i * vectors.length + j] += factor * work;
            }
        }
    }

    private void gather(double[] vector, int count, double[] out) {
        for (int c = 0; c < blockSize; c++) {
            double translation = blocks[0] < values ? vector[blocks[0] * blockSize + c] : 0;
            for (int k = 0; k < count; k++)
                out[k * blockSize + c] = vector[blocks[k] * blockSize + c] - (blocks[k] < values ? translation : 0);
        }
    }
}

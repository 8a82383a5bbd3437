package org.quadxfem.solvers.internal.multigrid;

import java.util.SplittableRandom;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Preconditioner;
import org.quadxfem.solvers.internal.sparse.Vectors;

/** Tries a cycle on a load that is rich in its slowest motions. */
final class Trial {
    private static final int STEPS = 12;

    /** The last step of a quick cycle takes less than this share of the energy. */
    private static final double QUICK = 1e-9;

    private Trial() {}

    /** Random forces, each as large as its row is stiff. */
    static double[] load(CompressedRows a) {
        var random = new SplittableRandom(0);
        double[] scale = a.scaling();
        double[] load = new double[scale.length];
        for (int row = 0; row < load.length; row++) load[row] = (random.nextDouble() - 0.5) / scale[row];
        return load;
    }

    /** By a few steps of conjugate gradients. */
    static boolean isQuick(CompressedRows a, Preconditioner cycle, double[] load) {
        double[] r = load.clone();
        double[] z = new double[r.length];
        double[] p = new double[r.length];
        double before = Double.POSITIVE_INFINITY;
        double energy = 0;
        for (int step = 0; step < STEPS; step++) {
            cycle.apply(r, z);
            double gain = Vectors.dot(r, z);
            for (int row = 0; row < p.length; row++) p[row] = z[row] + gain / before * p[row];
            double[] q = a.times(p);
            double length = gain / Vectors.dot(p, q);
            for (int row = 0; row < r.length; row++) r[row] -= length * q[row];
            energy += length * gain;

            if (length * gain <= QUICK * energy) return true;
            before = gain;
        }
        return false;
    }
}

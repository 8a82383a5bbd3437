package org.quadxfem.solvers.internal.iteration;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.Refusal;
import org.quadxfem.solvers.internal.Tolerances;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Layout;
import org.quadxfem.solvers.internal.sparse.MatrixVectorProduct;
import org.quadxfem.solvers.internal.sparse.Preconditioner;
import org.quadxfem.solvers.internal.sparse.Vectors;

/**
 * Preconditioned conjugate gradients on (A + T) x = b. The damping T is a small multiple of A's diagonal, which makes a
 * semi-definite matrix definite. Hipparchus's iteration can neither stop row by row nor tell how stiff its directions
 * are.
 */
final class ConjugateGradients {

    /** A direction was too weak for the damping in use, so that a step along it would be a step by rounding errors. */
    static final class WeakDirection extends Exception {
        private static final long serialVersionUID = 1;
    }

    /** A solution, and the last step towards it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Iterate(double[] x, double[] lastStep) {}

    private final String name;
    private final Supplier<MatrixVectorProduct> product;
    private final JointGradients joint;
    private final double[] scale;
    private final int firstDoubtful;
    private final int limit;
    private final Preconditioner preconditioner;
    /** How many iterations the solves since the last reset have taken. */
    private int iterations;

    ConjugateGradients(String name, CompressedRows matrix, Layout layout, int limit, Preconditioner preconditioner) {
        this.name = name;
        this.scale = matrix.scaling();
        this.product = Once.of(() -> new MatrixVectorProduct(matrix, layout.blockSize()));
        this.joint = new JointGradients(matrix, limit, preconditioner);
        this.firstDoubtful = scale.length - layout.doubtful();
        this.limit = limit;
        this.preconditioner = preconditioner;
    }

    String name() {
        return name;
    }

    int iterations() {
        return iterations;
    }

    void resetIterations() {
        iterations = 0;
    }

    /** An entry of T. Doubtful unknowns have at least the factorisations' shift. */
    double damping(int row, double damping) {
        return (row < firstDoubtful ? damping : Math.max(damping, Tolerances.SHIFT)) / (scale[row] * scale[row]);
    }

    /**
     * Solving for a step d leaves the residual T d, whose correction has an energy of at most d'Td. This is the root of
     * that, over a norm.
     */
    double unresolved(double[] step, double damping, double norm) {
        double sum = 0;
        for (int row = damping == 0 ? firstDoubtful : 0; row < step.length; row++)
            sum += step[row] / norm * damping(row, damping) * (step[row] / norm);
        return Math.sqrt(sum);
    }

    /** Each to a share of its energy; or nothing, if one does not get there. */
    Optional<List<double[]>> solveTogether(List<double[]> loads, double share) {
        Optional<JointGradients.Answers> answers = joint.solve(loads, share);
        iterations = answers.map(JointGradients.Answers::iterations).orElse(0);
        return answers.map(JointGradients.Answers::solutions);
    }

    /** Sets r = b - A x. */
    void residual(double[] b, double[] x, double[] r) {
        product.get().subtract(b, x, r);
    }

    /** Iterates until the residual, scaled to a unit diagonal, is a share of the load. The load is overwritten. */
    Iterate reduce(double[] load, double damping, double share) throws WeakDirection {
        return solve(load, damping, share, new double[0]);
    }

    /** Iterates until each row's residual is within its allowance. The load is overwritten. */
    Iterate balance(double[] load, double damping, double[] allowed) throws WeakDirection {
        return solve(load, damping, 0, allowed);
    }

    private Iterate solve(double[] r, double damping, double share, double[] allowed) throws WeakDirection {
        int n = r.length;
        double unit = Residual.unit(r, scale);
        double[] x = new double[n];
        double[] p = new double[n];
        // The preconditioned residual is done with before the product is needed, so one vector serves both.
        double[] q = new double[n];
        for (int row = 0; row < n; row++) r[row] *= unit;
        double[] left = advance(0, p, q, x, r, allowed, unit);
        double target = share * share * left[0];
        double length = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int k = 0; allowed.length == 0 ? !(left[0] <= target) : left[1] > 0; k++) {
            if (k == limit) {
                throw new Refusal(name + " did not converge in " + limit
                        + " iterations: the system has no solution, or needs the direct solver");
            }
            iterations++;
            preconditioner.apply(r, q);
            double gain = Vectors.dot(r, q);
            double kept = gain / previous;
            Parallel.chunks(n, Vectors.CHUNK, (from, to) -> {
                for (int row = from; row < to; row++) p[row] = q[row] + kept * p[row];
            });
            length = gain / curvature(p, q, damping);
            left = advance(length, p, q, x, r, allowed, unit);
            previous = gain;
        }
        double last = length / unit;
        Parallel.chunks(n, Vectors.CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) {
                x[row] /= unit;
                p[row] *= last;
            }
        });
        return new Iterate(x, p);
    }

    /** Sets q = (A + T) p, and returns p'q. */
    private double curvature(double[] p, double[] q, double damping) throws WeakDirection {
        product.get().set(p, q);
        double[] sums = Parallel.sum(p.length, Vectors.CHUNK, 2, (from, to) -> {
            double energy = 0;
            double least = 0;
            for (int row = from; row < to; row++) {
                if (damping == 0 && row < firstDoubtful) {
                    double scaled = p[row] / scale[row];
                    least += Tolerances.SUSPECT * scaled * scaled;
                } else {
                    // Refinement diverges where rounding has taken half of the damping away.
                    double force = damping(row, damping) * p[row];
                    q[row] += force;
                    least += force * p[row] / 2;
                }
                energy += p[row] * q[row];
            }
            return new double[] {energy, least};
        });
        if (!(sums[0] > sums[1])) throw new WeakDirection();
        return sums[0];
    }

    /** Steps along p, and returns the scaled residual's square and the number of rows past their allowance. */
    private double[] advance(
            double length, double[] p, double[] q, double[] x, double[] r, double[] allowed, double unit) {
        return Parallel.sum(x.length, Vectors.CHUNK, 2, (from, to) -> {
            double square = 0;
            for (int row = from; row < to; row++) {
                x[row] += length * p[row];
                r[row] -= length * q[row];
                double scaled = r[row] * scale[row];
                square += scaled * scaled;
            }
            int past = 0;
            for (int row = from; row < Math.min(to, allowed.length); row++) {
                if (!(Math.abs(r[row]) <= allowed[row] * unit)) past++;
            }
            return new double[] {square, past};
        });
    }
}

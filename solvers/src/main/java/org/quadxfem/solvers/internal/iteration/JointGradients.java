package org.quadxfem.solvers.internal.iteration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Preconditioner;
import org.quadxfem.solvers.internal.sparse.Triples;

/**
 * Preconditioned conjugate gradients on three loads at a time, stopped on the energy. Each step takes a known energy out of the
 * error (Hestenes and Stiefel, 1952), and what is left is the sum of the steps to come, which fall about as the last ones did.
 */
final class JointGradients {
    private static final int LANES = Triples.LANES;
    private static final int CHUNK = 1 << 13;

    /** The steps to come are taken to fall by no better a factor than the first, and no worse than the second. */
    private static final double BEST = 0.1;

    private static final double WORST = 0.98;

    /** After so many steps, one that falls by less than this factor asks for a stronger preconditioner. */
    private static final int PATIENCE = 4;

    private static final double SLOW = 0.35;

    record Answers(List<double[]> solutions, int iterations) {}

    /** How one load is getting on. */
    private static final class Progress {
        private double gain = Double.POSITIVE_INFINITY;
        private double energy;
        private double step = Double.NaN;
        private double fall = WORST;
        private boolean done;

        void restart() {
            gain = Double.POSITIVE_INFINITY;
            step = Double.NaN;
        }

        /** Notes the energy of a step. */
        void stepped(double taken, double share) {
            double now = Double.isNaN(step) ? WORST : Math.max(BEST, Math.min(WORST, taken / step));
            double rate = Math.max(now, fall);
            energy += taken;
            done = taken * rate / (1 - rate) <= share * energy;
            step = taken;
            fall = now;
        }
    }

    private final CompressedRows matrix;
    private final int limit;
    private final Preconditioner preconditioner;

    JointGradients(CompressedRows matrix, int limit, Preconditioner preconditioner) {
        this.matrix = matrix;
        this.limit = limit;
        this.preconditioner = preconditioner;
    }

    /** Nothing, if the preconditioner is not fit for it, or a load breaks down or passes the limit. */
    Optional<Answers> solve(List<double[]> loads, double share) {
        if (!preconditioner.isEven()) return Optional.empty();
        List<double[]> solutions = new ArrayList<>();
        int most = 0;
        for (int first = 0; first < loads.size(); first += LANES) {
            int count = Math.min(LANES, loads.size() - first);
            double[] r = new double[Math.multiplyExact(LANES, matrix.rows())];
            double[] x = new double[r.length];
            List<double[]> own = loads.subList(first, first + count);
            Parallel.chunks(matrix.rows(), CHUNK, (from, to) -> {
                for (int lane = 0; lane < count; lane++) Triples.setLane(r, lane, own.get(lane), from, to);
            });
            OptionalInt iterations = iterate(r, x, share);
            if (iterations.isEmpty()) return Optional.empty();
            most = Math.max(most, iterations.getAsInt());
            solutions.addAll(Parallel.map(IntStream.range(0, count).boxed().toList(), lane -> Triples.lane(x, lane)));
        }
        return Optional.of(new Answers(solutions, most));
    }

    private OptionalInt iterate(double[] r, double[] x, double share) {
        Triples a = matrix.triples();
        double[] p = new double[r.length];
        // The preconditioned residual is done with before the product is needed, so one vector serves both.
        double[] q = new double[r.length];
        Progress[] loads = {new Progress(), new Progress(), new Progress()};
        double[] kept = new double[LANES];
        double[] length = new double[LANES];
        for (int iteration = 1; iteration <= limit; iteration++) {
            // The directions so far do not fit a changed preconditioner.
            if (iteration > PATIENCE
                    && Arrays.stream(loads).anyMatch(load -> !load.done && load.fall > SLOW)
                    && preconditioner.strengthen()) Arrays.stream(loads).forEach(Progress::restart);
            preconditioner.applyToThree(r, q);
            double[] gain = Parallel.sum(matrix.rows(), CHUNK, LANES, (from, to) -> dots(from, to, r, q));
            for (int lane = 0; lane < LANES; lane++) {
                loads[lane].done |= gain[lane] == 0;
                kept[lane] = loads[lane].done ? 0 : gain[lane] / loads[lane].gain;
                loads[lane].gain = gain[lane];
            }
            Parallel.chunks(matrix.rows(), CHUNK, (from, to) -> turn(from, to, kept, q, p));
            double[] curvature = Parallel.sum(matrix.rows(), CHUNK, LANES, (from, to) -> {
                a.combine(from, to, 0, q, 1, p, q);
                return dots(from, to, p, q);
            });
            for (int lane = 0; lane < LANES; lane++) {
                length[lane] = loads[lane].done ? 0 : gain[lane] / curvature[lane];
                if (loads[lane].done) continue;
                if (!(gain[lane] > 0 && length[lane] > 0 && Double.isFinite(length[lane]))) return OptionalInt.empty();
                loads[lane].stepped(length[lane] * gain[lane], share);
            }
            Parallel.chunks(matrix.rows(), CHUNK, (from, to) -> advance(from, to, length, p, q, x, r));
            if (Arrays.stream(loads).allMatch(load -> load.done)) return OptionalInt.of(iteration);
        }
        return OptionalInt.empty();
    }

    private static double[] dots(int from, int to, double[] u, double[] v) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (int k = LANES * from; k < LANES * to; k += LANES) {
            first += u[k] * v[k];
            second += u[k + 1] * v[k + 1];
            third += u[k + 2] * v[k + 2];
        }
        return new double[] {first, second, third};
    }

    /** p = q + kept p. */
    private static void turn(int from, int to, double[] kept, double[] q, double[] p) {
        for (int k = LANES * from; k < LANES * to; k += LANES) {
            p[k] = q[k] + kept[0] * p[k];
            p[k + 1] = q[k + 1] + kept[1] * p[k + 1];
            p[k + 2] = q[k + 2] + kept[2] * p[k + 2];
        }
    }

    private static void advance(int from, int to, double[] length, double[] p, double[] q, double[] x, double[] r) {
        for (int k = LANES * from; k < LANES * to; k += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                x[k + lane] += length[lane] * p[k + lane];
                r[k + lane] -= length[lane] * q[k + lane];
            }
        }
    }
}

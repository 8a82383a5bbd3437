package org.quadxfem.core.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Finds where a smooth function of a fraction changes its sign, from samples and from the dips between them. */
public final class Zeros {
    private static final int SAMPLES = 16;
    private static final double FAINT = 1e-100;

    /** Where a sign is asked for. None is round, since a symmetric curve may touch there. */
    public static final List<Double> STATIONS = List.of(0.381966, 0.854102, 0.090170, 0.618034);

    private Zeros() {}

    /**
     * The fractions between 0 and 1, in order.
     *
     * @param sign the function's sign, or 0 where it is too near a zero to count
     */
    public static List<Double> of(DoubleUnaryOperator function, DoubleToIntFunction sign) {
        List<Double> ends = crossings(function);
        if (ends.isEmpty()) return ends;
        ends.add(1.0);
        List<Double> zeros = new ArrayList<>();
        double from = 0;
        double lastEnd = 0;
        int last = 0;
        for (double to : ends) {
            int here = signBetween(sign, from, to);
            if (here * last < 0) zeros.add(lastEnd);
            if (here != 0) {
                last = here;
                lastEnd = to;
            }
            from = to;
        }
        return zeros;
    }

    /** The first sign that counts, on a stretch that has only one. */
    public static int signBetween(DoubleToIntFunction sign, double from, double to) {
        for (double station : STATIONS) {
            int found = sign.applyAsInt(from + station * (to - from));
            if (found != 0) return found;
        }
        return 0;
    }

    /** The zero between two fractions at which the signs differ. A value of zero counts as positive, as outside a shape. */
    public static double between(DoubleUnaryOperator function, double from, double to) {
        // The solver multiplies values, so they are scaled to where that can't underflow.
        double scale = Math.max(Math.abs(function.applyAsDouble(from)), Math.abs(function.applyAsDouble(to)));
        return new BrentSolver(1e-16, 1e-16, 0)
                .solve(
                        Integer.MAX_VALUE,
                        at -> {
                            double value = function.applyAsDouble(at);
                            return value < 0
                                    ? Math.min(-FAINT, value / scale)
                                    : value > 0 ? Math.max(FAINT, value / scale) : FAINT;
                        },
                        from,
                        to);
    }

    private static List<Double> crossings(DoubleUnaryOperator function) {
        double[] values = new double[SAMPLES + 1];
        Arrays.setAll(values, k -> function.applyAsDouble((double) k / SAMPLES));
        SortedMap<Double, Double> seen = new TreeMap<>();
        for (int k = 0; k <= SAMPLES; k++) {
            seen.put((double) k / SAMPLES, values[k]);
            if (!mayDip(values, k)) continue;
            int side = values[k] < 0 ? -1 : 1;
            double lowest = lowest(
                    at -> side * function.applyAsDouble(at),
                    Math.max(0, k - 1.0) / SAMPLES,
                    Math.min(SAMPLES, k + 1.0) / SAMPLES);
            seen.put(lowest, function.applyAsDouble(lowest));
        }
        List<Double> crossings = new ArrayList<>();
        double from = 0;
        boolean negative = values[0] < 0;
        for (Map.Entry<Double, Double> next : seen.entrySet()) {
            if ((next.getValue() < 0) != negative) crossings.add(between(function, from, next.getKey()));
            negative = next.getValue() < 0;
            from = next.getKey();
        }
        return crossings;
    }

    /** By golden sections, to where a parabola is flat but for rounding. */
    private static double lowest(DoubleUnaryOperator function, double from, double to) {
        double best = from + STATIONS.get(0) * (to - from);
        double least = function.applyAsDouble(best);
        double near = from;
        double far = to;
        while (Math.abs(far - near) > 1e-8) {
            double next = best + STATIONS.get(0) * (far - best);
            double value = function.applyAsDouble(next);
            if (value < least) {
                near = best;
                best = next;
                least = value;
            } else {
                far = near;
                near = next;
            }
        }
        return best;
    }

    /** Whether a sample is nearer to zero than its neighbours, and by so much that the function may pass zero beside it. */
    private static boolean mayDip(double[] values, int k) {
        double before = Math.abs(values[k == 0 ? 1 : k - 1]);
        double after = Math.abs(values[k == SAMPLES ? k - 1 : k + 1]);
        int middle = Math.max(1, Math.min(SAMPLES - 1, k));
        double bend = Math.abs(values[middle - 1] - 2 * values[middle] + values[middle + 1]);
        return Math.abs(values[k]) <= Math.min(before, after) && Math.abs(values[k]) < 2 * bend;
    }
}

package org.quadxfem.core.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Box;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Turns the staircases of an image's phases into level sets. Each phase is blurred by a Gaussian, and a point goes to the phase
 * that is strongest there. Each has a weight, chosen so that it keeps its area. A phase's level set compares it with the earlier
 * ones alone: painted in order, they leave no gap and no sliver between them.
 */
public final class Smoothing {
    /** The Gaussian is cut off at so many standard deviations. */
    private static final double REACH = 4;

    /** Under a later phase all earlier ones are nearly zero, and this part of the least weight then keeps their level sets clear of zero. */
    private static final double FLOOR = 0.02;

    /** The part of its area that a phase may gain or lose: the aim, and the most; but a pixel is always allowed. */
    private static final double KEPT = 1e-4;

    private static final double LOST = 5e-3;
    private static final int MAX_ROUNDS = 80;

    private record Smoothed(SampledLevelSet levels, Staircase pixels) implements Pictured {
        @Override
        public double value(double x, double y) {
            return levels.value(x, y);
        }

        @Override
        public Interval range(Box box) {
            return levels.range(box);
        }

        @Override
        public boolean touches(Box cell) {
            return range(cell).contains(0);
        }
    }

    private final Staircase.Grid grid;
    /** By phase, with the rest first; and by the row and the column of a pixel's corner. */
    private final List<float[][]> blurred;

    private final double[] weights;

    private Smoothing(Staircase.Grid grid, List<float[][]> blurred) {
        this.grid = grid;
        this.blurred = blurred;
        weights = new double[blurred.size()];
        Arrays.fill(weights, 1);
    }

    /** For staircases on one grid, of which a later covers an earlier, and a standard deviation in pixels. */
    public static List<Pictured> of(List<Staircase> phases, double deviation) {
        Staircase.Grid grid = phases.get(0).grid();
        double[] areas = new double[phases.size() + 1];
        int[][] labels = new int[grid.up()][grid.across()];
        for (int j = 0; j < grid.up(); j++) {
            for (int i = 0; i < grid.across(); i++) {
                int phase = phases.size();
                while (phase > 0 && !phases.get(phase - 1).has(i, j)) phase--;
                labels[j][i] = phase;
                areas[phase]++;
            }
        }
        double[] kernel = kernel(deviation);
        var smoothing = new Smoothing(
                grid,
                Parallel.map(
                        IntStream.range(0, areas.length).boxed().toList(), phase -> blur(grid, labels, phase, kernel)));
        smoothing.keep(areas, deviation);
        return IntStream.range(0, phases.size())
                .<Pictured>mapToObj(k -> new Smoothed(smoothing.levelSet(k + 1), phases.get(k)))
                .toList();
    }

    /** The Gaussian's integral over each pixel around a corner. */
    private static double[] kernel(double deviation) {
        int half = (int) Math.ceil(REACH * deviation);
        double scale = 1 / (deviation * Math.sqrt(2));
        return MathArrays.normalizeArray(
                IntStream.range(-half, half)
                        .mapToDouble(k -> Erf.erf(k * scale, (k + 1) * scale))
                        .toArray(),
                1);
    }

    private static float[][] blur(Staircase.Grid grid, int[][] labels, int phase, double[] kernel) {
        int half = kernel.length / 2;
        float[][] along = new float[grid.up()][grid.across() + 1];
        for (int j = 0; j < along.length; j++) {
            for (int i = -half; i < grid.across() + half; i++) {
                if (labels[j][grid.column(i)] != phase) continue;
                for (int corner = Math.max(0, i - half + 1); corner <= Math.min(grid.across(), i + half); corner++)
                    along[j][corner] += (float) kernel[i - corner + half];
            }
        }
        float[][] both = new float[grid.up() + 1][grid.across() + 1];
        for (int j = 0; j < both.length; j++) {
            for (int k = 0; k < kernel.length; k++) {
                float[] row = along[grid.row(j + k - half)];
                for (int i = 0; i < row.length; i++) both[j][i] += (float) kernel[k] * row[i];
            }
        }
        return both;
    }

    /** Each weight's logarithm follows its phase's lack of area, by steps that shrink when they overshoot. */
    private void keep(double[] wanted, double deviation) {
        int count = wanted.length;
        double[] gains = weights.clone();
        double[] before = new double[count];
        // A layer of one pixel comes and goes as a whole, so the last round need not be the best.
        double[] best = weights.clone();
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS && least > KEPT; round++) {
            double[] seen = Parallel.sum(grid.up(), 16, 2 * count, this::areas);
            double[] lack = MathArrays.ebeSubtract(wanted, Arrays.copyOf(seen, count));
            double worst = IntStream.range(0, count)
                    .mapToDouble(k -> Math.abs(lack[k]) / Math.max(1 / LOST, wanted[k]))
                    .max()
                    .orElseThrow();
            if (worst < least) best = weights.clone();
            least = Math.min(least, worst);
            for (int k = 0; k < count; k++) {
                if (wanted[k] == 0) continue;
                gains[k] *= lack[k] * before[k] < 0 ? 0.5 : 1.2;
                // An edge moves by about the deviation for each unit of the logarithms' difference.
                weights[k] *= Math.exp(Math.max(
                        -0.5, Math.min(0.5, gains[k] * lack[k] / ((seen[count + k] + 1) * Math.max(deviation, 0.5)))));
            }
            before = lack;
        }
        System.arraycopy(best, 0, weights, 0, count);
        if (least > LOST)
            throw new InputException(
                    "smoothing by " + deviation
                            + " pixels can't keep the area of each phase, as when one is a few pixels or a regular pattern; smooth less",
                    "smooth");
    }

    /** In some rows: each phase's area, and then the number of pixels that it shares with others. */
    private double[] areas(int from, int to) {
        int count = weights.length;
        double[] sums = new double[2 * count];
        double[][] below = levels(from);
        for (int j = from; j < to; j++) {
            double[][] above = levels(j + 1);
            for (int i = 0; i < grid.across(); i++) addPixel(below, above, i, sums);
            below = above;
        }
        return sums;
    }

    private static void addPixel(double[][] below, double[][] above, int i, double[] sums) {
        int count = below.length;
        // What no later phase has taken: its area, and its samples.
        double area = 1;
        long left = -1L;
        for (int phase = count - 1; phase >= 0 && area > 0; phase--) {
            double sw = below[phase][i];
            double se = below[phase][i + 1];
            double nw = above[phase][i];
            double ne = above[phase][i + 1];
            boolean inside = phase == 0 || Math.max(Math.max(sw, se), Math.max(nw, ne)) < 0;
            if (!inside && Math.min(Math.min(sw, se), Math.min(nw, ne)) >= 0) continue;
            long taken = inside ? left : left & negative(sw, se, nw, ne);
            double middle = (sw + se + nw + ne) / 4;
            // One edge in a pixel is measured exactly, and further ones by samples.
            double own = inside
                    ? area
                    : area == 1
                            ? (Triangles.negativeShare(middle, sw, se)
                                            + Triangles.negativeShare(middle, se, ne)
                                            + Triangles.negativeShare(middle, ne, nw)
                                            + Triangles.negativeShare(middle, nw, sw))
                                    / 4
                            : area * Long.bitCount(taken) / Math.max(1, Long.bitCount(left));
            sums[phase] += own;
            if (own < 1) sums[count + phase]++;
            area -= own;
            left &= ~taken;
        }
    }

    /** A bit for each sample at which a function is negative. As the mesh sees it, it is linear between the pixel's diagonals. */
    private static long negative(double sw, double se, double nw, double ne) {

        long bits = 0;
        for (int k = 0; k < Long.SIZE; k++) {
            // A skew lattice, so that no edge along an axis meets many samples at once.
            double s = (k + 0.5) / Long.SIZE - 0.5;
            double t = (k * 19 % Long.SIZE + 0.5) / Long.SIZE - 0.5;
            double twist = Math.abs(s) < Math.abs(t) ? s * Math.signum(t) : t * Math.signum(s);
            if ((sw + se + nw + ne) / 2
                            + s * (se + ne - sw - nw)
                            + t * (nw + ne - sw - se)
                            + twist * (sw + ne - se - nw)
                    < 0) bits |= 1L << k;
        }
        return bits;
    }

    /** By phase, its level set along a row of corners. */
    private double[][] levels(int row) {
        double[][] levels = new double[weights.length][grid.across() + 1];
        double[] strongest = new double[grid.across() + 1];
        Arrays.fill(strongest, FLOOR * Arrays.stream(weights).min().orElseThrow());
        for (int phase = 0; phase < weights.length; phase++) {
            float[] own = blurred.get(phase)[row];
            for (int i = 0; i < own.length; i++) {
                levels[phase][i] = strongest[i] - weights[phase] * own[i];
                if (levels[phase][i] < 0) strongest[i] = weights[phase] * own[i];
            }
        }
        return levels;
    }

    private SampledLevelSet levelSet(int phase) {
        return new SampledLevelSet(
                grid.box(),
                IntStream.rangeClosed(0, grid.up())
                        .mapToObj(row -> levels(row)[phase])
                        .toArray(double[][]::new));
    }
}

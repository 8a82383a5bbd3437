package org.quadxfem.solvers.internal.iteration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.quadxfem.solvers.internal.Refusal;
import org.quadxfem.solvers.internal.Tolerances;
import org.quadxfem.solvers.internal.iteration.ConjugateGradients.Iterate;
import org.quadxfem.solvers.internal.iteration.ConjugateGradients.WeakDirection;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Layout;
import org.quadxfem.solvers.internal.sparse.Preconditioner;
import org.quadxfem.solvers.internal.sparse.Vectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns a preconditioner into an inverse that is right or throws. Each step solves for the true residual by conjugate
 * gradients. Most systems settle in every row at once. The others have a soft region that the norm hid, a region that
 * is barely held, or dependent unknowns. They are damped, and refined until every row is balanced to rounding.
 */
public final class PositiveRefinement implements Iteration {
    private static final Logger LOG = LoggerFactory.getLogger(PositiveRefinement.class);

    /** Each step halves the error of whatever is stiffer than the damping. */
    private static final int MAX_STEPS = 40;

    /** A factor is exact but for its shift, which disturbs only the few weakest motions. */
    private static final int FACTOR_ITERATIONS = 200;

    private static final double[] NONE = {};

    private final CompressedRows matrix;
    private final Layout layout;
    private final ConjugateGradients cg;
    private final boolean factorised;
    private final boolean mayDamp;

    private PositiveRefinement(
            CompressedRows matrix, Layout layout, ConjugateGradients cg, boolean factorised, boolean mayDamp) {
        this.matrix = matrix;
        this.layout = layout;
        this.cg = cg;
        this.factorised = factorised;
        this.mayDamp = mayDamp;
    }

    /** On a preconditioner, with a limit on the iterations of each solve with it. */
    public static Iteration iterating(
            String name, CompressedRows a, Layout layout, int limit, Preconditioner preconditioner) {
        return new PositiveRefinement(
                a, layout, new ConjugateGradients(name, a, layout, limit, preconditioner), false, true);
    }

    /** The same for a caller that has a factorisation to turn to: it refuses what does not settle in one pass. */
    public static Iteration once(
            String name, CompressedRows a, Layout layout, int limit, Preconditioner preconditioner) {
        return new PositiveRefinement(
                a, layout, new ConjugateGradients(name, a, layout, limit, preconditioner), false, false);
    }

    /** On a factorisation of the shifted matrix. */
    public static Iteration ofFactor(String name, CompressedRows a, Layout layout, UnaryOperator<double[]> factor) {
        var cg = new ConjugateGradients(
                name, a, layout, FACTOR_ITERATIONS, (r, x) -> System.arraycopy(factor.apply(r), 0, x, 0, x.length));
        return new PositiveRefinement(a, layout, cg, true, true);
    }

    @Override
    public double[] solve(double[] load) {
        matrix.requireFit(load);
        cg.resetIterations();
        if (Vectors.isZero(load)) return new double[load.length];
        double[] x = NONE;
        try {
            Iterate first = undamped(load);
            x = first.x();
            if (isSettled(first, load)) return x;
        } catch (WeakDirection e) {
            LOG.debug("a weak direction calls for damping");
        }
        if (!mayDamp) throw new Refusal(cg.name() + " did not settle in one pass");
        for (double damping : Tolerances.DAMPINGS) {
            try {
                return refine(
                        load,
                        x == NONE
                                ? cg.reduce(load.clone(), damping, firstPass()).x()
                                : x,
                        damping);
            } catch (WeakDirection e) {
                LOG.debug("a damping of {} was too small", damping);
                x = NONE;
            }
        }
        throw new Refusal("the matrix is not positive, or the load is not finite: " + cg.name() + " broke down");
    }

    @Override
    public Optional<List<double[]>> solveTogether(List<double[]> loads, double share) {
        loads.forEach(matrix::requireFit);
        return cg.solveTogether(loads, share);
    }

    /** Whether an undamped solve shows no sign of a region that lags, of weakness, of a contrast that could hide both,
     * or of the doubtful unknowns' shift.
     */
    private boolean isSettled(Iterate first, double[] load) {
        int standard = load.length - layout.doubtful();
        Residual residual = Residual.of(matrix, matrix.scaling(), first, load, standard);
        double unresolved = cg.unresolved(factorised ? first.lastStep() : first.x(), 0, residual.energyNorm());
        return residual.backward() <= (factorised ? Tolerances.FACTORISED : Tolerances.ITERATED)
                && residual.settled()
                && residual.rounding() <= Tolerances.SETTLED
                && unresolved <= Tolerances.SETTLED
                && !Contrast.exceeds(Tolerances.HIDING, matrix, matrix.scaling(), standard, row -> true);
    }

    private double firstPass() {
        return factorised ? Tolerances.FIRST_PASS : Tolerances.ITERATED;
    }

    /** An iteration runs to its goal in one pass. A factor takes a second, which removes the effect of its shift. */
    private Iterate undamped(double[] load) throws WeakDirection {
        double[] rest = load.clone();
        if (!factorised) return cg.reduce(rest, 0, firstPass());
        double[] x = cg.reduce(rest, 0, firstPass()).x();
        cg.residual(load, x, rest);
        double[] step = cg.reduce(rest, 0, firstPass()).x();
        Vectors.add(step, x);
        return new Iterate(x, step);
    }

    /** Improves x by damped steps, each of which leaves t / (s + t) of the error in a motion of stiffness s. */
    private double[] refine(double[] load, double[] x, double damping) throws WeakDirection {
        var weak = new WeakRegions(matrix, layout, cg, damping);
        if (weak.dragSoftMaterial()) throw Residual.spoiled();
        double[] rest = new double[x.length];
        double[] sizes = new double[x.length];
        Residual residual = Residual.into(matrix, matrix.scaling(), x, load, rest, sizes);
        double moved = Double.POSITIVE_INFINITY;
        double unresolved = Double.POSITIVE_INFINITY;
        boolean improving = true;
        for (int k = 0; k < MAX_STEPS && improving; k++) {
            double[] step =
                    cg.balance(rest, damping, allowances(weak, x, sizes)).x();
            Vectors.add(step, x);
            residual = Residual.into(matrix, matrix.scaling(), x, load, rest, sizes);
            if (weak.drift(step, sizes)) throw Residual.spoiled();
            double movedBefore = moved;
            double unresolvedBefore = unresolved;
            moved = weak.largest(step);
            unresolved = cg.unresolved(step, damping, residual.energyNorm());
            improving = falls(moved, movedBefore, Tolerances.SETTLED * weak.largest(x))
                    || falls(unresolved, unresolvedBefore, Tolerances.RESOLVED);
        }
        if (residual.rounding() <= Tolerances.SPOILED && unresolved <= Tolerances.SPOILED) return x;
        throw Residual.spoiled();
    }

    private static boolean falls(double error, double before, double goal) {
        return error > goal && error < Tolerances.STALLED * before;
    }

    /** The residual that each row may keep: a share of its own size, unless both its value and its forces are faint. */
    private double[] allowances(WeakRegions weak, double[] x, double[] sizes) {
        double[] scale = matrix.scaling();
        double value = weak.largest(x);
        if (value == 0) value = Arrays.stream(x).map(Math::abs).max().orElse(0);
        double force = Arrays.stream(sizes).max().orElse(0);
        double[] allowed = new double[x.length];
        for (int row = 0; row < x.length; row++) {
            double faint = Tolerances.FAINT * Math.min(value / (scale[row] * scale[row]), force);
            allowed[row] = Tolerances.FINEST * Math.max(sizes[row], faint);
        }
        // A weak region may be faint only because it has yet to move.
        for (int row : weak.rows()) {
            if (sizes[row] > 0) allowed[row] = Tolerances.FINEST * sizes[row];
        }
        return allowed;
    }

    @Override
    public String method() {
        return cg.name();
    }

    @Override
    public int iterations() {
        return factorised ? 0 : cg.iterations();
    }
}

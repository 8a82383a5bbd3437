package org.quadxfem.core.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.internal.tie.Nitsche;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.sparse.Vectors;

/**
 * Linear equations that share one matrix, solved together for the sake of their energies. With the bilinear form a and the loads f,
 * those are a(u, v) - f(v) - f(u) for each two solutions. That is stationary, so its error is the square of theirs, and an iteration
 * may stop long before it would for the fields.
 */
public final class JointLoads {
    /** The share of each energy that the solver may leave. */
    private static final double TOLERANCE = 1e-7;

    private static final int PASSES = 3;

    /** With fewer unknowns, stopping early saves nothing that a user would notice. */
    private static final int SMALL = 50_000;

    private final List<Equations> loads;
    private final List<Tangent> tangents;
    /** The system's unknowns, with zero for the fixed ones. */
    private final List<double[]> states;

    private RealMatrix work;
    private SystemMatrix.Effort effort = new SystemMatrix.Effort("none", 0);

    private JointLoads(List<Equations> loads, List<Tangent> tangents, List<double[]> states) {
        this.loads = loads;
        this.tangents = tangents;
        this.states = states;
        work = new Array2DRowRealMatrix(loads.size(), loads.size());
    }

    /** Each starts from a field, given by each block's own values. It takes their arrays over. */
    public static JointLoads of(List<Equations> loads, List<double[]> guesses) {
        for (int k = 0; k < loads.size(); k++) {
            double[] guess = guesses.get(k);
            loads.get(k).dirichlet().motion().addTo(guess, -1);
            loads.get(k).twins().toUnknowns(guess);
            loads.get(k).dirichlet().fixed().stream().forEach(unknown -> guess[unknown] = 0);
        }
        return new JointLoads(
                loads, loads.stream().map(equations -> equations.atRest(1)).toList(), new ArrayList<>(guesses));
    }

    /**
     * Solves them together if the solver can, and else one by one.
     *
     * @param mayVanish whether some energies may be zero, so that all are measured against the greatest
     * @param wanted whether any is not known to be zero
     */
    public void solve(boolean mayVanish, boolean wanted) {
        SystemMatrix system = tangents.get(0).system();
        if (loads.size() == 1 || states.get(0).length < SMALL || !improve(system, mayVanish, wanted)) {
            int before = effort.iterations();
            for (int k = 0; k < loads.size(); k++) {
                states.set(k, system.solve(tangents.get(k).load()));
                effort = new SystemMatrix.Effort(
                        system.last().method(),
                        Math.max(effort.iterations(), before + system.last().iterations()));
            }
            work = mutualWork();
        }
        system.release();
    }

    /** Returns whether it has got there. A guess may have far more energy than the solution, so that may take a further pass. */
    private boolean improve(SystemMatrix system, boolean mayVanish, boolean wanted) {
        double share = TOLERANCE;
        for (int pass = 0; pass < PASSES && share < 1; pass++) {
            List<double[]> residuals =
                    IntStream.range(0, loads.size()).mapToObj(this::residual).toList();
            List<double[]> steps = system.solveTogether(residuals, share).orElse(List.of());
            if (steps.isEmpty()) return false;
            effort = new SystemMatrix.Effort(
                    system.last().method(), effort.iterations() + system.last().iterations());
            Parallel.each(loads.size(), k -> Vectors.add(steps.get(k), states.get(k)));
            work = mutualWork();
            double greatest = IntStream.range(0, loads.size())
                    .mapToDouble(k -> Math.abs(work.getEntry(k, k)))
                    .max()
                    .orElseThrow();
            double needed = 1;
            for (int k = 0; k < loads.size() && wanted; k++) {
                double left = share * Vectors.dot(steps.get(k), residuals.get(k));
                double allowed = 2 * TOLERANCE * (mayVanish ? greatest : Math.abs(work.getEntry(k, k)));
                if (left > allowed) needed = Math.min(needed, allowed / left / 2);
            }
            share = Math.max(TOLERANCE, needed);
        }
        return share == 1;
    }

    private double[] residual(int k) {
        double[] residual = tangents.get(k).matrix().times(states.get(k));
        double[] load = tangents.get(k).load();
        for (int row = 0; row < residual.length; row++) residual[row] = load[row] - residual[row];
        return residual;
    }

    private double[] values(int k) {
        return loads.get(k).twins().toValues(loads.get(k).withGiven(states.get(k), 1));
    }

    private RealMatrix mutualWork() {
        int count = loads.size();
        List<double[]> values = IntStream.range(0, count).mapToObj(this::values).toList();
        double[] stored = loads.get(0).mutualWork(values, tangents.get(0).ofTerms());
        double[] tied = Nitsche.mutualWork(loads.stream().map(Equations::ties).toList(), values);
        RealMatrix both = new Array2DRowRealMatrix(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                both.setEntry(
                        i,
                        j,
                        stored[i * count + j]
                                + tied[i * count + j]
                                - loads.get(i).work(values.get(j))
                                - loads.get(j).work(values.get(i)));
                both.setEntry(j, i, both.getEntry(i, j));
            }
        }
        return both;
    }

    /** The energies of each two solutions. */
    public RealMatrix work() {
        return work;
    }

    /** The material's and the terms' form, of a solution and a field that is given by each block's own values. */
    public double workOn(int k, double[] field) {
        return loads.get(k)
                .mutualWork(List.of(values(k), field), tangents.get(k).ofTerms())[2];
    }

    public Equilibrium equilibrium(int k) {
        Equations equations = loads.get(k);
        OptionalDouble stored = equations.terms().isEmpty()
                ? OptionalDouble.of(work.getEntry(k, k) / 2 + equations.work(values(k)))
                : OptionalDouble.empty();
        return Equilibrium.ofRelative(
                equations, tangents.get(k), equations.withGiven(states.get(k), 1), effort, stored);
    }
}

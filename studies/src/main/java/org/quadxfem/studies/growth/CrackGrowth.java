package org.quadxfem.studies.growth;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.xfem.Criteria;

/**
 * Lets a problem's cracks grow, as in {@code CrackGrowth.by(0.1, 40).run(methods, problem, mesh)}. Each step is solved on
 * a mesh of its own, which is refined at the tips, and a tip's zone is by default narrower than the increment. It is immutable.
 */
public final class CrackGrowth {
    private static final int MAX_STEPS = 10_000;

    /** The widest default zone, in increments. One of a fifth of the crack would double the time, and change K by 0.1%. */
    private static final double ZONE = 0.6;

    private final double increment;
    private final int steps;
    private final Criterion criterion;
    private final @Nullable Paris paris;
    private final double toughness;

    private CrackGrowth(double increment, int steps, Criterion criterion, @Nullable Paris paris, double toughness) {
        this.increment = increment;
        this.steps = steps;
        this.criterion = criterion;
        this.paris = paris;
        this.toughness = toughness;
    }

    /** Each open tip advances by an increment, at most so often, towards the greatest hoop stress. */
    public static CrackGrowth by(double increment, int steps) {
        if (steps < 0 || steps > MAX_STEPS)
            throw new InputException(
                    "the steps must number from 0 to the limit of " + MAX_STEPS + ", not " + steps, "steps");
        return new CrackGrowth(
                positive("increment", increment), steps, Criteria.HOOP_STRESS, null, Double.POSITIVE_INFINITY);
    }

    private static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value)))
            throw new InputException(name + " is " + value + ", but must be positive and finite", name);
        return value;
    }

    /** The same by another criterion. */
    public CrackGrowth criterion(Criterion other) {
        return new CrackGrowth(increment, steps, other, paris, toughness);
    }

    /** Fatigue by da/dN = c K^m, with the load as the range of a cycle. The fastest tip then advances by the increment. */
    public CrackGrowth paris(double c, double m) {
        return new CrackGrowth(increment, steps, criterion, new Paris(positive("c", c), positive("m", m)), toughness);
    }

    /** The same, ending when the K that drives a tip reaches a toughness. */
    public CrackGrowth toughness(double k) {
        return new CrackGrowth(increment, steps, criterion, paris, positive("toughness", k));
    }

    /** With each step's mesh refined from one mesh. */
    public Grown run(Quadxfem methods, Problem problem, Mesh mesh) {
        return run(problem, any -> mesh, methods::solve, (solution, soFar) -> {});
    }

    /**
     * With any mesh and any way to solve, such as an adaptive one.
     *
     * @param meshes the mesh of a step's problem, which is refined further at its tips if need be
     * @param listener is told of each step as it ends, with its solution and all the steps so far
     */
    public Grown run(
            Problem problem,
            Function<Problem, Mesh> meshes,
            BiFunction<Problem, Mesh, Solution> solve,
            BiConsumer<Solution, List<GrowthStep>> listener) {
        if (problem.physics().components() == 1)
            throw new InputException("cracks can't grow in diffusion, where they have no K", this);
        if (problem.cracks().isEmpty()) throw new InputException("there is no crack to grow; give one", this);
        return new Stepping(
                        new Stepping.Rules(increment, steps, criterion, Optional.ofNullable(paris), toughness),
                        meshes,
                        solve,
                        listener)
                .from(problem.withCracks(problem.cracks().stream()
                        .map(crack -> crack.withWidestZone(Math.min(crack.widestZone(), ZONE * increment)))
                        .toList()));
    }
}

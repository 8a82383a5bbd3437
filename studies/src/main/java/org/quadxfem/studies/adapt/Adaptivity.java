package org.quadxfem.studies.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Tree;
import org.quadxfem.xfem.Refinements;
import org.slf4j.LoggerFactory;

/** An adaptive loop, as in {@code Adaptivity.to(0.01).solve(methods, problem, mesh)}. It is immutable. */
public final class Adaptivity {
    /** On fewer cells a recovered strain says nothing. */
    private static final int FEWEST_CELLS = 16;

    /** With fewer nodes a narrow source may fall between the quadrature points, and leave no error to see. */
    private static final int FEWEST_UNDER_LOAD = 400;

    private static final int MAX_STEPS = 200;

    /** Within this multiple of the tolerance, the loop also looks at K. */
    private static final double NEARLY_DONE = 2;

    /** Errors fade, in proportion to their distance, within this part of the box's shorter side from a point of infinite energy. */
    private static final double SINGULAR_REACH = 0.25;

    /** A first mesh that can't hold the geometry is refined along it, so often and up to so many cells. */
    private static final int MAX_RETRIES = 14;

    private static final int MAX_RETRY_CELLS = 30_000;

    private final double tolerance;
    private final int maxDofs;
    private final Estimator estimator;
    private final Marking marking;
    private final boolean balanced;
    private final @Nullable Field exact;

    private Adaptivity(
            double tolerance,
            int maxDofs,
            Estimator estimator,
            Marking marking,
            boolean balanced,
            @Nullable Field exact) {
        this.tolerance = tolerance;
        this.maxDofs = maxDofs;
        this.estimator = estimator;
        this.marking = marking;
        this.balanced = balanced;
        this.exact = exact;
    }

    /** A loop to a tolerance on the estimated relative energy error, with at most two million unknowns, that keeps its meshes balanced. */
    public static Adaptivity to(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1))
            throw new InputException(
                    "the tolerance is " + tolerance + ", but is relative and must lie between 0 and 1", "tolerance");
        return new Adaptivity(tolerance, 2_000_000, Estimator.byOrder(), Marking.towardsTolerance(), true, null);
    }

    /** The same, stopping with a warning before it would pass so many unknowns. */
    public Adaptivity maxDofs(int most) {
        if (most < 1) throw new InputException("the most unknowns must be 1 or more, not " + most);
        return new Adaptivity(tolerance, most, estimator, marking, balanced, exact);
    }

    /** The same with another estimator. */
    public Adaptivity estimator(Estimator other) {
        return new Adaptivity(tolerance, maxDofs, other, marking, balanced, exact);
    }

    /** The same with another marking. */
    public Adaptivity marking(Marking other) {
        return new Adaptivity(tolerance, maxDofs, estimator, other, balanced, exact);
    }

    /** The same, balancing its meshes or not. */
    public Adaptivity balanced(boolean balance) {
        return new Adaptivity(tolerance, maxDofs, estimator, marking, balance, exact);
    }

    /** The same, also measuring each step against an exact field. The loop itself makes no use of that. */
    public Adaptivity measuredAgainst(Field field) {
        return new Adaptivity(tolerance, maxDofs, estimator, marking, balanced, field);
    }

    /**
     * Runs the loop from a first mesh. It goes on until the stress intensity factors are within the tolerance too, and
     * does not stop while the mesh misses part of a region, or leaves a tip no room. Around a point of infinite energy
     * the errors count for less, and a warning says so.
     */
    public Adapted solve(Quadxfem methods, Problem problem, Mesh first) {
        return solve(methods, problem, (Cells) first);
    }

    /** The same in any number of dimensions. */
    public Adapted solve(Quadxfem methods, Problem problem, Cells first) {
        return solve(mesh -> List.of(methods.solve(problem, mesh)), problem, first);
    }

    /**
     * The same for several loads on one mesh, such as those of a {@code Homogenised}. Each counts by its energy, and the outcome has the
     * first one's solution.
     */
    public Adapted solve(Function<Cells, List<Solution>> loads, Problem problem, Cells first) {
        if (!balanced && first.axes() == 3) throw Plane.refusal("an unbalanced tree", this);
        List<Adapted.Step> steps = new ArrayList<>();
        List<Solution> all = firstSolutions(loads, problem, first);
        while (true) {
            Solution solution = all.get(0);
            Cells mesh = solution.cells();
            double[] whole = estimate(all);
            double[] errors = faded(whole, solution);
            double estimate = Math.sqrt(Arrays.stream(errors).sum());
            steps.add(new Adapted.Step(
                    mesh,
                    solution.dofs(),
                    estimate,
                    Optional.ofNullable(exact).map(solution::errors),
                    new Solution.Seconds(
                            all.stream()
                                    .mapToDouble(one -> one.seconds().assemble())
                                    .sum(),
                            all.stream()
                                    .mapToDouble(one -> one.seconds().solve())
                                    .sum())));
            LoggerFactory.getLogger(Adaptivity.class).debug("{} unknowns, estimate {}", solution.dofs(), estimate);
            BitSet marked = estimate > tolerance
                    ? (BitSet) marking.mark(errors, tolerance, solution.order()).clone()
                    : new BitSet();
            int[] unresolved = solution.unresolvedCells();
            Arrays.stream(unresolved).forEach(marked::set);
            // K costs a second solve, and its estimate means little until the rest is nearly done.
            double ofTips = 0;
            if (estimate <= NEARLY_DONE * tolerance && unresolved.length == 0 && all.size() == 1) {
                var tips = TipErrors.of(solution, whole, estimator);
                ofTips = tips.worst();
                marked.or(tips.mark(marking, tolerance, solution.order()));
            }
            String shortfall = estimate > tolerance
                    ? " that is above the tolerance of " + Numbers.error(tolerance)
                    : ofTips > tolerance
                            ? ", but of " + Numbers.error(ofTips)
                                    + " for a crack tip's K, which is above the tolerance of "
                                    + Numbers.error(tolerance)
                            : " on a mesh that does not yet resolve the geometry";
            boolean loaded = problem.source(problem.continuum().medium(problem.material()))
                    .isPresent();
            if (mesh.cells() < FEWEST_CELLS
                    || (marked.isEmpty()
                            && loaded
                            && mesh.nodes() * solution.order() * solution.order() < FEWEST_UNDER_LOAD))
                marked.set(0, mesh.cells());
            if (marked.isEmpty() && Math.max(estimate, ofTips) <= tolerance)
                return new Adapted(solution, List.copyOf(steps), singularities(solution));
            marked.stream()
                    .filter(cell -> cell >= mesh.cells() || mesh.level(cell) >= mesh.levelLimit())
                    .boxed()
                    .toList()
                    .forEach(marked::clear);
            if (marked.isEmpty())
                return stopped(solution, steps, "because no cell is marked that can still be split", shortfall);
            if (steps.size() == MAX_STEPS)
                return stopped(solution, steps, "at the limit of " + MAX_STEPS + " steps", shortfall);
            Optional<List<Solution>> next = affordable(solution, marked, errors)
                    .map(loads)
                    .filter(solved -> solved.get(0).dofs() <= maxDofs);
            if (next.isEmpty()) return stopped(solution, steps, "at max_dofs = " + maxDofs, shortfall);
            all = next.get();
        }
    }

    private double[] estimate(List<Solution> loads) {
        if (loads.size() == 1) return estimate(loads.get(0));
        double[] errors = new double[loads.get(0).cells().cells()];

        double total = loads.stream().mapToDouble(Solution::energy).sum();
        for (Solution load : loads) {
            if (load.energy() > 0) Lanes.add(errors, load.energy() / total, estimate(load), errors.length);
        }
        return errors;
    }

    private double[] estimate(Solution solution) {
        double[] errors = estimator.squaredErrors(solution);
        if (errors.length != solution.cells().cells()
                || !Arrays.stream(errors).allMatch(error -> error >= 0 && Double.isFinite(error))) {
            throw new IllegalStateException("the estimator must give a finite square for each of the "
                    + solution.cells().cells() + " cells");
        }
        return errors;
    }

    private static double[] faded(double[] errors, Solution solution) {
        double reach = SINGULAR_REACH
                * IntStream.range(0, solution.cells().axes())
                        .mapToDouble(solution.cells().box()::length)
                        .min()
                        .orElseThrow();
        List<Position> singular = solution.singularPositions();
        double[] weighted = errors.clone();
        for (int cell = 0; !singular.isEmpty() && cell < errors.length; cell++) {
            Position center = solution.cells().box(cell).center();
            double distance = singular.stream()
                            .mapToDouble(point -> Positions.distance(center, point))
                            .min()
                            .orElseThrow()
                    + solution.cells().box(cell).size() / 2;
            weighted[cell] *= Math.pow(Math.min(1, distance / reach), 2);
        }
        return weighted;
    }

    private static Optional<String> singularities(Solution solution) {
        List<Position> points = solution.singularPositions();
        return points.isEmpty()
                ? Optional.empty()
                : Optional.of("The exact energy is infinite at " + Spelling.few(points)
                        + ", under a concentrated force or values that jump, so the energy has not converged and never will."
                        + " The estimate holds for the field away from there.");
    }

    private static Adapted stopped(Solution solution, List<Adapted.Step> steps, String why, String shortfall) {
        return new Adapted(
                solution,
                List.copyOf(steps),
                Optional.of("Adaptive refinement stopped " + why + ", with an estimate of "
                        + Numbers.error(steps.get(steps.size() - 1).estimate()) + shortfall + "."
                        + singularities(solution).map(text -> " " + text).orElse("")));
    }

    private Cells split(Cells mesh, IntPredicate cells) {
        Tree tree = Tree.split(mesh, cells);
        return (balanced ? tree.balance() : tree).mesh();
    }

    /** The refined mesh; if that would pass the most unknowns, one with only the worst of the marked cells split. */
    private Optional<Cells> affordable(Solution solution, BitSet marked, double[] errors) {
        Cells mesh = solution.cells();
        double room = mesh.nodes() * ((double) maxDofs / solution.dofs());
        Cells whole = split(mesh, marked::get);
        if (whole.nodes() <= room) return Optional.of(whole);
        if (room < 1.1 * mesh.nodes()) return Optional.empty();
        double[] sorted =
                marked.stream().mapToDouble(cell -> errors[cell]).sorted().toArray();
        for (int count = (int) (0.9 * sorted.length * (room - mesh.nodes()) / (whole.nodes() - mesh.nodes())),
                        tries = 0;
                count > 0 && tries < 4;
                count = count * 2 / 3, tries++) {
            double least = sorted[sorted.length - count];
            Cells part = split(mesh, cell -> marked.get(cell) && errors[cell] >= least);
            if (part.nodes() <= room) return Optional.of(part);
        }
        return Optional.empty();
    }

    private List<Solution> firstSolutions(Function<Cells, List<Solution>> loads, Problem problem, Cells first) {
        try {
            return loads.apply(first);
        } catch (InputException refusal) {
            Predicate<Cuboid> along = onEdges(problem);
            Cells mesh = first;
            for (int retry = 0;
                    retry < MAX_RETRIES
                            && mesh.cells() < MAX_RETRY_CELLS
                            && !(problem.regions().isEmpty() && problem.cracks().isEmpty());
                    retry++) {
                Cells coarse = mesh;
                mesh = split(coarse, cell -> coarse.level(cell) < coarse.levelLimit() && along.test(coarse.box(cell)));
                try {
                    return loads.apply(mesh);
                } catch (InputException again) {
                    LoggerFactory.getLogger(Adaptivity.class)
                            .debug("still refused on {} cells: {}", mesh.cells(), again.getMessage());
                }
            }
            throw refusal;
        }
    }

    private static Predicate<Cuboid> onEdges(Problem problem) {
        if (problem.continuum().axes() == 3) {
            Predicate<Box3> touched = Refinements.atInterfaces(problem);
            return cell -> touched.test((Box3) cell);
        }
        Refinement along = Refinements.along(problem);
        return cell -> along.within((Box) cell).splits((Box) cell);
    }
}

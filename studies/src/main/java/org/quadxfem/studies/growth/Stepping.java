package org.quadxfem.studies.growth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.constraints.RigidBodyCheck;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.SolverException;

/** One run of growth: solve, tell, advance, and again until something stops it. */
final class Stepping {
    /** A tip without room gets cells a quarter as wide, at most so often. */
    private static final int RETRIES = 3;

    /** In fatigue a slower tip waits until it has earned this part of an increment, so that its segments stay few. */
    private static final double LEAST = 0.02;

    /** The longest last ligament that is crossed in one go, in increments, if K counts. */
    private static final double LAST = 0.3;

    record Rules(double increment, int steps, Criterion criterion, Optional<Paris> paris, double toughness) {}

    /** An open tip, with its turn and the K that drives it. */
    private record Drive(TipLoading tip, double turn, double k) {}

    /** The fastest tip's last advance. */
    private record Lead(Drive start, Point end) {
        double length() {
            return start.tip.point().distance(end);
        }
    }

    private final Rules rules;
    private final Function<Problem, Mesh> meshes;
    private final BiFunction<Problem, Mesh, Solution> solve;
    private final BiConsumer<Solution, List<GrowthStep>> listener;
    private final List<GrowthStep> steps = new ArrayList<>();

    /** By its place, what a waiting tip has earned. */
    private final Map<Point, Double> earned = new HashMap<>();

    /** By step, the first warning that its solution had. */
    private final Map<Integer, String> doubts = new TreeMap<>();

    private final List<String> warnings = new ArrayList<>();
    private double cycles;

    Stepping(
            Rules rules,
            Function<Problem, Mesh> meshes,
            BiFunction<Problem, Mesh, Solution> solve,
            BiConsumer<Solution, List<GrowthStep>> listener) {
        this.rules = rules;
        this.meshes = meshes;
        this.solve = solve;
        this.listener = listener;
    }

    Grown from(Problem first) {
        Solution solution = solved(first);
        int bodies = solution.bodies();
        List<Drive> drives = drives(solution);
        double untilTough = 0;
        while (true) {
            steps.add(new GrowthStep(solution, inFatigue(cycles)));
            listener.accept(solution, List.copyOf(steps));
            List<Crack> cracks = solution.problem().cracks();
            if (drives.stream().anyMatch(drive -> drive.k >= rules.toughness))
                return end(solution, cracks, untilTough, "toughness");
            if (solution.tips().isEmpty())
                return end(solution, cracks, cycles, solution.bodies() > bodies ? "broken" : "no tips");
            if (drives.isEmpty()) return end(solution, cracks, cycles, "arrested");
            if (steps.size() > rules.steps) return end(solution, cracks, cycles, "steps");
            var advance = new Advance(solution.problem(), solution.mesh().box());
            Lead lead = advance(advance, drives);
            Solution next;
            try {
                next = solved(solution.problem().withCracks(advance.cracks()));
            } catch (InputException | SolverException refusal) {
                if (refusal instanceof InputException input
                        && input.subject().equals(Optional.of(RigidBodyCheck.Loose.PART)))
                    return end(
                            solution,
                            advance.cracks(),
                            cycles + cycles(lead, Optional.empty(), Double.POSITIVE_INFINITY),
                            "broken");
                warnings.add("Growth ends early, because step " + steps.size() + " could not be solved: "
                        + refusal.getMessage() + ".");
                return end(solution, cracks, cycles, "arrested");
            }
            solution.warnings().stream().findFirst().ifPresent(warning -> doubts.put(steps.size() - 1, warning));
            solution = next;
            drives = drives(solution);
            Optional<TipLoading> reached = solution.tipLoadings().stream()
                    .filter(tip -> tip.point().equals(lead.end))
                    .findFirst();
            // A tip that has closed is taken to have kept its K on the way.
            Optional<Double> k = reached.map(tip -> tip.isOpen() ? drive(tip, next).k : lead.start.k)
                    .filter(drive -> drive > 0);
            untilTough = cycles + cycles(lead, k, rules.toughness);
            cycles += cycles(lead, k, Double.POSITIVE_INFINITY);
        }
    }

    private Solution solved(Problem problem) {
        Mesh coarse = meshes.apply(problem);
        Map<Point, Double> sizes = TipMeshes.sizes(problem, coarse.box(), rules.increment);
        for (int retry = 0; ; retry++) {
            Solution solution = solve.apply(problem, TipMeshes.refined(coarse, sizes));
            List<TipLoading> cramped = solution.tipLoadings().stream()
                    .filter(tip -> !Double.isNaN(tip.k1()) && !tip.hasRoom())
                    .toList();
            if (cramped.isEmpty() || retry == RETRIES) return solution;
            Mesh mesh = solution.mesh();
            cramped.forEach(tip -> sizes.put(
                    tip.point(), mesh.box(mesh.cellsAt(tip.point())[0]).size() / 3.9));
        }
    }

    private List<Drive> drives(Solution solution) {
        return solution.tipLoadings().stream()
                .filter(TipLoading::isOpen)
                .map(tip -> drive(tip, solution))
                .filter(drive -> drive.k > 0)
                .toList();
    }

    private Drive drive(TipLoading tip, Solution solution) {
        double turn = tip.isAlongASide() ? 0 : rules.criterion.turn(tip, solution);
        double k = rules.criterion.drive(tip, turn);
        if (!(Math.abs(turn) < Math.PI) || !Double.isFinite(k))
            throw new InputException("the criterion of growth gives " + tip + " a turn of " + turn + " and a K of " + k
                    + "; both must be finite, and the turn less than pi radians");
        return new Drive(tip, turn, k);
    }

    /** The fastest tip goes first. */
    private Lead advance(Advance advance, List<Drive> drives) {
        Drive fastest = Collections.max(drives, Comparator.comparingDouble(Drive::k));
        // K rises steeply on the way into an edge or a crack, so where it counts, that way is taken in halves.
        double step = advance.gap(fastest.tip, fastest.turn, rules.increment)
                .filter(gap ->
                        (rules.paris.isPresent() || Double.isFinite(rules.toughness)) && gap > LAST * rules.increment)
                .map(gap -> gap / 2)
                .orElse(rules.increment);
        var lead = new Lead(fastest, advance.extend(fastest.tip, fastest.turn, step));
        double pace = Math.min(1, lead.length() / rules.increment);
        for (Drive drive : drives) {
            if (drive.equals(fastest)) continue;
            double share = earned.merge(
                    drive.tip.point(),
                    rules.paris
                            .map(law -> pace * Math.pow(drive.k / fastest.k, law.m()))
                            .orElse(1.0),
                    Double::sum);
            if (share >= LEAST) advance.extend(drive.tip, drive.turn, share * rules.increment);
        }
        return lead;
    }

    /** Those of the lead's advance to a K, or through its ligament if it has none; but only until its K reaches a limit. */
    private double cycles(Lead lead, Optional<Double> end, double limit) {
        double start = lead.start.k;
        return rules.paris
                .map(law -> end.map(k -> k <= limit
                                ? law.cycles(lead.length(), start, k)
                                : law.cycles(
                                        lead.length() * (limit * limit - start * start) / (k * k - start * start),
                                        start,
                                        limit))
                        .orElseGet(() -> law.cyclesThrough(lead.length(), start)))
                .orElse(0.0);
    }

    private OptionalDouble inFatigue(double count) {
        return rules.paris.isPresent() ? OptionalDouble.of(count) : OptionalDouble.empty();
    }

    private Grown end(Solution solution, List<Crack> cracks, double count, String why) {
        solution.tipLoadings().stream()
                .filter(tip -> !tip.isOpen() && Math.abs(tip.k2()) >= rules.toughness)
                .findFirst()
                .ifPresent(tip -> warnings.add("K2 is past the toughness at " + tip
                        + ", which is closed, and so is taken to stay; it may well start a wing crack."));
        doubts.values().removeAll(solution.warnings());
        if (!doubts.isEmpty())
            warnings.add("The path rests on steps with warnings: " + Spelling.few(doubts.keySet())
                    + ". The first says: " + doubts.values().iterator().next());
        return new Grown(solution, steps, cracks, inFatigue(count), why, warnings);
    }
}

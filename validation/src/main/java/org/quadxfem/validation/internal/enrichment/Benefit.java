package org.quadxfem.validation.internal.enrichment;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.FastMath;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.studies.internal.Chart;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Svg;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Refining;

/** Whether an enrichment helps: the errors and the condition number with it and without, on a mesh that is split twice. */
public final class Benefit {
    /** The share of the error that must be left at most. */
    private static final double LEFT = 0.9;

    private static final double LEFT_AT_THE_SAME_RATE = 0.5;
    private static final double FASTER = 0.1;

    /** Below this an error is that of the solver and the quadrature, and has no rate. */
    private static final double EXACT = 1e-6;

    /** The condition number costs a factorisation. */
    private static final int MOST_FACTORED = 100_000;

    private record Level(int dofs, Solution.Errors errors, double condition) {}

    private Benefit() {}

    /** With the least rate of the energy error that is claimed, which may be zero. */
    public static Law<?> of(Enrichment enrichment, Draft.Posed posed, double rate) {
        return Law.once("helps", "the problem as given", () -> {
            Field exact = withLimits(
                    posed.exact().orElseThrow(() -> new Law.Moot("no exact field is given")),
                    posed.mesh().box().size());
            List<Cells> meshes = Refining.twice(posed.mesh());
            List<Level> with = levels(posed, posed.problem(), meshes, exact);
            List<Level> without;
            try {
                without = levels(posed, posed.problem().without(enrichment), meshes, exact);
            } catch (InputException refused) {
                throw new Law.Moot("the problem can't be posed without it: " + refused.getMessage());
            }
            Law.remark(describe("With it", with) + "\n" + describe("Without", without));
            Law.draw(chart(with, without));
            double error = last(with).errors.energy();
            if (last(without).errors.energy() < EXACT)
                throw new Law.Untested("the standard functions hold the exact field already");
            // Any further functions lower the error a little. A tip's have laws of their own, and on its cells alone
            // keep the rate.
            boolean faster =
                    growth(without, level -> level.errors.energy()) - growth(with, level -> level.errors.energy())
                                    >= FASTER
                            || enrichment.isForTips();
            Law.atMost(
                    "the energy error with it over that without, on the finest mesh"
                            + (faster ? "," : " and at no better rate,"),
                    error / last(without).errors.energy(),
                    faster ? LEFT : LEFT_AT_THE_SAME_RATE);
            if (rate > 0 && error > EXACT)
                Law.atLeast("the rate of the energy error", -growth(with, level -> level.errors.energy()), rate);
        });
    }

    /** A singular field in Java is often no number at its pole, where a node may lie. */
    public static Field withLimits(Field exact, double size) {
        if (!exact.formulas().isEmpty()) return exact;
        return Field.ofPosition(exact.components(), point -> {
            try {
                List<Gradient> there = exact.gradients(point);
                if (there.stream().allMatch(u -> Double.isFinite(u.getValue()))) return there;
            } catch (InputException notFinite) {
                /* It is taken from beside the point. */
            }
            return exact.gradients(Point3.of(point)
                    .plus(Point3.of(1, 0.7, 0.4).times(1e-12 * size))
                    .in(point.axes()));
        });
    }

    private static List<Level> levels(Draft.Posed posed, Problem problem, List<Cells> meshes, Field exact) {
        return meshes.stream()
                .map(mesh -> posed.methods().solve(problem, mesh))
                .map(solution -> new Level(
                        solution.dofs(),
                        solution.errors(exact),
                        solution.dofs() > MOST_FACTORED
                                ? Double.NaN
                                : solution.system().condition()))
                .toList();
    }

    private static Level last(List<Level> levels) {
        return levels.get(levels.size() - 1);
    }

    /** As a power of 1 / h. */
    private static double growth(List<Level> levels, ToDoubleFunction<Level> figure) {
        return FastMath.log(2, figure.applyAsDouble(last(levels)) / figure.applyAsDouble(levels.get(0)))
                / (levels.size() - 1);
    }

    private static String describe(String which, List<Level> levels) {
        Level last = last(levels);
        return String.format(
                        Locale.ROOT,
                        "%s: energy error %s at rate %.2f, L2 error %s at rate %.2f, on %s unknowns",
                        which,
                        Numbers.error(last.errors.energy()),
                        -growth(levels, level -> level.errors.energy()),
                        Numbers.error(last.errors.l2()),
                        -growth(levels, level -> level.errors.l2()),
                        Numbers.count(last.dofs))
                + (Double.isNaN(last.condition)
                        ? "."
                        : String.format(
                                Locale.ROOT,
                                "; condition number %s, growing as h^%.1f.",
                                Numbers.brief(last.condition, 2),
                                -growth(levels, Level::condition)));
    }

    private static String chart(List<Level> with, List<Level> without) {
        var chart = new Chart("With the enrichment and without", "unknowns", "relative error");
        for (List<Level> levels : List.of(with, without)) {
            String which = levels.equals(with) ? "with" : "without";
            chart.add(
                    "energy, " + which,
                    levels.stream()
                            .map(level -> Point.of(level.dofs, level.errors.energy()))
                            .toList(),
                    0,
                    !levels.equals(with));
            chart.add(
                    "L2, " + which,
                    levels.stream()
                            .map(level -> Point.of(level.dofs, level.errors.l2()))
                            .toList(),
                    1,
                    !levels.equals(with));
        }
        return chart.isEmpty() ? new Svg("Every error is zero", 600, 40).finish() : chart.svg();
    }
}

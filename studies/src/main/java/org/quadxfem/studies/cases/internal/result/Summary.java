package org.quadxfem.studies.cases.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.solution.Peak;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.internal.Numbers;

/** Writes a result for a reader, as labelled lines. */
public final class Summary {
    private static final int LISTED = 12;

    private static final double ROUNDING = 1e-11;

    private final List<Map.Entry<String, String>> lines = new ArrayList<>();

    private Summary() {}

    public static List<Map.Entry<String, String>> of(Measurements result, OptionalDouble condition) {
        var summary = new Summary();
        summary.addMethod(result.solution(), result.formulation(), result.iterations());
        result.homogenised().map(EffectiveLaw::lines).ifPresent(summary.lines::addAll);
        if (!result.history().isEmpty())
            summary.add(
                    "load",
                    counted(result.history().size(), "step") + ", "
                            + counted(result.solution().newtonIterations(), "Newton iteration"));
        summary.addWhole(result);
        summary.addObserved(result);
        summary.addPeak(result.peak(), result.solution().problem().continuum());
        result.tips().forEach(summary::addTip);
        result.grown().ifPresent(summary::addGrowth);
        condition.ifPresent(number -> summary.add("condition", Numbers.brief(number, 3)));
        summary.add("seconds", pairs(result.seconds(), time -> String.format(Locale.ROOT, "%.2f", time)));
        result.solution().notes().forEach(note -> summary.add("note", note));
        result.warnings().forEach(warning -> summary.add("warning", warning));
        return summary.lines;
    }

    private void addMethod(Solution solution, String formulation, int iterations) {
        add(
                "method",
                solution.problem().continuum() + ", " + formulation
                        + (solution.order() > 1 ? " of order " + solution.order() : "") + ", solved by "
                        + solution.solver()
                        + (iterations > 0 ? " in " + iterations + " iterations" : ""));
        Cells mesh = solution.cells();
        add(
                "mesh",
                Numbers.count(mesh.cells()) + " cells, " + Numbers.count(mesh.nodes()) + " nodes, "
                        + Numbers.count(mesh.hangingNodes()) + " of them hanging");
        add(
                "unknowns",
                Numbers.count(solution.dofs()) + ", " + Numbers.count(solution.enrichedDofs()) + " of them enriched");
    }

    private void addWhole(Measurements result) {
        add("energy", Numbers.brief(result.energy(), 8));
        result.errors()
                .ifPresent(errors -> add(
                        "errors",
                        "l2 " + Numbers.error(errors.l2()) + ", energy " + Numbers.error(errors.energy()) + ", nodal "
                                + Numbers.error(errors.nodal())));
        result.adapted()
                .ifPresent(loop -> add(
                        "estimate",
                        Numbers.error(loop.estimate()) + " after "
                                + loop.steps().size() + " steps"));
        if (result.areas().size() > 1)
            add(
                    result.solution().cells().axes() == 2 ? "areas" : "volumes",
                    pairs(result.areas(), area -> Numbers.brief(area, 6)));
    }

    /** A number that is only rounding, beside the size of its kind, is shown as zero. */
    private void addObserved(Measurements result) {
        Observations observed = result.observed();
        Cuboid box = result.solution().cells().box();
        double stress = result.peak().value();
        double force = observed.reactions().values().stream()
                .flatMap(List::stream)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        observed.reactions()
                .forEach((name, sums) -> add(
                        "reaction " + name,
                        tuple(
                                7,
                                clean(
                                        result.peak().isBounded()
                                                ? Math.max(force, stress * box.content() / box.size())
                                                : force,
                                        sums.stream()
                                                .mapToDouble(Double::doubleValue)
                                                .toArray()))));
        double field = observed.probes().isEmpty() ? 0 : fieldSize(result.solution());
        observed.probes().forEach((name, probe) -> {
            Map<String, double[]> quantities = Observations.quantities(probe);
            quantities.replaceAll((kind, numbers) ->
                    clean(kind.equals("value") ? field : result.peak().isBounded() ? stress : 0, numbers));
            add(
                    "probe " + name,
                    "point " + point(probe.position(), 7) + ", " + pairs(quantities, numbers -> tuple(7, numbers)));
        });
        observed.integrals()
                .forEach((name, value) -> add(
                        "integral " + name, tuple(7, clean(observed.magnitudes().applyAsDouble(name), value))));
    }

    /** From some cells, spread over the mesh. */
    private static double fieldSize(Solution solution) {
        int cells = solution.cells().cells();
        return IntStream.iterate(0, cell -> cell < cells, cell -> cell + 1 + cells / 50)
                .boxed()
                .flatMap(cell -> solution.pieces(cell).stream())
                .mapToDouble(
                        piece -> MathArrays.safeNorm(piece.at(piece.middle()).value()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static double[] clean(double size, double... numbers) {
        double noise = ROUNDING * Math.max(size, MathArrays.safeNorm(numbers));
        return Arrays.stream(numbers)
                .map(number -> Math.abs(number) < noise ? 0 : number)
                .toArray();
    }

    private void addPeak(Peak peak, Continuum physics) {
        add(
                "peak",
                (physics.components() == 1 ? "flux " : "von Mises stress ") + Numbers.brief(peak.value(), 6) + " at "
                        + point(peak.position(), 6)
                        + (peak.isBounded() ? "" : "; the field is singular there, so this grows with refinement"));
    }

    private static String counted(int count, String thing) {
        return Numbers.count(count) + " " + thing + (count == 1 ? "" : "s");
    }

    private void addGrowth(Grown grown) {
        add(
                "growth",
                counted(grown.steps().size() - 1, "step")
                        + grown.cycles().stream()
                                .mapToObj(cycles -> " and " + Numbers.brief(cycles, 6) + " cycles")
                                .collect(Collectors.joining())
                        + "; stopped: " + grown.stopped() + ", as "
                        + switch (grown.stopped()) {
                            case "steps" -> "all were taken";
                            case "toughness" -> "K has reached it";
                            case "no tips" -> "each has run into an edge or a crack";
                            case "broken" -> "the body has come apart";
                            default -> "no tip can go on; a closed one stays, whatever its K2";
                        });
    }

    private void addTip(TipLoading tip) {
        double[] k = clean(0, tip.k1(), tip.k2());
        String factors = Double.isNaN(tip.k1())
                ? ""
                : ", k1 " + Numbers.brief(k[0], 6) + ", k2 " + Numbers.brief(k[1], 6) + ", g "
                        + Numbers.brief(tip.energyReleaseRate(), 6);
        if (!Double.isNaN(tip.tStress())) factors += ", T " + Numbers.brief(tip.tStress(), 5);
        add("tip of " + tip.crack(), "point " + point(tip.point(), 6) + factors);
    }

    private void add(String label, String text) {
        lines.add(Map.entry(label, text));
    }

    static <T> String pairs(Map<String, T> values, Function<T, String> format) {
        return values.entrySet().stream()
                        .limit(LISTED)
                        .map(pair -> pair.getKey() + " " + format.apply(pair.getValue()))
                        .collect(Collectors.joining(", "))
                + (values.size() > LISTED ? ", and " + (values.size() - LISTED) + " more in the JSON" : "");
    }

    private static String point(Position point, int digits) {
        return tuple(digits, clean(0, point.coordinates()));
    }

    private static String tuple(int digits, double... numbers) {
        String list = Arrays.stream(numbers)
                .mapToObj(number -> Numbers.brief(number, digits))
                .collect(Collectors.joining(", "));
        return numbers.length == 1 ? list : "(" + list + ")";
    }
}

package org.quadxfem.studies.cases.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Peak;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.studies.adapt.Adapted;
import org.quadxfem.studies.cases.internal.model.CaseModel;
import org.quadxfem.studies.cases.internal.model.SolvedCase;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.growth.GrowthStep;

/**
 * Everything that is reported of a solved case. What takes time to work out is kept here; the solution has the counts.
 *
 * @param seconds by stage
 */
public record Measurements(
        String title,
        String formulation,
        Solution solution,
        Optional<Adapted> adapted,
        Optional<Grown> grown,
        Optional<Homogenised> homogenised,
        double energy,
        Optional<Solution.Errors> errors,
        Map<String, Double> areas,
        Observations observed,
        List<Step> history,
        Peak peak,
        List<TipLoading> tips,
        List<String> warnings,
        Map<String, Double> seconds) {
    /** What was observed at one load factor. */
    public record Step(double factor, Observations observed) {}

    /** Measures a solved case, whose file's name serves if it has no title. */
    public static Measurements of(String file, List<String> ofText, CaseModel model, SolvedCase solved) {
        long measuring = System.nanoTime();
        Solution solution = solved.solution();
        Optional<Adapted> adapted = solved.adapted();
        List<Adapted.Step> steps = adapted.map(Adapted::steps).orElse(List.of());
        Observations observed = Observations.of(model, solution);
        return new Measurements(
                model.title().isBlank() ? file.replaceAll(".*[/\\\\]", "") : model.title(),
                model.formulation(),
                solution,
                adapted,
                solved.grown(),
                solved.homogenised(),
                solution.energy(),
                steps.isEmpty()
                        ? model.exact().map(solution::errors)
                        : steps.get(steps.size() - 1).errors(),
                solution.areas(),
                observed,
                solution.history().stream()
                        .map(step -> new Step(step.factor(), Observations.of(model, step.solution())))
                        .toList(),
                solution.peak(),
                solution.tipLoadings(),
                Stream.of(
                                ofText,
                                model.warnings(),
                                solved.homogenised().map(Homogenised::warnings).orElseGet(solution::warnings),
                                observed.warnings(model, solution),
                                solved.grown().map(Grown::warnings).orElse(List.of()),
                                adapted.flatMap(Adapted::warning).stream().toList())
                        .flatMap(List::stream)
                        .toList(),
                // Last, so that it counts the time of all the others.
                seconds(solved, steps, measuring));
    }

    private static Map<String, Double> seconds(SolvedCase solved, List<Adapted.Step> steps, long measuring) {
        List<Solution.Seconds> solves = solved.grown().isPresent()
                ? solved.grown().get().steps().stream().map(GrowthStep::seconds).toList()
                : steps.isEmpty()
                        ? solved.homogenised().map(Homogenised::loads).orElse(List.of(solved.solution())).stream()
                                .map(Solution::seconds)
                                .toList()
                        : steps.stream().map(Adapted.Step::seconds).toList();
        Map<String, Double> seconds = new LinkedHashMap<>();
        seconds.put("mesh", solved.meshing());
        seconds.put(
                "assemble",
                solves.stream().mapToDouble(Solution.Seconds::assemble).sum());
        seconds.put(
                "solve", solves.stream().mapToDouble(Solution.Seconds::solve).sum());
        seconds.put("measure", (System.nanoTime() - measuring) / 1e9);
        seconds.put("total", (System.nanoTime() - solved.start()) / 1e9);
        return seconds;
    }

    /** The most that one load took. */
    int iterations() {
        return homogenised.map(Homogenised::iterations).orElse(solution.iterations());
    }
}

package org.quadxfem.studies.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.internal.model.CaseModel;
import org.quadxfem.studies.cases.internal.model.MeshRecipe;
import org.quadxfem.studies.cases.internal.schema.Schema;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.cases.internal.toml.TomlText;

/** What a run is expected to cost, in plain cells of a scalar field. It builds no mesh, and is good only to some factor. */
final class Cost {
    /** That of reading, measuring and storing. */
    private static final double OVERHEAD = 20_000;

    private static final double OF_A_CUT_CELL = 30;

    private Cost() {}

    static double of(Case source, Quadxfem methods) {
        Entry root = TomlText.parse(source.name(), source.toml());
        CaseModel model = Schema.read(root, source.folder(), methods);
        int axes = model.problem().continuum().axes();
        int order = model.methods().formulation().order();
        int components = model.problem().continuum().components();
        double uniform = model.recipe().start().apply(model.problem()).cells()
                * Math.pow(1 << axes, model.recipe().level());
        double rim = 4 * Math.pow(uniform, 1 - 1.0 / axes) * OF_A_CUT_CELL;
        double cells = uniform
                + (model.problem().regions().isEmpty()
                                && model.problem().cracks().isEmpty()
                        ? 0
                        : rim);
        for (MeshRecipe.Step step : model.recipe().steps()) {
            if (step.entry().find("box").isPresent())
                cells += uniform * (Math.pow(1 << axes, step.levels()) - 1) / (1 << axes);
            else if (step.entry().find("interfaces").isPresent())
                cells += rim * (Math.pow(1 << (axes - 1), step.levels()) - 1);
            else cells += OF_A_CUT_CELL * step.levels();
        }
        // A loop ends on a mesh whose error is its tolerance, after meshes that cost twice as much again.
        double tolerance = number(root, "adapt", "tolerance", 1);
        cells = Math.max(cells, 3 * Math.min(2e6, Math.pow(tolerance, -(double) axes / order)));
        return OVERHEAD
                + cells
                        * Math.pow(order, 3)
                        * components
                        * components
                        * model.problem().loadSteps()
                        * (1 + number(root, "growth", "steps", 0));
    }

    private static double number(Entry root, String table, String key, double otherwise) {
        return root.find(table)
                .flatMap(own -> own.find(key))
                .map(entry -> entry.value() instanceof Number number ? number.doubleValue() : otherwise)
                .orElse(otherwise);
    }

    /** Deals the dearest first, each to the task that has least so far (Graham, 1969). A task does its cheapest first. */
    static List<List<Integer>> balance(Map<Integer, Double> costs, int tasks) {
        List<List<Integer>> dealt =
                Stream.<List<Integer>>generate(ArrayList::new).limit(tasks).toList();
        double[] loads = new double[tasks];
        var least = new PriorityQueue<Integer>(
                Comparator.<Integer>comparingDouble(task -> loads[task]).thenComparing(task -> task));
        IntStream.range(0, tasks).forEach(least::add);
        costs.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                .forEach(run -> {
                    int task = least.remove();
                    dealt.get(task).add(run.getKey());
                    loads[task] += run.getValue();
                    least.add(task);
                });
        dealt.forEach(Collections::reverse);
        return dealt;
    }
}

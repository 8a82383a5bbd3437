package org.quadxfem.studies.cases.internal.result;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.OptionalDouble;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.solution.Peak;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.adapt.Adapted;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.growth.GrowthStep;
import org.quadxfem.studies.internal.Json;

/** Writes a result as JSON. Its keys are promised for good. */
public final class ResultJson {
    /** The version of the layout. */
    private static final int FORMAT = 1;

    private ResultJson() {}

    public static String of(Measurements result, OptionalDouble condition) {
        Solution solution = result.solution();
        var json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", Quadxfem.version());
        json.addProperty("title", result.title());
        json.addProperty("physics", solution.problem().continuum().toString());
        json.addProperty("formulation", result.formulation());
        json.addProperty("order", solution.order());
        json.addProperty("solver", solution.solver());
        json.addProperty("iterations", result.iterations());
        json.addProperty("cells", solution.cells().cells());
        json.addProperty("nodes", solution.cells().nodes());
        json.addProperty("hanging_nodes", solution.cells().hangingNodes());
        json.addProperty("dofs", solution.dofs());
        json.addProperty("enriched_dofs", solution.enrichedDofs());
        result.homogenised().ifPresent(cell -> EffectiveLaw.addTo(json, cell));
        json.addProperty("energy", result.energy());
        result.errors().ifPresent(errors -> json.add("errors", Json.errors(errors)));
        json.add(solution.cells().axes() == 2 ? "areas" : "volumes", Json.object(result.areas(), JsonPrimitive::new));
        add(result.observed(), json);
        json.add("peak", peak(result.peak()));
        json.add("tips", Json.array(result.tips(), ResultJson::tip));
        if (!solution.problem().cracks().isEmpty())
            json.add(
                    "cracks",
                    cracks(result.grown()
                            .map(Grown::cracks)
                            .orElse(solution.problem().cracks())));
        result.grown().ifPresent(grown -> json.add("growth", growth(grown)));
        result.adapted().ifPresent(loop -> {
            json.addProperty("estimate", loop.estimate());
            json.add("steps", Json.array(loop.steps(), ResultJson::step));
        });
        if (!result.history().isEmpty()) {
            json.addProperty("newton_iterations", solution.newtonIterations());
            json.add("history", Json.array(result.history(), ResultJson::loadStep));
        }
        json.add("warnings", Json.array(result.warnings(), JsonPrimitive::new));
        json.add("notes", Json.array(solution.notes(), JsonPrimitive::new));
        json.add("seconds", Json.object(result.seconds(), JsonPrimitive::new));
        condition.ifPresent(number -> json.addProperty("condition", number));
        return Json.print(json);
    }

    private static void add(Observations observed, JsonObject json) {
        json.add("reactions", Json.object(observed.reactions(), sums -> Json.array(sums, JsonPrimitive::new)));
        json.add("probes", Json.object(observed.probes(), ResultJson::probe));
        json.add("integrals", Json.object(observed.integrals(), JsonPrimitive::new));
    }

    private static JsonObject loadStep(Measurements.Step step) {
        var json = new JsonObject();
        json.addProperty("factor", step.factor());
        add(step.observed(), json);
        return json;
    }

    private static JsonObject peak(Peak peak) {
        var json = new JsonObject();
        json.addProperty("value", peak.value());
        json.add("point", Json.array(peak.position().coordinates()));
        json.addProperty("bounded", peak.isBounded());
        return json;
    }

    private static JsonObject step(Adapted.Step step) {
        var json = new JsonObject();
        json.addProperty("cells", step.cells().cells());
        json.addProperty("dofs", step.dofs());
        json.addProperty("estimate", step.estimate());
        step.errors().ifPresent(errors -> json.add("errors", Json.errors(errors)));
        return json;
    }

    private static JsonObject cracks(List<Crack> cracks) {
        var json = new JsonObject();
        cracks.forEach(crack ->
                json.add(crack.name(), Json.array(crack.points(), point -> Json.array(point.x(), point.y()))));
        return json;
    }

    private static JsonObject growth(Grown grown) {
        var json = new JsonObject();
        json.addProperty("stopped", grown.stopped());
        grown.cycles().ifPresent(cycles -> json.addProperty("cycles", cycles));
        json.add("steps", Json.array(grown.steps(), ResultJson::growthStep));
        return json;
    }

    private static JsonObject growthStep(GrowthStep step) {
        var json = new JsonObject();
        json.addProperty("dofs", step.dofs());
        step.cycles().ifPresent(cycles -> json.addProperty("cycles", cycles));
        json.add("lengths", Json.object(step.lengths(), JsonPrimitive::new));
        json.add("tips", Json.array(step.tips(), ResultJson::tip));
        return json;
    }

    private static JsonObject tip(TipLoading tip) {
        var json = new JsonObject();
        json.addProperty("crack", tip.crack());
        json.add("point", Json.array(tip.point().x(), tip.point().y()));
        if (!Double.isNaN(tip.k1())) {
            json.addProperty("k1", tip.k1());
            json.addProperty("k2", tip.k2());
            json.addProperty("g", tip.energyReleaseRate());
        }
        if (!Double.isNaN(tip.tStress())) json.addProperty("t_stress", tip.tStress());
        return json;
    }

    private static JsonObject probe(State state) {
        var json = new JsonObject();
        json.add("point", Json.array(state.position().coordinates()));
        Observations.quantities(state).forEach((name, numbers) -> json.add(name, Json.array(numbers)));
        return json;
    }
}

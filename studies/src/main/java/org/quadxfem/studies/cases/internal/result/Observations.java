package org.quadxfem.studies.cases.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.studies.cases.internal.model.CaseModel;

/** What a case asks to be told of one solution, by name. */
public record Observations(
        Map<String, List<Double>> reactions,
        Map<String, State> probes,
        Map<String, Double> integrals,
        ToDoubleFunction<String> magnitudes) {
    static Observations of(CaseModel model, Solution solution) {
        Map<String, State> probes = new LinkedHashMap<>();
        model.probes().forEach((name, point) -> probes.put(name, solution.at(point)));
        Map<String, Double> integrals = new LinkedHashMap<>();
        model.integrals().forEach((name, integral) -> integrals.put(name, integral.of(solution)));
        return new Observations(
                solution.reactions(),
                probes,
                integrals,
                name -> Objects.requireNonNull(model.integrals().get(name)).magnitude(solution));
    }

    /** Of the integrals that lack a part, or that their quadrature does not settle. */
    List<String> warnings(CaseModel model, Solution solution) {
        Stream<String> partial = model.integrals().entrySet().stream()
                .filter(integral -> integral.getValue().missesASeam(solution))
                .map(integral -> "The integral " + Spelling.quote(integral.getKey())
                        + " leaves out the part of its edge that lies on a periodic side.");
        Stream<String> unsettled = model.integrals().entrySet().stream()
                .filter(integral -> !integral.getValue()
                        .isSettled(solution, Objects.requireNonNull(integrals.get(integral.getKey()))))
                .map(
                        integral -> "The integral " + Spelling.quote(integral.getKey())
                                + " changes with its quadrature, so it is infinite or too sharp for the mesh; raise its degree, or refine.");
        return Stream.concat(partial, unsettled).toList();
    }

    /** A probe's results under the names that they are reported by. */
    static Map<String, double[]> quantities(State probe) {
        Map<String, double[]> quantities = new LinkedHashMap<>();
        quantities.put("value", probe.value());
        if (probe.value().length == 1) quantities.put("flux", probe.flux());
        else quantities.put("stress", probe.stress());
        return quantities;
    }
}

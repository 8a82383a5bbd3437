package org.quadxfem.studies.cases.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.internal.PanelChart;

/** Draws what was observed against the load factor. Each quantity has its own panel, since their units differ. */
public final class HistoryPlot {

    private HistoryPlot() {}

    /** The plot as SVG; nothing, if there is no history or nothing was observed. */
    public static Optional<String> of(List<Measurements.Step> history) {
        Map<String, Map<String, List<Point>>> panels = new LinkedHashMap<>();
        for (Measurements.Step step : history) {
            quantities(step.observed()).forEach((title, values) -> {
                Map<String, List<Point>> curves = panels.computeIfAbsent(title, key -> new LinkedHashMap<>());
                for (int c = 0; c < values.length; c++)
                    curves.computeIfAbsent(components(title, values.length).get(c), key -> new ArrayList<>())
                            .add(Point.of(step.factor(), values[c]));
            });
        }
        return panels.isEmpty() ? Optional.empty() : Optional.of(PanelChart.svg("Load history", "load factor", panels));
    }

    private static Map<String, double[]> quantities(Observations observed) {
        Map<String, double[]> all = new LinkedHashMap<>();
        observed.reactions()
                .forEach((name, sums) -> all.put(
                        "reaction " + name,
                        sums.stream().mapToDouble(Double::doubleValue).toArray()));
        observed.integrals().forEach((name, value) -> all.put("integral " + name, new double[] {value}));
        observed.probes()
                .forEach((name, probe) -> Observations.quantities(probe)
                        .forEach((kind, values) -> all.put(kind + " at " + name, values)));
        return all;
    }

    private static List<String> components(String title, int count) {
        if (count == 1) return List.of("");
        return (title.startsWith("stress") ? count == 3 ? Physics.PLANE_STRAIN : Physics3.SOLID : Physics3.DIFFUSION)
                .entries();
    }
}

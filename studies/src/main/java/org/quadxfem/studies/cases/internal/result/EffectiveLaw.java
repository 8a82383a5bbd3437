package org.quadxfem.studies.cases.internal.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.studies.internal.Json;
import org.quadxfem.studies.internal.Numbers;

/** Writes what homogenising found, as JSON and for a reader. */
final class EffectiveLaw {
    /** A reader is not shown the entries of a tensor that are below this part of its diagonal, which the solver does not resolve. */
    private static final double NOISE = 1e-9;

    private EffectiveLaw() {}

    static void addTo(JsonObject json, Homogenised cell) {
        json.add("effective", rows(cell.tensor()));
        var own = new JsonObject();
        own.addProperty("boundary", cell.conditions());
        own.add("components", Json.array(cell.components(), JsonPrimitive::new));
        own.add("constants", Json.object(cell.constants(), JsonPrimitive::new));
        own.add("shares", Json.object(cell.shares(), JsonPrimitive::new));
        cell.voigt().ifPresent(bound -> own.add("voigt", rows(bound)));
        cell.reuss().ifPresent(bound -> own.add("reuss", rows(bound)));
        if (!cell.tortuosity().isEmpty())
            own.add(
                    "tortuosity",
                    Json.array(
                            cell.tortuosity(),
                            factor -> Double.isFinite(factor) ? new JsonPrimitive(factor) : JsonNull.INSTANCE));
        own.addProperty("islands", cell.islands());
        own.addProperty("island_share", cell.islandShare());
        json.add("homogenise", own);
    }

    private static JsonArray rows(RealMatrix tensor) {
        return Json.array(Arrays.asList(tensor.getData()), Json::array);
    }

    static List<Map.Entry<String, String>> lines(Homogenised cell) {
        Continuum physics = cell.loads().get(0).problem().continuum();
        List<Map.Entry<String, String>> lines = new ArrayList<>();
        lines.add(Map.entry(
                "convention",
                (physics.components() == 1
                                ? "mean flux = -effective * mean gradient"
                                : "mean stress = effective * mean strain")
                        + ", in the order " + String.join(", ", physics.entries())
                        + (physics.components() == 1 ? "" : ", with engineering shear")
                        + "; over the whole box, voids included; "
                        + (cell.conditions().equals("faces") ? "face" : cell.conditions()) + " conditions"));
        lines.add(Map.entry("effective", text(cell.tensor(), 7)));
        if (!cell.constants().isEmpty())
            lines.add(Map.entry(
                    "constants",
                    Summary.pairs(cell.constants(), number -> Numbers.brief(number, 6))
                            + (physics == Physics.PLANE_STRAIN ? "; with no strain across the plane" : "")));
        lines.add(Map.entry("shares", Summary.pairs(cell.shares(), share -> Numbers.brief(share, 6))));
        cell.voigt().ifPresent(bound -> lines.add(Map.entry("Voigt bound", text(bound, 5))));
        cell.reuss().ifPresent(bound -> lines.add(Map.entry("Reuss bound", text(bound, 5))));
        if (!cell.tortuosity().isEmpty())
            lines.add(Map.entry(
                    "tortuosity",
                    IntStream.range(0, cell.tortuosity().size())
                            .mapToObj(k -> cell.components().get(k) + " "
                                    + (cell.tortuosity().get(k).isInfinite()
                                            ? "infinite"
                                            : Numbers.brief(cell.tortuosity().get(k), 6)))
                            .collect(Collectors.joining(", "))));
        lines.add(Map.entry(
                "load " + cell.components().get(0),
                "is the one that the energy, the probes, the integrals, the peak and the tips describe"));
        return lines;
    }

    private static String text(RealMatrix tensor, int digits) {
        IntFunction<String> row = i -> IntStream.range(0, tensor.getColumnDimension())
                .mapToObj(j -> {
                    double noise = NOISE * Math.sqrt(Math.abs(tensor.getEntry(i, i) * tensor.getEntry(j, j)));
                    return Numbers.brief(Math.abs(tensor.getEntry(i, j)) < noise ? 0 : tensor.getEntry(i, j), digits);
                })
                .collect(Collectors.joining(", ", "[", "]"));
        return IntStream.range(0, tensor.getRowDimension()).mapToObj(row).collect(Collectors.joining(", ", "[", "]"));
    }
}

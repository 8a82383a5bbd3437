package org.quadxfem.studies.cases;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quadxfem.studies.internal.Numbers;

/** A result's numbers as labelled lines. */
final class Summary {
    private static final int LISTED = 12;

    private final JsonObject json;
    private final List<Map.Entry<String, String>> lines = new ArrayList<>();

    private Summary(JsonObject json) {
        this.json = json;
    }

    static List<Map.Entry<String, String>> of(JsonObject json) {
        return new Summary(json).write();
    }

    private List<Map.Entry<String, String>> write() {
        int iterations = json.get("iterations").getAsInt();
        add(
                "method",
                json.get("physics").getAsString() + ", "
                        + json.get("formulation").getAsString()
                        + (json.get("order").getAsInt() > 1 ? " of order " + json.get("order") : "") + ", solved by "
                        + json.get("solver").getAsString()
                        + (iterations > 0 ? " in " + iterations + " iterations" : ""));
        add(
                "mesh",
                count("cells") + " cells, " + count("nodes") + " nodes, " + count("hanging_nodes")
                        + " of them hanging");
        add("unknowns", count("dofs") + ", " + count("enriched_dofs") + " of them enriched");
        add("energy", text(json.get("energy"), 8));
        if (json.has("errors"))
            add("errors", pairs(json.getAsJsonObject("errors"), value -> Numbers.error(value.getAsDouble())));
        if (json.has("estimate"))
            add(
                    "estimate",
                    Numbers.error(json.get("estimate").getAsDouble()) + " after "
                            + json.getAsJsonArray("steps").size() + " steps");
        if (json.getAsJsonObject("areas").size() > 1)
            add("areas", pairs(json.getAsJsonObject("areas"), value -> text(value, 6)));
        json.getAsJsonObject("reactions").asMap().forEach((name, sums) -> add("reaction " + name, text(sums, 7)));
        json.getAsJsonObject("probes")
                .asMap()
                .forEach((name, probe) ->
                        add("probe " + name, pairs(probe.getAsJsonObject(), value -> text(value, 7))));
        for (JsonElement tip : json.getAsJsonArray("tips")) {
            JsonObject numbers = tip.getAsJsonObject().deepCopy();
            add("tip of " + numbers.remove("crack").getAsString(), pairs(numbers, value -> text(value, 6)));
        }
        if (json.has("condition")) add("condition", text(json.get("condition"), 3));
        add(
                "seconds",
                pairs(
                        json.getAsJsonObject("seconds"),
                        value -> String.format(Locale.ROOT, "%.2f", value.getAsDouble())));
        json.getAsJsonArray("warnings").forEach(warning -> add("warning", warning.getAsString()));
        return lines;
    }

    private void add(String label, String text) {
        lines.add(Map.entry(label, text));
    }

    private String count(String key) {
        return Numbers.count(json.get(key).getAsLong());
    }

    private static String pairs(JsonObject object, Function<JsonElement, String> format) {
        return object.entrySet().stream()
                        .limit(LISTED)
                        .map(pair -> pair.getKey() + " " + format.apply(pair.getValue()))
                        .collect(Collectors.joining(", "))
                + (object.size() > LISTED ? ", and " + (object.size() - LISTED) + " more in the JSON" : "");
    }

    private static String text(JsonElement value, int digits) {
        if (!value.isJsonArray()) return Numbers.brief(value.getAsDouble(), digits);
        List<String> parts = value.getAsJsonArray().asList().stream()
                .map(part -> text(part, digits))
                .toList();
        return parts.size() == 1 ? parts.get(0) : "(" + String.join(", ", parts) + ")";
    }
}

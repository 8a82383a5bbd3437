package org.quadxfem.studies.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.studies.Quadxfem;

/** One combination of a study's values, and what came of it. */
public final class Run {
    final JsonObject result;
    final Map<String, Double> rates = new LinkedHashMap<>();

    private final Map<String, String> settings;
    private final @Nullable Throwable failure;
    private final boolean reused;

    Run(Map<String, String> settings, JsonObject result, @Nullable Throwable failure, boolean reused) {
        this.settings = Collections.unmodifiableMap(settings);
        this.result = result;
        this.failure = failure;
        this.reused = reused;
    }

    /** The varied keys, with their values in this run. */
    public Map<String, String> settings() {
        return settings;
    }

    /** Why it failed, if it did. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Whether its result was found in the study's folder. */
    public boolean isReused() {
        return reused;
    }

    /** That of the quadxfem which made it. */
    public String version() {
        return version(result);
    }

    static String version(JsonObject result) {
        return result.has("version") ? result.get("version").getAsString() : Quadxfem.version();
    }

    /** The numbers of its JSON by their dotted keys, such as {@code errors.l2} or {@code reactions.hot.0}, and under {@code rates} its observed rates. True is 1, and adaptive steps and the history are left out. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        result.asMap().forEach((key, value) -> {
            if (key.equals("growth"))
                flatten(
                        "growth.cycles",
                        Objects.requireNonNullElse(value.getAsJsonObject().get("cycles"), JsonNull.INSTANCE),
                        numbers);
            else if (!List.of("format", "steps", "history", "cracks").contains(key)) flatten(key, value, numbers);
            if (key.equals("errors")) rates.forEach((norm, rate) -> numbers.put("rates." + norm, rate));
        });
        return numbers;
    }

    /** One of its {@link #numbers()}. */
    public OptionalDouble number(String key) {
        Double value = numbers().get(key);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Its warnings. */
    public List<String> warnings() {
        return result.has("warnings")
                ? result.getAsJsonArray("warnings").asList().stream()
                        .map(JsonElement::getAsString)
                        .toList()
                : List.of();
    }

    private static void flatten(String key, JsonElement value, Map<String, Double> into) {
        if (value instanceof JsonObject object)
            object.asMap().forEach((name, part) -> flatten(key + "." + name, part, into));
        else if (value instanceof JsonArray array)
            IntStream.range(0, array.size()).forEach(k -> flatten(key + "." + k, array.get(k), into));
        else if (value instanceof JsonPrimitive primitive && primitive.isNumber())
            into.put(key, primitive.getAsDouble());
        else if (value instanceof JsonPrimitive primitive && primitive.isBoolean())
            into.put(key, primitive.getAsBoolean() ? 1.0 : 0.0);
    }

    int axes() {
        return result.has("volumes") ? 3 : 2;
    }

    String fault() {
        if (failure == null) return "";
        return failure instanceof OutOfMemoryError
                ? "out of memory"
                : failure instanceof InputException || failure instanceof SolverException
                        ? String.valueOf(failure.getMessage())
                        : failure.toString();
    }

    /** Its settings, as they would be typed. */
    @Override
    public String toString() {
        return settings.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    }
}

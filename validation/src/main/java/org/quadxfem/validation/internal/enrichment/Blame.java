package org.quadxfem.validation.internal.enrichment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.validation.internal.Tally;

/** Finds the part of an enrichment that is at fault, by trying the sample again with the others taken away. */
final class Blame {
    private static final int MOST_FUNCTIONS = 24;

    private Blame() {}

    static List<String> of(Subject subject, Scene scene, BiConsumer<Subject, Scene> check) {
        Function<Subject, Tally> tried = other -> Tally.of(() -> check.accept(other, scene));
        return subject.isEmpty()
                ? List.of()
                : Stream.concat(functions(subject, scene, tried).stream(), Stream.of(blending(subject, tried)))
                        .toList();
    }

    private static Optional<String> functions(Subject subject, Scene scene, Function<Subject, Tally> tried) {
        int count = subject.count(scene).orElse(0);
        int size = subject.size(scene);
        if (count < 2 || count > MOST_FUNCTIONS) return Optional.empty();
        List<String> failing = IntStream.range(0, count)
                .filter(k -> tried.apply(subject.withFunctions(
                                at -> subject.enrichment().at(at).subList(k * size, (k + 1) * size)))
                        .failed())
                .mapToObj(k -> Integer.toString(k + 1))
                .toList();
        String kind = size == 1 ? "function" : "vector";
        return Optional.of(
                failing.isEmpty()
                        ? "No " + kind + " fails on its own, so the fault lies in how they go together."
                        : failing.size() == count
                                ? "Each of its " + count + " " + kind + "s fails on its own."
                                : "At fault: " + kind + " " + String.join(" and ", failing) + " of " + count
                                        + ". The others pass on their own.");
    }

    private static String blending(Subject subject, Function<Subject, Tally> tried) {
        return Stream.of(
                        Map.entry("RAMP", Blending.RAMP),
                        Map.entry("STABLE", Blending.STABLE),
                        Map.entry("SHIFT", Blending.SHIFT))
                .filter(other -> !other.getValue().equals(subject.enrichment().blending()))
                .filter(other -> tried.apply(subject.with(subject.enrichment().blend(other.getValue())))
                        .passed())
                .findFirst()
                .map(other -> "The blending has a part in it: with Blending." + other.getKey() + " this sample passes.")
                .orElse("The blending is not to blame: no built-in one passes this sample.");
    }
}

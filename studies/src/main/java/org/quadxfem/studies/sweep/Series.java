package org.quadxfem.studies.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs that differ only in the key that refines them, from coarse to fine. */
record Series(String name, List<Run> runs) {
    private static final String LEVEL = "mesh.level";

    /** The key that refines the mesh: its level, or else the first that changes the number of unknowns in every series. */
    static Optional<String> refiningKey(Map<String, List<String>> varied, List<Run> runs) {
        Stream<String> keys = Stream.concat(
                Stream.of(LEVEL),
                varied.keySet().stream().filter(key -> key.matches("(mesh|adapt|define)\\..*|order")));
        return keys.filter(key -> varied.getOrDefault(key, List.of()).size() > 1)
                .filter(key -> {
                    List<Series> all = along(key, runs);
                    // A key that only moves an interface changes the counts a little, and refines nothing.
                    double growth = key.startsWith("define.") ? 1.5 : 1.05;
                    return all.stream().anyMatch(series -> series.runs.size() > 1)
                            && all.stream()
                                    .allMatch(series -> IntStream.range(1, series.runs.size())
                                            .allMatch(k -> key.equals(LEVEL)
                                                    || size(series.runs.get(k), key)
                                                            > growth * size(series.runs.get(k - 1), key)));
                })
                .findFirst();
    }

    private static double size(Run run, String key) {
        return run.number(key.equals("order") ? "dofs" : "cells").orElse(0);
    }

    static List<Series> along(String key, List<Run> runs) {
        Map<String, List<Run>> groups = new LinkedHashMap<>();
        for (Run run : runs) {
            if (run.failure().isPresent()) continue;
            String others = run.settings().entrySet().stream()
                    .filter(setting -> !setting.getKey().equals(key))
                    .map(Object::toString)
                    .collect(Collectors.joining(" "));
            groups.computeIfAbsent(others, name -> new ArrayList<>()).add(run);
        }
        groups.values().forEach(group -> group.sort(Comparator.comparingDouble(run -> size(run, key))));
        return groups.entrySet().stream()
                .map(group -> new Series(group.getKey(), group.getValue()))
                .toList();
    }

    /** Gives each run the p of error ~ h^p since the one before. A level halves h; otherwise h goes as cells^(-1/2). */
    void observeRates(String key) {
        for (int k = 1; k < runs.size(); k++) {
            Run coarse = runs.get(k - 1);
            Run fine = runs.get(k);
            double refined = Math.log(fine.number("cells").orElse(1)
                            / coarse.number("cells").orElse(1))
                    / fine.axes();
            String before = coarse.settings().getOrDefault(LEVEL, "");
            String after = fine.settings().getOrDefault(LEVEL, "");
            if (key.equals(LEVEL)
                    && before.matches("[\\d.]+")
                    && after.matches("[\\d.]+")
                    && !fine.result.has("steps")) {
                refined = (Double.parseDouble(after) - Double.parseDouble(before)) * Math.log(2);
            }
            for (String norm : List.of("l2", "energy", "nodal")) {
                double rate = Math.log(coarse.number("errors." + norm).orElse(0)
                                / fine.number("errors." + norm).orElse(0))
                        / refined;
                if (Double.isFinite(rate)) fine.rates.put(norm, rate);
            }
        }
    }
}

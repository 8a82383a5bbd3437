package org.quadxfem.studies.sweep;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.internal.Chart;
import org.quadxfem.studies.internal.Json;
import org.quadxfem.studies.internal.Markup;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Page;
import org.quadxfem.studies.internal.WholeFile;

/** A study's runs, with their observed rates, as a table, CSV, JSON and a report. */
public final class Findings {
    private static final int FORMAT = 1;
    private static final int MAX_RESULT_COLUMNS = 6;

    private final Case source;
    private final List<String> keys;
    private final List<Run> runs;
    private final List<Series> series;

    Findings(Case source, Map<String, List<String>> varied, List<Run> runs, boolean whole) {
        this.source = source;
        this.keys = List.copyOf(varied.keySet());
        this.runs = List.copyOf(runs);
        Optional<String> refining = whole ? Series.refiningKey(varied, runs) : Optional.empty();
        series = refining.map(key -> Series.along(key, runs)).orElse(List.of());
        refining.ifPresent(key -> series.forEach(one -> one.observeRates(key)));
    }

    /** The runs, with the last varied key changing fastest. */
    public List<Run> runs() {
        return runs;
    }

    private List<String> columns() {
        // The widest run first, so that its rates stand beside the errors.
        return runs.stream()
                .map(Run::numbers)
                .sorted(Comparator.comparingInt(numbers -> -numbers.size()))
                .flatMap(numbers -> numbers.keySet().stream())
                .distinct()
                .filter(key -> !keys.contains(key))
                .toList();
    }

    /** The main numbers for a reader, series by series, under a row of headings. */
    public List<List<String>> table() {
        List<String> all = columns();
        List<String> shown = Stream.of(
                        Stream.of(
                                        "dofs",
                                        "energy",
                                        "errors.l2",
                                        "rates.l2",
                                        "errors.energy",
                                        "rates.energy",
                                        "errors.nodal",
                                        "rates.nodal",
                                        "estimate")
                                .filter(all::contains),
                        all.stream().filter(key -> key.startsWith("integrals.")).limit(MAX_RESULT_COLUMNS),
                        all.stream()
                                .filter(key -> key.matches("tips\\.\\d+\\.k.|reactions\\..*")
                                        || (!all.contains("errors.l2") && key.matches("probes\\..*\\.value\\.\\d")))
                                .limit(MAX_RESULT_COLUMNS))
                .flatMap(Function.identity())
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(keys.stream(), shown.stream().map(key -> key.startsWith("rates.") ? "rate" : key))
                .toList());
        Stream.concat(series.stream().flatMap(one -> one.runs().stream()), runs.stream())
                .distinct()
                .forEach(run -> {
                    Map<String, Double> numbers = run.numbers();
                    rows.add(Stream.concat(
                                    run.settings().values().stream(),
                                    run.failure().isPresent()
                                            ? Stream.of("failed")
                                            : shown.stream()
                                                    .map(key -> numbers.containsKey(key)
                                                            ? format(key, numbers.getOrDefault(key, 0.0))
                                                            : ""))
                            .toList());
                });
        return rows;
    }

    private static String format(String key, double value) {
        if (key.equals("dofs")) return Numbers.count((long) value);
        if (key.startsWith("rates.")) return String.format(Locale.ROOT, "%.2f", value);
        return key.startsWith("errors.") || key.equals("estimate") ? Numbers.error(value) : Numbers.brief(value, 7);
    }

    /** What went wrong or was warned of, each after its run's settings. */
    public List<String> notes() {
        return Stream.concat(
                        age().stream(),
                        runs.stream()
                                .flatMap(run -> Stream.concat(
                                                run.failure().stream().map(failure -> "failed: " + run.fault()),
                                                run.warnings().stream())
                                        .map(note -> run + (keys.isEmpty() ? "" : ": ") + note)))
                .toList();
    }

    private Optional<String> age() {
        List<String> others = runs.stream()
                .map(Run::version)
                .filter(version -> !version.equals(Quadxfem.version()))
                .toList();
        return Optional.of(others.size() + " of " + runs.size() + " runs were stored by quadxfem "
                        + others.stream().distinct().sorted().collect(Collectors.joining(" and ")) + ", but this is "
                        + Quadxfem.version()
                        + ", and versions differ where results have been corrected; --rerun-old runs them afresh.")
                .filter(any -> !others.isEmpty());
    }

    /** Every number of every run, a row a run. */
    public String csv() {
        boolean mixed = runs.stream().map(Run::version).distinct().count() > 1;
        List<String> columns = columns();
        Stream<List<String>> rows = runs.stream().map(run -> {
            Map<String, Double> numbers = run.numbers();
            List<String> row = new ArrayList<>(run.settings().values());
            columns.forEach(key -> row.add(Optional.ofNullable(numbers.get(key))
                    .map(value -> value == Math.rint(value) && Math.abs(value) < 1e15
                            ? Long.toString(value.longValue())
                            : value.toString())
                    .orElse("")));
            row.addAll(List.of(String.join(" ", run.warnings()), run.fault()));
            if (mixed) row.add(run.version());
            return row;
        });
        return Stream.concat(
                        Stream.of(Stream.of(
                                        keys,
                                        columns,
                                        mixed
                                                ? List.of("warnings", "failure", "version")
                                                : List.of("warnings", "failure"))
                                .flatMap(List::stream)
                                .toList()),
                        rows)
                .map(row -> row.stream().map(Markup::csv).collect(Collectors.joining(",", "", "\r\n")))
                .collect(Collectors.joining());
    }

    /** Each run's settings, and its result and rates or its failure. */
    public String json() {
        var json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", Quadxfem.version());
        age().ifPresent(warning -> json.addProperty("warning", warning));
        json.add("runs", Json.array(runs, run -> {
            var one = new JsonObject();
            one.add("settings", Json.object(run.settings(), JsonPrimitive::new));
            if (run.failure().isPresent()) one.addProperty("failure", run.fault());
            else one.add("result", run.result);
            one.add("rates", Json.object(run.rates, JsonPrimitive::new));
            return one;
        }));
        return Json.print(json);
    }

    void write(Path folder) {
        WholeFile.write(folder.resolve("study.csv"), csv());
        String title = runs.stream()
                .filter(run -> run.result.has("title"))
                .map(run -> run.result.get("title").getAsString())
                .findFirst()
                .orElse(source.name());
        var page = new Page("Study: " + title, Quadxfem.version());
        page.paragraph(
                runs.size() + (runs.size() == 1 ? " run" : " runs")
                        + (keys.isEmpty() ? "" : ", over " + String.join(" and ", keys))
                        + ". Errors are relative. A rate is the p of error ~ h^p since the row above. study.csv has every number.");
        notes().stream().limit(50).forEach(page::warning);
        page.table(table());
        plot(page, "l2", "L2 error", 2, one -> values(one, "errors.l2"));
        plot(page, "energy", "Energy error", 1, one -> values(one, "errors.energy"));
        plot(page, "nodal", "Nodal error", 2, one -> values(one, "errors.nodal"));
        if (!columns().contains("errors.l2"))
            plot(page, "change", "Change of the energy since the run before", 2, Findings::changes);
        page.heading("The case");
        page.code(source.toml());
        page.write(folder);
    }

    private static List<Point> values(Series one, String key) {
        return one.runs().stream()
                .map(run ->
                        Point.of(run.number("dofs").orElse(0), run.number(key).orElse(0)))
                .toList();
    }

    private static List<Point> changes(Series one) {
        List<Point> energy = values(one, "energy");
        return IntStream.range(1, energy.size())
                .mapToObj(k -> Point.of(
                        energy.get(k).x(),
                        Math.abs(1 - energy.get(k - 1).y() / energy.get(k).y())))
                .filter(change -> Double.isFinite(change.y()))
                .toList();
    }

    private void plot(Page page, String name, String title, int rate, Function<Series, List<Point>> points) {
        var chart = new Chart(title, "unknowns", name.equals("change") ? "relative change" : "relative error");
        for (int k = 0; k < series.size(); k++)
            chart.add(
                    series.get(k).name().isEmpty() ? "all runs" : series.get(k).name(),
                    points.apply(series.get(k)),
                    k,
                    false);
        chart.guide(
                "rate " + rate,
                (double) -rate / runs.stream().mapToInt(Run::axes).max().orElse(2));
        if (!chart.isEmpty()) page.figure(name, chart.svg(), title + " against the unknowns.", false);
    }
}

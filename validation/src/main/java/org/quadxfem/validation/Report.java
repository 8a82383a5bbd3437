package org.quadxfem.validation;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Json;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Page;
import org.quadxfem.validation.internal.Finding;
import org.quadxfem.validation.internal.Measure;
import org.quadxfem.validation.internal.Search;

/** All the verdicts of a verifier, with what they rest on. */
final class Report {
    private record Line(Verdict verdict, Finding finding) {
        String outcome() {
            return verdict.outcome().name().toLowerCase(Locale.ROOT);
        }
    }

    private final long seed;
    private final List<Line> lines = new CopyOnWriteArrayList<>();

    private final Map<String, String> cases = new ConcurrentSkipListMap<>();

    Report(long seed) {
        this.seed = seed;
    }

    void add(Verdict verdict, Finding finding) {
        lines.add(new Line(verdict, finding));
    }

    /** The name of a verdict's files. */
    static String stem(String method, String property) {
        return (method + "-" + property).replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-", "");
    }

    void addCase(String name, String text) {
        cases.put(name, text);
    }

    private long count(Verdict.Outcome outcome) {
        return lines.stream().filter(line -> line.verdict.outcome() == outcome).count();
    }

    Page page() {
        var page = new Page("Verification report", Quadxfem.version());
        page.facts(List.of(
                Map.entry(
                        "verdict",
                        count(Verdict.Outcome.PASSED) + " properties passed, " + count(Verdict.Outcome.FAILED)
                                + " failed, and " + count(Verdict.Outcome.DECLARED)
                                + " were declared away or do not apply"),
                Map.entry("seed", Long.toString(seed)),
                Map.entry(
                        "made by",
                        "quadxfem " + Quadxfem.version() + " on Java "
                                + Runtime.version().feature())));
        page.paragraph(
                "Each property was tried on samples drawn from the seed. A sample counts only if it put the property to the test, and a property without one fails."
                        + " Of all that a property measures, the table gives the value that came nearest to its limit.");
        lines.stream()
                .collect(Collectors.groupingBy(line -> line.verdict.method(), LinkedHashMap::new, Collectors.toList()))
                .forEach((method, own) -> {
                    page.heading(method);
                    page.textTable(Stream.concat(
                                    Stream.of(List.of(
                                            "Property",
                                            "Outcome",
                                            "Samples",
                                            "Worst value",
                                            "Limit",
                                            "What is measured, or why not")),
                                    own.stream().map(Report::row))
                            .toList());
                    for (Line line : own) {
                        String detail = line.verdict.property() + ": " + line.finding.detail();
                        if (line.verdict.outcome() == Verdict.Outcome.FAILED) page.warning(detail);
                        else if (line.verdict.outcome() == Verdict.Outcome.PASSED
                                && !line.finding.detail().isEmpty()) page.paragraph(detail);
                        line.finding
                                .figure()
                                .ifPresent(svg -> page.figure(
                                        stem(method, line.verdict.property()), svg, line.verdict.property(), false));
                    }
                });
        cases.forEach((name, text) -> {
            page.heading("The case " + name);
            page.code(text);
        });
        return page;
    }

    private static List<String> row(Line line) {
        Optional<Measure> worst = line.finding.worst();
        boolean skipped = line.verdict.outcome() == Verdict.Outcome.DECLARED;
        return List.of(
                line.verdict.property(),
                line.verdict.outcome() == Verdict.Outcome.FAILED
                        ? "FAILED"
                        : skipped && !line.finding.detail().matches(Search.DECLARED)
                                ? "does not apply"
                                : line.outcome(),
                skipped ? "" : Integer.toString(line.finding.samples()),
                worst.map(measure -> Numbers.brief(measure.value(), 3)).orElse(""),
                worst.map(Measure::bound).orElse(""),
                skipped
                        ? line.finding.detail()
                        : worst.map(measure -> measure.what().replaceAll(",$", ""))
                                .orElse(""));
    }

    String json() {
        var json = new JsonObject();
        json.addProperty("seed", seed);
        json.add("verdicts", Json.array(lines, Report::json));
        return Json.print(json);
    }

    private static JsonObject json(Line line) {
        var json = new JsonObject();
        json.addProperty("method", line.verdict.method());
        json.addProperty("property", line.verdict.property());
        json.addProperty("outcome", line.outcome());
        json.addProperty("detail", line.verdict.detail());
        line.verdict.caseFile().ifPresent(file -> json.addProperty("case_file", file.toString()));
        json.addProperty("samples", line.finding.samples());
        line.finding.worst().ifPresent(measure -> {
            json.addProperty("measured", measure.what().replaceAll(",$", ""));
            if (Double.isFinite(measure.value())) json.addProperty("worst", measure.value());
            json.addProperty(measure.upper() ? "at_most" : "at_least", measure.limit());
        });
        return json;
    }
}

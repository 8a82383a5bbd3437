package org.quadxfem.studies.internal;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** A self-contained HTML report with its figures. The template escapes all text; only our own SVG goes in as it is. */
public final class Page {
    private final String title;
    private final String version;
    private final List<Map<String, Object>> blocks = new ArrayList<>();
    private final Map<String, String> figures = new LinkedHashMap<>();
    private List<Map<String, Object>> gallery = new ArrayList<>();

    public Page(String title, String version) {
        this.title = title;
        this.version = version;
    }

    private void block(String kind, Object content) {
        gallery = new ArrayList<>();
        blocks.add(Map.of(kind, content));
    }

    public void heading(String text) {
        block("heading", text);
    }

    public void paragraph(String text) {
        block("paragraph", text);
    }

    public void warning(String text) {
        block("warning", text);
    }

    public void code(String text) {
        block("code", text);
    }

    /** A table whose first row is its header. */
    public void table(List<List<String>> rows) {
        block("table", Map.of("header", rows.get(0), "rows", rows.subList(1, rows.size())));
    }

    /** The same for words more than numbers. */
    public void textTable(List<List<String>> rows) {
        block("table", Map.of("header", rows.get(0), "rows", rows.subList(1, rows.size()), "text", true));
    }

    /** Labelled lines. */
    public void facts(List<Map.Entry<String, String>> lines) {
        block(
                "facts",
                Map.of(
                        "lines",
                        lines.stream()
                                .map(line -> Map.of("label", line.getKey(), "text", line.getValue()))
                                .toList()));
    }

    /** A figure, which also gets a file of that name. Figures that follow one another stand side by side. */
    public void figure(String name, String svg, String caption, boolean small) {
        if (gallery.isEmpty()) blocks.add(Map.of("gallery", Map.of("figures", gallery, "small", small)));
        gallery.add(Map.of("svg", svg, "caption", caption, "file", name + ".svg"));
        figures.put(name + ".svg", svg);
    }

    public String html() {
        try (var template = new InputStreamReader(
                Objects.requireNonNull(Page.class.getResourceAsStream("page.mustache")), StandardCharsets.UTF_8)) {
            var out = new StringWriter();
            new DefaultMustacheFactory()
                    .compile(template, "page")
                    .execute(out, Map.of("title", title, "version", version, "blocks", blocks))
                    .flush();
            return out.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes {@code report.html}, and each figure beside it. The figures of the report that it replaces go. */
    public void write(Path folder) {
        Path report = folder.resolve("report.html");
        List<String> stale = figuresOf(report).stream()
                .filter(file -> !figures.containsKey(file))
                .toList();
        figures.forEach((file, svg) -> WholeFile.write(folder.resolve(file), svg));
        stale.forEach(file -> WholeFile.remove(folder.resolve(file)));
        WholeFile.write(report, html());
    }

    /** Each caption ends in its figure's file. */
    private static List<String> figuresOf(Path report) {
        try {
            return !Files.isRegularFile(report)
                    ? List.of()
                    : Pattern.compile("\\(([\\w-]+\\.svg)\\)</figcaption>")
                            .matcher(Files.readString(report))
                            .results()
                            .map(found -> found.group(1))
                            .toList();
        } catch (IOException notOurs) {
            return List.of();
        }
    }
}

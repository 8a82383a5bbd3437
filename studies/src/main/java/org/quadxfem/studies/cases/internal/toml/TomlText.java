package org.quadxfem.studies.cases.internal.toml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML into entries and back. */
public final class TomlText {
    private static final int MAX_NESTING = 20;
    private static final int MAX_ERRORS = 5;
    /** The keys whose values are a user's words, which stay as they are typed: a title of 1.10 is not 1.1. */
    private static final Pattern NAMING =
            Pattern.compile("title|(?!define\\.).*\\.(name|region|inside|crack|file|stl)");

    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");

    /** What people type that is not TOML, by a pattern on the line less its strings and comment, and what to tell them. */
    private static final List<List<String>> HINTS = List.of(
            List.of(
                    "[\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb]",
                    "curly quotes are not TOML; use straight ones (\")"),
            List.of(
                    "[\u00a0\u2009\u202f\u200b\ufeff\u3000]",
                    "the line has a non-breaking or invisible space; type a plain one"),
            List.of("[\u2212\u2013\u2014]", "a typographic minus may stand only in a quoted formula; type -"),
            List.of("=\\s*[-+]?\\d+,\\d", "a decimal comma is not TOML; write a point, as in 0.3"),
            List.of("[=,\\[]\\s*[-+]?\\.\\d", "a number needs a digit before its point; write 0.5, not .5"),
            List.of("\\d\\.(?![0-9A-Za-z_\"])", "a number needs a digit after its point; write 1.0, not 1."),
            List.of("=\\s*(True|False|TRUE|FALSE)\\b", "write true and false in lower case"),
            List.of(
                    "(?<==)(?!\\s*(?:true|false)\\s*$)[^={\\[\"]*+(?<![\\s=])\\s*$",
                    "text and formulas need quotes, as in \"2*x\""));

    private TomlText() {}

    private static TomlParseResult toml(String text) {
        return Toml.parse(text, TomlParseOptions.defaults().withMaxNestingDepth(MAX_NESTING));
    }

    public static Entry parse(String name, String text) {
        TomlParseResult result = toml(text);
        if (!result.hasErrors()) return convert("", 1, line -> name + ":" + line, result);
        List<String> lines = text.lines().toList();
        Map<Integer, String> faults = new TreeMap<>();
        for (TomlParseError error : result.errors()) {
            int line = error.position().line();
            if (faults.size() < MAX_ERRORS) {
                faults.computeIfAbsent(
                        line,
                        key -> name + ":" + line + ": "
                                + explain(error, line <= lines.size() ? lines.get(line - 1) : ""));
            }
        }
        throw new InputException(String.join("\n", faults.values()));
    }

    private static String explain(TomlParseError error, String line) {
        String message = String.valueOf(error.getMessage());
        if (message.toLowerCase(Locale.ROOT).contains("nest")) return "the nesting is past the limit of " + MAX_NESTING;
        String start = line.substring(0, Math.min(line.length(), 500));
        String code = start.replaceAll("\"[^\"]*\"|'[^']*'", "\"\"").replaceAll("#.*", "");
        String cause = HINTS.stream()
                .filter(hint -> message.startsWith("Unexpected") || message.startsWith("Invalid"))
                .filter(hint -> Pattern.compile(hint.get(0)).matcher(code).find())
                .map(hint -> hint.get(1))
                .findFirst()
                .orElse("this is not TOML: " + message.substring(0, Math.min(message.length(), 200)));
        return cause + ", in " + Spelling.quote(start.strip());
    }

    /** A TOML value, or else the text itself. */
    static Entry value(String key, String place, String text) {
        TomlParseResult result = toml("value = " + text);
        if (result.hasErrors()
                || result.size() != 1
                || (text.contains("#") && !"\"'[{".contains(text.substring(0, 1)))) {
            return new Entry(key, place, 0, text);
        }
        Object value = Objects.requireNonNull(result.get("value"));
        boolean respelt = NAMING.matcher(key).matches()
                && !(value instanceof String)
                && !value.toString().equals(text)
                && (key.equals("title") || !(value instanceof TomlArray || value instanceof TomlTable));
        return convert(
                key,
                0,
                line -> place,
                respelt || (value instanceof Boolean && NAMING.matcher(key).matches()) ? text : value);
    }

    private static Entry convert(String key, int line, IntFunction<String> places, Object value) {
        if (value instanceof Entry given) return given;
        var entry = new Entry(key, places.apply(line), line, value);
        if (value instanceof TomlTable table) {
            Map<String, Entry> entries = new LinkedHashMap<>();
            for (String name : table.keySet()) {
                TomlPosition at = table.inputPositionOf(List.of(name));
                entries.put(
                        name,
                        convert(
                                entry.keyOf(name),
                                at == null ? line : at.line(),
                                places,
                                Objects.requireNonNull(table.get(List.of(name)))));
            }
            return entry.with(new Entry.Table(entries));
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Entry> entries = new LinkedHashMap<>();
            map.forEach((name, part) -> entries.put(name.toString(), convert(entry.keyOf(name), line, places, part)));
            return entry.with(new Entry.Table(entries));
        }
        if (value instanceof List<?> list)
            return entry.with(new Entry.Array(
                    list.stream().map(part -> convert(key, line, places, part)).toList()));
        if (value instanceof TomlArray array) {
            return entry.with(new Entry.Array(IntStream.range(0, array.size())
                    .mapToObj(k -> {
                        TomlPosition at = array.inputPositionOf(k);
                        return convert(entry.keyOf(k), at == null ? line : at.line(), places, array.get(k));
                    })
                    .toList()));
        }
        return entry;
    }

    /** A text that depends on the keys and values alone, and not on their order or layout. */
    public static String canonical(Entry root) {
        return inline(sorted(root));
    }

    private static Entry sorted(Entry entry) {
        if (entry.isList())
            return entry.with(
                    new Entry.Array(entry.list().stream().map(TomlText::sorted).toList()));
        if (!entry.isTable()) return entry;
        Map<String, Entry> entries = new TreeMap<>(entry.table());
        entries.replaceAll((name, value) -> sorted(value));
        return entry.with(new Entry.Table(entries));
    }

    /** A whole case, with sections for its tables. */
    public static String document(Entry root) {
        var out = new StringBuilder();
        section(root, "", out);
        return out.toString().stripLeading();
    }

    private static void section(Entry table, String path, StringBuilder out) {
        Predicate<Entry> repeated = entry -> entry.isList()
                && !entry.list().isEmpty()
                && entry.list().stream().allMatch(Entry::isTable);
        Predicate<Entry> apart = entry -> repeated.test(entry) || (entry.isTable() && path.isEmpty());
        table.table()
                .forEach(
                        (name, entry) -> out.append(apart.test(entry) ? "" : key(name) + " = " + inline(entry) + "\n"));
        table.table().forEach((name, entry) -> {
            if (!apart.test(entry)) return;
            for (Entry part : entry.isTable() ? List.of(entry) : entry.list()) {
                out.append(entry.isTable() ? "\n[" + path + key(name) + "]\n" : "\n[[" + path + key(name) + "]]\n");
                section(part, path + key(name) + ".", out);
            }
        });
    }

    static String inline(Entry entry) {
        if (entry.isList())
            return entry.list().stream().map(TomlText::inline).collect(Collectors.joining(", ", "[", "]"));
        if (entry.isTable()) {
            return entry.table().entrySet().stream()
                    .map(pair -> key(pair.getKey()) + " = " + inline(pair.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (entry.value() instanceof Double number && !Double.isFinite(number))
            return number.isNaN() ? "nan" : number > 0 ? "inf" : "-inf";
        return entry.value() instanceof String text
                ? quoted(text)
                : entry.value().toString();
    }

    private static String key(String name) {
        return BARE_KEY.matcher(name).matches() ? name : quoted(name);
    }

    private static String quoted(String text) {
        var out = new StringBuilder("\"");
        text.chars()
                .forEach(c -> out.append(
                        c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : c < ' ' || c == 0x7f ? String.format(Locale.ROOT, "\\u%04x", c) : (char) c));
        return out.append('"').toString();
    }

    /** The text of a table whose values are maps, lists, texts, numbers, flags and entries. */
    public static String document(Map<String, ?> table) {
        return document(convert("", 1, line -> "", table));
    }
}

package org.quadxfem.benchmarks.mutation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One token of a source file, replaced. */
record Mutant(Path file, int line, int column, String from, String to) {
    private static final Map<String, String> SWAPS = Stream.of(
                    " + | - ",
                    " * | / ",
                    " += | -= ",
                    ".add(|.subtract(",
                    ".multiply(|.divide(",
                    ".plus(|.minus(",
                    ".sin(|.cos(",
                    ".x()|.y()")
            .map(pair -> List.of(pair.substring(0, pair.indexOf('|')), pair.substring(pair.indexOf('|') + 1)))
            .flatMap(pair -> Stream.of(Map.entry(pair.get(0), pair.get(1)), Map.entry(pair.get(1), pair.get(0))))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private static final Pattern TOKEN =
            Pattern.compile(SWAPS.keySet().stream().sorted().map(Pattern::quote).collect(Collectors.joining("|"))
                    + "|\\.negate\\(\\)|(?<![\\w.])\\d+(\\.\\d+)?(?![\\w.])");

    /** Comments, loops' heads and messages hold no formula. */
    private static final Pattern SKIPPED = Pattern.compile("\\s*(/?\\*|//|for |while |import |throw |.*\").*");

    static List<Mutant> in(Path file, IntPredicate lines) {
        List<String> text = read(file).lines().toList();
        return IntStream.range(0, text.size())
                .filter(lines)
                .filter(k -> !SKIPPED.matcher(text.get(k)).matches())
                .boxed()
                .flatMap(k -> TOKEN.matcher(text.get(k).replaceAll("//.*", ""))
                        .results()
                        .map(token -> new Mutant(file, k, token.start(), token.group(), replacement(token.group()))))
                .toList();
    }

    private static String replacement(String token) {
        if (token.equals(".negate()")) return "";
        return SWAPS.getOrDefault(
                token,
                token.matches("\\d+")
                        ? Long.toString(Long.parseLong(token) + 1)
                        : token.matches("[\\d.]+") ? Double.toString(1.25 * Double.parseDouble(token) + 0.125) : token);
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String source() {
        List<String> text = new ArrayList<>(read(file).lines().toList());
        text.set(line, mutated());
        return String.join("\n", text);
    }

    String mutated() {
        String text = read(file).lines().toList().get(line);
        return text.substring(0, column) + to + text.substring(column + from.length());
    }

    @Override
    public String toString() {
        return file.getFileName() + ":" + (line + 1) + ":" + (column + 1);
    }
}

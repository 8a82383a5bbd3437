package org.quadxfem.validation.trials;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.quadxfem.validation.trials.Outcome.Verdict;

/**
 * Solves and judges a run of random problems. The seeds count up and the families take turns, so the problem called
 * {@code source-59} comes again from the arguments {@code 1 59 source}.
 */
public final class Trials {
    /** Each problem that is not plainly right is written here. A run clears what the last one left. */
    private static final Path FOLDER = Path.of("target", "trials");

    private record Attempt(String family, Outcome outcome, double milliseconds) {}

    private final List<Attempt> attempts;

    private Trials(List<Attempt> attempts) {
        this.attempts = attempts;
    }

    /** Takes a count, a first seed, and optionally the start of a family's name and an order for all. Exits with 1 if an answer is wrong. */
    public static void main(String[] args) throws IOException {
        if (args.length < 2 || args.length > 4) {
            System.err.println("usage: Trials COUNT FIRST_SEED [FAMILY [ORDER]]");
            System.exit(2);
        }
        Trials trials = run(
                Integer.parseInt(args[0]),
                Long.parseLong(args[1]),
                args.length > 2 ? args[2] : "",
                args.length > 3 ? Integer.parseInt(args[3]) : 1);
        System.out.print(trials.table());
        System.exit(trials.ending(Verdict.WRONG).isEmpty() ? 0 : 1);
    }

    static Trials run(int count, long firstSeed, String prefix, int order) throws IOException {
        List<Family> families = Family.named(prefix);
        try (var old = Files.newDirectoryStream(Files.createDirectories(FOLDER), "*.toml")) {
            for (Path file : old) Files.delete(file);
        }
        return new Trials(LongStream.range(firstSeed, firstSeed + count)
                .parallel()
                .mapToObj(seed -> attempt(families.get(Math.floorMod(seed, families.size())), seed, order))
                .toList());
    }

    private static Attempt attempt(Family family, long seed, int order) {
        long start = System.nanoTime();
        Outcome outcome = Outcome.of(family.name() + "-" + seed, family.trial(seed, order));
        try {
            if (outcome.verdict() != Verdict.RIGHT)
                Files.writeString(FOLDER.resolve(outcome.name() + ".toml"), outcome.file());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Attempt(family.name(), outcome, (System.nanoTime() - start) / 1e6);
    }

    List<Outcome> ending(Verdict... verdicts) {
        return ending(attempts, verdicts);
    }

    private static List<Outcome> ending(List<Attempt> among, Verdict... verdicts) {
        return among.stream()
                .map(Attempt::outcome)
                .filter(outcome -> List.of(verdicts).contains(outcome.verdict()))
                .toList();
    }

    /** The counts by family. */
    String table() {
        var table =
                new StringBuilder("family               right (alarmed)  warned refused   wrong  margin  ms each\n");
        attempts.stream()
                .collect(Collectors.groupingBy(Attempt::family, TreeMap::new, Collectors.toList()))
                .forEach((family, own) -> table.append(row(family, own)));
        table.append(row("all", attempts));
        return table
                + "Alarmed: right answers that carry a needless warning. Margin: the most of its tolerance that a\n"
                + "right answer used. The cases that are not plainly right are in " + FOLDER.toAbsolutePath() + "\n";
    }

    private static String row(String name, List<Attempt> attempts) {
        List<Outcome> right = ending(attempts, Verdict.RIGHT, Verdict.ALARMED);
        return String.format(
                Locale.ROOT,
                "%-19s %6d %9d %7d %7d %7d %7.2f %8.0f%n",
                name,
                right.size(),
                ending(attempts, Verdict.ALARMED).size(),
                ending(attempts, Verdict.WARNED).size(),
                ending(attempts, Verdict.REFUSED).size(),
                ending(attempts, Verdict.WRONG).size(),
                right.stream().mapToDouble(Outcome::share).max().orElse(0),
                attempts.stream().mapToDouble(Attempt::milliseconds).average().orElse(0));
    }
}

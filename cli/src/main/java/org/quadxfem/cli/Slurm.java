package org.quadxfem.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;

/** The commands of a Slurm cluster. */
final class Slurm {
    /** The states from which a task goes no further. */
    private static final Set<String> ENDED = Set.of(
            "COMPLETED",
            "FAILED",
            "CANCELLED",
            "TIMEOUT",
            "OUT_OF_MEMORY",
            "NODE_FAIL",
            "BOOT_FAIL",
            "DEADLINE",
            "PREEMPTED",
            "REVOKED");

    private record Reply(int status, String text) {}

    private Slurm() {}

    private static Reply ask(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            process.getOutputStream().close();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Reply(process.waitFor(), text.strip());
        } catch (IOException e) {
            throw new InputException("--slurm needs Slurm's " + command.get(0)
                    + ", which can't be started here; run it on a login node");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Returns the job's number. */
    static String submit(List<String> options, Path script) {
        Reply reply = ask(Stream.of(List.of("sbatch", "--parsable"), options, List.of(script.toString()))
                .flatMap(List::stream)
                .toList());
        Matcher number = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(reply.text);
        if (reply.status != 0 || !number.find()) throw new InputException("Slurm refused the job: " + reply.text);
        return number.group(1);
    }

    /** The state of each task that Slurm still knows of a job with that name; nothing if it does not answer. */
    static Optional<Map<Integer, String>> states(String job, String name) {
        Reply reply = ask(List.of(
                "squeue",
                "--noheader",
                "--array",
                "--states=all",
                "--jobs=" + job,
                "--name=" + name,
                "--format=%K %T %r"));
        if (reply.status != 0)
            return Optional.<Map<Integer, String>>of(Map.of()).filter(any -> reply.text.contains("Invalid job id"));
        // A task that waits has its reason.
        return Optional.of(parse(
                "(?m)^(\\d+) (PENDING \\(.*|\\w+)", reply.text.replaceAll("PENDING (?!None)(.+)", "PENDING ($1)")));
    }

    /** The same from its accounts, if it keeps any. */
    static Map<Integer, String> accounted(String job) {
        try {
            return parse(
                    "(?m)^\\d+_(\\d+)\\|(\\w+)",
                    ask(List.of(
                                    "sacct",
                                    "--noheader",
                                    "--parsable2",
                                    "--allocations",
                                    "--jobs=" + job,
                                    "--format=JobID,State"))
                            .text);
        } catch (InputException noAccounts) {
            return Map.of();
        }
    }

    private static Map<Integer, String> parse(String line, String text) {
        return Pattern.compile(line)
                .matcher(text)
                .results()
                .collect(Collectors.toMap(
                        found -> Integer.parseInt(found.group(1)), found -> found.group(2), (first, last) -> last));
    }

    static boolean hasEnded(String state) {
        return ENDED.contains(state);
    }

    /** What became of a task that has left a run undone. */
    static String fate(String state) {
        return switch (state) {
            case "TIMEOUT" -> "ran out of time; raise --time, or --tasks";
            case "OUT_OF_MEMORY" -> "ran out of memory; raise --memory";
            case "COMPLETED" ->
                "ended without it, so the case or its files have changed since, or its folder is not shared";
            case "CANCELLED" -> "was cancelled";
            default ->
                hasEnded(state)
                        ? "was killed, or could not start (" + state + ")"
                        : "was killed, and Slurm no longer says why";
        };
    }
}

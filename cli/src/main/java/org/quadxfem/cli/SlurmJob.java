package org.quadxfem.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.internal.WholeFile;
import org.quadxfem.studies.sweep.Findings;
import org.quadxfem.studies.sweep.Tasks;
import picocli.CommandLine.Option;

/** A study as an array of Slurm's: it submits what is missing, waits, and gathers. Its files lie in the study's {@code slurm} folder. */
final class SlurmJob {
    /** What each task asks for. */
    static final class Options {
        @Option(
                names = "--slurm",
                description = "Submit what is not stored as an array, wait for it, and gather the study.")
        boolean wanted;

        @Option(names = "--cores", paramLabel = "N", description = "Of each task. Default: 1.")
        @Nullable
        Integer cores;

        @Option(
                names = "--memory",
                paramLabel = "SIZE",
                description = "Of each task, as in 8G. Default: the cluster's.")
        @Nullable
        String memory;

        @Option(
                names = "--time",
                paramLabel = "LIMIT",
                description = "Of each task, in minutes or as in 2:30:00. Default: the cluster's.")
        @Nullable
        String time;

        @Option(
                names = "--tasks",
                paramLabel = "N",
                description = "At most so many tasks. Default: as many as shorten the wait, up to 64.")
        @Nullable
        Integer tasks;

        @Option(
                names = "--sbatch",
                paramLabel = "OPTION",
                description = "A further option of sbatch, as in --sbatch=--partition=long. May be repeated.")
        List<String> further = List.of();

        void check() {
            if (!wanted && (cores != null || memory != null || time != null || tasks != null || !further.isEmpty()))
                throw new InputException("--cores, --memory, --time, --tasks and --sbatch need --slurm");
            if ((cores != null && cores < 1) || (tasks != null && tasks < 1))
                throw new InputException("--cores and --tasks must be 1 or more");
            if (memory != null && !memory.matches("(?i)\\d+([KMGT]B?)?"))
                throw new InputException("--memory " + memory + ": give a whole size, as in 500M or 8G");
            if (memory != null && memory.matches("(?i)0*([1-9]\\d?|1\\d\\d)(MB?)?"))
                throw new InputException(
                        "--memory " + memory + ": Java needs 200M or more, and a bare number counts megabytes");
            further.stream()
                    .filter(option ->
                            option.matches("(-a|--array|--wrap|-W|--wait|--test-only|-M|--clusters)(\\b(?!-).*|\\d.*)"))
                    .findFirst()
                    .ifPresent(option -> {
                        throw new InputException(
                                "--sbatch " + option
                                        + ": the study makes its own array on this cluster, and waits for it; leave that option out");
                    });
        }

        List<String> forSbatch() {
            return Stream.of(
                            Stream.of("--cpus-per-task=" + Objects.requireNonNullElse(cores, 1)),
                            Stream.ofNullable(memory).map(size -> "--mem=" + size.replaceAll("(?i)B$", "")),
                            Stream.ofNullable(time).map(limit -> "--time=" + limit),
                            further.stream()
                                    .flatMap(option -> option.matches("-[\\w-]+ +\\S.*")
                                            ? Pattern.compile(" +").splitAsStream(option)
                                            : Stream.of(option)))
                    .flatMap(some -> some)
                    .toList();
        }
    }

    /** A task's heap is its job's memory, less what the JVM needs beside it. */
    private static final String SCRIPT = """
            #!/bin/sh
            cores=${SLURM_CPUS_PER_TASK:-1}
            memory=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cores))}
            heap=-XX:MaxRAMPercentage=75
            if [ "$memory" -gt 0 ]; then
              size=$((memory - (memory > 1500 ? memory * 15 / 100 : 150 + memory / 20)))
              heap="-XX:MaxRAM=${memory}m -Xmx$((size > 48 ? size : 48))m"
            fi
            """;

    private static final int MOST_SILENCES = 20;
    private static final long SLOWEST_MILLIS = 30_000;

    private final Options options;
    private final Common common;
    private final Tasks tasks;
    private final Path folder;

    SlurmJob(Options options, Common common, Tasks tasks, Path study) {
        this.options = options;
        this.common = common;
        this.tasks = tasks;
        folder = study.toAbsolutePath().resolve("slurm");
    }

    /** The runs of the task that this process is, from its line of a plan. */
    static List<Integer> share(Path plan) {
        return read(plan)
                .get(Integer.parseInt(Objects.requireNonNullElse(System.getenv("SLURM_ARRAY_TASK_ID"), "1")) - 1);
    }

    private static List<List<Integer>> read(Path plan) {
        return lines(plan).stream()
                .map(line -> Pattern.compile(" ")
                        .splitAsStream(line)
                        .map(Integer::valueOf)
                        .toList())
                .toList();
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": can't be read: " + WholeFile.reason(e), e);
        }
    }

    /** The arguments are those that make a task the same study. */
    Findings run(List<String> arguments) throws InterruptedException {
        Path last = folder.resolve("job.txt");
        WholeFile.requireWritable(last);
        List<String> earlier = Files.exists(last) ? lines(last) : List.of();
        if (earlier.size() == 2
                && Slurm.states(earlier.get(0), earlier.get(1))
                        .map(states -> !states.values().stream().allMatch(Slurm::hasEnded))
                        .orElse(true)) {
            common.err().println("Job " + earlier.get(0) + " still works in this folder; waiting for it.");
            var unused = await(earlier.get(0), earlier.get(1), () -> "");
        }
        List<List<Integer>> plan = tasks.plan(Objects.requireNonNullElse(options.tasks, 0));
        if (plan.isEmpty()) return tasks.gather(run -> "its stored file has gone");
        List<Integer> missing = plan.stream().flatMap(List::stream).toList();
        IntSupplier ended = tasks.counter(missing);
        String name = options.further.stream()
                .filter(option -> option.matches("(--job-name[= ]|-J ?).+"))
                .map(option -> option.replaceFirst("--job-name[= ]|-J ?", ""))
                .reduce("quadxfem", (first, later) -> later);
        String job = submit(plan, arguments, name);
        WholeFile.write(last, job + "\n" + name + "\n");
        common.err()
                .println("Submitted job " + job + ": " + missing.size()
                        + (missing.size() == 1 ? " run in " : " runs in ") + plan.size()
                        + (plan.size() == 1 ? " task" : " tasks")
                        + ". It goes on if this command is interrupted; scancel " + job + " ends it.");
        Map<Integer, String> states = await(job, name, () -> ended.getAsInt() + "/" + missing.size() + " runs; ");
        Map<Integer, Integer> taskOf = new HashMap<>();
        IntStream.range(0, plan.size()).forEach(task -> plan.get(task).forEach(run -> taskOf.put(run, task + 1)));
        return tasks.gather(run -> {
            int task = taskOf.getOrDefault(run, 0);
            return "task " + job + "_" + task + " " + Slurm.fate(states.getOrDefault(task, "")) + ". See "
                    + folder.resolve(job + "_" + task + ".log") + ". The same command resubmits only what is missing.";
        });
    }

    private String submit(List<List<Integer>> plan, List<String> arguments, String name) {
        // A job that is still queued reads its own plan.
        Path file = folder.resolve("plan-" + UUID.randomUUID().toString().substring(0, 8) + ".txt");
        WholeFile.write(
                file,
                plan.stream()
                        .map(runs -> runs.stream().map(Object::toString).collect(Collectors.joining(" ", "", "\n")))
                        .collect(Collectors.joining()));
        Stream<String> jvm = Stream.concat(
                Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString()),
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .filter(
                                option -> !option.matches(
                                        "-Xm[sx].*|-XX:(Max|Initial|Min)(RAM|HeapSize).*|-XX:ActiveProcessorCount.*|-Dquadxfem.terminal.*|-agentlib:jdwp.*")));
        Stream<String> study = Stream.of(
                        List.of(
                                "-cp",
                                System.getProperty("java.class.path"),
                                Main.class.getName(),
                                "study",
                                "--plan=" + file),
                        arguments)
                .flatMap(List::stream);
        Path script = folder.resolve("task.sh");
        WholeFile.write(
                script,
                SCRIPT + "cd " + quoted(Stream.of(Path.of("").toAbsolutePath().toString())) + " || exit 1\nexec "
                        + quoted(jvm) + " $heap -XX:ActiveProcessorCount=$cores " + quoted(study) + "\n");
        return Slurm.submit(
                Stream.concat(
                                Stream.of(
                                        "--array=1-" + plan.size(),
                                        "--job-name=" + name,
                                        "--nodes=1",
                                        "--ntasks=1",
                                        "--output=" + folder.toString().replace("%", "%%") + "/%A_%a.log"),
                                options.forSbatch().stream())
                        .toList(),
                script);
    }

    private static String quoted(Stream<String> words) {
        return words.map(word -> "'" + word.replace("'", "'\\''") + "'").collect(Collectors.joining(" "));
    }

    /** Asks ever less often, to spare the scheduler. Returns the last state of each task. */
    private Map<Integer, String> await(String job, String name, Supplier<String> runs) throws InterruptedException {
        Map<Integer, String> seen = new HashMap<>();
        String shown = "";
        for (long pause = 500, silences = 0; ; pause = Math.min(SLOWEST_MILLIS, pause + pause / 10)) {
            Optional<Map<Integer, String>> states = Slurm.states(job, name);
            silences = states.isPresent() ? 0 : silences + 1;
            if (silences > MOST_SILENCES)
                throw new InputException(
                        "Slurm does not answer about job " + job + "; the same command waits for it again");
            states.ifPresent(seen::putAll);
            if (states.filter(now -> now.values().stream().allMatch(Slurm::hasEnded))
                    .isPresent()) break;
            String progress = runs.get() + "tasks: "
                    + seen.values().stream()
                            .collect(Collectors.groupingBy(
                                    state -> Pattern.compile("^\\w+")
                                            .matcher(state)
                                            .replaceFirst(word -> word.group().toLowerCase(Locale.ROOT)),
                                    TreeMap::new,
                                    Collectors.counting()))
                            .entrySet()
                            .stream()
                            .map(count -> count.getValue() + " " + count.getKey())
                            .collect(Collectors.joining(", "));
            if (common.hasTerminal()) common.progress(progress);
            else if (!progress.equals(shown)) common.err().println(progress);
            shown = progress;
            Thread.sleep(pause);
        }
        common.progress("");
        if (seen.isEmpty() || !seen.values().stream().allMatch(Slurm::hasEnded)) seen.putAll(Slurm.accounted(job));
        return seen;
    }
}

package org.quadxfem.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.sweep.Findings;
import org.quadxfem.studies.sweep.Run;
import org.quadxfem.studies.sweep.Study;
import org.quadxfem.studies.sweep.Tasks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "study", description = "Run a case for every combination of some keys' values.")
final class StudyCommand implements Callable<Integer> {
    private static final int BAR = 20;

    @Mixin
    private CaseArguments input = new CaseArguments();

    @Mixin
    private Common common = new Common();

    @Option(
            names = "--vary",
            paramLabel = "KEY=VALUES",
            required = true,
            description = "As in formulation=sfem,sbfem or mesh.level=3..7. May be repeated.")
    private List<String> varied = List.of();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Store each run, reuse stored ones, and write study.csv and report.html.")
    private @Nullable Path folder;

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description = "Run only the K-th of N parts, from 1. A last call without it gathers them.")
    private @Nullable String shard;

    @Option(names = "--rerun-old", description = "Run afresh what another version of quadxfem has stored.")
    private boolean rerunsOld;

    @Mixin
    private SlurmJob.Options slurm = new SlurmJob.Options();

    /** Makes this process a task of a Slurm job. */
    @Option(names = "--plan", hidden = true)
    private @Nullable Path plan;

    @Override
    public Integer call() throws InterruptedException {
        slurm.check();
        if (slurm.wanted && (folder == null || shard != null))
            throw new InputException(
                    "--slurm needs --out, a folder that the cluster's nodes share, and makes its own shards");
        Study study = Study.of(input.read());
        for (String setting : varied) {
            Map.Entry<String, String> pair = CaseArguments.split("--vary", setting);
            study = study.vary(pair.getKey(), pair.getValue());
        }
        if (folder != null) study = study.into(folder);
        if (shard != null) {
            Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
            if (!parts.matches()) throw new InputException("--shard " + shard + ": give K/N, as in 2/8");
            study = study.shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        }
        if (rerunsOld) study = study.rerunningOld();
        if (plan != null) return task(study.tasks(common.methods()), plan);
        Findings findings = slurm.wanted && folder != null
                ? new SlurmJob(slurm, common, study.tasks(common.methods()), folder).run(arguments())
                : study.run(
                        common.methods(),
                        (done, total, settings) -> common.progress("[" + "#".repeat(BAR * done / total)
                                + "-".repeat(BAR - BAR * done / total) + "] " + done + "/" + total + " " + settings));
        common.progress("");
        if (common.json) common.out().println(findings.json());
        else common.table(findings.table());
        findings.notes().forEach(common.err()::println);
        List<Throwable> failures =
                findings.runs().stream().flatMap(run -> run.failure().stream()).toList();
        return failures.isEmpty() ? 0 : failures.stream().allMatch(InputException.class::isInstance) ? Main.INPUT : 1;
    }

    private int task(Tasks tasks, Path shares) {
        common.out()
                .println("cores: " + Runtime.getRuntime().availableProcessors() + ", heap: "
                        + Runtime.getRuntime().maxMemory() / (1 << 20) + " MB");
        List<Run> runs = tasks.run(
                SlurmJob.share(shares),
                (done, total, settings) -> common.out().println((done + 1) + "/" + total + " " + settings));
        runs.forEach(run ->
                run.failure().ifPresent(failure -> common.err().println(run + ": " + failure.getMessage())));
        return runs.stream().anyMatch(run -> run.failure().isPresent()) ? 1 : 0;
    }

    /** Those that say which study it is. */
    private List<String> arguments() {
        return Stream.of(
                        varied.stream().map(values -> "--vary=" + values),
                        common.plugins().stream().map(jar -> "--plugin=" + jar),
                        Stream.of("--out=" + folder),
                        Stream.of("--rerun-old").filter(any -> rerunsOld),
                        input.arguments().stream())
                .flatMap(some -> some)
                .toList();
    }
}

package org.quadxfem.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.studies.internal.WholeFile;
import org.quadxfem.studies.output.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Solve a case file, and print a summary.")
final class RunCommand implements Runnable {
    @Mixin
    private CaseArguments input = new CaseArguments();

    @Mixin
    private Common common = new Common();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Write result.json, solution.vtu, report.html and its plots; with growth, each step as it ends.")
    private @Nullable Path folder;

    @Option(
            names = "--matrix",
            paramLabel = "FILE",
            description = "Write the constrained system as a symmetric Matrix Market file.")
    private @Nullable Path matrix;

    @Option(names = "--condition", description = "Estimate the condition number of the diagonally scaled system.")
    private boolean condition;

    @Override
    public void run() {
        Case source = input.read();
        if (matrix != null) {
            requireOwnFile(matrix, source);
            WholeFile.requireWritable(matrix);
        }
        if (folder != null) Output.prepare(folder);
        Result result;
        try {
            common.progress("solving " + source.name());
            result = source.run(common.methods(), (solution, steps) -> {
                if (folder != null) Output.steps(folder).accept(solution, steps);
                common.progress("step " + (steps.size() - 1) + " solved: " + solution.dofs() + " unknowns, "
                        + solution.tips().size() + " tips");
            });
            if (condition) result = result.withCondition();
            common.progress("writing");
            if (matrix != null) Output.writeMatrix(result.solution(), matrix);
            if (folder != null) Output.write(result, folder);
        } finally {
            common.progress("");
        }
        if (common.json) {
            common.out().println(result.json());
        } else {
            common.out().println(Common.printable(result.title()));
            common.table(result.summary().stream()
                    .map(line -> List.of("  " + line.getKey(), line.getValue()))
                    .toList());
        }
    }

    private void requireOwnFile(Path file, Case source) {
        UnaryOperator<Path> whole = path -> {
            try {
                return path.toRealPath();
            } catch (IOException notYet) {
                return path.toAbsolutePath().normalize();
            }
        };
        if (whole.apply(file).equals(whole.apply(Path.of(source.name()))))
            throw new InputException("--matrix " + file + ": that is the case file; give the matrix its own");
        if (Stream.ofNullable(folder)
                .flatMap(out ->
                        Stream.of("result.json", "solution.vtu", "report.html").map(out::resolve))
                .map(whole)
                .anyMatch(whole.apply(file)::equals))
            throw new InputException("--matrix " + file + ": --out writes that file too; give the matrix its own");
    }
}

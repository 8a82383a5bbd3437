package org.quadxfem.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.hipparchus.exception.MathRuntimeException;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.internal.Breakdown;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.internal.WholeFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code quadxfem} command. It exits with 0 when done, 2 if the input is at fault, and 1 on anything else. */
@Command(
        name = "quadxfem",
        description = "The extended finite element method on quadtree meshes.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            RunCommand.class,
            StudyCommand.class,
            PaperCommand.class,
            VerifyCommand.class,
            ListCommand.class,
            ExampleCommand.class
        })
public final class Main {
    static final int INPUT = 2;

    @Option(
            names = "--verbose",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Log each step, and show stack traces.")
    private boolean verbose;

    private Main() {}

    /** Runs a command and exits. */
    public static void main(String[] arguments) {
        // Generated classes are slow to make, and make Java 24 and later print a warning.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        // Guice, tomlj and Hipparchus each take as long to start as picocli does, so they start beside it.
        for (Runnable start :
                List.<Runnable>of(Quadxfem::load, () -> Case.parse("", "a = 1").toml(), () -> Quadrature.unit(3))) {
            var warmUp = new Thread(start);
            warmUp.setDaemon(true);
            warmUp.setUncaughtExceptionHandler((thread, error) -> {});
            warmUp.start();
        }
        Runtime.getRuntime().addShutdownHook(new Thread(WholeFile::abandon));
        System.exit(execute(
                new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                Streams::outputIsAPipe,
                arguments));
    }

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        return execute(out, err, () -> false, arguments);
    }

    private static int execute(PrintWriter out, PrintWriter err, BooleanSupplier toAPipe, String... arguments) {
        var main = new Main();
        var line = new CommandLine(main).setOut(out).setErr(err).setExpandAtFiles(false);
        line.setExecutionStrategy(parsed -> {
            if (main.verbose) Logging.beVerbose();
            return new CommandLine.RunLast().execute(parsed);
        });
        line.setExecutionExceptionHandler((error, command, parsed) ->
                main.report(error instanceof MathRuntimeException raw ? Breakdown.of(raw) : error, err));
        int status;
        try {
            status = line.execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError | AssertionError error) {
            status = main.report(error, err);
        }
        if (!out.checkError()) return status;
        if (toAPipe.getAsBoolean()) return Streams.CLOSED_PIPE;
        err.println("the standard output could not be written");
        return 1;
    }

    private int report(Throwable error, PrintWriter err) {
        if (error instanceof OutOfMemoryError) {
            err.printf(
                    Locale.ROOT,
                    "out of memory, with a heap of %.1f GB: refine less, choose another solver, or raise it with JAVA_OPTS=-Xmx...%n",
                    Runtime.getRuntime().maxMemory() / 1e9);
        } else if (error instanceof InputException
                || error instanceof SolverException
                || error instanceof UncheckedIOException) {
            err.println(error.getMessage());
        } else {
            err.println("failed: " + error + (verbose ? "" : "; --verbose shows where"));
        }
        if (verbose) error.printStackTrace(err);
        err.flush();
        return error instanceof InputException ? INPUT : 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"quadxfem " + Quadxfem.version()};
        }
    }
}

package org.quadxfem.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadxfem.studies.Quadxfem;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: plug-ins, the choice of JSON, and its two streams. */
@SuppressWarnings("NullAway.Init")
final class Common {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--plugin", paramLabel = "JAR", description = "Load the methods of a plug-in. May be repeated.")
    private List<Path> plugins = List.of();

    @Option(names = "--json", description = "Print one JSON value, and nothing else, on standard output.")
    boolean json;

    Quadxfem methods() {
        return Quadxfem.load(plugins);
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** Rewrites one line of standard error, if the run is on a terminal. Empty text clears it. */
    void progress(String text) {
        if (!Terminal.PRESENT) return;
        err().print("\r\u001b[K" + printable(text.substring(0, Math.min(text.length(), 78))));
        err().flush();
    }

    private static final class Terminal {
        /** From Java 22 on, a console may exist without a terminal, and has a method that tells. */
        static final boolean PRESENT = isPresent();

        @SuppressWarnings("SystemConsoleNull")
        private static boolean isPresent() {
            Console console = System.console();
            try {
                return console != null
                        && (Runtime.version().feature() < 22
                                || (Boolean)
                                        Console.class.getMethod("isTerminal").invoke(console));
            } catch (ReflectiveOperationException e) {
                return false;
            }
        }
    }

    /** Prints rows in columns, with the user's control characters made harmless. */
    void table(List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int k = 0; k < row.size() - 1; k++)
                widths[k] = Math.max(widths[k], row.get(k).length());
        }
        for (List<String> row : rows) {
            out().println(printable(IntStream.range(0, row.size())
                    .mapToObj(k -> row.get(k)
                            + " ".repeat(Math.max(0, widths[k] - row.get(k).length())))
                    .collect(Collectors.joining("  "))
                    .stripTrailing()));
        }
    }

    static String printable(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }
}

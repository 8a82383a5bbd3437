package org.quadxfem.cli;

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
    private static final boolean TERMINAL = Streams.errorIsATerminal();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--plugin", paramLabel = "JAR", description = "Load the methods of a plug-in. May be repeated.")
    private List<Path> plugins = List.of();

    @Option(names = "--json", description = "Print one JSON value, and nothing else, on standard output.")
    boolean json;

    List<Path> plugins() {
        return plugins;
    }

    boolean hasTerminal() {
        return TERMINAL;
    }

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
        if (!TERMINAL) return;
        err().print("\r\u001b[K" + printable(text.substring(0, Math.min(text.length(), 78))));
        err().flush();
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

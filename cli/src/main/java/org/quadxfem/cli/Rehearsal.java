package org.quadxfem.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a few small cases, so that the launcher's archive holds the classes that most runs load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of the examples. */
    public static void main(String[] arguments) {
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        var silent = new PrintWriter(Writer.nullWriter());
        for (String run : List.of(
                "inclusion",
                "edge-crack",
                "fibre-cell solver=multigrid",
                "sphere mesh.level=2",
                "spheres solver=multigrid mesh.level=4")) {
            List<String> words = Pattern.compile(" ").splitAsStream(run).toList();
            var unused = Main.execute(
                    silent,
                    silent,
                    Stream.concat(
                                    Stream.of("run", arguments[0] + "/" + words.get(0) + ".toml", "--json"),
                                    words.stream().skip(1).map(setting -> "--set=" + setting))
                            .toArray(String[]::new));
        }
    }
}

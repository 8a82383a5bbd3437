package org.quadxfem.studies.cases;

import java.nio.file.Files;
import java.nio.file.Path;
import org.quadxfem.core.solution.Solution;

/** The case files of the tests, and the examples. */
public final class Cases {
    private Cases() {}

    /** A case by its file's name, with settings. */
    public static Case of(String name, String... settings) {
        Path own = Path.of("src/test/resources/cases", name + ".toml");
        Case source = Case.read(Files.exists(own) ? own : Path.of("../examples", name + ".toml"));
        for (String setting : settings)
            source =
                    source.set(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        return source;
    }

    /** Its solution. */
    public static Solution solve(String name, String... settings) {
        return of(name, settings).run().solution();
    }

    /** Its errors. */
    public static Solution.Errors errors(String name, String... settings) {
        return of(name, settings).run().errors().orElseThrow();
    }

    /** The rate at which an error fell over one level. */
    public static double rate(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }
}

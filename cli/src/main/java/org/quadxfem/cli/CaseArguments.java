package org.quadxfem.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.cases.Case;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A case file and its settings. */
@SuppressWarnings("NullAway.Init")
final class CaseArguments {
    @Parameters(paramLabel = "CASE", description = "The case file.")
    private Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key, as in mesh.level=6. May be repeated.")
    private List<String> settings = List.of();

    Case read() {
        return read(file, settings);
    }

    static Case read(Path file, List<String> settings) {
        Case read = Case.read(file);
        for (String setting : settings) {
            Map.Entry<String, String> pair = split("--set", setting);
            read = read.set(pair.getKey(), pair.getValue());
        }
        return read;
    }

    static Map.Entry<String, String> split(String option, String setting) {
        int at = setting.indexOf('=');
        if (at <= 0) throw new InputException(option + " " + setting + ": give KEY=VALUE, as in mesh.level=6");
        return Map.entry(setting.substring(0, at).strip(), setting.substring(at + 1));
    }

    /** As they were typed. */
    List<String> arguments() {
        return Stream.concat(settings.stream().map(setting -> "--set=" + setting), Stream.of("--", file.toString()))
                .toList();
    }
}

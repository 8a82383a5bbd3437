package org.quadxfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.solvers.Solver;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.xfem.Enrichments;

class CommandLineTest {
    record Done(int status, String out, String err) {}

    /** Offers a broken formulation, and a solver. */
    public static final class Plugin extends AbstractModule {
        @Override
        protected void configure() {
            MapBinder.newMapBinder(binder(), String.class, Formulation.class)
                    .addBinding("one-point")
                    .toInstance((cell, medium) ->
                            Element.of(Basis.explicit(cell), degree -> Quadrature.over(cell.box(), degree), 1, medium));
            MapBinder.newMapBinder(binder(), String.class, Solver.class)
                    .addBinding("zero")
                    .toInstance((matrix, hints) -> load -> new double[load.length]);
        }
    }

    /** Offers a name that is taken. */
    public static final class Doubled extends AbstractModule {
        @Override
        protected void configure() {
            MapBinder.newMapBinder(binder(), String.class, Enrichment.class)
                    .addBinding("ridge")
                    .toInstance(Enrichments.ABS);
        }
    }

    private static final String INCLUSION = "../examples/inclusion.toml";

    @TempDir
    Path folder;

    static Done run(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Done(status, out.toString(), err.toString());
    }

    private Path jar(String module) throws IOException {
        Path jar = Files.createTempFile(folder, "plugin", ".jar");
        try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(module.isEmpty() ? "other" : "META-INF/services/com.google.inject.Module"));
            out.write(module.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    @Test
    void runPrintsJsonAloneAndWritesItsFiles() throws IOException {
        Done done = run(
                "run",
                INCLUSION,
                "--json",
                "--set",
                "mesh.level=3",
                "--condition",
                "--matrix",
                folder.resolve("K.mtx"),
                "--out",
                folder.resolve("out"));
        JsonObject json = JsonParser.parseString(done.out).getAsJsonObject();
        assertThat(json.keySet()).contains("format", "version", "dofs", "errors", "condition", "warnings", "seconds");
        assertThat(Files.readAllLines(folder.resolve("K.mtx")).get(1)).startsWith(json.get("dofs") + " ");
        assertThat(folder.resolve("out/result.json")).hasContent(done.out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "study", "paper", "verify", "list", "example"})
    void everyCommandHasHelpAndVersion(String command) {
        assertThat(run(command, "--help").out).contains("Usage: quadxfem " + command);
        assertThat(run(command, "--version").out).matches("quadxfem \\d+\\.\\d+\\.\\d+\\s*");
    }

    @Test
    void noOptionLosesAFileOrAJob() throws IOException {
        Path own = Files.writeString(folder.resolve("mine.toml"), Case.example("poisson"));
        assertThat(run("run", own, "--matrix", own).err).contains("the case file");
        assertThat(own).hasContent(Case.example("poisson"));
        assertThat(run("run", own, "--out", folder, "--matrix", folder.resolve("result.json")).status)
                .isEqualTo(2);
        assertThat(run("study", own, "--vary", "order=1,2", "--slurm").err).contains("needs --out");
        assertThat(run("study", own, "--vary", "order=1,2", "--slurm", "--out", folder, "--memory", "16").err)
                .contains("megabytes");
    }

    @Test
    void veryOblongCellsAreWarnedOfAboveOrderOne() {
        assertThat(run(
                                "run",
                                "../examples/poisson.toml",
                                "--set",
                                "mesh={box = [0, 0, 1, 1e-4], roots = [1, 1], level = 1}",
                                "--set",
                                "order=2")
                        .out)
                .contains("10,000 times as long");
    }

    @Test
    void everyExampleIsBundledAndValid() {
        assertThat(new File("../examples").list((dir, name) -> name.endsWith(".toml")))
                .containsExactlyInAnyOrderElementsOf(
                        run("example").out.lines().map(name -> name + ".toml").toList());
        for (String name : Case.examples())
            assertThat(Case.parse(name, run("example", name).out)
                            .cells(Quadxfem.load())
                            .cells())
                    .isPositive();
    }

    @Test
    void faultsOfTheInputExitWith2AndNoStackTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "no jar");
        Map<List<Object>, String> causes = Map.of(
                List.of("run", "missing.toml"),
                "no such file",
                List.of("run", INCLUSION, "--set", "level"),
                "KEY=VALUE",
                List.of("run", INCLUSION, "--out", file.resolve("out")),
                "can't be written",
                List.of("study", INCLUSION, "--vary", "mesh.levl=1..2"),
                "\"level\"",
                List.of("verify", "ridg"),
                "\"ridge\"",
                List.of("list", "--plugin", file),
                "not a readable jar",
                List.of("list", "--plugin", jar("")),
                "no plug-in",
                List.of("list", "--plugin", jar("a.Missing")),
                "a.Missing",
                List.of("list", "--plugin", jar(Doubled.class.getName())),
                "\"ridge\" is offered twice");
        causes.forEach((arguments, cause) -> {
            Done done = run(arguments.toArray());
            assertThat(done.status).as(done.err).isEqualTo(2);
            assertThat(done.err).contains(cause).doesNotContain("\tat ");
        });
    }

    @Test
    void aPluginsMethodsAreListedVerifiedAndChecked() throws IOException {
        Path jar = jar(Plugin.class.getName());
        assertThat(run("list", "--plugin", jar).out).contains("one-point", "zero");
        Done verified = run("verify", "one-point", "--plugin", jar, "--out", folder, "--seed", 7);
        assertThat(verified.status).isEqualTo(1);
        assertThat(verified.out).containsPattern("no spurious modes +FAILED").contains("seed: 7");
        Done solved = run("run", INCLUSION, "--plugin", jar, "--set", "solver=zero");
        assertThat(solved.status).isEqualTo(1);
        assertThat(solved.err).contains("residual");
    }
}

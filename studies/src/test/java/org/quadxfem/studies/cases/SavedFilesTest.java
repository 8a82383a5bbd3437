package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadxfem.core.InputException;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.SolverException;

class SavedFilesTest {
    private static final String CLEAN =
            Case.example("inclusion").replace("level = 5", "level = 2").replace("A soft", "Température: a soft");

    @TempDir
    Path folder;

    private static double energy(Case source) {
        return source.run().solution().energy();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, LF",
        "UTF-8, false, CR",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-16LE, false, LF",
        "UTF-32LE, true, LF",
        "windows-1252, false, CRLF"
    })
    void anyEncodingAndLineEnd(String charset, boolean mark, String ends) throws IOException {
        String text = (mark ? "\ufeff" : "")
                + CLEAN.replace("\n", ends.replace("CR", "\r").replace("LF", "\n"));
        Result result = Case.read(Files.write(folder.resolve("a b.toml"), text.getBytes(Charset.forName(charset))))
                .run();
        assertThat(result.title()).startsWith("Température");
        assertThat(result.solution().energy()).isEqualTo(energy(Case.parse("clean", CLEAN)));
    }

    @Test
    void anySpellingAndLocale() {
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            Result result = Case.parse(
                            "a",
                            "formulation = 'SBFEM'\nsolver = ' DIRECT '\n"
                                    + CLEAN.replace("plane-strain", "PLANE STRAIN")
                                            .replace("center", "centre")
                                            .replace("level = 2", "level = 2.0")
                                            .replace("\"all\"", "\"ALL\"")
                                            .replace("x^2", "x**2")
                                            .replace("stretch * x", "stretch × x"))
                    .run();
            assertThat(result.solution().energy()).isEqualTo(energy(Case.parse("clean", CLEAN)));
            assertThat(result.summary().toString()).doesNotContainPattern("\\d,\\d\\de");
        } finally {
            Locale.setDefault(before);
        }
        assertThat(Cases.solve("pasted-formula").at(Point.of(0.5, 0.25)).value()[0])
                .isCloseTo(1.25, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a = 0,4|decimal comma",
                "a = .5|0.5",
                "a = [1, .5]|0.5",
                "a = 1.|1.0",
                "a = “b”|curly",
                "a = 2x|quotes",
                "a = pi / 4|quotes",
                "a = −1|minus",
                "a = True|lower case"
            })
    void whatIsNotTomlIsNamedWithItsLine(String line, String cause) {
        assertThatThrownBy(() -> Case.parse("f", "[define]\n" + line + "\n"))
                .hasMessageStartingWith("f:2: ")
                .hasMessageContaining(cause);
    }

    static Stream<String> excesses() {
        return Stream.of(
                CLEAN + "#".repeat(1 << 20),
                "a = " + "[".repeat(100_000),
                "a = " + "{b = ".repeat(50_000),
                "a" + ".a".repeat(50_000) + " = 1",
                "[a" + ".a".repeat(50_000) + "]",
                CLEAN.replace("a = 0.4", "a = '" + "(".repeat(50_000) + "'"),
                CLEAN.replace("a = 0.4", "a = '" + "-".repeat(50_000) + "1'"),
                CLEAN.replace("levels = 1", "levels = 26"),
                CLEAN.replace("levels = 1", "levels = 40"),
                CLEAN.replace("level = 2", "roots = [100000, 100000]"),
                CLEAN.replace("interfaces = true", "box = [-1, 0, 0, 0.001]")
                        .replace("levels = 1", "levels = 11")
                        .replace("level = 2", "level = 1\nbalance = false"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("excesses")
    void pastALimitTheRefusalSaysSo(String text) {
        assertThatThrownBy(() -> Case.parse("f", text).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit");
    }

    private static final List<String> SCRAPS = List.of(
            "", "", "\"", "[", "]", "{", "}", ",", "=", ".", "-", "0", "x", "(", ")", "^", "/0", "\n", "#", "nan",
            "e99", "e-99", "[[", "\0", "true", "é");

    @Property(tries = 600, seed = "1")
    void aDamagedCaseIsSolvedOrRefusedWithItsPlace(@ForAll long seed) {
        var random = new Random(seed);
        String name = List.of("inclusion", "poisson", "corner-by-formula", "fibre-array", "edge-crack")
                .get(random.nextInt(5));
        var text = new StringBuilder(Case.example(name)
                .replaceAll("(?m)^#.*\n", "")
                .replaceAll("level = \\d", "level = 2")
                .replaceAll("levels = \\d", "levels = 1"));
        for (int damage = 1 + random.nextInt(2); damage > 0; damage--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at, Math.min(text.length(), at + random.nextInt(3)), SCRAPS.get(random.nextInt(SCRAPS.size())));
        }
        Assume.that(!Pattern.compile("levels? = \\d\\d").matcher(text).find());
        Throwable thrown = catchThrowable(
                () -> assertThat(Case.parse("f", text.toString()).run().json()).doesNotContain("NaN", "Infinity"));
        if (thrown != null && !(thrown instanceof SolverException))
            assertThat(thrown)
                    .as(text.toString())
                    .isInstanceOf(InputException.class)
                    .hasMessageFindingMatch("^f:\\d+: ");
    }

    @Property(tries = 2000, seed = "2")
    void aDamagedFormulaIsReadOrRefused(@ForAll long seed) {
        var random = new Random(seed);
        var text = new StringBuilder("if(x < 1e-3, -sin(pi*y)^2, max(hypot(x, y), .5) / atan2(y, 2))");
        for (int damage = 0; damage < 2; damage++)
            text.replace(
                    random.nextInt(30),
                    30 + random.nextInt(3),
                    SCRAPS.get(random.nextInt(SCRAPS.size())) + text.substring(5, 25));
        text.deleteCharAt(random.nextInt(text.length()));
        Throwable thrown = catchThrowable(
                () -> assertThat(Formula.parse(text.toString()).dx().range(Box.of(0, 0, 1, 1)))
                        .isNotNull());
        if (thrown != null) assertThat(thrown).as(text.toString()).isInstanceOf(InputException.class);
    }
}

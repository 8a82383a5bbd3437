package org.quadxfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;

/** Compiles and runs the code in the manual, and holds its table of combinations to what the product does. */
@Tag("long")
class ManualTest {
    private static final Path ROOT = Path.of("..");

    @TempDir
    Path folder;

    private static Stream<Path> pages() {
        return Stream.concat(
                        Stream.of(ROOT.resolve("README.md")),
                        Arrays.stream(ROOT.resolve("docs").toFile().listFiles()).map(File::toPath))
                .filter(page -> page.toString().endsWith(".md"));
    }

    /** Whole programs are left out: those are files of the gallery. */
    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .filter(block -> !block.startsWith("import "))
                .toList();
    }

    static Stream<Path> withJava() {
        return pages().filter(page ->
                !Assertions.assertDoesNotThrow(() -> blocks(page, "java")).isEmpty());
    }

    private String compileAndRun(String name, String source) throws Exception {
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        var messages = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                messages,
                                messages,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                file.toString()))
                .as(messages.toString(StandardCharsets.UTF_8))
                .isZero();
        PrintStream before = System.out;
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(messages, true, StandardCharsets.UTF_8));
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(before);
        }
        return messages.toString(StandardCharsets.UTF_8);
    }

    /** A page's blocks run as one method. A line that ends in "// prints X" must print X, and a block of text shows what is printed. */
    @ParameterizedTest
    @MethodSource("withJava")
    void javaRuns(Path page) throws Exception {
        String imports = Stream.of(
                        "mesh",
                        "solvers",
                        "core",
                        "core.field",
                        "core.enrichment",
                        "core.element",
                        "core.problem",
                        "core.solution",
                        "xfem",
                        "studies",
                        "studies.adapt",
                        "studies.growth",
                        "studies.image",
                        "studies.cases",
                        "studies.sweep",
                        "studies.output",
                        "validation")
                .map(pkg -> "import org.quadxfem." + pkg + ".*;")
                .collect(Collectors.joining());
        String code = String.join("\n", blocks(page, "java"));
        String output = compileAndRun(
                "Page",
                imports
                        + "import java.util.*; import java.nio.file.*; import org.hipparchus.analysis.differentiation.Gradient;"
                        + "public class Page { public static void main(String[] a) throws Exception {\n"
                        + code.replace("\"out/", "\"target/manual/").replace("\"examples/", "\"../examples/") + "}}");
        assertThat(Pattern.compile("// prints (.*)")
                        .matcher(code)
                        .results()
                        .map(claim -> claim.group(1).replace("...", "")))
                .isNotEmpty()
                .allMatch(output::contains, output);
        blocks(page, "text")
                .forEach(shown -> assertThat(output)
                        .contains(shown.lines()
                                .filter(line -> !line.equals("..."))
                                .toList()));
    }

    static Stream<File> gallery() {
        return Arrays.stream(ROOT.resolve("examples/gallery").toFile().listFiles());
    }

    /** Each program throws if its number is not that of its closed form. */
    @ParameterizedTest
    @MethodSource("gallery")
    void theGalleryRuns(File file) throws Exception {
        String source = Files.readString(file.toPath());
        assertThat(source.lines()).hasSizeLessThanOrEqualTo(40).noneMatch(line -> line.contains(".internal"));
        String printed = compileAndRun(file.getName().replace(".java", ""), source);
        assertThat(printed).contains("closed form");
        assertThat(ROOT.resolve("docs/gallery.md")).content().contains(file.getName(), printed.strip());
    }

    @Test
    void theReadmeShowsAProgramOfTheGalleryInFull() throws IOException {
        assertThat(ROOT.resolve("README.md"))
                .content()
                .contains(Files.readString(ROOT.resolve("examples/gallery/Kapitza.java")));
    }

    @Test
    void theJavaExampleSolvesTheInclusion() throws Exception {
        assertThat(compileAndRun("Inclusion", Files.readString(ROOT.resolve("examples/Inclusion.java"))))
                .contains("L2 error: 5.295");
    }

    /** A page's TOML blocks together are one case. */
    @Test
    void tomlRuns() throws IOException {
        int cases = 0;
        for (Path page : pages().toList()) {
            if (blocks(page, "toml").isEmpty()) continue;
            assertThat(Case.parse(
                                    page.toString(),
                                    String.join("\n", blocks(page, "toml")).replace("\"examples/", "\"../examples/"))
                            .run()
                            .solution()
                            .warnings())
                    .isEmpty();
            cases++;
        }
        assertThat(cases).isPositive();
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        for (Path page : pages().toList()) {
            Pattern.compile("]\\((?!http)([^)#]+)")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }

    @Test
    void theTableOfCombinationsIsTrue() throws IOException {
        String disc = "region.0={name = 'a', circle = {center = [0.4, 0.4], radius = 0.3}, ";
        Map<String, List<List<String>>> columns = new LinkedHashMap<>();
        columns.put("Balanced", List.of(List.of()));
        columns.put("Unbalanced", List.of(List.of("mesh.balance=false", "mesh.refine.0.levels=2")));
        columns.put(
                "Interfaces on cell edges",
                List.of(List.of("region.0={name = 'a', level_set = 'x - 0.25', material = {young = 1, poisson = 0}}")));
        columns.put(
                "Cut cells",
                Stream.concat(
                                Stream.of(disc + "void = true}"),
                                Stream.of("ridge", "abs", "corrected-abs", "nitsche", "none")
                                        .map(name -> disc + "material = {young = 1, poisson = 0}, enrichment = '" + name
                                                + "'}"))
                        .map(List::of)
                        .toList());
        columns.put("Cracks", List.of(List.of("crack.0={name = 'c', points = [[0, 0.3], [0.5, 0.3]]}")));
        columns.put(
                "Terms",
                List.of(
                        List.of("term.0={energy = 'ux^2 + x * uy^2'}"),
                        List.of("term.0={sides = 'top', energy = '(ux * nx + uy * ny)^2'}"),
                        List.of("term.0={energy = 'ux^4'}", "load.steps=2")));
        columns.put(
                "Every material",
                List.of(
                        List.of("material={stiffness = [[4, 1, 1], [1, 3, 0], [1, 0, 2]], axis = [2, 1]}"),
                        List.of("material={young = '2 + x', poisson = 0.3, expansion = 1}", "load.temperature=y")));
        columns.put("Springs on sides", List.of(List.of("boundary=[{sides = 'all', spring = [1, 1e9]}]")));
        columns.put(
                "Ties on cuts",
                List.of(
                        List.of(disc + "void = true}", "boundary=[{region = 'a', value = [0, 0]}]"),
                        List.of(disc + "void = true}", "boundary=[{region = 'a', spring = 3}]"),
                        List.of(disc + "material = {young = 1, poisson = 0}, interface = {stiffness = [2, 1]}}")));
        columns.put(
                "Contact and growth",
                List.of(
                        List.of(
                                "crack=[{name = 'a', points = [[0, 0.4], [0.5, 0.4]], contact = true}]",
                                "mesh.level=3"),
                        List.of(
                                "crack=[{name = 'a', points = [[0, 0.4], [0.5, 0.4]], pressure = 1e3}]",
                                "growth={increment = 0.2, steps = 1}")));
        var picture = new BufferedImage(7, 5, BufferedImage.TYPE_BYTE_GRAY);
        picture.getRaster().setSamples(2, 1, 3, 2, 0, new int[] {9, 9, 9, 0, 9, 9});
        ImageIO.write(picture, "png", folder.resolve("picture.png").toFile());
        String image = "image={file = '" + folder.resolve("picture.png") + "', pixel = [0.142857142857142857, 0.2]}";
        columns.put(
                "Images",
                List.of(
                        List.of(image, "mesh={}", "region.0={name = 'a', grey = 9, void = true}"),
                        List.of(
                                image,
                                "mesh={}",
                                "image.smooth=0.7",
                                "region.0={name = 'a', grey = 9, material = {young = 1, poisson = 0}}")));
        columns.put(
                "Periodic sides",
                List.of(List.of(
                        "region.0={name = 'a', circle = {center = [0.1, 0.4], radius = 0.3}, material = {young = 1, poisson = 0}}",
                        "boundary=[{sides = ['left', 'right'], periodic = true}, {sides = 'top', value = [0, 0]}]")));
        columns.put(
                "Homogenising",
                Stream.of("periodic", "linear", "uniform")
                        .map(sides -> List.of(disc + "void = true}", "homogenise.boundary=" + sides))
                        .toList());
        columns.put("Adaptivity", List.of(List.of("adapt.tolerance=0.1")));
        columns.put(
                "Every solver",
                Quadxfem.load().solvers().keySet().stream()
                        .map(name -> List.of("solver=" + name))
                        .toList());
        String ball = "region.0={name = 'a', sphere = {center = [0.4, 0.4, 0.5], radius = 0.3}, ";
        String soft = ball + "material = {young = 1, poisson = 0}";
        columns.put(
                "Three dimensions",
                Stream.of(
                                List.of("mesh.refine.0={point = [0, 0, 0], levels = 1}"),
                                List.of(soft + "}"),
                                List.of(soft + ", interface = {stiffness = [2, 1]}}"),
                                List.of(ball + "void = true}", "boundary=[{region = 'a', value = [0, 0, 0]}]"),
                                List.of("term.0={energy = 'uz^4'}", "load.steps=2"),
                                List.of(
                                        "material={young = '2 + z', poisson = 0.3, expansion = 1}",
                                        "load.temperature=y"),
                                List.of("boundary=[{sides = 'all', spring = [1, 1e9]}]"),
                                List.of(
                                        "boundary=[{sides = ['back', 'front'], periodic = true}, {sides = 'top', value = [0, 0, 0]}]"),
                                List.of("adapt.tolerance=0.5"),
                                List.of("solver=multigrid"),
                                List.of("solver=cg"))
                        .map(more -> Stream.concat(
                                        Stream.of(
                                                "physics=solid",
                                                "mesh={box = [0, 0, 0, 1, 1, 1], level = 1}",
                                                "load={source = [0, 0, 1]}",
                                                "exact={value = [1, 0, 0]}",
                                                "boundary=[{sides = 'top', value = [0, 0, 0]}]"),
                                        more.stream())
                                .toList())
                        .toList());
        Case base = Case.read(ROOT.resolve("studies/src/test/resources/cases/body-load.toml"))
                .set("mesh.level", 2);
        String manual = Files.readString(ROOT.resolve("docs/case-files.md"));
        assertThat(manual).contains("| Formulation | Order | " + String.join(" | ", columns.keySet()) + " |");
        for (String formulation : Quadxfem.load().formulations().keySet()) {
            for (int order = 1; order <= 2; order++) {
                Case chosen = base.set("formulation", formulation).set("order", order);
                List<String> row = columns.values().stream()
                        .map(all -> all.stream()
                                .map(settings -> works(chosen, settings))
                                .distinct()
                                .collect(Collectors.joining("/")))
                        .toList();
                String start = "| `" + formulation + "` | " + (order == 1 ? "1" : "2 to 8") + " | ";
                if (row.contains("yes")) assertThat(manual).contains(start + String.join(" | ", row) + " |");
                else assertThat(manual).doesNotContain(start);
            }
        }
    }

    private static String works(Case base, List<String> settings) {
        Case source = settings.stream().noneMatch(setting -> setting.startsWith("homogenise"))
                ? base
                : Case.parse(
                        "cell",
                        "physics = 'plane-strain'\nmesh = {box = [0, 0, 1, 1], level = 2}\nmaterial = {young = 5, poisson = 0.3}\n"
                                + base.toml()
                                        .lines()
                                        .filter(line -> line.matches("(formulation|order) =.*"))
                                        .collect(Collectors.joining("\n")));
        for (String setting : settings)
            source = source.set(
                    CaseArguments.split("", setting).getKey(),
                    CaseArguments.split("", setting).getValue());
        try {
            return source.run().solution().energy() > 0 ? "yes" : "wrong";
        } catch (InputException e) {
            return "no";
        }
    }
}

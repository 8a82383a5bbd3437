package org.quadxfem.studies.cases;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.internal.model.CaseModel;
import org.quadxfem.studies.cases.internal.model.SolvedCase;
import org.quadxfem.studies.cases.internal.result.Measurements;
import org.quadxfem.studies.cases.internal.schema.Schema;
import org.quadxfem.studies.cases.internal.toml.CaseText;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.cases.internal.toml.Setting;
import org.quadxfem.studies.cases.internal.toml.TomlText;
import org.quadxfem.studies.growth.GrowthStep;
import org.quadxfem.studies.image.internal.ImageFile;

/**
 * A case file, with any settings applied. It is immutable. Reading it checks its syntax; running it checks the rest,
 * and lists all faults together in one {@link InputException}, each after its {@code FILE:LINE:}.
 */
public final class Case {
    private final String name;
    private final Path folder;
    private final Entry root;

    /** About the file's text. */
    private final List<String> warnings;

    private Case(String name, Path folder, Entry root, List<String> warnings) {
        this.warnings = warnings;
        this.folder = folder;
        this.name = name;
        this.root = root;
    }

    /** Reads a file. */
    public static Case read(Path file) {
        List<String> warnings = new ArrayList<>();
        String text = CaseText.read(file, warnings::add);
        return parse(
                file.toString(),
                file.resolveSibling(""),
                text,
                warnings.stream().limit(1).toList());
    }

    /** Reads TOML text, which messages will call by the name given. An image is found from the working folder. */
    public static Case parse(String name, String text) {
        return parse(name, Path.of(""), text, List.of());
    }

    private static Case parse(String name, Path folder, String text, List<String> warnings) {
        return new Case(name, folder, TomlText.parse(name, CaseText.tidy(name, text)), warnings);
    }

    /** The names of the bundled cases. */
    public static List<String> examples() {
        return List.of(
                "inclusion",
                "poisson",
                "fibre-array",
                "fibre-cell",
                "elliptic-membrane",
                "corner-by-formula",
                "edge-crack",
                "adaptive-corner",
                "cohesive-bar",
                "convection",
                "hot-spot",
                "three-holes",
                "sphere",
                "spheres");
    }

    /** The text of a bundled case, to start from. */
    public static String example(String name) {
        try (InputStream in = Objects.requireNonNull(Case.class.getResourceAsStream(
                "examples/" + Spelling.choose("example", name.replaceAll("\\.toml$", ""), examples()) + ".toml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same case with one key set, as in {@code set("mesh.level", 6)}. The value's text is TOML, or else a bare string. */
    public Case set(String key, Object value) {
        return new Case(name, folder, Setting.apply(root, "--set", key, value.toString()), warnings);
    }

    /** The name of its file. */
    public String name() {
        return name;
    }

    /** The folder from which the files that it names are found. */
    public Path folder() {
        return folder;
    }

    /** The case with its settings, as a file of its own. */
    public String toml() {
        return TomlText.document(root);
    }

    /** A text that is the same for two cases if, and only if, they have the same keys and values, in whatever order and layout, and the same bytes in their images. */
    public String fingerprint() {
        Stream<Entry> surfaces = root.find("region").filter(Entry::isList).stream()
                .flatMap(regions -> regions.list().stream())
                .filter(Entry::isTable)
                .flatMap(region -> region.find("stl").stream());
        return TomlText.canonical(root)
                + Stream.concat(
                                root.find("image").filter(Entry::isTable).flatMap(image -> image.find("file")).stream(),
                                surfaces)
                        .map(file -> ImageFile.digest(folder.resolve(String.valueOf(file.value()))))
                        .collect(Collectors.joining());
    }

    /** Checks all that can be checked without a mesh, and gives the problem. */
    public Problem problem(Quadxfem methods) {
        return Schema.read(root, folder, methods).problem();
    }

    /** Builds its mesh; with {@code [adapt]}, the first. */
    public Mesh mesh(Quadxfem methods) {
        if (cells(methods) instanceof Mesh plane) return plane;
        throw new InputException(name + " has three dimensions; ask for its cells()");
    }

    /** The same in any number of dimensions. */
    public Cells cells(Quadxfem methods) {
        return Schema.read(root, folder, methods).mesh();
    }

    /** Solves it with the methods on the class path. */
    public Result run() {
        return run(Quadxfem.load());
    }

    /** Solves it. The case's own keys choose among the methods. */
    public Result run(Quadxfem methods) {
        return run(methods, (solution, steps) -> {});
    }

    /** The same, telling a listener of each step of growth as it ends, with its solution and the steps so far. */
    public Result run(Quadxfem methods, BiConsumer<Solution, List<GrowthStep>> listener) {
        CaseModel model = Schema.read(root, folder, methods);
        SolvedCase solved = model.solve(listener);
        Measurements measured = model.origins().locating(() -> Measurements.of(name, warnings, model, solved));
        return new Result(this, model.exact(), model.image(), measured, OptionalDouble.empty());
    }
}

package org.quadxfem.benchmarks.mutation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.enrichment.Benefit;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;
import org.quadxfem.validation.internal.term.TermLaws;

/** The programs of the gallery, as methods to verify. */
final class Gallery {
    static final Path FOLDER = Path.of(System.getProperty("quadxfem.root", "."), "examples", "gallery");

    /** Those whose sides are held by the exact field, with the rate that they claim. */
    private static final Map<String, Double> CLAIMS = Map.of("PlaneWaves", 0.0, "CornerMode", 0.85, "GlobalLocal", 0.0);

    /** The statements that are the method, and not its demonstration. */
    private static final Pattern METHOD = Pattern.compile(
            "(?s)(var \\w+ = (Enrichment|Term)\\.|Density \\w+ = |static List<Gradient> |public Element ).*?(\\n {4}}|\\n {8}}\\)?;|\\);(?=\\n {0,8}(var |\\n)))");

    private Gallery() {}

    static List<Path> files() {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Mutant> mutants(Path file) {
        String source = Mutant.read(file);
        var lines = new BitSet();
        METHOD.matcher(source)
                .results()
                .forEach(found -> lines.set(
                        (int) source.substring(0, found.start() + 1).lines().count() - 1,
                        (int) source.substring(0, found.end()).lines().count()));
        return Mutant.in(file, lines::get);
    }

    /** The program hands over its solution, and stops before it compares that with its closed form. */
    static String harnessed(String source) {
        return source.replaceFirst("System.out.printf", "solved = u; if (solved != null) return; System.out.printf")
                .replaceFirst("public static void main", "public static Object solved; public static void main");
    }

    static List<Candidate> candidates(Path file, ClassLoader loader) throws ReflectiveOperationException {
        String name = file.getFileName().toString().replace(".java", "");
        Class<?> program = loader.loadClass(name);
        if (Formulation.class.isAssignableFrom(program))
            return List.of(Candidate.of((Formulation) program.getConstructor().newInstance()));
        program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        var solution = (Solution) program.getField("solved").get(null);
        Problem problem = solution.problem();
        Supplier<double[]> results =
                () -> new double[] {solution.energy(), solution.peak().value()};
        var posed = new Draft.Posed(
                Quadxfem.load(),
                problem,
                solution.cells(),
                Optional.of(problem.boundaries().get(0).field()).filter(any -> CLAIMS.containsKey(name)));
        return Stream.concat(
                        Stream.concat(
                                        problem.enrichments().stream(),
                                        problem.regions().stream().flatMap(region -> region.enrichment().stream()))
                                .map(enrichment -> new Candidate(
                                        results,
                                        () -> Stream.concat(
                                                        EnrichmentLaws.of(name, enrichment, problem, solution.cells())
                                                                .stream(),
                                                        Stream.of(Benefit.of(
                                                                enrichment, posed, CLAIMS.getOrDefault(name, 0.0))))
                                                .toList(),
                                        enrichment.traits())),
                        problem.terms().stream()
                                .map(term -> new Candidate(
                                        results,
                                        () -> TermLaws.of(
                                                term,
                                                problem.continuum(),
                                                solution.cells().box()),
                                        term.traits())))
                .toList();
    }
}

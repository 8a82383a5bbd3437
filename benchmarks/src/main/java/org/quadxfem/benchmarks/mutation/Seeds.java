package org.quadxfem.benchmarks.mutation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.internal.Finding;
import org.quadxfem.validation.internal.Search;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;

/** Every method of the gallery, and every built-in one, must pass on ten seeds. */
public final class Seeds {
    private Seeds() {}

    /** Takes the number of seeds and then any names, and exits with 1 if a property fails. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Map<String, List<Candidate>> all = new LinkedHashMap<>();
        for (Path file : Gallery.files())
            all.put(
                    file.getFileName().toString(),
                    Gallery.candidates(
                            file,
                            Compiled.of(file, Gallery.harnessed(Mutant.read(file)), "-")
                                    .orElseThrow()));
        Quadxfem.load()
                .formulations()
                .forEach((name, formulation) -> all.put(name, List.of(Candidate.of(formulation))));
        Quadxfem.load()
                .enrichments()
                .forEach((name, enrichment) -> all.put(
                        name,
                        List.of(new Candidate(
                                () -> new double[0], () -> EnrichmentLaws.of(name, enrichment), enrichment.traits()))));
        if (arguments.length > 1) all.keySet().retainAll(List.of(arguments));
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
        // Whether it helps does not depend on the seed.
        int failed = 0;
        for (var method : all.entrySet()) {
            long start = System.nanoTime();
            List<Finding> findings = IntStream.rangeClosed(1, seeds)
                    .boxed()
                    .flatMap(seed -> method.getValue().stream()
                            .flatMap(candidate -> candidate.laws().get().stream()
                                    .filter(law -> seed == 1 || !law.name().equals("helps"))
                                    .map(law -> new Search(seed, false).run(law, candidate.traits()))))
                    .toList();
            List<Finding> failures = findings.stream()
                    .filter(finding -> finding.end() == Finding.End.FAILED)
                    .toList();
            System.out.println(method.getKey() + ": "
                    + findings.stream()
                            .filter(finding -> finding.end() == Finding.End.PASSED)
                            .count() + " passed, " + failures.size() + " failed, in "
                    + (System.nanoTime() - start) / 1_000_000_000 + " s");
            failures.forEach(finding -> System.out.println(
                    "  " + finding.property() + ": " + finding.detail().replace("\n", "; ")));
            failed += failures.size();
        }
        System.exit(failed == 0 ? 0 : 1);
    }
}

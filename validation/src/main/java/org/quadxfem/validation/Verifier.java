package org.quadxfem.validation;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Term;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.mesh.Box;
import org.quadxfem.solvers.Solver;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.internal.WholeFile;
import org.quadxfem.validation.internal.CriterionLaws;
import org.quadxfem.validation.internal.Finding;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.MaterialLaws;
import org.quadxfem.validation.internal.Search;
import org.quadxfem.validation.internal.SolverLaws;
import org.quadxfem.validation.internal.cases.CaseLaws;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;
import org.quadxfem.validation.internal.formulation.FormulationLaws;
import org.quadxfem.validation.internal.term.TermLaws;

/**
 * Runs the contracts on methods, and keeps what it found for a report. It knows no method by name: the name only labels
 * the verdicts and the files.
 */
public final class Verifier {
    private final long seed;
    private final Path folder;
    private final Report report;

    /** A verifier with a seed for its samples, and a folder for its report and the files of failures, which is made when needed. */
    public Verifier(long seed, Path folder) {
        this.seed = seed;
        this.folder = folder;
        report = new Report(seed);
    }

    /** The verdicts on a formulation, and on its orders up to 4. */
    public List<Verdict> verify(String name, Formulation formulation) {
        return all(name, formulation.traits(), FormulationLaws.of(name, formulation));
    }

    /** The verdicts on an enrichment. */
    public List<Verdict> verify(String name, Enrichment enrichment) {
        return all(name, enrichment.traits(), EnrichmentLaws.of(name, enrichment));
    }

    /** The verdicts on an enrichment as a problem uses it, with whether it helps there. */
    public List<Verdict> verify(String name, Enrichment enrichment, Setting setting) {
        return all(name, enrichment.traits(), setting.laws(name, enrichment));
    }

    /** The verdicts on a solver. */
    public List<Verdict> verify(String name, Solver solver) {
        return all(name, Set.of(), SolverLaws.of(name, solver));
    }

    /** The verdicts on a term, which is tried in the unit square. */
    public List<Verdict> verify(String name, Term term) {
        return all(name, term.traits(), TermLaws.of(term, TermLaws.UNIT_SQUARE));
    }

    /** The verdicts on a material of the plane, in a box. */
    public List<Verdict> verify(String name, Material material, Box box) {
        return all(name, Set.of(), MaterialLaws.of(material, box));
    }

    /** The verdicts on a criterion of growth. */
    public List<Verdict> verifyCriterion(String name, Criterion criterion) {
        return all(name, criterion.traits(), CriterionLaws.of(criterion));
    }

    /** The verdicts on the enrichments and the terms that were chosen for a problem, and on whether it tends to its exact field. */
    public List<Verdict> verifyAll(String name, Setting setting) {
        return Stream.concat(parts(name, setting).stream(), Stream.of(verify(name, Set.of(), setting.convergence())))
                .toList();
    }

    private List<Verdict> parts(String name, Setting setting) {
        List<Verdict> verdicts = new ArrayList<>();
        setting.enrichments()
                .forEach((place, enrichment) -> verdicts.addAll(verify(name + ", " + place, enrichment, setting)));
        List<Term> terms = setting.problem().terms();
        // The terms of contact come last, and are built in.
        for (int k = 0;
                k
                        < terms.size()
                                - setting.problem().cracks().stream()
                                        .filter(Crack::hasContact)
                                        .count();
                k++)
            verdicts.addAll(all(name + ", term " + (k + 1), terms.get(k).traits(), setting.laws(terms.get(k))));
        return verdicts;
    }

    /** The verdicts on a case's enrichments and terms, and on the case itself when it is turned, mirrored, scaled and refined. */
    public List<Verdict> verify(Case source, Quadxfem methods) {
        var laws = new CaseLaws(source, methods);
        String name = source.name().replaceAll(".*[/\\\\]|\\.toml$", "");
        report.addCase(name, source.toml());
        return Stream.concat(parts(name, Setting.of(laws.posed())).stream(), all(name, Set.of(), laws.all()).stream())
                .toList();
    }

    /** Writes {@code report.html} on all that it has verified: each property with its samples, its worst value and its limit. */
    public Path writeReport() {
        Path file = folder.resolve("report.html");
        WholeFile.requireWritable(file);
        report.page().write(folder);
        return file;
    }

    /** The same as JSON. */
    public String json() {
        return report.json();
    }

    private List<Verdict> all(String name, Set<Trait> traits, List<Law<?>> laws) {
        return laws.stream().map(law -> verify(name, traits, law)).toList();
    }

    Verdict verify(String name, Set<Trait> traits, Law<?> law) {
        Finding finding = new Search(seed, true).run(law, traits);
        var detail = new StringBuilder(finding.detail());
        String stem = Report.stem(name, law.name());
        Optional<Path> caseFile = finding.caseFile()
                .flatMap(text -> write(
                        stem + ".toml",
                        ("# " + law.name() + ": " + finding.detail()).replaceAll("\\p{Cntrl}", "\n# ") + "\n" + text,
                        detail));
        finding.figure()
                .filter(any -> finding.end() == Finding.End.FAILED)
                .flatMap(svg -> write(stem + ".svg", svg, detail))
                .ifPresent(file -> detail.append("\npicture: ").append(file));
        var verdict = new Verdict(
                name,
                law.name(),
                switch (finding.end()) {
                    case PASSED -> Verdict.Outcome.PASSED;
                    case SKIPPED -> Verdict.Outcome.DECLARED;
                    case FAILED -> Verdict.Outcome.FAILED;
                },
                detail.toString(),
                caseFile);
        report.add(verdict, finding);
        return verdict;
    }

    private Optional<Path> write(String name, String text, StringBuilder detail) {
        try {
            WholeFile.requireWritable(folder.resolve(name));
            WholeFile.write(folder.resolve(name), text);
            return Optional.of(folder.resolve(name));
        } catch (InputException | UncheckedIOException e) {
            detail.append("\nnot written: ").append(e.getMessage());
            return Optional.empty();
        }
    }
}

package org.quadxfem.validation;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.problem.Term;
import org.quadxfem.solvers.Solver;
import org.quadxfem.studies.internal.WholeFile;
import org.quadxfem.validation.internal.EnrichmentLaws;
import org.quadxfem.validation.internal.FormulationLaws;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.SolverLaws;
import org.quadxfem.validation.internal.term.TermLaws;

/** Runs the contracts on a method. It knows no method by name: the name only labels the verdicts and the case files. */
public final class Verifier {
    private static final int MAX_SHRINKS = 400;

    /** A sample that tests nothing is drawn again. */
    private static final int MAX_DRAWS_A_TRY = 4;

    private final long seed;
    private final Path folder;

    /** A verifier with a seed for its samples, and a folder for the case files of failures, which is made when needed. */
    public Verifier(long seed, Path folder) {
        this.seed = seed;
        this.folder = folder;
    }

    /** The verdicts on a formulation. */
    public List<Verdict> verify(String name, Formulation formulation) {
        return all(name, formulation.traits(), FormulationLaws.of(name, formulation));
    }

    /** The verdicts on an enrichment. */
    public List<Verdict> verify(String name, Enrichment enrichment) {
        return all(name, enrichment.traits(), EnrichmentLaws.of(name, enrichment));
    }

    /** The verdicts on a solver. */
    public List<Verdict> verify(String name, Solver solver) {
        return all(name, Set.of(), SolverLaws.of(name, solver));
    }

    /** The verdicts on a term, which is tried in the unit square. */
    public List<Verdict> verify(String name, Term term) {
        return all(name, term.traits(), TermLaws.of(term, TermLaws.UNIT_SQUARE));
    }

    private List<Verdict> all(String name, Set<Trait> traits, List<Law<?>> laws) {
        return laws.stream().map(law -> verify(name, traits, law)).toList();
    }

    Verdict verify(String name, Set<Trait> traits, Law<?> law) {
        if (law.waiver().isPresent())
            return new Verdict(
                    name, law.name(), Verdict.Outcome.DECLARED, law.waiver().get(), Optional.empty());
        if (law.excuse().filter(traits::contains).isPresent()) {
            return new Verdict(
                    name,
                    law.name(),
                    Verdict.Outcome.DECLARED,
                    "it declares " + law.excuse().get(),
                    Optional.empty());
        }
        // jqwik's generators keep their state in one session a process.
        synchronized (Verifier.class) {
            boolean own = !JqwikSession.isActive();
            if (own) JqwikSession.start();
            try {
                return search(name, law);
            } finally {
                if (own) JqwikSession.finish();
            }
        }
    }

    private <S> Verdict search(String name, Law<S> law) {
        var random = new Random(31 * seed + law.name().hashCode());
        var generator = law.samples().generator(1000);
        int tested = 0;
        String idle = "";
        for (int k = 0; tested < law.tries() && k < MAX_DRAWS_A_TRY * law.tries(); k++) {
            Shrinkable<S> sample = generator.next(random);
            try {
                if (check(law, sample.value()).isPresent()) return failure(name, law, shrink(law, sample));
                tested++;
            } catch (Law.Untested untested) {
                idle = "untested: on every sample, " + untested.getMessage() + "\nseed: " + seed;
            }
        }
        return tested > 0
                ? new Verdict(name, law.name(), Verdict.Outcome.PASSED, "", Optional.empty())
                : new Verdict(name, law.name(), Verdict.Outcome.FAILED, idle, Optional.empty());
    }

    private static <S> Optional<Law.Violation> check(Law<S> law, S sample) {
        try {
            law.check().accept(sample);
            return Optional.empty();
        } catch (Law.Violation violation) {
            return Optional.of(violation);
        } catch (Law.Untested untested) {
            throw untested;
        } catch (RuntimeException e) {
            return Optional.of(new Law.Violation("it threw " + e, ""));
        }
    }

    private static <S> Optional<Law.Violation> violation(Law<S> law, S sample) {
        try {
            return check(law, sample);
        } catch (Law.Untested untested) {
            return Optional.empty();
        }
    }

    private static <S> S shrink(Law<S> law, Shrinkable<S> failing) {
        Shrinkable<S> smallest = failing;
        Set<S> tried = new HashSet<>(List.of(failing.value()));
        while (tried.size() < MAX_SHRINKS) {
            Optional<Shrinkable<S>> smaller = Optional.empty();
            for (Iterator<Shrinkable<S>> candidates = smallest.shrink().iterator();
                    smaller.isEmpty() && candidates.hasNext() && tried.size() < MAX_SHRINKS; ) {
                smaller = Optional.of(candidates.next())
                        .filter(next -> tried.add(next.value())
                                && violation(law, next.value()).isPresent());
            }
            if (smaller.isEmpty()) break;
            smallest = smaller.get();
        }
        return smallest.value();
    }

    private <S> Verdict failure(String name, Law<S> law, S sample) {
        Law.Violation violation = violation(law, sample)
                .orElse(new Law.Violation("it failed once, and not again on the same sample", ""));
        String detail = violation.getMessage() + "\nsmallest: " + sample + "\nseed: " + seed
                + law.excuse()
                        .map(trait -> "\nIf that is by design, declare Trait." + trait + ".")
                        .orElse("");
        Optional<Path> file = Optional.empty();
        if (!violation.toml.isEmpty()) {
            Path path = folder.resolve((name + "-" + law.name()).replaceAll("[^A-Za-z0-9]+", "-") + ".toml");
            try {
                WholeFile.requireWritable(path);
                WholeFile.write(
                        path,
                        ("# " + law.name() + ": " + detail).replaceAll("\\p{Cntrl}", "\n# ") + "\n" + violation.toml);
                file = Optional.of(path);
            } catch (InputException | UncheckedIOException e) {
                detail += "\nno case file: " + e.getMessage();
            }
        }
        return new Verdict(name, law.name(), Verdict.Outcome.FAILED, detail, file);
    }
}

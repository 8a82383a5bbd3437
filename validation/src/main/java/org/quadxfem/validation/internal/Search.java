package org.quadxfem.validation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;

/** Draws a law's samples, and shrinks the first that fails. */
public final class Search {
    /** Matches the reason of a law that a trait gives up, and no other. */
    public static final String DECLARED = "it declares [A-Z_]+";

    private static final int MAX_SHRINKS = 400;

    /** Each shrunk sample may cost a solve, so the slow ones get fewer. */
    private static final int MIN_SHRINKS = 40;

    /** A sample that tests nothing is drawn again. */
    private static final int MAX_DRAWS_A_TRY = 4;

    private final long seed;
    private final boolean explains;

    /** One that does not explain a failure neither shrinks nor draws it. */
    public Search(long seed, boolean explains) {
        this.seed = seed;
        this.explains = explains;
    }

    public Finding run(Law<?> law, Set<Trait> traits) {
        Optional<String> skipped =
                law.waiver().or(() -> law.excuse().filter(traits::contains).map(trait -> "it declares " + trait));
        if (skipped.isPresent()) return Finding.bare(law, Finding.End.SKIPPED, skipped.get());
        // jqwik's generators keep their state in one session a process.
        synchronized (Search.class) {
            boolean own = !JqwikSession.isActive();
            if (own) JqwikSession.start();
            try {
                return search(law);
            } finally {
                if (own) JqwikSession.finish();
            }
        }
    }

    private <S> Finding search(Law<S> law) {
        var random = new Random(31 * seed + law.name().hashCode());
        var generator = law.samples().generator(1000);
        List<Tally> passed = new ArrayList<>();
        List<Tally> idle = new ArrayList<>();
        Set<S> wasted = new HashSet<>();
        for (int k = 0; passed.size() < law.tries() && k < MAX_DRAWS_A_TRY * (law.tries() + 2); k++) {
            Shrinkable<S> sample = generator.next(random);
            if (wasted.contains(sample.value())) continue;
            Tally tally = check(law, sample.value());
            if (tally.failed())
                return failure(law, explains ? shrink(law, sample) : sample.value(), tally, passed.size() + 1);
            (tally.passed() ? passed : idle).add(tally);
            if (!tally.passed()) wasted.add(sample.value());
        }
        if (passed.isEmpty()
                || idle.stream().filter(tally -> tally.moot().isPresent()).count() > 2L * passed.size())
            return idle.stream()
                    .flatMap(tally -> tally.moot().stream())
                    .findFirst()
                    .map(why -> Finding.bare(law, Finding.End.SKIPPED, why))
                    .orElseGet(() -> Finding.bare(
                            law,
                            Finding.End.FAILED,
                            "untested: on every sample, " + idle.get(0).idle() + "\nseed: " + seed));
        return new Finding(
                law.name(),
                Finding.End.PASSED,
                passed.stream()
                        .map(Tally::remark)
                        .filter(remark -> !remark.isEmpty())
                        .findFirst()
                        .orElse(""),
                passed.size(),
                passed.stream()
                        .flatMap(tally -> tally.worst().stream())
                        .max(Comparator.comparingDouble(Measure::strain)),
                passed.get(0).figure(),
                Optional.empty());
    }

    private static <S> Tally check(Law<S> law, S sample) {
        Runnable check = () -> law.check().accept(sample);
        return Tally.of(sample instanceof Exhibit exhibit ? () -> Law.showing(exhibit, check) : check);
    }

    private static <S> S shrink(Law<S> law, Shrinkable<S> failing) {
        int most = law.tries() > 3 ? MAX_SHRINKS : MIN_SHRINKS;
        Shrinkable<S> smallest = failing;
        Set<S> tried = new HashSet<>(List.of(failing.value()));
        while (tried.size() < most) {
            Optional<Shrinkable<S>> smaller = Optional.empty();
            for (Iterator<Shrinkable<S>> candidates = smallest.shrink().iterator();
                    smaller.isEmpty() && candidates.hasNext() && tried.size() < most; ) {
                smaller = Optional.of(candidates.next())
                        .filter(next -> tried.add(next.value())
                                && check(law, next.value()).failed());
            }
            if (smaller.isEmpty()) break;
            smallest = smaller.get();
        }
        return smallest.value();
    }

    private <S> Finding failure(Law<S> law, S sample, Tally first, int samples) {
        Tally tally = explains && !(sample instanceof String) ? check(law, sample) : first;
        Law.Violation violation =
                tally.violation().orElse(new Law.Violation("it failed once, and not again on the same sample"));
        List<String> lines = new ArrayList<>(List.of(String.valueOf(violation.getMessage())));
        if (!tally.remark().isEmpty()) lines.add(tally.remark());
        if (explains && violation.measure.isPresent())
            lines.addAll(law.causes().apply(sample, new Search(seed, false)));
        lines.addAll(List.of("smallest: " + sample, "seed: " + seed));
        law.excuse()
                .filter(any -> violation.measure.isPresent())
                .ifPresent(trait ->
                        lines.add("If that is by design, declare Trait." + trait + "; in a case file, traits = [\""
                                + trait.name().toLowerCase(Locale.ROOT).replace('_', '-') + "\"]."));
        return new Finding(
                law.name(),
                Finding.End.FAILED,
                String.join("\n", lines),
                samples,
                violation.measure,
                tally.figure()
                        .or(() -> violation
                                .exhibit
                                .filter(any -> explains)
                                .flatMap(exhibit -> picture(exhibit, law, violation))),
                violation.exhibit.flatMap(Exhibit::caseFile));
    }

    private static Optional<String> picture(Exhibit exhibit, Law<?> law, Law.Violation violation) {
        try {
            return Optional.of(exhibit.picture("Failed: " + law.name(), violation.where));
        } catch (InputException noMesh) {
            return Optional.empty();
        }
    }
}

package org.quadxfem.validation.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.studies.internal.Numbers;

/**
 * A property: a check that must hold for every sample of an arbitrary. A check that measures nothing has not tested it.
 *
 * @param excuse the trait by which a method gives this property up
 * @param waiver why it does not hold this method at all
 * @param causes what more can be said of a sample that fails, given a quick search with the same seed
 */
public record Law<S>(
        String name,
        Arbitrary<S> samples,
        int tries,
        Consumer<S> check,
        Optional<Trait> excuse,
        Optional<String> waiver,
        BiFunction<S, Search, List<String>> causes) {
    /** A check did not hold. */
    public static final class Violation extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Optional<Measure> measure;
        final transient Optional<Position> where;
        final transient Optional<Exhibit> exhibit;

        private Violation(
                String message, Optional<Measure> measure, Optional<Position> where, Optional<Exhibit> exhibit) {
            super(message, null, false, false);
            this.measure = measure;
            this.where = where;
            this.exhibit = exhibit;
        }

        public Violation(String message) {
            this(message, Optional.empty(), Optional.empty(), Optional.empty());
        }

        /** The same at a place. */
        public Violation at(Position place) {
            return new Violation(getMessage() + ", at " + Numbers.brief(place), measure, Optional.of(place), exhibit);
        }

        /** The same with a further sentence. A refusal speaks for itself. */
        public Violation and(String advice) {
            return measure.isEmpty() ? this : new Violation(getMessage() + "\n" + advice, measure, where, exhibit);
        }

        Violation in(Exhibit shown) {
            return new Violation(String.valueOf(getMessage()), measure, where, exhibit.or(() -> Optional.of(shown)));
        }
    }

    /** A sample put nothing to the test. A property fails if all of its samples end so. */
    public static final class Untested extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Untested(String why) {
            super(why, null, false, false);
        }
    }

    /** A property has no meaning on a sample, through no fault of the method's. If it has none on any, it is skipped. */
    public static final class Moot extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Moot(String why) {
            super(why, null, false, false);
        }
    }

    public static <S> Law<S> of(String name, Arbitrary<S> samples, int tries, Consumer<S> check) {
        return new Law<>(
                name, samples, tries, check, Optional.empty(), Optional.empty(), (sample, search) -> List.of());
    }

    /** One that has a single sample, which these words describe. */
    public static Law<String> once(String name, String sample, Runnable check) {
        return of(name, Arbitraries.just(sample), 1, any -> check.run());
    }

    public Law<S> unless(Trait trait) {
        return new Law<>(name, samples, tries, check, Optional.of(trait), waiver, causes);
    }

    /** The same, which does not hold a method for a reason, such as that it refuses what the law is about. */
    public Law<S> waivedBy(Optional<String> reason) {
        return new Law<>(name, samples, tries, check, excuse, waiver.or(() -> reason), causes);
    }

    public Law<S> explainedBy(BiFunction<S, Search, List<String>> finder) {
        return new Law<>(name, samples, tries, check, excuse, waiver, finder);
    }

    /** The value must be free of units, or be measured by a scale first. */
    public static void atMost(String what, double value, double limit) {
        require(new Measure(what, value, limit, true));
    }

    public static void atLeast(String what, double value, double limit) {
        require(new Measure(what, value, limit, false));
    }

    public static void atMost(String what, Position where, double value, double limit) {
        try {
            atMost(what, value, limit);
        } catch (Violation violation) {
            throw violation.at(where);
        }
    }

    private static void require(Measure measure) {
        if (!measure.holds())
            throw new Violation(measure.complaint(), Optional.of(measure), Optional.empty(), Optional.empty());
        Tally.current().ifPresent(tally -> tally.add(measure));
    }

    /** A property that has nothing to measure has been put to the test. */
    public static void held() {
        Tally.current().ifPresent(Tally::exercise);
    }

    /** What the verdict should tell, even if it is passed. */
    public static void remark(String text) {
        Tally.current().ifPresent(tally -> tally.remark(text));
    }

    /** A picture for the report. */
    public static void draw(String svg) {
        Tally.current().ifPresent(tally -> tally.draw(svg));
    }

    /** Runs a check whose failure an exhibit shows. */
    public static void showing(Exhibit exhibit, Runnable check) {
        try {
            check.run();
        } catch (Violation violation) {
            throw violation.in(exhibit);
        } catch (Untested | Moot idle) {
            throw idle;
        } catch (RuntimeException e) {
            throw thrown(e).in(exhibit);
        }
    }

    static Violation thrown(RuntimeException e) {
        return new Violation(
                e instanceof InputException || e instanceof SolverException
                        ? "it was refused: " + e.getMessage()
                        : "it threw " + e);
    }
}

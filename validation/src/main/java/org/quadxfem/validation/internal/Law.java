package org.quadxfem.validation.internal;

import java.util.Optional;
import java.util.function.Consumer;
import net.jqwik.api.Arbitrary;
import org.quadxfem.core.Trait;
import org.quadxfem.studies.internal.Numbers;

/**
 * A property: a check that must hold for every sample of an arbitrary.
 *
 * @param excuse the trait by which a method gives this property up
 */
public record Law<S>(
        String name,
        Arbitrary<S> samples,
        int tries,
        Consumer<S> check,
        Optional<Trait> excuse,
        Optional<String> waiver) {
    /** A check did not hold. */
    public static final class Violation extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** A case file that shows it, or nothing. */
        public final String toml;

        public Violation(String message, String toml) {
            super(message, null, false, false);
            this.toml = toml;
        }
    }

    /** A sample put nothing to the test. A property fails if all of its samples end so. */
    public static final class Untested extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Untested(String why) {
            super(why, null, false, false);
        }
    }

    public static <S> Law<S> of(String name, Arbitrary<S> samples, int tries, Consumer<S> check) {
        return new Law<>(name, samples, tries, check, Optional.empty(), Optional.empty());
    }

    public Law<S> unless(Trait trait) {
        return new Law<>(name, samples, tries, check, Optional.of(trait), waiver);
    }

    public static void atMost(String what, double value, double limit) {
        atMost(what, value, limit, "");
    }

    public static void atMost(String what, double value, double limit, String toml) {
        if (!(value <= limit))
            throw new Violation(
                    what + " is " + Numbers.brief(value, 3) + ", and must be at most " + Numbers.brief(limit, 3), toml);
    }

    /** The same, which does not hold a method that gives a reason: it refuses what the law is about. */
    public Law<S> waivedBy(Optional<String> reason) {
        return new Law<>(name, samples, tries, check, excuse, reason);
    }
}

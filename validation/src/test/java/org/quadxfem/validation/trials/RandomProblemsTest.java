package org.quadxfem.validation.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.quadxfem.validation.trials.Outcome.Verdict;

/**
 * Whole problems, drawn at random, whose answers are known. The system properties {@code quadxfem.problems},
 * {@code quadxfem.seed} and {@code quadxfem.family} choose how many, the first seed, and the families.
 */
@Tag("long")
class RandomProblemsTest {
    private static final double MOST_REFUSED = 0.01;
    private static final double MOST_WARNED = 0.05;
    private static final int MOST_PRINTED = 20;

    @Test
    void answersAreRightOrElseRarelyWarnedOf() throws IOException {
        int count = Integer.getInteger("quadxfem.problems", 156);
        Trials trials = Trials.run(
                count,
                Long.getLong("quadxfem.seed", 0),
                System.getProperty("quadxfem.family", ""),
                Integer.getInteger("quadxfem.order", 1));
        System.out.print(trials.table());
        assertAll(
                () -> atMost(0, "wrong", trials.ending(Verdict.WRONG)),
                () -> atMost(MOST_REFUSED * count, "refused", trials.ending(Verdict.REFUSED)),
                () -> atMost(MOST_WARNED * count, "warned of", trials.ending(Verdict.WARNED, Verdict.ALARMED)));
    }

    private static void atMost(double allowed, String ending, List<Outcome> outcomes) {
        assertThat(outcomes.size() <= allowed)
                .withFailMessage(() -> outcomes.size() + " problems are " + ending + ", among them:\n\n"
                        + outcomes.stream()
                                .limit(MOST_PRINTED)
                                .map(Outcome::file)
                                .collect(Collectors.joining("\n")))
                .isTrue();
    }
}

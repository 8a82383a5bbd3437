package org.quadxfem.validation.trials;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** {@code -Dquadxfem.trials} sets how many are drawn, and {@code -Dquadxfem.seed} the first. */
@Tag("long")
class SolidTrialsTest {
    @TestFactory
    Stream<DynamicTest> randomProblemsInSpaceAreExact() {
        long first = Long.getLong("quadxfem.seed", 0);
        return LongStream.range(first, first + Integer.getInteger("quadxfem.trials", 18))
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> {
                    var trial = new SolidTrial(seed);
                    SolidTrial.FAMILIES
                            .get((int) (seed % SolidTrial.FAMILIES.size()))
                            .accept(trial);
                    assertThatCode(trial::check).as(trial::text).doesNotThrowAnyException();
                }));
    }
}

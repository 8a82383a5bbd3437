package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.quadxfem.core.Trait;
import org.quadxfem.core.problem.Term;
import org.quadxfem.mesh.Box;

/** Terms that are right must pass. */
@Tag("long")
class TermContractTest {
    @Nested
    class KapitzaTest extends TermContract {
        @Override
        protected Term term() {
            return Terms.KAPITZA;
        }
    }

    @Nested
    class FarAwayTest extends TermContract {
        @Override
        protected Term term() {
            return Terms.FAR_AWAY;
        }

        @Override
        protected Box box() {
            return Box.of(0, -20, 100, 20);
        }
    }

    @TestFactory
    Stream<DynamicTest> everyKindOfTermPasses() {
        var verifier = new Verifier(1, Path.of("target", "verification"));
        return Terms.right().entrySet().stream()
                .map(term -> DynamicTest.dynamicTest(
                        term.getKey(),
                        () -> assertThat(verifier.verify(term.getKey(), term.getValue()))
                                .filteredOn(verdict -> verdict.outcome() != Verdict.Outcome.PASSED)
                                .map(Verdict::toString)
                                .filteredOn(verdict -> !verdict.contains("a normal of the plane"))
                                .hasSize(term.getValue().traits().contains(Trait.DIRECTIONAL) ? 1 : 0)
                                .allMatch(verdict -> verdict.contains("unchanged by turning: declared"))));
    }
}

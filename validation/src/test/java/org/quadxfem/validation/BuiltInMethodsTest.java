package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.quadxfem.studies.Quadxfem;

@Tag("long")
class BuiltInMethodsTest {
    @TestFactory
    Stream<DynamicTest> everyMethodKeepsItsContract() {
        Quadxfem methods = Quadxfem.load();
        var verifier = new Verifier(1, Path.of("target", "verification"));
        Map<String, Supplier<List<Verdict>>> all = new TreeMap<>();
        methods.formulations().forEach((name, method) -> all.put(name, () -> verifier.verify(name, method)));
        methods.enrichments().forEach((name, method) -> all.put(name, () -> verifier.verify(name, method)));
        methods.solvers().forEach((name, method) -> all.put(name, () -> verifier.verify(name, method)));
        return all.entrySet().stream()
                .map(method -> DynamicTest.dynamicTest(
                        method.getKey(),
                        () -> assertThat(method.getValue().get())
                                .isNotEmpty()
                                .noneMatch(verdict -> verdict.outcome() == Verdict.Outcome.FAILED)));
    }
}

package org.quadxfem.validation;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.validation.internal.CriterionLaws;

/** A test class that extends this one, and supplies a criterion of growth, inherits every property of a criterion. */
public abstract class CriterionContract extends Contract {
    /** The criterion under test. */
    protected abstract Criterion criterion();

    /** One test a property. */
    @TestFactory
    protected final Stream<DynamicTest> properties() {
        return tests(criterion().traits(), CriterionLaws.of(criterion()));
    }
}

package org.quadxfem.validation;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.validation.internal.formulation.FormulationLaws;

/** A test class that extends this one, and supplies a formulation, inherits every property of a formulation. */
public abstract class FormulationContract extends Contract {
    /** The formulation under test. */
    protected abstract Formulation formulation();

    /** One test a property. */
    @TestFactory
    protected final Stream<DynamicTest> properties() {
        return tests(formulation().traits(), FormulationLaws.of(name(), formulation()));
    }
}

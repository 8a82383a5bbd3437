package org.quadxfem.validation;

import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadxfem.core.problem.Material;
import org.quadxfem.mesh.Box;
import org.quadxfem.validation.internal.MaterialLaws;
import org.quadxfem.validation.internal.term.TermLaws;

/** A test class that extends this one, and supplies a material of the plane, inherits every property of a material. */
public abstract class MaterialContract extends Contract {
    /** The material under test. */
    protected abstract Material material();

    /** Where it is tried, which matters if it is graded. The default is the unit square. */
    protected Box box() {
        return TermLaws.UNIT_SQUARE;
    }

    /** One test a property. */
    @TestFactory
    protected final Stream<DynamicTest> properties() {
        return tests(Set.of(), MaterialLaws.of(material(), box()));
    }
}

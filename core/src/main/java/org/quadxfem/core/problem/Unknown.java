package org.quadxfem.core.problem;

import java.util.Optional;
import java.util.OptionalInt;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** What one unknown of a system stands for. */
public interface Unknown {
    /** Its node; none for one inside a segment or a cell, at an order above 1. */
    OptionalInt node();

    /** Where its node is, or else where it lies. */
    Point point();

    /** The same in any number of dimensions. */
    default Position position() {
        return point();
    }

    /** Its enrichment, as the problem has it; none for a standard unknown. */
    Optional<Enrichment> enrichment();

    /** Which of its enrichment's functions or vectors it multiplies, counted from 0. */
    int function();

    /** The component that it adds to; none if it multiplies a vector. */
    OptionalInt component();

    /** Whether it serves a further part of its node's support, beyond a crack or a narrow void. */
    boolean isCopy();

    /** Its entry in a system's vector, times this, is the coefficient of the function as it was written. It is 0 for an unknown that only fills its block. */
    double scale();
}

package org.quadxfem.core.internal.cut;

import java.util.List;
import org.quadxfem.core.element.Sample;
import org.quadxfem.mesh.Position;

/** A part of a cell with one material and smooth functions, in any number of dimensions. All is in the cell's local coordinates. */
public interface CellPiece {
    int owner();

    /** In a cut cell, the numbers of its functions, with those of the nodes first. */
    List<Integer> functions();

    /** Its area, or its volume. */
    double size();

    /** A point well inside. */
    Position middle();

    List<? extends Position> corners();

    /** A point itself if it is inside, and else about the nearest that is. */
    Position nearest(Position local);

    Sample at(Position local);

    List<Sample> samples(int degree);

    /** With a rule that is good enough for its stiffness. */
    default List<Sample> stiffnessSamples() {
        return samples(2);
    }

    /** With a rule that may also find where the true interface leaves it. */
    default List<Sample> measuredSamples(int degree) {
        return samples(degree);
    }

    /** Where the function of its cell's k-th node stands among its own; -1 if that is zero on it. */
    default int slot(int k, int order) {
        return k * order;
    }
}

package org.quadxfem.core.solution;

import java.util.List;
import java.util.Optional;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.mesh.Point;

/** A stretch of a side, a void's edge, an interface or a crack, as the mesh sees it, with the solution on its sides. At order 1 it is straight, and above that it follows the true curve. */
public final class Facet {
    private final DiscreteField field;
    private final List<Cuts.Edge> sides;

    Facet(DiscreteField field, List<Cuts.Edge> sides) {
        this.field = field;
        this.sides = sides;
    }

    /** Its start. The inside lies on the left of the way from there to its end. */
    public Point from() {
        return field.space()
                .plane()
                .mesh()
                .toGlobal(sides.get(0).cell(), sides.get(0).from());
    }

    /** Its end. */
    public Point to() {
        return field.space()
                .plane()
                .mesh()
                .toGlobal(sides.get(0).cell(), sides.get(0).to());
    }

    /** The unit normal: out of the material, out of the region, or to the left of the crack. */
    public Point normal() {
        return normal(0.5);
    }

    /** The same at a fraction of the way along it, and not in its middle. */
    public Point normal(double fraction) {
        return sides.get(0).arc().normal(fraction);
    }

    /** The solution at a fraction of the way along it, on the side that the normal points out of. */
    public State inside(double fraction) {
        return at(sides.get(0), fraction);
    }

    /** The same on the side that the normal points into, if there is material. */
    public Optional<State> outside(double fraction) {
        return sides.size() < 2 ? Optional.empty() : Optional.of(at(sides.get(1), 1 - fraction));
    }

    private State at(Cuts.Edge side, double fraction) {
        if (!(fraction >= 0 && fraction <= 1)) throw new InputException("a fraction of a facet must be from 0 to 1");
        return Piece.of(field, side.cell(), field.space().plane().piece(side))
                .at(side.arc().at(fraction));
    }
}

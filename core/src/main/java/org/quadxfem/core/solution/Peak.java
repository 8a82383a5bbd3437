package org.quadxfem.core.solution;

import java.util.stream.Stream;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.measure.FacetRule;
import org.quadxfem.core.internal.observe.PeakSearch;
import org.quadxfem.core.internal.observe.ReentrantCorners;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.system.Equilibrium;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** The greatest von Mises stress in the material; in diffusion, the greatest flux. */
public final class Peak {
    private final double value;
    private final Position point;
    private final boolean bounded;

    private Peak(double value, Position point, boolean bounded) {
        this.value = value;
        this.point = point;
        this.bounded = bounded;
    }

    static Peak of(Equilibrium state) {
        DiscreteField field = state.field();
        PeakSearch.Found found = PeakSearch.of(field);
        Discretisation space = field.space();
        Cuboid cell = space.mesh().box(found.cell());
        Stream<Position> all = Stream.concat(state.caveats().singularPoints().stream(), FacetRule.poles(space));
        return new Peak(
                found.value(),
                found.point(),
                all.noneMatch(point -> Positions.distance(cell, point) <= cell.size())
                        && !state.holdEndsAt(found.cell())
                        && !ReentrantCorners.isAt(space, found.cell()));
    }

    /** Its size, from the pieces' own strains, with no smoothing between them. */
    public double value() {
        return value;
    }

    /** Where it is. */
    public Point point() {
        return Plane.point(point);
    }

    /** The same in any number of dimensions. */
    public Position position() {
        return point;
    }

    /**
     * Whether it lies clear of the crack tips, the regions' sharp corners, the ends of holds and the other singular points that are known. At
     * one of those the exact stress is infinite, and this one only grows with refinement.
     */
    public boolean isBounded() {
        return bounded;
    }

    @Override
    public String toString() {
        return value + " at " + point + (bounded ? "" : ", where it is singular");
    }
}

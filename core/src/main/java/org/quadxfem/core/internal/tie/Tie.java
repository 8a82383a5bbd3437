package org.quadxfem.core.internal.tie;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.constraints.RigidBodyCheck;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.SolidSpace;

/** A facet of a boundary or an interface, with the bonds at its points. */
public final class Tie {
    private final Portion portion;
    private final List<Bond> bonds;

    /** Whether its two sides lie a period apart. */
    private final boolean wraps;

    Tie(Portion portion, List<Bond> bonds) {
        this(portion, bonds, false);
    }

    Tie(Portion portion, List<Bond> bonds, boolean wraps) {
        this.wraps = wraps;
        this.portion = portion;
        this.bonds = bonds.stream().filter(bond -> bond.stiffness() > 0).toList();
    }

    /** Those of a problem on its boundaries, and then across its periodic sides. */
    public static List<Tie> outer(Discretisation space, DofMap dofs, Dirichlet dirichlet, Caveats caveats) {
        Stream<List<Tie>> both = space instanceof SolidSpace solid
                ? Stream.of(new SolidTies(solid).onBoundaries(dofs, dirichlet), new SolidTies(solid).acrossSides())
                : Stream.of(
                        BoundaryTies.of(space.plane(), dofs, dirichlet, caveats), InterfaceTies.wraps(space.plane()));
        return both.flatMap(List::stream).filter(tie -> !tie.bonds.isEmpty()).toList();
    }

    /** Those on its interfaces, each made when it is wanted. */
    public static List<Supplier<Tie>> inner(Discretisation space) {
        return space instanceof SolidSpace solid
                ? new SolidTies(solid).onInterfaces()
                : InterfaceTies.of(space.plane());
    }

    Portion portion() {
        return portion;
    }

    List<Bond> bonds() {
        return bonds;
    }

    boolean isOnBoundary() {
        return portion.sides().size() == 1;
    }

    /** Tells which motions it resists, and returns whether the body is held now. */
    public boolean resist(Discretisation space, RigidBodyCheck check) {
        // The check has joined the bodies across periodic sides already.
        if (wraps) return false;
        int perSide = (1 + space.axes()) * space.components();
        for (Bond bond : bonds) {
            double[] stretch = new double[perSide * portion.sides().size()];
            for (int side = 0; side < portion.sides().size(); side++) {
                for (int c = 0; c < space.components(); c++)
                    stretch[side * perSide + c] = (2 * side - 1) * bond.along(c);
            }
            if (check.resist(portion, portion.at(space.mesh(), bond.point()), new double[][] {stretch})) return true;
        }
        return false;
    }
}

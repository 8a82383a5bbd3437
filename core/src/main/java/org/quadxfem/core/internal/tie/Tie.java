package org.quadxfem.core.internal.tie;

import java.util.List;
import java.util.stream.Stream;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.constraints.RigidBodyCheck;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;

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
    public static List<Tie> outer(
            Discretisation space, DofMap dofs, Locator locator, Dirichlet dirichlet, Caveats caveats) {
        return Stream.concat(
                        BoundaryTies.of(space, dofs, locator, dirichlet, caveats).stream(),
                        InterfaceTies.wraps(space).stream())
                .filter(tie -> !tie.bonds.isEmpty())
                .toList();
    }

    /** Those on its interfaces. */
    public static List<Tie> inner(Discretisation space) {
        return InterfaceTies.of(space).stream()
                .filter(tie -> !tie.bonds.isEmpty())
                .toList();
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
        int perSide = 3 * space.components();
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

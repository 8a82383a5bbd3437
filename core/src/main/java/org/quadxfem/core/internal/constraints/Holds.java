package org.quadxfem.core.internal.constraints;

import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.problem.Boundary;

/** Lays the values and the springs of sides and of voids' edges on the mesh. */
public sealed interface Holds permits PlaneHolds, SolidHolds {
    /** Fixes the nodes that an entry holds, and notes where it is a tie. */
    void add(Boundary boundary, Caveats caveats);

    /** Looks for jumps and peaks that the nodes can't show. The range is that of the solved field, by which a flaw's size is judged. */
    void check(DiscreteField field, double range, Caveats caveats);

    /** Whether the stress is infinite in or beside a cell because a hold ends there. */
    boolean endsAt(int cell);
}

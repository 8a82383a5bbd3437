package org.quadxfem.core.internal.observe;

import java.util.List;
import java.util.Locale;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Cuboid;

/** Above order 1, the gradient across a very oblong cell is a difference of nearly equal numbers. */
public final class OblongCells {
    /** At orders 2 to 8 a strip's peak flux is right with cells of 1,000 to 1, and may be twice too high from 10,000. */
    private static final double MOST = 2000;

    private OblongCells() {}

    public static List<String> warnings(Discretisation space) {
        Cuboid cell = space.mesh().box(0);
        double ratio = Math.max(cell.length(0) / cell.length(1), cell.length(1) / cell.length(0));
        return space.order() == 1 || ratio <= MOST
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "The cells are %,.0f times as long as they are wide, so at order %d rounding may spoil the gradient across them, and with it the peak; give the mesh more roots along its length.",
                        ratio,
                        space.order()));
    }
}

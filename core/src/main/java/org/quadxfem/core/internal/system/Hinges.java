package org.quadxfem.core.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import org.hipparchus.util.MathUtils;
import org.quadxfem.core.internal.assembly.Twins;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** The nodes at which two far stiffer cells meet by their corners alone. They turn about it, which no coarser cell could follow. */
final class Hinges {
    private static final double CONTRAST = 30;

    private Hinges() {}

    /** As blocks. */
    static BitSet of(PlaneSpace space, DofMap dofs, Twins twins) {
        var hinges = new BitSet();

        if (space.components() == 1 || space.media().contrast() < CONTRAST) return hinges;
        var nodes = (BitSet) space.seams().clone();
        space.wraps().forEach(wrap -> space.addNodes(wrap.facet().inside().cell(), nodes));
        nodes.stream().forEach(node -> {
            double[] moduli = Arrays.stream(around(space, node))
                    .map(space.cuts()::owner)
                    .mapToDouble(owner ->
                            space.isVoid(owner) ? 0 : space.medium(owner).modulus())
                    .toArray();
            for (int k = 0; k < 2 && moduli.length == 4; k++) {
                double softer = Math.max(moduli[1 - k], moduli[3 - k]);
                if (softer > 0 && Math.min(moduli[k], moduli[k + 2]) >= CONTRAST * softer)
                    hinges.set(twins.leader(dofs.ofNode(node)));
            }
        });
        return hinges;
    }

    /** The cells round a node, in turn, with those beyond a periodic side. */
    private static int[] around(PlaneSpace space, int node) {
        Mesh mesh = space.mesh();
        int[] cells = mesh.cellsAround(node);
        if (cells.length > 2) return cells;
        Box box = mesh.box();
        Point at = mesh.point(node);
        double step =
                1e-2 * Math.min(mesh.box(cells[0]).width(), mesh.box(cells[0]).height());
        return Box.of(-step, -step, step, step).corners().stream()
                .map(at::plus)
                .map(near -> Point.of(
                        space.problem().isPeriodic(0)
                                ? MathUtils.reduce(near.x(), box.width(), box.x0()) + box.x0()
                                : near.x(),
                        space.problem().isPeriodic(1)
                                ? MathUtils.reduce(near.y(), box.height(), box.y0()) + box.y0()
                                : near.y()))
                .flatMapToInt(near -> Arrays.stream(mesh.cellsAt(near)).limit(1))
                .toArray();
    }
}

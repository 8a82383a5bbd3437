package org.quadxfem.core.internal.space;

import java.util.BitSet;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.mesh.Cells;

/** Finds the nodes of cut cells and of cells that use copies, and those where owners meet. */
final class InterfaceNodes {
    private InterfaceNodes() {}

    static void find(Discretisation space, BitSet found) {
        Partition cuts = space.cuts();
        Cells mesh = space.mesh();
        cuts.cutCells().forEach(cut -> space.addNodes(cut.cell(), found));
        cuts.plainWithCopies().keySet().forEach(cell -> space.addNodes(cell, found));
        if (space.problem().regions().isEmpty()) return;
        BitSet claimed = new BitSet();
        int[] owners = new int[mesh.nodes()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (cuts.cutIndex(cell) < 0) claim(mesh, cell, cuts.owner(cell), owners, claimed, found);
        }
    }

    private static void claim(Cells mesh, int cell, int owner, int[] owners, BitSet claimed, BitSet found) {
        for (int k = mesh.nodeCount(cell) - 1; k >= 0; k--) {
            int node = mesh.node(cell, k);
            if (!claimed.get(node)) claimed.set(node);
            else if (owners[node] != owner) found.set(node);
            owners[node] = owner;
        }
    }
}

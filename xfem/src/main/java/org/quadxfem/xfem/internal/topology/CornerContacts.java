package org.quadxfem.xfem.internal.topology;

import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.geometry.Layout;

/** The nodes at which two cells of material lie diagonally between two empty ones, as pixels do. */
final class CornerContacts {
    private CornerContacts() {}

    static int[] of(Layout layout) {
        Mesh mesh = layout.mesh();
        if (IntStream.range(0, layout.regions().size()).noneMatch(layout::isAligned) || !layout.hasEmptyCells())
            return new int[0];
        // For each node, a bit for each corner of a cell of material that it is, and a fifth if it hangs on one.
        byte[] corners = new byte[mesh.nodes()];
        List<int[]> bits = mesh.patterns().stream()
                .map(polygon -> polygon.vertices().stream()
                        .mapToInt(vertex ->
                                1 << Math.floorMod(polygon.box().corners().indexOf(vertex), 5))
                        .toArray())
                .toList();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int[] own = bits.get(mesh.pattern(cell));
            for (int k = layout.isEmpty(cell) ? 0 : own.length; k > 0; k--)
                corners[mesh.node(cell, k - 1)] |= (byte) own[k - 1];
        }
        return Parallel.filter(corners.length, 1 << 16, node -> corners[node] == 0b0101 || corners[node] == 0b1010);
    }
}

package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Numbers the <i>blocks</i>: the scalar functions that have material under them, first the nodes', then those inside segments, and then the enriched
 * ones. Component c of block b is unknown b * components + c.
 */
final class Numbering {
    final int blocks;
    final int nodeBlocks;
    final int standardBlocks;

    /** The most blocks that a cell has. */
    final int widest;

    final Segments segments;

    private final Space space;
    private final Mesh mesh;
    private final int[] ofNode;

    Numbering(Space space) {
        this.space = space;
        mesh = space.mesh;
        ofNode = new int[mesh.nodes()];
        Parallel.chunks(mesh.cells(), 16_384, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                for (int k = space.isEmpty(cell) ? 0 : mesh.nodeCount(cell); k > 0; k--)
                    ofNode[mesh.node(cell, k - 1)] = 1;
            }
        });
        int count = 0;
        for (int node = 0; node < ofNode.length; node++) ofNode[node] = ofNode[node] == 0 ? -1 : count++;
        if (count == 0) throw new InputException("the voids leave no material in the box");
        nodeBlocks = count;
        segments = new Segments(space, count);
        standardBlocks = count + segments.blocks;
        blocks = standardBlocks + space.cuts.enrichedNodes().size();
        widest = mesh.patterns().stream().mapToInt(Polygon::size).max().orElse(0) * space.order
                + space.cuts.specials().stream()
                        .mapToInt(special -> special.enriched().size())
                        .max()
                        .orElse(0);
    }

    int unknowns() {
        return blocks * space.components;
    }

    /** A node's own block, or -1 if it lies in a void. */
    int ofNode(int node) {
        return ofNode[node];
    }

    /** Writes a cell's blocks in the order of its element, and returns their number. */
    int gather(int cell, int[] out, int offset) {
        if (space.isEmpty(cell)) return 0;
        int count = mesh.nodeCount(cell);
        int order = space.order;
        for (int k = 0; k < count; k++) out[offset + k * order] = ofNode[mesh.node(cell, k)];
        for (int k = 0; order > 1 && k < count; k++) segments.gather(cell, k, out, offset + k * order + 1);
        int special = space.cuts.special(cell);
        if (special < 0) return count * order;
        for (int function : space.cuts.specials().get(special).enriched())
            out[offset + count++] = standardBlocks + function;
        return count;
    }

    int[] blocksOf(int cell) {
        int[] out = new int[widest];
        return Arrays.copyOf(out, gather(cell, out, 0));
    }

    /** Where each block lies, by axis. */
    List<double[]> coordinates() {
        double[] x = new double[blocks];
        double[] y = new double[blocks];
        ObjIntConsumer<Point> place = (point, block) -> {
            x[block] = point.x();
            y[block] = point.y();
        };
        for (int node = 0; node < ofNode.length; node++) {
            if (ofNode[node] >= 0) place.accept(mesh.point(node), ofNode[node]);
        }
        for (int block = nodeBlocks; block < blocks; block++) {
            place.accept(
                    block < standardBlocks
                            ? segments.point(block)
                            : mesh.point(space.cuts.enrichedNodes().get(block - standardBlocks)),
                    block);
        }
        return List.of(x, y);
    }
}

package org.quadxfem.core.internal.space;

import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.internal.cut.Numbering;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** Above order 1, numbers the blocks inside the segments between nodes: those of a segment together, from its lower or left end. */
public final class EdgeNodes {
    private final int blocks;

    private final Mesh mesh;
    private final Numbering numbering;
    private final int inner;
    private final int firstBlock;
    private final double[] fractions;

    /** By a segment's lower or left node and its direction: its number plus 1, or 0. */
    private final int[] numbers;

    /** The two nodes of each segment. */
    private final int[] ends;

    EdgeNodes(PlaneSpace space, int firstBlock) {
        mesh = space.mesh();
        numbering = new Numbering(mesh, space.order());
        inner = space.order() - 1;
        this.firstBlock = firstBlock;
        fractions = Quadrature.lobatto(space.order());
        numbers = new int[inner == 0 ? 0 : 2 * mesh.nodes()];
        ends = new int[2 * numbers.length];
        int count = 0;
        for (int cell = 0; inner > 0 && cell < mesh.cells(); cell++) {
            for (int k = 0; !space.isEmpty(cell) && k < mesh.nodeCount(cell); k++) {
                int slot = numbering.segment(cell, k);
                if (numbers[slot] > 0) continue;
                ends[2 * count] = slot / 2;
                ends[2 * count + 1] = mesh.node(cell, numbering.rises(cell, k) ? (k + 1) % mesh.nodeCount(cell) : k);
                numbers[slot] = ++count;
            }
        }
        blocks = count * inner;
    }

    /** The block of a function inside a segment. */
    int block(int function) {
        return firstBlock + (numbers[numbering.segmentOf(function)] - 1) * inner + numbering.placeOf(function);
    }

    /** Writes the blocks inside a cell's k-th segment, counter-clockwise. */
    void gather(int cell, int k, int[] out, int offset) {
        int first = firstBlock + (numbers[numbering.segment(cell, k)] - 1) * inner;
        boolean rises = numbering.rises(cell, k);
        for (int j = 0; j < inner; j++) out[offset + j] = first + (rises ? j : inner - 1 - j);
    }

    /** The node at the start, 0, or at the end, 1, of a block's segment. */
    public int end(int block, int which) {
        return ends[2 * ((block - firstBlock) / inner) + which];
    }

    public double fraction(int block) {
        return fractions[1 + (block - firstBlock) % inner];
    }

    public Point point(int block) {
        return mesh.point(end(block, 0)).towards(mesh.point(end(block, 1)), fraction(block));
    }

    int blocks() {
        return blocks;
    }
}

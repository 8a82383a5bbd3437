package org.quadxfem.core.internal.cut;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/**
 * The numbers of the scalar functions that a mesh has before it is cut: first those of its nodes, and then those of the
 * points inside its segments, with gaps where a node starts no segment.
 */
public record Numbering(Mesh mesh, int order) {
    /** The number of the first function that cutting adds. */
    public int firstExtra() {
        return firstExtra(mesh, order);
    }

    /** The same in any number of dimensions. */
    public static int firstExtra(Cells mesh, int order) {
        return Math.multiplyExact(mesh.nodes(), 2 * order - 1);
    }

    /** Whether a cell's k-th segment runs to the right or upwards. */
    public boolean rises(int cell, int k) {
        Point step = mesh.polygon(cell).vertex(k + 1).minus(mesh.polygon(cell).vertex(k));
        return step.x() + step.y() > 0;
    }

    /** Twice the lower or left node of a cell's k-th segment, and one more if it is upright. */
    public int segment(int cell, int k) {
        boolean upright = mesh.polygon(cell).vertex(k + 1).x()
                == mesh.polygon(cell).vertex(k).x();
        return 2 * mesh.node(cell, rises(cell, k) ? k : (k + 1) % mesh.nodeCount(cell)) + (upright ? 1 : 0);
    }

    /** The functions round a cell, counter-clockwise: each node's, and then those inside the segment after it. */
    public List<Integer> around(int cell) {
        List<Integer> functions = new ArrayList<>();
        for (int k = 0; k < mesh.nodeCount(cell); k++) {
            functions.add(mesh.node(cell, k));
            for (int j = 1; j < order; j++)
                functions.add(mesh.nodes() + segment(cell, k) * (order - 1) + (rises(cell, k) ? j : order - j) - 1);
        }
        return functions;
    }

    /** The segment of a function that lies inside one. */
    public int segmentOf(int function) {
        return (function - mesh.nodes()) / (order - 1);
    }

    /** Its place there, from the lower or left end. */
    public int placeOf(int function) {
        return (function - mesh.nodes()) % (order - 1);
    }
}

package org.quadxfem.xfem.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.cut.Numbering;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/**
 * Above order 1, the functions between the mesh's nodes: those inside a segment, whose support is the two cells at it, and
 * those inside a cut cell. They follow the rule of {@link NodeCopies}, so each connected part of a support has its own.
 */
public final class InnerNodes {

    private final Mesh mesh;
    private final Numbering numbering;
    private final NodeCopies copies;
    private final Supports supports;

    /** The copies inside segments, and the functions inside cells, in the order of their numbers. */
    private final List<Extra> extras = new ArrayList<>();

    /** For the pieces that use them: by a segment's own function its copy, and the functions inside the cell. */
    private final Map<PieceShape, Map<Integer, Integer>> copied = new HashMap<>();

    private final Map<PieceShape, List<Integer>> interior = new HashMap<>();
    private final int components;

    public InnerNodes(Layout layout, Numbering numbering, NodeCopies copies, Supports supports, int components) {

        this.mesh = layout.mesh();
        this.numbering = numbering;
        this.copies = copies;
        this.supports = supports;
        this.components = components;
    }

    /** Makes the copies that the segments of some cells need. */
    public void splitSegments(BitSet cells) {
        int order = numbering.order();
        double[] fractions = Quadrature.lobatto(order);
        for (int cell : order == 1 ? new int[0] : cells.stream().toArray()) {
            List<Integer> own = numbering.around(cell);
            for (int k = 0; k < mesh.nodeCount(cell); k++) {
                int other = mesh.neighbour(cell, k);
                if (other >= 0 && other < cell && cells.get(other)) continue;
                Point from = mesh.point(mesh.node(cell, k));
                Point to = mesh.point(mesh.node(cell, (k + 1) % mesh.nodeCount(cell)));
                List<List<NodeCopies.Located>> parts = supports.parts(
                        other < 0 ? new int[] {cell} : new int[] {cell, other},
                        located -> located.piece()
                                .outline()
                                .distance(mesh.toLocal(located.cell(), from.towards(to, 0.5))));
                for (int part = 1; part < parts.size(); part++) {
                    for (int j = 1; j < order; j++) {
                        int copy = add(from.towards(to, fractions[j]), true);
                        for (NodeCopies.Located located : parts.get(part))
                            copied.computeIfAbsent(located.piece(), piece -> new HashMap<>())
                                    .put(own.get(k * order + j), copy);
                    }
                }
            }
        }
    }

    /** Gives a cut cell functions at some local points: once, or if it may be split, for each of its parts. */
    public void fill(int cell, List<Point> points, boolean maySplit) {
        if (points.isEmpty()) return;
        List<List<NodeCopies.Located>> parts = maySplit
                ? supports.parts(
                        new int[] {cell}, located -> -located.piece().outline().area())
                : List.of(supports.pieces(cell));
        for (int part = 0; part < parts.size(); part++) {
            List<Integer> functions = new ArrayList<>();
            for (Point point : points) functions.add(add(mesh.toGlobal(cell, point), part > 0));
            parts.get(part).forEach(located -> interior.put(located.piece(), functions));
        }
    }

    private int add(Point point, boolean isCopy) {
        extras.add(Extra.between(point, isCopy, components));
        return end() - 1;
    }

    /** A piece's standard functions: round its cell as in {@link Numbering#around}, and then inside it. */
    public List<Integer> functionsOn(int cell, PieceShape piece) {
        List<Integer> atNodes = copies.functionsOn(cell, piece);
        if (numbering.order() == 1) return atNodes;
        List<Integer> functions = numbering.around(cell);
        Map<Integer, Integer> own = copied.getOrDefault(piece, Map.of());
        functions.replaceAll(function -> own.getOrDefault(function, function));
        for (int k = 0; k < atNodes.size(); k++) functions.set(k * numbering.order(), atNodes.get(k));
        functions.addAll(interior.getOrDefault(piece, List.of()));
        return functions;
    }

    /** The number after its last function. */
    public int end() {
        return copies.end() + extras.size();
    }

    public List<Extra> extras() {
        return extras;
    }
}

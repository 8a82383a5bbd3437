package org.quadxfem.xfem.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/**
 * The one rule for every discontinuity: each connected part of a node's support has its own copy of the node's function
 * (the phantom nodes of Hansbo and Hansbo). It serves cracks, slots, the roots of notches and cells that touch at a
 * corner alike, since it asks only which pieces are joined.
 *
 * <p>The part nearest to the node keeps the node's own number. The copies are numbered on from the mesh's own functions.
 */
public final class NodeCopies {
    /** A piece with its cell. */
    public record Located(int cell, PieceShape piece) {}

    /** The node of each copy. */
    private final List<Integer> nodes = new ArrayList<>();

    /** Those that use a copy. */
    private final BitSet cells = new BitSet();

    private final Layout layout;
    private final Mesh mesh;
    private final Supports supports;

    /** The number of the first copy. */
    private final int first;

    /** For each node on a jump, a short step to the side that it belongs to. */
    private final Map<Integer, Point> nodeSides;

    /** For the pieces that use a copy, the function of each node of their cell. */
    private final Map<PieceShape, List<Integer>> functions = new HashMap<>();

    private NodeCopies(Layout layout, Supports supports, int first, Map<Integer, Point> nodeSides) {
        this.supports = supports;
        this.first = first;
        this.layout = layout;
        this.mesh = layout.mesh();
        this.nodeSides = nodeSides;
    }

    /** The copies that the nodes of some cells need, from a number on. */
    public static NodeCopies of(
            Layout layout, BitSet cells, Supports supports, int first, Map<Integer, Point> nodeSides) {
        var copies = new NodeCopies(layout, supports, first, nodeSides);
        BitSet touched = layout.nodesOf(cells);
        List<Integer> candidates = touched.stream().boxed().toList();
        List<List<List<Located>>> parts = Parallel.map(
                candidates,
                node -> supports.parts(layout.mesh().cellsAround(node), located -> copies.gap(located, node)));
        for (int k = 0; k < candidates.size(); k++) {
            for (int part = 1; part < parts.get(k).size(); part++)
                copies.add(candidates.get(k), parts.get(k).get(part));
        }
        // Between whole cells the same rule needs no search.
        for (int node : CornerContacts.of(layout)) {
            if (touched.get(node)) continue;
            int cell = Arrays.stream(layout.mesh().cellsAround(node))
                    .filter(around -> !layout.isEmpty(around))
                    .max()
                    .orElseThrow();
            copies.add(node, supports.pieces(cell));
        }
        return copies;
    }

    private void add(int node, List<Located> part) {
        int function = end();
        nodes.add(node);
        part.forEach(located -> cells.set(located.cell));
        for (Located located : part) {
            functions.put(
                    located.piece,
                    functionsOn(located.cell, located.piece).stream()
                            .map(own -> own == node ? function : own)
                            .toList());
        }
    }

    private Located nearest(List<Located> pieces, int node) {
        return Collections.min(pieces, Comparator.comparingDouble(located -> gap(located, node)));
    }

    private double gap(Located located, int node) {
        Point local = mesh.toLocal(located.cell, mesh.point(node).plus(nodeSides.getOrDefault(node, Point.of(0, 0))));
        return located.piece.outline().distance(local) * mesh.width(located.cell);
    }

    /** The function that each node of a cell has on one of its pieces. */
    public List<Integer> functionsOn(int cell, PieceShape piece) {
        List<Integer> known = functions.get(piece);
        return known != null ? known : Arrays.stream(mesh.nodesOf(cell)).boxed().toList();
    }

    /** A cell's pieces that have material, grouped by their functions. */
    public Map<List<Integer>, List<PieceShape>> groups(int cell) {
        if (functions.isEmpty())
            return Map.of(Arrays.stream(mesh.nodesOf(cell)).boxed().toList(), layout.material(cell));
        return layout.material(cell).stream()
                .collect(Collectors.groupingBy(
                        piece -> functionsOn(cell, piece), LinkedHashMap::new, Collectors.toList()));
    }

    public int node(int function) {
        return function < first ? function : nodes.get(function - first);
    }

    /** The number after the last copy. */
    public int end() {
        return first + nodes.size();
    }

    /** The piece nearest to its node among those on which a function lives. */
    public Located home(int function) {
        int node = node(function);
        return nearest(
                supports.pieces(mesh.cellsAround(node)).stream()
                        .filter(located ->
                                functionsOn(located.cell, located.piece).contains(function))
                        .toList(),
                node);
    }

    /** Whether some node has different functions on the two sides of a contact. */
    public boolean differAcross(Contact contact) {
        List<Integer> own = functionsOn(contact.first().cell(), contact.first().piece());
        List<Integer> theirNodes = own.stream().map(this::node).toList();
        return functionsOn(contact.second().cell(), contact.second().piece()).stream()
                .anyMatch(function -> theirNodes.contains(node(function)) && !own.contains(function));
    }

    public List<Integer> nodes() {
        return nodes;
    }

    public BitSet cells() {
        return cells;
    }
}

package org.quadxfem.core.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.cut.Numbering;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.problem.Unknown;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Numbers the <i>blocks</i>, each with one unknown a component: first the nodes' that have material under them, then those
 * inside segments, their copies and those inside cut cells, the enriched ones, and last the cells' interior modes if those are unknowns.
 * Component c of block b is unknown b * components + c.
 */
public final class DofMap {
    private final Discretisation space;
    private final Cells mesh;
    private final int[] ofNode;
    private final int nodeBlocks;
    private final Optional<EdgeNodes> segments;
    private final int firstExtra;
    private final int standardBlocks;
    private final int nodalBlocks;
    private final int firstMode;

    /** The blocks that each cell has room for. */
    private final int modeBlocks;

    private final int widest;
    private final BitSet withCopies = new BitSet();

    private DofMap(Discretisation space, int[] ofNode, int nodeBlocks, Optional<EdgeNodes> segments) {
        this.space = space;
        this.mesh = space.mesh();
        this.ofNode = ofNode;
        this.nodeBlocks = nodeBlocks;
        this.segments = segments;
        firstExtra = Numbering.firstExtra(mesh, space.order());
        standardBlocks = nodeBlocks + segments.map(EdgeNodes::blocks).orElse(0);
        nodalBlocks = standardBlocks
                + (int) space.cuts().extras().stream()
                        .filter(extra -> extra.enrichment().isEmpty())
                        .count();
        firstMode = standardBlocks + space.cuts().extras().size();
        modeBlocks = space.keepsModes() ? (space.interiorModes() + space.components() - 1) / space.components() : 0;
        widest = space.mostNodes() * space.order() + modeBlocks;
        space.cuts().plainWithCopies().keySet().forEach(withCopies::set);
    }

    public static DofMap of(Discretisation space) {
        Cells mesh = space.mesh();
        int[] ofNode = new int[mesh.nodes()];
        Parallel.chunks(mesh.cells(), 16_384, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                for (int k = space.isPlain(cell) ? mesh.nodeCount(cell) : 0; k > 0; k--)
                    ofNode[mesh.node(cell, k - 1)] = 1;
            }
        });
        for (Partition.Cut cut : space.cuts().cutCells()) {
            for (int k = 0; k < mesh.nodeCount(cut.cell()); k++) {
                for (CellPiece piece : cut.pieces()) {
                    if (piece.slot(k, space.order()) >= 0) ofNode[mesh.node(cut.cell(), k)] = 1;
                }
            }
        }
        int count = 0;
        for (int node = 0; node < ofNode.length; node++) ofNode[node] = ofNode[node] == 0 ? -1 : count++;
        if (count == 0) throw new InputException("the voids leave no material in the box");
        return new DofMap(
                space,
                ofNode,
                count,
                space.order() == 1 ? Optional.empty() : Optional.of(new EdgeNodes(space.plane(), count)));
    }

    public int blocks() {
        return firstMode + Math.multiplyExact(modeBlocks, mesh.cells());
    }

    public int unknowns() {
        return blocks() * space.components();
    }

    /** The blocks below this are the nodes' own. */
    public int nodeBlocks() {
        return nodeBlocks;
    }

    /** The blocks below this are the nodes' own, or lie inside segments. */
    public int standardBlocks() {
        return standardBlocks;
    }

    /** The blocks below this are values at points: the standard ones, the copies, and those inside cut cells. */
    public int nodalBlocks() {
        return nodalBlocks;
    }

    /** The blocks from this on are interior modes. */
    public int firstMode() {
        return firstMode;
    }

    /** The most blocks that a plain cell has. */
    public int widest() {
        return widest;
    }

    public EdgeNodes segments() {
        return segments.orElseThrow();
    }

    /** A node's own block, or -1 if it lies in a void. */
    public int ofNode(int node) {
        return ofNode[node];
    }

    /** The node of each of the nodes' own blocks. */
    public int[] nodesOfBlocks() {
        int[] nodes = new int[nodeBlocks];
        for (int node = 0; node < ofNode.length; node++) {
            if (ofNode[node] >= 0) nodes[ofNode[node]] = node;
        }
        return nodes;
    }

    /** What a block is, if cutting has added it. */
    public Optional<Extra> extra(int block) {
        return block < standardBlocks || block >= firstMode
                ? Optional.empty()
                : Optional.of(space.cuts().extras().get(block - standardBlocks));
    }

    private int ofFunction(int function) {
        if (function < ofNode.length) return ofNode[function];
        return function < firstExtra ? segments().block(function) : standardBlocks + function - firstExtra;
    }

    /** How many blocks a plain cell has. */
    public int count(int cell) {
        return mesh.nodeCount(cell) * space.order()
                + (modeBlocks == 0
                        ? 0
                        : ReferenceCell.modeBlocks(space.table(cell).interiorModes(), space.components()));
    }

    /** Writes a plain cell's blocks in the order of its element, and returns their number. */
    public int gather(int cell, int[] out, int offset) {
        int nodes = mesh.nodeCount(cell);
        int order = space.order();
        for (int k = 0; k < nodes; k++) out[offset + k * order] = ofNode[mesh.node(cell, k)];
        return order == 1 && modeBlocks == 0 && !withCopies.get(cell) ? nodes : gatherRest(cell, out, offset);
    }

    private int gatherRest(int cell, int[] out, int offset) {
        int nodes = mesh.nodeCount(cell);
        int order = space.order();
        for (int k = 0; order > 1 && k < nodes; k++) segments().gather(cell, k, out, offset + k * order + 1);
        if (withCopies.get(cell)) {
            List<Integer> functions =
                    Objects.requireNonNull(space.cuts().plainWithCopies().get(cell));
            for (int k = 0; k < functions.size(); k++) out[offset + k] = ofFunction(functions.get(k));
        }
        int count = count(cell);
        for (int k = nodes * order; k < count; k++) out[offset + k] = firstMode + cell * modeBlocks + k - nodes * order;
        return count;
    }

    /** The blocks of a piece's element. */
    public int[] blocksOf(int cell, CellPiece piece) {
        int[] out =
                new int[space.isPlain(cell) ? count(cell) : piece.functions().size()];
        if (space.isPlain(cell)) gather(cell, out, 0);
        else Arrays.setAll(out, k -> ofFunction(piece.functions().get(k)));
        return out;
    }

    public int[] blocksOf(FacetSide edge) {
        return blocksOf(edge.cell(), space.piece(edge));
    }

    /** The unknowns that only fill their blocks, and multiply nothing. */
    public BitSet idle() {
        int components = space.components();
        BitSet idle = new BitSet();
        for (int unknown = nodalBlocks * components; unknown < firstMode * components; unknown++) {
            if (extra(unknown / components)
                    .orElseThrow()
                    .slots()
                    .get(unknown % components)
                    .isEmpty()) idle.set(unknown);
        }
        for (int cell = 0; modeBlocks > 0 && cell < mesh.cells(); cell++) {
            int first = (firstMode + cell * modeBlocks) * components;
            idle.set(
                    first + (space.isPlain(cell) ? space.table(cell).interiorModes() : 0),
                    first + modeBlocks * components);
        }
        return idle;
    }

    /** Where each block lies, by axis. */
    public List<double[]> coordinates() {
        double[][] all = new double[space.axes()][blocks()];
        ObjIntConsumer<Position> place = (point, block) -> {
            for (int axis = 0; axis < all.length; axis++) all[axis][block] = point.along(axis);
        };
        Parallel.chunks(ofNode.length, 1 << 16, (from, to) -> {
            for (int node = from; node < to; node++) {
                if (ofNode[node] >= 0) place.accept(mesh.point(node), ofNode[node]);
            }
        });
        for (int block = nodeBlocks; block < blocks(); block++) place.accept(pastTheNodes(block), block);
        return List.of(all);
    }

    /** Where a block lies that is not a node's own. */
    public Position pastTheNodes(int block) {
        if (block >= firstMode)
            return mesh.box((block - firstMode) / modeBlocks).center();
        return extra(block)
                .map(extra -> extra.point().isPresent()
                        ? extra.point().get()
                        : mesh.point(extra.node().orElseThrow()))
                .orElseGet(() -> segments().point(block));
    }

    /** A block that is a value, at the place of a block that is no mode. */
    public int nodalAt(int block) {
        return block < nodalBlocks
                ? block
                : ofNode[extra(block).orElseThrow().node().orElseThrow()];
    }

    /** Tells what each unknown stands for. */
    public IntFunction<Unknown> names() {
        int[] nodes = nodesOfBlocks();
        int components = space.components();
        return unknown -> {
            int block = Objects.checkIndex(unknown, unknowns()) / components;
            Optional<Extra> extra = extra(block);
            Optional<Extra.Slot> slot = extra.isPresent()
                    ? extra.get().slots().get(unknown % components)
                    : Optional.of(new Extra.Slot(
                            0, block < firstMode ? OptionalInt.of(unknown % components) : OptionalInt.empty(), 1));
            return new NamedUnknown(
                    block < nodeBlocks
                            ? OptionalInt.of(nodes[block])
                            : extra.map(Extra::node).orElse(OptionalInt.empty()),
                    block < nodeBlocks ? mesh.point(nodes[block]) : pastTheNodes(block),
                    slot.flatMap(any -> extra).flatMap(Extra::enrichment),
                    slot.map(Extra.Slot::function).orElse(0),
                    slot.map(Extra.Slot::component).orElse(OptionalInt.empty()),
                    extra.filter(Extra::onCopy).isPresent(),
                    slot.map(Extra.Slot::scale).orElse(0.0));
        };
    }

    private record NamedUnknown(
            OptionalInt node,
            Position position,
            Optional<Enrichment> enrichment,
            int function,
            OptionalInt component,
            boolean isCopy,
            double scale)
            implements Unknown {
        @Override
        public Point point() {
            return Plane.point(position);
        }
    }
}

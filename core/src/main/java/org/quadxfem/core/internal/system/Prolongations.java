package org.quadxfem.core.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.assembly.Twins;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.mesh.Levels;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.SparseMatrix;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Interpolations for multigrid. While interfaces are few they are the tree's levels. Cells that are cut, enriched, at a change of
 * material, on a periodic side or at a held node are then never merged, so every coarse space resolves the geometry as the finest
 * does, at the price of a coarsest system as large as the interfaces. In a microstructure that is most of the mesh, and
 * {@link Microstructure} coarsens across them instead.
 */
final class Prolongations {
    /** A step must remove this share of the unknowns to be worth a level. */
    private static final double WORTHWHILE = 0.25;

    private static final int ROWS = 8192;

    private final DofMap dofs;
    private final Dirichlet constraints;
    private final int components;
    private final Supplier<Levels> levels;
    private final Twins twins;
    private final int[] nodeOfBlock;
    /** The blocks of cut cells and of those that use copies. On a sliver, no smoother could mend the ones inside their segments. */
    private final BitSet onCuts = new BitSet();

    private final BitSet heldBlocks = new BitSet();

    /** Each block's number on the coarser level, or -1. */
    private final int[] coarse;

    private Prolongations(Discretisation space, DofMap dofs, Dirichlet constraints, boolean across) {
        this.dofs = dofs;
        this.constraints = constraints;
        components = space.components();
        twins = constraints.periodic().twins();
        var parts = Parallel.both(
                () -> across
                        ? Optional.<Levels>empty()
                        : Optional.of(space.mesh().levels(keptNodes(space, constraints))),
                dofs::nodesOfBlocks);
        levels = parts.first()::orElseThrow;
        nodeOfBlock = parts.second();
        coarse = new int[dofs.blocks()];
        if (space.order() > 1)
            IntStream.concat(
                            space.cuts().cutCells().stream().mapToInt(Partition.Cut::cell),
                            space.cuts().plainWithCopies().keySet().stream().mapToInt(Integer::intValue))
                    .forEach(cell -> space.pieces(cell)
                            .forEach(piece -> Arrays.stream(dofs.blocksOf(cell, piece))
                                    .filter(block -> block < dofs.standardBlocks())
                                    .forEach(onCuts::set)));
        constraints.fixed().stream().forEach(unknown -> heldBlocks.set(unknown / components));
    }

    static List<SparseMatrix> of(Discretisation space, DofMap dofs, Dirichlet constraints) {
        if (Microstructure.crossInterfaces(space)) return Microstructure.prolongations(space, dofs, constraints);
        var builder = new Prolongations(space, dofs, constraints, false);
        List<SparseMatrix> all = new ArrayList<>();
        int[] fine = IntStream.range(0, dofs.blocks()).toArray();
        for (int step = space.order() > 1 || dofs.blocks() > dofs.firstMode() ? 0 : 1; ; step++) {
            int[] kept = builder.survivors(fine, step);
            if (kept.length > (1 - WORTHWHILE) * fine.length) return all;
            all.add(builder.interpolation(fine, kept.length));
            fine = kept;
        }
    }

    /** Adds the first step alone to some levels, and returns the blocks that it leaves. */
    static int[] dropToOrderOne(Discretisation space, DofMap dofs, Dirichlet constraints, List<SparseMatrix> all) {
        var builder = new Prolongations(space, dofs, constraints, true);
        int[] fine = IntStream.range(0, dofs.blocks()).toArray();
        int[] kept = builder.survivors(fine, 0);
        all.add(builder.interpolation(fine, kept.length));
        return kept;
    }

    private static BitSet keptNodes(Discretisation space, Dirichlet constraints) {
        var kept = (BitSet) space.seams().clone();
        constraints.pinnedCells().stream().forEach(cell -> space.addNodes(cell, kept));
        space.wraps().forEach(wrap -> wrap.sides().forEach(side -> space.addNodes(side.cell(), kept)));
        return kept;
    }

    /** Step 0 removes the nodes inside the edges of a higher order, and the interior modes, which are interpolated from nothing. */
    private int[] survivors(int[] fine, int step) {

        int count = 0;
        for (int block : fine) {
            boolean stays = (block >= dofs.standardBlocks() && block < dofs.firstMode())
                    || (block < dofs.nodeBlocks()
                            ? step == 0 || levels.get().step(nodeOfBlock[block]) > step
                            : onCuts.get(block));
            coarse[block] = stays ? count++ : -1;
        }
        int[] kept = new int[count];
        for (int block : fine) {
            if (coarse[block] >= 0) kept[coarse[block]] = block;
        }
        return kept;
    }

    private SparseMatrix interpolation(int[] fine, int coarseBlocks) {
        return RowBuffer.matrix(
                fine.length * components, coarseBlocks * components, ROWS * components, (from, to, rows) -> {
                    // Along a uniform line, every other block has the same weights on the next coarse blocks.
                    Weights[] earlier = {new Weights(), new Weights()};
                    var weights = new Weights();
                    for (int k = from / components, end = to / components; k < end; k++) {
                        weights.find(fine[k]);
                        weights.write(earlier[k & 1], rows);
                        Weights spare = earlier[k & 1];
                        earlier[k & 1] = weights;
                        weights = spare;
                    }
                });
    }

    /** A fine block as a weighted sum of blocks that stay. */
    private final class Weights {
        /** By depth: a cell's middle leads to those of its faces, those to their edges', and those to the corners. */
        private final int[][] parents = new int[3][8];

        private final int[] blocks = new int[48];
        private final double[] shares = new double[blocks.length];
        private int own;
        private int size = -1;
        /** Whether a fixed unknown takes part, so that the components may differ. */
        private boolean held;

        void find(int block) {
            own = block;
            size = 0;
            held = heldBlocks.get(block);
            if (coarse[block] >= 0) {
                blocks[size] = block;
                shares[size++] = 1;
            } else if (block >= dofs.firstMode()) {
                return;
            } else if (block >= dofs.nodeBlocks()) {
                add(dofs.segments().end(block, 0), 1 - dofs.segments().fraction(block));
                add(dofs.segments().end(block, 1), dofs.segments().fraction(block));
            } else {
                addParents(nodeOfBlock[block], 1, 0);
            }
        }

        private void addParents(int node, double share, int depth) {
            int[] own = parents[depth];
            int count = levels.get().parents(node, own);
            for (int k = 0; k < count; k++) {
                int parent = dofs.ofNode(own[k]);
                if (parent < 0 || coarse[parent] >= 0) add(own[k], share / count);
                else addParents(own[k], share / count, depth + 1);
            }
        }

        private void add(int node, double share) {
            if (dofs.ofNode(node) < 0) return;
            int block = twins.leader(dofs.ofNode(node));
            held |= heldBlocks.get(block);
            blocks[size] = block;
            shares[size++] = share;
        }

        private boolean follows(Weights earlier) {
            if (held || earlier.held || size != earlier.size) return false;
            for (int k = 0; k < size; k++) {
                if (coarse[blocks[k]] != coarse[earlier.blocks[k]] + 1 || shares[k] != earlier.shares[k]) return false;
            }
            return true;
        }

        void write(Weights earlier, RowBuffer rows) {
            boolean repeats = follows(earlier);
            for (int c = 0; c < components; c++) {
                if (repeats) rows.repeat(2 * components, components);
                else write(c, rows);
            }
        }

        /** A fixed unknown is interpolated from none, and into none but itself. */
        private void write(int c, RowBuffer rows) {
            for (int k = 0; k < size; k++) {
                if (blocks[k] == own || !held || !(isFixed(own, c) || isFixed(blocks[k], c)))
                    rows.add(coarse[blocks[k]] * components + c, shares[k]);
            }
            rows.endRow();
        }

        private boolean isFixed(int block, int c) {
            return constraints.fixed().get(block * components + c);
        }
    }
}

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
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Levels;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.SparseMatrix;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Interpolations for multigrid. While interfaces are few they are the tree's levels. Cells that are cut, enriched, at a change of
 * material, on a periodic side or at a held node are then never merged, so every coarse space resolves the geometry as the finest
 * does, at the price of a coarsest system as large as the interfaces. In a microstructure that is most of the mesh, and
 * {@link GridLevels} coarsens across them instead.
 */
final class Prolongations {
    /** A step must remove this share of the unknowns to be worth a level. */
    private static final double WORTHWHILE = 0.25;

    private static final int ROWS = 8192;

    /** From so many unknowns on interfaces, those are coarsened too. */
    private static final int MANY = 30_000;

    private static final double MILD = 16;

    /** The grids have at most so many points for each cell. */
    private static final int SPARSEST = 256;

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
                            space.cuts().cutCells().stream().mapToInt(Cuts.CutCell::cell),
                            space.cuts().plainWithCopies().keySet().stream().mapToInt(Integer::intValue))
                    .forEach(cell -> space.pieces(cell)
                            .forEach(piece -> Arrays.stream(dofs.blocksOf(cell, piece))
                                    .filter(block -> block < dofs.standardBlocks())
                                    .forEach(onCuts::set)));
        constraints.fixed().stream().forEach(unknown -> heldBlocks.set(unknown / components));
    }

    static List<SparseMatrix> of(Discretisation space, DofMap dofs, Dirichlet constraints) {
        if (crossInterfaces(space)) return across(space, dofs, constraints);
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

    /** Whether interfaces are many, and a good part of the cells are among the finest, so that grids suit the mesh. */
    static boolean crossInterfaces(Discretisation space) {
        Mesh mesh = space.mesh();
        if ((long) space.seams().cardinality() * space.components() * space.order() < MANY) return false;
        int[] cells = new int[mesh.levelLimit() + 1];
        for (int cell = 0; cell < mesh.cells(); cell++) cells[mesh.level(cell)]++;
        int finest = cells.length - 1;
        while (cells[finest] == 0) finest--;
        return cells[finest] + (finest == 0 ? 0 : cells[finest - 1]) > mesh.cells() / 3
                && axes(space).stream().mapToDouble(GridLevels.Axis::length).reduce(1, (a, b) -> a * b)
                        < Math.min(Integer.MAX_VALUE, (double) SPARSEST * mesh.cells());
    }

    private static List<GridLevels.Axis> axes(Discretisation space) {
        Mesh mesh = space.mesh();
        Box cell = mesh.box(0);
        int finer = IntStream.range(0, mesh.cells()).map(mesh::level).max().orElseThrow() - mesh.level(0);
        return List.of(
                new GridLevels.Axis(
                        (int) Math.rint(Math.scalb(mesh.box().width() / cell.width(), finer)),
                        space.problem().isPeriodic(0),
                        1),
                new GridLevels.Axis(
                        (int) Math.rint(Math.scalb(mesh.box().height() / cell.height(), finer)),
                        space.problem().isPeriodic(1),
                        1));
    }

    /** Whether the grids serve as they are: nothing parts the material, and it is nowhere far stiffer than beside it. */
    static boolean isMild(Discretisation space) {
        Problem problem = space.problem();
        if (!space.cuts().cutCells().isEmpty()
                || !problem.terms().isEmpty()
                || space.media().anyIsGraded()
                || !space.tied().isEmpty()
                || problem.regions().stream().anyMatch(Region::isVoid)) return false;
        return space.media().contrast() <= MILD;
    }

    /** The blocks of the cut cells. */
    static BitSet cutBlocks(Discretisation space, DofMap dofs) {
        var blocks = new BitSet();
        for (Cuts.CutCell cut : space.cuts().cutCells())
            cut.pieces()
                    .forEach(piece ->
                            Arrays.stream(dofs.blocksOf(cut.cell(), piece)).forEach(blocks::set));
        return blocks;
    }

    private static List<SparseMatrix> across(Discretisation space, DofMap dofs, Dirichlet constraints) {
        List<SparseMatrix> all = new ArrayList<>();
        int[] fine = IntStream.range(0, dofs.blocks()).toArray();
        if (space.order() > 1 || dofs.blocks() > dofs.firstMode()) {
            var builder = new Prolongations(space, dofs, constraints, true);
            int[] kept = builder.survivors(fine, 0);
            all.add(builder.interpolation(fine, kept.length));
            fine = kept;
        }
        List<GridLevels.Axis> axes = axes(space);
        List<double[]> points = dofs.coordinates();
        Box box = space.mesh().box();
        var fixed = new BitSet();
        int[] blocks = fine;
        int size = space.components();
        constraints.fixed().stream().forEach(unknown -> {
            int place = Arrays.binarySearch(blocks, unknown / size);
            if (place >= 0) fixed.set(place * size + unknown % size);
        });
        BitSet hinges = Hinges.of(space, dofs, constraints.periodic().twins());
        float[][] places = new float[2][fine.length];
        for (int k = 0; k < fine.length; k++) {
            boolean isValue = fine[k] < dofs.nodalBlocks();
            places[0][k] = isValue
                    ? inCells((points.get(0)[fine[k]] - box.x0()) / box.width(), axes.get(0))
                    : GridLevels.NOWHERE;
            places[1][k] = isValue
                    ? inCells((points.get(1)[fine[k]] - box.y0()) / box.height(), axes.get(1))
                    : GridLevels.NOWHERE;
            if (fine[k] < dofs.nodeBlocks() && hinges.get(fine[k])) places[0][k] = GridLevels.KEPT;
        }
        all.addAll(GridLevels.of(axes, places, fixed, space.components()));
        return all;
    }

    /** Rounded, so that a node lies exactly on the grid. */
    private static float inCells(double share, GridLevels.Axis axis) {
        return (float) (Math.rint(share * axis.length() * 1024) / 1024);
    }

    private static BitSet keptNodes(Discretisation space, Dirichlet constraints) {
        var kept = (BitSet) space.seams().clone();
        constraints.pinnedCells().stream().forEach(cell -> space.addNodes(cell, kept));
        space.wraps().forEach(wrap -> wrap.facet().sides().forEach(side -> space.addNodes(side.cell(), kept)));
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
        private final int[] parents = new int[4];
        private final int[] ends = new int[4];
        private final int[] blocks = new int[8];
        private final double[] shares = new double[8];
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
                addParents(nodeOfBlock[block]);
            }
        }

        private void addParents(int node) {
            int count = levels.get().parents(node, parents);
            double share = count == 2 ? 0.5 : 0.25;
            for (int k = 0; k < count; k++) {
                int parent = dofs.ofNode(parents[k]);
                if (parent < 0 || coarse[parent] >= 0) {
                    add(parents[k], share);
                } else {
                    levels.get().parents(parents[k], ends);
                    add(ends[0], share / 2);
                    add(ends[1], share / 2);
                }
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

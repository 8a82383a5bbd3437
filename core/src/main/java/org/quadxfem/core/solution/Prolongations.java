package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.mesh.Levels;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.SparseMatrix;
import org.quadxfem.solvers.internal.Parallel;

/**
 * The tree's levels as interpolations for multigrid. Cells that are cut, enriched, at a change of material or at a held
 * node are never merged, so every coarse space resolves the geometry as the finest does. That is what keeps the
 * iterations independent of contrasts, voids and cracks; the price is a coarsest system as large as the interfaces.
 */
final class Prolongations {
    /** A step must remove this share of the unknowns to be worth a level. */
    private static final double WORTHWHILE = 0.25;

    private static final int ROWS = 8192;

    private final Numbering numbering;
    private final Constraints constraints;
    private final int width;
    private final Levels levels;
    private final int[] nodeOfBlock;

    /** Each block's number on the coarser level, or -1. */
    private final int[] coarse;

    private Prolongations(Space space, Numbering numbering, Constraints constraints) {
        this.numbering = numbering;
        this.constraints = constraints;
        width = space.components;
        var parts = Parallel.both(
                () -> space.mesh.levels(keptNodes(space, constraints)), () -> nodesOfBlocks(space.mesh, numbering));
        levels = parts.first();
        nodeOfBlock = parts.second();
        coarse = new int[numbering.blocks];
    }

    private static int[] nodesOfBlocks(Mesh mesh, Numbering numbering) {
        int[] nodes = new int[numbering.nodeBlocks];
        for (int node = 0; node < mesh.nodes(); node++) {
            if (numbering.ofNode(node) >= 0) nodes[numbering.ofNode(node)] = node;
        }
        return nodes;
    }

    static List<SparseMatrix> of(Space space, Numbering numbering, Constraints constraints) {
        var builder = new Prolongations(space, numbering, constraints);
        List<SparseMatrix> all = new ArrayList<>();
        int[] fine = IntStream.range(0, numbering.blocks).toArray();
        for (int step = space.order > 1 ? 0 : 1; ; step++) {
            int[] kept = builder.survivors(fine, step);
            if (kept.length > (1 - WORTHWHILE) * fine.length) return all;
            all.add(builder.interpolation(fine, kept.length));
            fine = kept;
        }
    }

    private static BitSet keptNodes(Space space, Constraints constraints) {
        Mesh mesh = space.mesh;
        BitSet kept = new BitSet();
        IntStream.concat(
                        constraints.pinnedCells.stream(),
                        space.cuts.specials().stream().mapToInt(Cuts.Special::cell))
                .forEach(cell -> Arrays.stream(mesh.nodesOf(cell)).forEach(kept::set));
        if (space.problem.regions().isEmpty()) return kept;
        int[] owners = new int[mesh.nodes()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int k = space.cuts.special(cell) < 0 ? mesh.nodeCount(cell) - 1 : -1; k >= 0; k--) {
                int node = mesh.node(cell, k);
                if (owners[node] != 0 && owners[node] != space.cuts.owner(cell) + 2) kept.set(node);
                owners[node] = space.cuts.owner(cell) + 2;
            }
        }
        return kept;
    }

    /** Step 0 removes the nodes inside the edges of a higher order. */
    private int[] survivors(int[] fine, int step) {

        int count = 0;
        for (int block : fine) {
            boolean stays = block >= numbering.standardBlocks
                    || (block < numbering.nodeBlocks && levels.step(nodeOfBlock[block]) > step);
            coarse[block] = stays ? count++ : -1;
        }
        int[] kept = new int[count];
        for (int block : fine) {
            if (coarse[block] >= 0) kept[coarse[block]] = block;
        }
        return kept;
    }

    private SparseMatrix interpolation(int[] fine, int coarseBlocks) {
        return RowBuffer.matrix(fine.length * width, coarseBlocks * width, ROWS * width, (from, to, rows) -> {
            int[] parents = new int[4];
            int[] ends = new int[4];
            for (int k = from / width, end = to / width; k < end; k++) {
                int block = fine[k];
                for (int c = 0; c < width; c++) {
                    if (coarse[block] >= 0) rows.add(coarse[block] * width + c, 1);
                    else if (!isFixed(block, c)) addParents(block, c, parents, ends, rows);
                    rows.endRow();
                }
            }
        });
    }

    private void addParents(int block, int c, int[] parents, int[] ends, RowBuffer rows) {
        if (block >= numbering.nodeBlocks) {
            add(numbering.segments.end(block, 0), c, 1 - numbering.segments.fraction(block), rows);
            add(numbering.segments.end(block, 1), c, numbering.segments.fraction(block), rows);
            return;
        }
        int count = levels.parents(nodeOfBlock[block], parents);
        for (int k = 0; k < count; k++) {
            int parent = numbering.ofNode(parents[k]);
            if (parent < 0 || coarse[parent] >= 0) {
                add(parents[k], c, 1.0 / count, rows);
            } else {
                int halves = levels.parents(parents[k], ends);
                for (int end = 0; end < halves; end++) add(ends[end], c, 1.0 / count / halves, rows);
            }
        }
    }

    private void add(int node, int c, double weight, RowBuffer rows) {
        int block = numbering.ofNode(node);
        if (block >= 0 && !isFixed(block, c)) rows.add(coarse[block] * width + c, weight);
    }

    private boolean isFixed(int block, int c) {
        return constraints.fixed.get(block * width + c);
    }
}

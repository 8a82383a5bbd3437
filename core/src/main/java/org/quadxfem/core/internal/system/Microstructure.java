package org.quadxfem.core.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.solvers.SparseMatrix;

/** Decides whether multigrid coarsens across a mesh's interfaces, and lays its blocks on {@link GridLevels} if so. */
final class Microstructure {
    /** From so many unknowns on interfaces, those are coarsened too. */
    private static final int MANY = 30_000;

    /** A surface fills in more than a line. */
    private static final int MANY_IN_SPACE = 4000;

    /** The greatest contrast that plain grids bear. */
    private static final double MILD = 16;

    /** The grids have at most so many points for each cell. */
    private static final int SPARSEST = 256;

    private Microstructure() {}

    /** Whether interfaces are many, and a good part of the cells are among the finest, so that grids suit the mesh. */
    static boolean crossInterfaces(Discretisation space) {
        Cells mesh = space.mesh();
        if ((long) space.seams().cardinality() * space.components() * space.order()
                < (mesh.axes() == 2 ? MANY : MANY_IN_SPACE)) return false;
        int[] cells = new int[mesh.levelLimit() + 1];
        for (int cell = 0; cell < mesh.cells(); cell++) cells[mesh.level(cell)]++;
        int finest = cells.length - 1;
        while (cells[finest] == 0) finest--;
        return cells[finest] + (finest == 0 ? 0 : cells[finest - 1]) > mesh.cells() / 3
                && axes(space).stream().mapToDouble(GridLevels.Axis::length).reduce(1, (a, b) -> a * b)
                        < Math.min(Integer.MAX_VALUE, (double) SPARSEST * mesh.cells());
    }

    private static List<GridLevels.Axis> axes(Discretisation space) {
        Cells mesh = space.mesh();
        Cuboid cell = mesh.box(0);
        int finer = IntStream.range(0, mesh.cells()).map(mesh::level).max().orElseThrow() - mesh.level(0);
        return IntStream.range(0, mesh.axes())
                .mapToObj(axis -> new GridLevels.Axis(
                        (int) Math.rint(Math.scalb(mesh.box().length(axis) / cell.length(axis), finer)),
                        space.problem().isPeriodic(axis),
                        1))
                .toList();
    }

    /** Whether the grids serve as they are: nothing parts the material, and it is nowhere far stiffer than beside it. */
    static boolean isMild(Discretisation space) {
        Problem problem = space.problem();
        if (!space.cuts().cutCells().isEmpty()
                || !problem.terms().isEmpty()
                || space.media().anyIsGraded()
                || space.joinedSides().findAny().isPresent()
                || problem.regions().stream().anyMatch(Region::isVoid)) return false;
        return space.media().contrast() <= MILD;
    }

    /** The blocks of the cut cells. In space a factor of them all costs more than it saves, so only of the enriched ones. */
    static BitSet cutBlocks(Discretisation space, DofMap dofs) {
        var blocks = new BitSet();
        for (Partition.Cut cut : space.cuts().cutCells()) {
            if (space.axes() == 2 || cut.degree() > 0)
                cut.pieces()
                        .forEach(piece ->
                                Arrays.stream(dofs.blocksOf(cut.cell(), piece)).forEach(blocks::set));
        }
        return blocks;
    }

    static List<SparseMatrix> prolongations(Discretisation space, DofMap dofs, Dirichlet constraints) {
        List<SparseMatrix> all = new ArrayList<>();
        int[] blocks = space.order() > 1 || dofs.blocks() > dofs.firstMode()
                ? Prolongations.dropToOrderOne(space, dofs, constraints, all)
                : IntStream.range(0, dofs.blocks()).toArray();
        var fixed = new BitSet();
        int size = space.components();
        constraints.fixed().stream().forEach(unknown -> {
            int place = Arrays.binarySearch(blocks, unknown / size);
            if (place >= 0) fixed.set(place * size + unknown % size);
        });
        List<GridLevels.Axis> axes = axes(space);
        all.addAll(GridLevels.of(
                axes,
                places(
                        space.mesh().box(),
                        axes,
                        dofs,
                        blocks,
                        space instanceof PlaneSpace plane
                                ? Hinges.of(plane, dofs, constraints.periodic().twins())
                                : new BitSet()),
                fixed,
                size));
        return all;
    }

    /** By axis, where some blocks lie on the finest grid. An enriched one is interpolated from nothing. */
    private static float[][] places(Cuboid box, List<GridLevels.Axis> axes, DofMap dofs, int[] blocks, BitSet hinges) {
        List<double[]> points = dofs.coordinates();
        float[][] places = new float[axes.size()][blocks.length];
        for (int axis = 0; axis < places.length; axis++) {
            double[] along = points.get(axis);
            for (int k = 0; k < blocks.length; k++)
                places[axis][k] = inCells((along[blocks[k]] - box.start(axis)) / box.length(axis), axes.get(axis));
        }
        for (int k = 0; k < blocks.length; k++) {
            if (blocks[k] >= dofs.nodalBlocks()) places[0][k] = GridLevels.NOWHERE;
            else if (hinges.get(blocks[k])) places[0][k] = GridLevels.KEPT;
        }
        return places;
    }

    /** Rounded, so that a node lies exactly on the grid. */
    private static float inCells(double share, GridLevels.Axis axis) {
        return (float) (Math.rint(share * axis.length() * 1024) / 1024);
    }
}

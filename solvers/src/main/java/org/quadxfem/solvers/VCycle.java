package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.quadxfem.solvers.internal.Parallel;
import org.slf4j.LoggerFactory;

/** One multigrid V-cycle with Galerkin coarse operators, a sweep before and after, and a factorisation at the bottom. */
final class VCycle {
    /** A system this small is factorised. */
    private static final int COARSEST = 3000;

    private final Product matrix;
    private final Product prolongation;
    private final Product restriction;
    private final Smoother smoother;
    private final BiConsumer<double[], double[]> coarser;
    private final double[] residual;
    private final double[] coarseLoad;
    private final double[] correction;

    private VCycle(
            SparseMatrix a, List<SparseMatrix> prolongations, int blockSize, Supplier<List<double[]>> coordinates) {
        SparseMatrix p = prolongations.get(0);
        if (p.getRowDimension() != a.getRowDimension())
            throw new IllegalArgumentException(
                    "a prolongation does not fit its level's " + a.getRowDimension() + " unknowns");
        SparseMatrix r = Transpose.of(p, blockSize);
        SparseMatrix coarse = Galerkin.product(r, a, p, blockSize);
        LoggerFactory.getLogger(VCycle.class).debug("a coarse level of {} unknowns", coarse.getRowDimension());

        prolongation = new Product(p, 2 * blockSize);
        restriction = new Product(r, blockSize);
        boolean[] smoothed = changing(p, r);
        smoother = new Smoother(a, blockSize, row -> smoothed[row]);
        matrix = new Product(a, blockSize, row -> smoothed[row] || a.reaches(row, smoothed));
        residual = new double[a.getRowDimension()];
        coarseLoad = new double[coarse.getRowDimension()];
        correction = new double[coarseLoad.length];
        coarser = of(
                coarse,
                coarseLoad.length <= COARSEST ? List.of() : prolongations.subList(1, prolongations.size()),
                blockSize,
                () -> inject(coordinates.get(), r, blockSize));
    }

    /** The functions that the coarser level does not have as they are. Only they need smoothing, so the rest stay zero until the correction. */
    private static boolean[] changing(SparseMatrix p, SparseMatrix restriction) {
        boolean[] changing = new boolean[p.getRowDimension()];
        Parallel.chunks(changing.length, SparseMatrix.ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++)
                changing[row] = p.entries(row) != 1 || restriction.entries(p.origin[row]) != 1;
        });
        return changing;
    }

    /** The cycle as a preconditioner, from a residual to a step. */
    static BiConsumer<double[], double[]> of(
            SparseMatrix a, List<SparseMatrix> prolongations, int blockSize, Supplier<List<double[]>> coordinates) {
        if (!prolongations.isEmpty()) return new VCycle(a, prolongations, blockSize, coordinates)::apply;
        Factor factor = DirectSolver.factorise(a, new Hints() {
            @Override
            public int blockSize() {
                return blockSize;
            }

            @Override
            public List<double[]> coordinates() {
                // They come from the finest level, which costs more than it saves a small system.
                return a.getRowDimension() <= COARSEST ? List.of() : coordinates.get();
            }
        });
        return (load, x) -> System.arraycopy(factor.solve(load), 0, x, 0, x.length);
    }

    /** Each coarse block lies where its function is greatest. */
    private static List<double[]> inject(List<double[]> fine, SparseMatrix restriction, int blockSize) {
        int blocks = restriction.getRowDimension() / blockSize;
        List<double[]> coarse = fine.stream().map(axis -> new double[blocks]).toList();
        Parallel.chunks(blocks, SparseMatrix.ROWS_A_CHUNK, (from, to) -> {
            for (int block = from; block < to; block++) {
                int peak = peak(restriction, block * blockSize) / blockSize;
                for (int axis = 0; axis < fine.size(); axis++) coarse.get(axis)[block] = fine.get(axis)[peak];
            }
        });
        return coarse;
    }

    private static int peak(SparseMatrix a, int row) {
        int shape = a.shape[row];
        int best = a.start[shape];
        for (int k = best + 1; k < a.start[shape + 1]; k++) {
            if (a.value[k + a.shift[shape]] > a.value[best + a.shift[shape]]) best = k;
        }
        return a.origin[row] + a.offset[best];
    }

    private void apply(double[] load, double[] x) {
        Parallel.chunks(x.length, 1 << 17, (from, to) -> Arrays.fill(x, from, to, 0));
        smoother.sweep(load, x, true);
        matrix.subtract(load, x, residual);
        restriction.set(residual, coarseLoad);
        coarser.accept(coarseLoad, correction);
        prolongation.add(correction, x);
        smoother.sweep(load, x, false);
    }
}

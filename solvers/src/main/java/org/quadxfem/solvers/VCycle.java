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

    private final SparseMatrix prolongation;
    private final SparseMatrix restriction;
    private final Smoother smoother;
    private final BiConsumer<double[], double[]> coarser;
    private final double[] work;
    private final double[] coarseLoad;
    private final double[] correction;

    private VCycle(
            SparseMatrix a,
            double[] scale,
            List<SparseMatrix> prolongations,
            int blockSize,
            Supplier<List<double[]>> coordinates) {
        prolongation = prolongations.get(0);
        if (prolongation.getRowDimension() != scale.length)
            throw new IllegalArgumentException("a prolongation does not fit its level's " + scale.length + " unknowns");
        var parts = Parallel.both(
                () -> Galerkin.transpose(prolongations.get(0)),
                () -> new Parallel.Pair<>(new Smoother(a, scale), new double[scale.length]));
        restriction = parts.first();
        smoother = parts.second().first();
        work = parts.second().second();
        SparseMatrix coarse = Galerkin.product(restriction, a, prolongation);
        LoggerFactory.getLogger(VCycle.class).debug("a coarse level of {} unknowns", coarse.getRowDimension());
        coarseLoad = new double[coarse.getRowDimension()];
        correction = new double[coarseLoad.length];
        coarser = of(
                coarse,
                coarse.scaling(),
                coarseLoad.length <= COARSEST ? List.of() : prolongations.subList(1, prolongations.size()),
                blockSize,
                () -> inject(coordinates.get(), blockSize));
    }

    /** The cycle as a preconditioner, from a residual to a step. */
    static BiConsumer<double[], double[]> of(
            SparseMatrix a,
            double[] scale,
            List<SparseMatrix> prolongations,
            int blockSize,
            Supplier<List<double[]>> coordinates) {
        if (!prolongations.isEmpty()) return new VCycle(a, scale, prolongations, blockSize, coordinates)::apply;
        Factor factor = DirectSolver.factorise(a, new Hints() {
            @Override
            public int blockSize() {
                return blockSize;
            }

            @Override
            public List<double[]> coordinates() {
                // They come from the finest level, which costs more than it saves a small system.
                return scale.length <= COARSEST ? List.of() : coordinates.get();
            }
        });
        return (load, x) -> System.arraycopy(factor.solve(load), 0, x, 0, x.length);
    }

    /** Each coarse block lies where its function is greatest. */
    private List<double[]> inject(List<double[]> fine, int blockSize) {
        int[] peaks = new int[coarseLoad.length / blockSize];
        for (int block = 0; block < peaks.length; block++) {
            int best = restriction.start[block * blockSize];
            for (int k = best; k < restriction.start[block * blockSize + 1]; k++)
                best = restriction.value(block * blockSize, k) > restriction.value(block * blockSize, best) ? k : best;
            peaks[block] = restriction.column[best] / blockSize;
        }
        return fine.stream()
                .map(axis ->
                        Arrays.stream(peaks).mapToDouble(peak -> axis[peak]).toArray())
                .toList();
    }

    private void apply(double[] load, double[] x) {
        smoother.forward(load, work, x);
        restriction.multiply(x, coarseLoad);
        coarser.accept(coarseLoad, correction);
        Parallel.chunks(work.length, SparseMatrix.ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) work[row] += prolongation.dot(row, correction);
        });
        smoother.backward(load, work, x);
    }
}

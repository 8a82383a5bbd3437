package org.quadxfem.solvers.internal.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.direct.MultifrontalFactor;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Layout;
import org.quadxfem.solvers.internal.sparse.MatrixVectorProduct;
import org.quadxfem.solvers.internal.sparse.Preconditioner;
import org.quadxfem.solvers.internal.sparse.RowCursor;
import org.quadxfem.solvers.internal.sparse.Transpose;
import org.quadxfem.solvers.internal.sparse.Triples;
import org.slf4j.LoggerFactory;

/**
 * One multigrid V-cycle with Galerkin coarse operators, a sweep before and after, and a factorisation at the bottom.
 * Gauss-Seidel sweeps the isotropic rows, and incomplete factors the others.
 */
public final class VCycle implements Preconditioner {
    /** A system this small is factorised. */
    private static final int COARSEST = 3000;

    /** Across interfaces a larger one is, and so is one that kept this share of its unknowns. */
    private static final int COARSEST_ACROSS = 10_000;

    private static final double STALLED = 0.8;

    /** About what a factor takes. */
    private static final long BYTES_A_ROW = 2000;

    /** The products and the buffers for one vector at a time. */
    @SuppressWarnings("ArrayRecordComponent")
    private record One(
            MatrixVectorProduct matrix,
            MatrixVectorProduct prolongation,
            MatrixVectorProduct restriction,
            double[] residual,
            double[] coarseLoad,
            double[] correction) {}

    /** The same for three. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Three(
            Triples matrix,
            Triples prolongation,
            Triples restriction,
            double[] residual,
            double[] coarseLoad,
            double[] correction) {}

    /**
     * What lies below a level.
     *
     * @param origins if the prolongations must be fitted to the matrix, those of its further blocks, as {@link SupportParts} has them
     * @param trial a random load, which is restricted from the finest level so that dependent functions can bear it
     */
    private record Below(
            List<CompressedRows> prolongations,
            Optional<int[]> origins,
            int blockSize,
            Supplier<List<double[]>> coordinates,
            Supplier<double[]> trial,
            int depth) {}

    private final Supplier<One> one;
    private final Supplier<Three> three;
    private final GaussSeidel smoother;
    private final @Nullable StripSmoother strips;
    private final @Nullable CutSmoother cuts;
    private Preconditioner coarser;

    /** What it takes to put a factor in place of the coarser cycle, until that has been tried. */
    private @Nullable BooleanSupplier doubt;

    private VCycle(CompressedRows a, Below below, @Nullable CutSmoother cuts) {
        this.cuts = cuts;
        int blockSize = below.blockSize;
        Supplier<List<double[]>> coordinates = below.coordinates;
        CompressedRows given = below.prolongations.get(0);
        if (given.rows()
                != a.rows()
                        - below.origins.map(split -> split.length * blockSize).orElse(0))
            throw new IllegalArgumentException("a prolongation does not fit its level's " + a.rows() + " unknowns");
        Optional<SupportParts> parts = below.origins.map(split -> SupportParts.of(a, given, split, blockSize));
        CompressedRows p = parts.map(SupportParts::prolongation).orElse(given);
        CompressedRows r = Transpose.of(p, blockSize);
        CompressedRows coarse = GalerkinProduct.product(r, a, p, blockSize);
        LoggerFactory.getLogger(VCycle.class).debug("a coarse level of {} unknowns", coarse.rows());

        boolean[] smoothed = changing(p, r);
        if (cuts != null) Arrays.stream(cuts.rows()).forEach(row -> smoothed[row] = true);
        Supplier<List<double[]>> coarseCoordinates = () -> inject(coordinates.get(), r, blockSize);
        Anisotropy anisotropy = Anisotropy.of(coarse, blockSize).orElse(null);
        if (anisotropy == null) {
            smoother = new GaussSeidel(a, blockSize, row -> smoothed[row]);
            strips = null;
        } else {
            // Each level below will ask for coordinates too, and must not go back to the finest for them.
            List<double[]> own = coordinates.get();
            List<double[]> injected = inject(own, r, blockSize);
            coarseCoordinates = () -> injected;
            boolean[] region = anisotropy.region(a, p);
            smoother = new GaussSeidel(a, blockSize, row -> smoothed[row] && !region[row / blockSize]);
            strips = new StripSmoother(a, blockSize, region, anisotropy, anisotropy.grain(own, injected));
            // A stiff line does not end where the coarsening does, so all of the region is smoothed.
            for (int row = 0; row < smoothed.length; row++) smoothed[row] |= region[row / blockSize];
        }
        int size = coarse.rows();
        one = Once.of(() -> new One(
                new MatrixVectorProduct(a, blockSize, row -> smoothed[row] || a.reaches(row, smoothed)),
                new MatrixVectorProduct(p, 2 * blockSize),
                new MatrixVectorProduct(r, blockSize),
                new double[a.rows()],
                new double[size],
                new double[size]));
        three = Once.of(() -> new Three(
                a.triples(),
                p.triples(),
                r.triples(),
                new double[Triples.LANES * a.rows()],
                new double[Triples.LANES * size],
                new double[Triples.LANES * size]));
        // Split functions may leave nothing more to coarsen.
        boolean last = parts.isEmpty() ? size <= COARSEST : size <= COARSEST_ACROSS || size > STALLED * a.rows();
        var next = new Below(
                last ? List.of() : below.prolongations.subList(1, below.prolongations.size()),
                parts.map(SupportParts::origins),
                blockSize,
                coarseCoordinates,
                Once.of(() -> r.times(below.trial.get())),
                below.depth + 1);
        coarser = of(coarse, next, null);
        if (parts.isPresent() && blockSize > 1) doubt = () -> tryCoarser(coarse, next);
    }

    /**
     * Coarse functions that are wider than a stiff strut lock when it bends, and the more so the wider they are. So across interfaces
     * each coarse cycle is tried, from the lowest up, and a factor takes the place of one that is slow.
     */
    private boolean tryCoarser(CompressedRows coarse, Below next) {
        if (!(coarser instanceof VCycle cycle)) return false;
        boolean changed = cycle.strengthen();
        // The largest is only in doubt if the one below it was slow, or is the last.
        if ((next.depth == 1 && cycle.coarser instanceof VCycle)
                || !factorFits(coarse)
                || Trial.isQuick(coarse, cycle, next.trial.get())) return changed;
        coarser = factor(coarse, next);
        return true;
    }

    /** Whether there is room to factorise a matrix from a plane mesh. */
    public static boolean factorFits(CompressedRows a) {
        return a.rows() * BYTES_A_ROW <= Runtime.getRuntime().maxMemory() / 2;
    }

    @Override
    public boolean strengthen() {
        BooleanSupplier once = doubt;
        doubt = null;
        return once != null && once.getAsBoolean();
    }

    /**
     * The functions that the coarser level does not have as they are. Only they need smoothing, so the rest stay zero
     * until the correction.
     */
    private static boolean[] changing(CompressedRows p, CompressedRows restriction) {
        boolean[] changing = new boolean[p.rows()];
        Parallel.chunks(changing.length, CompressedRows.ROWS_A_CHUNK, (from, to) -> {
            for (int row = from; row < to; row++)
                changing[row] = p.entries(row) != 1 || restriction.entries(p.firstColumn(row)) != 1;
        });
        return changing;
    }

    /** The cycle as a preconditioner, from a residual to a step. */
    public static Preconditioner of(
            CompressedRows a, List<CompressedRows> prolongations, int blockSize, Supplier<List<double[]>> coordinates) {
        return of(a, below(a, prolongations, Optional.empty(), blockSize, coordinates), null);
    }

    /** The same on prolongations that ignore interfaces, with the blocks of the cut cells. */
    public static Preconditioner acrossInterfaces(
            CompressedRows a,
            List<CompressedRows> prolongations,
            BitSet cut,
            int blockSize,
            Supplier<List<double[]>> coordinates) {
        return of(
                a,
                below(a, prolongations, Optional.of(new int[0]), blockSize, coordinates),
                cut.isEmpty() || prolongations.isEmpty() ? null : CutSmoother.of(a, cut, blockSize, coordinates.get()));
    }

    private static Below below(
            CompressedRows a,
            List<CompressedRows> prolongations,
            Optional<int[]> origins,
            int blockSize,
            Supplier<List<double[]>> coordinates) {
        return new Below(prolongations, origins, blockSize, coordinates, Once.of(() -> Trial.load(a)), 0);
    }

    private static Preconditioner of(CompressedRows a, Below below, @Nullable CutSmoother cuts) {
        return below.prolongations.isEmpty() ? factor(a, below) : new VCycle(a, below, cuts);
    }

    private static Preconditioner factor(CompressedRows a, Below below) {
        // Coordinates come from the finest level, which costs more than it saves a small system.
        MultifrontalFactor factor = MultifrontalFactor.cholesky(
                a, new Layout(below.blockSize, 0, a.rows() <= COARSEST ? List::of : below.coordinates));
        return (load, x) -> System.arraycopy(factor.solve(load), 0, x, 0, x.length);
    }

    /** Each coarse block lies where its function is greatest. */
    private static List<double[]> inject(List<double[]> fine, CompressedRows restriction, int blockSize) {
        int blocks = restriction.rows() / blockSize;
        List<double[]> coarse = fine.stream().map(axis -> new double[blocks]).toList();
        Parallel.chunks(blocks, CompressedRows.ROWS_A_CHUNK, (from, to) -> {
            RowCursor cursor = restriction.cursor();
            for (int block = from; block < to; block++) {
                int row = block * blockSize;
                while (row < (block + 1) * blockSize - 1 && restriction.entries(row) == 0) row++;
                int peak = restriction.entries(row) == 0 ? 0 : peak(cursor, row) / blockSize;
                for (int axis = 0; axis < fine.size(); axis++) coarse.get(axis)[block] = fine.get(axis)[peak];
            }
        });
        return coarse;
    }

    private static int peak(RowCursor cursor, int row) {
        int best = 0;
        for (int k = 1, count = cursor.moveTo(row); k < count; k++) {
            if (cursor.value(k) > cursor.value(best)) best = k;
        }
        return cursor.column(best);
    }

    @Override
    public boolean isEven() {
        return true;
    }

    @Override
    public boolean costly() {
        return strips != null;
    }

    @Override
    public void apply(double[] load, double[] x) {
        // Only the iteration on three at once can start afresh.
        var unused = strengthen();
        One with = one.get();
        clear(x);
        smoother.sweep(load, x, true);
        if (strips != null) strips.sweep(load, x, true);
        if (cuts != null) cuts.sweep(load, x, 1);
        with.matrix.subtract(load, x, with.residual);
        with.restriction.set(with.residual, with.coarseLoad);
        coarser.apply(with.coarseLoad, with.correction);
        with.prolongation.add(with.correction, x);
        if (cuts != null) cuts.sweep(load, x, 1);
        if (strips != null) strips.sweep(load, x, false);
        smoother.sweep(load, x, false);
    }

    private static void clear(double[] x) {
        Parallel.chunks(x.length, 1 << 17, (from, to) -> Arrays.fill(x, from, to, 0));
    }

    @Override
    public void applyToThree(double[] loads, double[] x) {
        if (strips != null) {
            Preconditioner.super.applyToThree(loads, x);
            return;
        }
        Three with = three.get();
        clear(x);
        if (cuts == null) smoother.startThree(loads, x, with.residual);
        else {
            smoother.sweepThree(loads, x, true);
            cuts.sweep(loads, x, Triples.LANES);
            with.matrix.combine(1, loads, -1, x, with.residual);
        }
        with.restriction.combine(0, with.coarseLoad, 1, with.residual, with.coarseLoad);
        coarser.applyToThree(with.coarseLoad, with.correction);
        with.prolongation.combine(1, x, 1, with.correction, x);
        if (cuts != null) cuts.sweep(loads, x, Triples.LANES);
        smoother.sweepThree(loads, x, false);
    }
}

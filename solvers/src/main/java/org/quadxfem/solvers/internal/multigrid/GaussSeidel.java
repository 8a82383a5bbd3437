package org.quadxfem.solvers.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.RowCursor;
import org.quadxfem.solvers.internal.sparse.RowRuns;

/**
 * Gauss-Seidel sweeps on all cores, with the same bits on any number. The rows are cut into fixed chunks, and given
 * colours so that no two of one colour couple across chunks. A sweep takes the colours in turn, and their chunks side
 * by side.
 */
public final class GaussSeidel {
    private static final int CHUNK = 1 << 15;
    private static final int SKIPPED = -1;

    /** By colour, the chunks that have it. */
    private final Supplier<List<List<RowRuns>>> colours;

    /** The same as lists of rows, for three vectors at once. */
    private final Supplier<List<List<int[]>>> lists;

    /** By row: whether all its earlier neighbours are swept before it, and all later ones after it. */
    private final Supplier<boolean[]> inOrder;

    private final CompressedRows a;

    /** For the chosen rows of a symmetric matrix. */
    public GaussSeidel(CompressedRows a, int blockSize, IntPredicate chosen) {
        short[] colour = new short[a.rows()];
        Parallel.chunks(colour.length, CHUNK, (from, to) -> {
            for (int row = from; row < to; row++) colour[row] = (short) (chosen.test(row) ? 0 : SKIPPED);
        });
        List<Integer> firsts = new ArrayList<>();
        List<BitSet> used = new ArrayList<>();
        for (int from = 0; from < colour.length; from += CHUNK) {
            firsts.add(from);
            used.add(colour(a, from, Math.min(colour.length, from + CHUNK), colour));
        }
        // Neighbours along a line couple, so a run takes every other block.
        colours = Once.of(
                () -> byColour(colour, firsts, used, (from, rows) -> new RowRuns(a, from, rows, 2 * blockSize, true)));
        lists = Once.of(() -> byColour(colour, firsts, used, GaussSeidel::listed));
        inOrder = Once.of(() -> {
            boolean[] rows = new boolean[colour.length];
            for (int row = 0, late = -1; row < rows.length; row++) {
                if (colour[row] > 0) late = row;
                rows[row] = colour[row] == 0 && a.firstColumn(row) > late;
            }
            return rows;
        });
        this.a = a;
    }

    private static <T> List<List<T>> byColour(
            short[] colour, List<Integer> firsts, List<BitSet> used, BiFunction<Integer, boolean[], T> chunk) {
        return IntStream.range(0, used.stream().mapToInt(BitSet::length).max().orElse(0))
                .mapToObj(wanted -> Parallel.map(
                        firsts.stream()
                                .filter(from -> used.get(from / CHUNK).get(wanted))
                                .toList(),
                        from -> chunk.apply(from, having(colour, from, wanted))))
                .toList();
    }

    private static int[] listed(int from, boolean[] chosen) {
        int[] rows = new int[chosen.length];
        int count = 0;
        for (int k = 0; k < chosen.length; k++) {
            if (chosen[k]) rows[count++] = from + k;
        }
        return Arrays.copyOf(rows, count);
    }

    /** Gives each row the first colour that none of its neighbours in earlier chunks has, and returns those given. */
    private static BitSet colour(CompressedRows a, int from, int to, short[] colour) {
        BitSet used = new BitSet();
        BitSet taken = new BitSet();
        used.set(0);
        RowCursor cursor = a.cursor();
        for (int row = from; row < to; row++) {
            if (a.firstColumn(row) >= from || colour[row] == SKIPPED) continue;
            taken.clear();
            for (int k = 0, count = cursor.moveTo(row); k < count; k++) {
                int other = cursor.column(k);
                if (other < from && colour[other] != SKIPPED) taken.set(colour[other]);
            }
            colour[row] = (short) taken.nextClearBit(0);
            used.set(colour[row]);
        }
        return used;
    }

    private static boolean[] having(short[] colour, int from, int wanted) {
        boolean[] rows = new boolean[Math.min(CHUNK, colour.length - from)];
        for (int k = 0; k < rows.length; k++) rows[k] = colour[from + k] == wanted;
        return rows;
    }

    /**
     * One sweep on A x = b. A backward one takes the rows in the reverse order, and so is a forward one's transpose.
     */
    public void sweep(double[] b, double[] x, boolean forward) {
        inTurn(colours.get(), forward, runs -> runs.sweep(b, x, forward));
    }

    /** The same for three vectors at once. */
    public void sweepThree(double[] b, double[] x, boolean forward) {
        inTurn(lists.get(), forward, rows -> a.triples().sweep(rows, b, x, forward));
    }

    /** A forward sweep on three vectors of zero, and their residuals. Each needs about half of the matrix. */
    public void startThree(double[] b, double[] x, double[] residual) {
        boolean[] halved = inOrder.get();
        inTurn(lists.get(), true, rows -> a.triples().start(rows, halved, b, x, residual));
        a.triples().finish(halved, b, x, residual);
    }

    private static <T> void inTurn(List<List<T>> colours, boolean forward, Consumer<T> sweep) {
        for (int k = 0; k < colours.size(); k++) {
            List<T> chunks = colours.get(forward ? k : colours.size() - 1 - k);
            Parallel.each(chunks.size(), chunk -> sweep.accept(chunks.get(chunk)));
        }
    }
}

package org.quadxfem.solvers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Loops on all cores. The work is cut into chunks by its size alone, and sums are taken in the chunks' order, so the
 * result has the same bits on any number of threads. Inside a fork-join pool, that pool is used.
 */
public final class Parallel {
    /** Work on the indices from one up to, but not including, another. */
    @FunctionalInterface
    public interface Chunk {
        void run(int from, int to);
    }

    /** Partial sums over a chunk. */
    @FunctionalInterface
    public interface Sums {
        double[] over(int from, int to);
    }

    private Parallel() {}

    /** Runs each index. If several fail, the exception of the first is thrown, as it was. */
    public static void each(int count, IntConsumer work) {
        if (count <= 1) {
            if (count == 1) work.accept(0);
            return;
        }
        var next = new AtomicInteger();
        var failures = new ConcurrentSkipListMap<Integer, Throwable>();
        Runnable worker = () -> {
            while (failures.isEmpty()) {
                int index = next.getAndIncrement();
                if (index >= count) return;
                try {
                    work.accept(index);
                } catch (RuntimeException | Error e) {
                    failures.put(index, e);
                }
            }
        };
        List<ForkJoinTask<?>> workers = new ArrayList<>();
        for (int k = Math.min(count, threads()); k > 0; k--) workers.add(ForkJoinTask.adapt(worker));
        ForkJoinTask.invokeAll(workers);
        if (failures.isEmpty()) return;
        if (failures.firstEntry().getValue() instanceof Error error) throw error;
        throw (RuntimeException) failures.firstEntry().getValue();
    }

    private static int threads() {
        ForkJoinPool pool = ForkJoinTask.getPool();
        return pool == null || pool.equals(ForkJoinPool.commonPool())
                ? Runtime.getRuntime().availableProcessors()
                : pool.getParallelism();
    }

    /** Runs the indices below a count in chunks of a size. */
    public static void chunks(int count, int size, Chunk work) {
        each((count + size - 1) / size, chunk -> work.run(chunk * size, Math.min(count, (chunk + 1) * size)));
    }

    /** Adds up so many sums over chunks of a size. */
    public static double[] sum(int count, int size, int width, Sums work) {
        double[][] parts = new double[(count + size - 1) / size][];
        chunks(count, size, (from, to) -> parts[from / size] = work.over(from, to));
        double[] total = new double[width];
        for (double[] part : parts) {
            for (int k = 0; k < width; k++) total[k] += part[k];
        }
        return total;
    }

    /** The indices below a count that pass a test, rising. */
    public static int[] filter(int count, int size, IntPredicate test) {
        int[][] parts = new int[(count + size - 1) / size][];
        chunks(count, size, (from, to) -> {
            int[] passed = new int[16];
            int found = 0;
            for (int index = from; index < to; index++) {
                if (!test.test(index)) continue;
                if (found == passed.length) passed = Arrays.copyOf(passed, 2 * found);
                passed[found++] = index;
            }
            parts[from / size] = Arrays.copyOf(passed, found);
        });
        int[] all = new int[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int filled = 0;
        for (int[] part : parts) {
            System.arraycopy(part, 0, all, filled, part.length);
            filled += part.length;
        }
        return all;
    }

    /** Two results. */
    public record Pair<A, B>(A first, B second) {}

    /** Runs two jobs side by side. */
    public static <A, B> Pair<A, B> both(Supplier<A> first, Supplier<B> second) {
        List<A> a = new ArrayList<>();
        List<B> b = new ArrayList<>();
        each(2, k -> {
            if (k == 0) a.add(first.get());
            else b.add(second.get());
        });
        return new Pair<>(a.get(0), b.get(0));
    }

    /** Maps a list, keeping its order. */
    public static <A, B> List<B> map(List<A> items, Function<A, B> work) {
        var results = new AtomicReferenceArray<B>(items.size());
        each(items.size(), index -> results.set(index, work.apply(items.get(index))));
        return IntStream.range(0, items.size()).mapToObj(results::get).toList();
    }
}

package org.quadxfem.core.internal.assembly;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Blocks that follow others, as on opposite sides of a periodic box. In the system, the unknown of a <i>follower</i> is its jump
 * from its <i>leader</i>, so the leader's function is the sum of both. A given jump is then a fixed unknown like any other, and
 * its reaction is the force across the seam.
 */
public final class Twins {
    private final SortedMap<Integer, Integer> leaders;
    private final BitSet follows = new BitSet();
    private final int blockSize;

    /** By follower. No leader follows. */
    public Twins(SortedMap<Integer, Integer> leaders, int blockSize) {
        this.leaders = leaders;
        this.blockSize = blockSize;
        leaders.keySet().forEach(follows::set);
    }

    public boolean isEmpty() {
        return leaders.isEmpty();
    }

    /** A block's leader, or else itself. */
    public int leader(int block) {
        return follows.get(block) ? Objects.requireNonNull(leaders.get(block)) : block;
    }

    /** Turns the system's unknowns into each block's own values, in place. */
    public double[] toValues(double[] unknowns) {
        return addLeaders(unknowns, 1);
    }

    /** The reverse. */
    public double[] toUnknowns(double[] values) {
        return addLeaders(values, -1);
    }

    private double[] addLeaders(double[] vector, double factor) {
        leaders.forEach((follower, leader) -> {
            for (int c = 0; c < blockSize; c++)
                vector[follower * blockSize + c] += factor * vector[leader * blockSize + c];
        });
        return vector;
    }

    /** Turns the forces on each block's own function into those on the system's, in place. */
    public double[] gather(double[] forces) {
        leaders.forEach((follower, leader) -> {
            for (int c = 0; c < blockSize; c++) forces[leader * blockSize + c] += forces[follower * blockSize + c];
        });
        return forces;
    }

    /** The same for a matrix: the contributions that have no follower as they are, and the others widened to the leaders. */
    public List<Contributions> gather(Contributions own) {
        if (isEmpty() || own.size() == 0) return List.of(own);
        BitSet[] found = new BitSet[(own.size() >> 16) + 1];
        Arrays.setAll(found, chunk -> new BitSet());
        Parallel.chunks(own.size(), 1 << 16, (from, to) -> {
            int[] blocks = new int[own.widest()];
            for (int index = from; index < to; index++) {
                for (int k = own.blocks(index, blocks) - 1; k >= 0; k--) {
                    if (follows.get(blocks[k])) found[from >> 16].set(index - from);
                }
            }
        });
        var moved = new BitSet();
        for (int chunk = 0; chunk < found.length; chunk++) {
            int first = chunk << 16;
            found[chunk].stream().forEach(k -> moved.set(first + k));
        }
        Map<List<Object>, LocalMatrix> known = new ConcurrentHashMap<>();
        return List.of(
                own.except(moved),
                Contributions.of(Parallel.map(moved.stream().boxed().toList(), index -> widened(own, index, known))));
    }

    /** Those that are widened alike share their matrix. */
    private Contribution widened(Contributions own, int index, Map<List<Object>, LocalMatrix> known) {
        int[] blocks = new int[2 * own.widest()];
        int count = own.blocks(index, blocks);
        // By block, the places that it adds to: its own, and then its leader's.
        int[][] places = new int[count][];
        int wide = count;
        for (int k = 0; k < count; k++) {
            Integer leader = leaders.get(blocks[k]);
            int at = 0;
            while (leader != null && at < wide && blocks[at] != leader) at++;
            if (leader != null && at == wide) blocks[wide++] = leader;
            places[k] = leader == null ? new int[] {k} : new int[] {k, at};
        }
        int size = wide;
        return new Contribution(
                Arrays.copyOf(blocks, wide),
                known.computeIfAbsent(
                        List.of(
                                own.matrix(index),
                                own.factor(index),
                                IntBuffer.wrap(Arrays.stream(places)
                                        .mapToInt(both -> both[both.length - 1])
                                        .toArray())),
                        key -> spread(own.matrix(index), own.factor(index), places, size)));
    }

    private LocalMatrix spread(LocalMatrix matrix, double factor, int[][] places, int wide) {
        int count = places.length;
        double[] entries = matrix.entries();
        int n = count * blockSize;
        double[] sums = new double[wide * blockSize * wide * blockSize];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double entry = factor * entries[i * n + j];
                for (int row : places[i / blockSize]) {
                    for (int column : places[j / blockSize])
                        sums[((row * blockSize + i % blockSize) * wide + column) * blockSize + j % blockSize] += entry;
                }
            }
        }
        return new LocalMatrix(sums);
    }
}

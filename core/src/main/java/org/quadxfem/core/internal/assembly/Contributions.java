package org.quadxfem.core.internal.assembly;

import java.util.BitSet;
import java.util.List;

/**
 * Numbered contributions to a matrix. Each is a list of distinct blocks of unknowns, a dense matrix on them, and a
 * factor. They are asked for by number, so that a million cells need no million objects.
 */
public interface Contributions {
    int size();

    /** The most blocks that one has. */
    int widest();

    /** Writes one's blocks, and returns their number, which is 0 if it adds nothing. */
    int blocks(int index, int[] out);

    LocalMatrix matrix(int index);

    default double factor(int index) {
        return 1;
    }

    /** Half of x'Ax, where A is their sum. */
    default double energy(double[] x, int blockSize) {
        return MutualWork.of(this, List.of(x), blockSize, 0)[0] / 2;
    }

    /** The same, but some add nothing. */
    default Contributions except(BitSet left) {
        Contributions all = this;
        return new Contributions() {
            @Override
            public int size() {
                return all.size();
            }

            @Override
            public int widest() {
                return all.widest();
            }

            @Override
            public int blocks(int index, int[] out) {
                return left.get(index) ? 0 : all.blocks(index, out);
            }

            @Override
            public LocalMatrix matrix(int index) {
                return all.matrix(index);
            }

            @Override
            public double factor(int index) {
                return all.factor(index);
            }
        };
    }

    static Contributions of(List<Contribution> list) {
        int widest = list.stream().mapToInt(one -> one.blocks().length).max().orElse(0);
        return new Contributions() {
            @Override
            public int size() {
                return list.size();
            }

            @Override
            public int widest() {
                return widest;
            }

            @Override
            public int blocks(int index, int[] out) {
                int[] blocks = list.get(index).blocks();
                System.arraycopy(blocks, 0, out, 0, blocks.length);
                return blocks.length;
            }

            @Override
            public LocalMatrix matrix(int index) {
                return list.get(index).matrix();
            }
        };
    }
}

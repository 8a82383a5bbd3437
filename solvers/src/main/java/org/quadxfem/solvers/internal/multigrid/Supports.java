package org.quadxfem.solvers.internal.multigrid;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.solvers.internal.ColumnSet;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.RowCursor;
import org.quadxfem.solvers.internal.sparse.Transpose;

/** Finds the strongly joined parts of the supports of coarse functions. */
final class Supports {
    /** Some fine blocks under a coarse one. */
    @SuppressWarnings("ArrayRecordComponent")
    record Part(int coarse, int[] blocks) {}

    private final CompressedRows a;
    private final CompressedRows restriction;
    private final int blockSize;
    /** By block, its strongest coupling to another. */
    private final double[] strongest;
    /** By block, the next that has been split from the same one, or 0. */
    private final int[] nextCopy;

    Supports(CompressedRows a, CompressedRows given, int[] origins, int blockSize) {
        this.a = a;
        this.blockSize = blockSize;
        restriction = Transpose.of(given, blockSize);
        strongest = new double[a.rows() / blockSize];
        nextCopy = new int[strongest.length];
        for (int k = 0; k < origins.length; k++) {
            int copy = given.rows() / blockSize + k;
            nextCopy[copy] = nextCopy[origins[k]];
            nextCopy[origins[k]] = copy;
        }
        Parallel.chunks(strongest.length, 1 << 13, (from, to) -> {
            RowCursor cursor = a.cursor();
            for (int block = from; block < to; block++)
                strongest[block] = block > from && repeats(block, 1) ? strongest[block - 1] : strongest(block, cursor);
        });
    }

    private boolean repeats(int block, int back) {
        for (int row = block * blockSize; row < (block + 1) * blockSize; row++) {
            if (block < back || !a.repeats(row, row - back * blockSize, back * blockSize)) return false;
        }
        return true;
    }

    private double strongest(int block, RowCursor cursor) {
        double most = 0;
        for (int row = block * blockSize; row < (block + 1) * blockSize; row++) {
            for (int k = 0, count = cursor.moveTo(row); k < count; k++) {
                int column = cursor.column(k);
                if (Math.abs(cursor.value(k)) > most
                        && (column < block * blockSize || column >= (block + 1) * blockSize))
                    most = Math.abs(cursor.value(k));
            }
        }
        return most;
    }

    /** For some coarse blocks, all parts but the largest of each. */
    List<Part> furtherParts(int from, int to) {
        List<Part> parts = new ArrayList<>();
        var support = new Support();
        boolean whole = false;
        for (int coarse = from; coarse < to; coarse++) {
            if (whole && support.isAsBefore(coarse)) continue;
            support.list(coarse);
            whole = support.join();
            if (!whole) support.addParts(coarse, parts);
            whole &= !support.hasCopies;
        }
        return parts;
    }

    /** The buffers for one support after another. */
    private final class Support {
        private final RowCursor ofMatrix = a.cursor();
        private final RowCursor ofRestriction = restriction.cursor();
        private final ColumnSet blocks = new ColumnSet();
        private int[] parent = new int[0];
        private boolean hasCopies;

        /** Whether it is the one before, moved along a uniform line. */
        boolean isAsBefore(int coarse) {
            if (!restriction.repeats(coarse * blockSize, (coarse - 1) * blockSize, 2 * blockSize)) return false;
            for (int k = 0, count = ofRestriction.moveTo(coarse * blockSize); k < count; k++) {
                int block = ofRestriction.column(k) / blockSize;
                if (nextCopy[block] != 0 || !repeats(block, 2)) return false;
            }
            return true;
        }

        void list(int coarse) {
            blocks.clear();
            hasCopies = false;
            for (int row = coarse * blockSize; row < (coarse + 1) * blockSize; row++) {
                for (int k = 0, count = ofRestriction.moveTo(row); k < count; k++) {
                    int block = ofRestriction.column(k) / blockSize;
                    hasCopies |= nextCopy[block] != 0;
                    do {
                        blocks.reserve(1);
                        if (strongest[block] > 0) blocks.add(block);
                        block = nextCopy[block];
                    } while (block != 0);
                }
            }
            if (parent.length < blocks.size()) parent = new int[2 * blocks.size()];
            for (int k = 0; k < blocks.size(); k++) parent[k] = k;
        }

        /** Returns whether it is one part. A block with no strong coupling here, as on the fringe of a split function, goes with the neighbour that it follows most. */
        boolean join() {
            int parts = blocks.size();
            // The middle block alone most often joins all.
            for (int turn = 0; turn < blocks.size() && parts > 1; turn++) {
                int k = (turn + blocks.size() / 2) % blocks.size();
                int block = blocks.column(k);
                double most = SupportParts.STRONG * strongest[block];
                int followed = -1;
                boolean joined = false;
                for (int row = block * blockSize; row < (block + 1) * blockSize; row++) {
                    for (int j = 0, count = ofMatrix.moveTo(row); j < count; j++) {
                        int other = ofMatrix.column(j) / blockSize;
                        int place = other == block ? -1 : blocks.find(other);
                        if (place < 0) continue;
                        double coupling = Math.abs(ofMatrix.value(j));
                        if (coupling / strongest[block] * (coupling / strongest[other])
                                >= SupportParts.STRONG * SupportParts.STRONG) {
                            joined = true;
                            parts -= unite(k, place);
                        }
                        if (coupling > most) {
                            most = coupling;
                            followed = place;
                        }
                    }
                }
                if (!joined && followed >= 0) parts -= unite(k, followed);
            }
            return parts <= 1;
        }

        private int unite(int one, int other) {
            int first = root(one);
            int second = root(other);
            parent[Math.max(first, second)] = Math.min(first, second);
            return first == second ? 0 : 1;
        }

        private int root(int start) {
            int place = start;
            while (parent[place] != place) place = parent[place];
            parent[start] = place;
            return place;
        }

        void addParts(int coarse, List<Part> parts) {
            int[] sizes = new int[blocks.size()];
            int largest = 0;
            for (int k = 0; k < sizes.length; k++) {
                if (++sizes[root(k)] > sizes[largest]) largest = parent[k];
            }
            for (int root = 0; root < sizes.length; root++) {
                if (root == largest || sizes[root] == 0) continue;
                int[] own = new int[sizes[root]];
                for (int k = root, count = 0; k < sizes.length; k++) {
                    if (parent[k] == root) own[count++] = blocks.column(k);
                }
                parts.add(new Part(coarse, own));
            }
        }
    }
}

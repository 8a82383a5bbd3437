package org.quadxfem.solvers.internal.multigrid;

import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.RowCursor;
import org.quadxfem.solvers.internal.sparse.RowWriter;

/**
 * Fits a prolongation that ignores interfaces to a matrix. Each coarse function is split into the parts of its support that are
 * strongly joined, and each part gets a function of its own, as a node does across a crack. So stiff particles move apart from
 * what lies round them, and the two banks of a pore from each other, on every level. The further functions are numbered last.
 *
 * @param origins for each further coarse block, the one that it was split from
 */
@SuppressWarnings("ArrayRecordComponent")
record SupportParts(CompressedRows prolongation, int[] origins) {
    /** Two blocks are joined strongly by this part of the geometric mean of their strongest couplings. */
    static final double STRONG = 0.3;

    private static final int BLOCKS = 4096;

    /** The matrix's last blocks have no rows in the given prolongation, and take those of their origins. */
    static SupportParts of(CompressedRows a, CompressedRows given, int[] origins, int blockSize) {
        var supports = new Supports(a, given, origins, blockSize);
        int coarse = given.columns() / blockSize;
        List<List<Supports.Part>> found = Parallel.map(
                IntStream.iterate(0, from -> from < coarse, from -> from + BLOCKS)
                        .boxed()
                        .toList(),
                from -> supports.furtherParts(from, Math.min(coarse, from + BLOCKS)));
        List<Supports.Part> parts = found.stream().flatMap(List::stream).toList();
        // For each fine block, a chain of the further parts that it lies in.
        int[] first = new int[a.rows() / blockSize];
        int[] next = new int
                [1 + parts.stream().mapToInt(part -> part.blocks().length).sum()];
        int[] partOf = new int[next.length];
        for (int k = 0, link = 1; k < parts.size(); k++) {
            for (int block : parts.get(k).blocks()) {
                next[link] = first[block];
                partOf[link] = k;
                first[block] = link++;
            }
        }
        int[] split = parts.stream().mapToInt(Supports.Part::coarse).toArray();
        int back = 2 * blockSize;
        CompressedRows fitted = RowWriter.matrix(
                a.rows(), given.columns() + split.length * blockSize, BLOCKS * back, (from, to, out) -> {
                    RowCursor cursor = given.cursor();
                    for (int row = from; row < to; row++) {
                        int block = row / blockSize;
                        if (row - back >= from
                                && row < given.rows()
                                && first[block] == 0
                                && first[block - 2] == 0
                                && given.repeats(row, row - back, blockSize)
                                && !isFixed(a, row)
                                && !isFixed(a, row - back)) {
                            out.repeat(back, blockSize);
                            continue;
                        }
                        int count = isFixed(a, row)
                                ? 0
                                : cursor.moveTo(
                                        row < given.rows()
                                                ? row
                                                : origins[block - given.rows() / blockSize] * blockSize
                                                        + row % blockSize);
                        for (int k = 0; k < count; k++) {
                            int link = first[block];
                            while (link > 0 && split[partOf[link]] != cursor.column(k) / blockSize) link = next[link];
                            out.add(
                                    link == 0
                                            ? cursor.column(k)
                                            : (coarse + partOf[link]) * blockSize + cursor.column(k) % blockSize,
                                    cursor.value(k));
                        }
                        out.endRow();
                    }
                });
        return new SupportParts(fitted, split);
    }

    /** A row that couples to no other needs no coarse function, and may have other units. */
    private static boolean isFixed(CompressedRows a, int row) {
        return a.entries(row) == 1;
    }
}

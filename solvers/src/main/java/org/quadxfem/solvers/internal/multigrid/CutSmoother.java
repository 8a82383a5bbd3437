package org.quadxfem.solvers.internal.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.solvers.internal.direct.MultifrontalFactor;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.Layout;
import org.quadxfem.solvers.internal.sparse.RowCursor;
import org.quadxfem.solvers.internal.sparse.RowWriter;

/** Solves exactly for the unknowns of the cut cells, whose slivers no sweep can smooth. They form thin bands, which fill in little. */
final class CutSmoother {
    private final CompressedRows a;
    private final int[] rows;
    private final MultifrontalFactor factor;

    private CutSmoother(CompressedRows a, int[] rows, MultifrontalFactor factor) {
        this.a = a;
        this.rows = rows;
        this.factor = factor;
    }

    static CutSmoother of(CompressedRows a, BitSet cut, int blockSize, List<double[]> coordinates) {
        int[] blocks = cut.stream().toArray();
        int[] rows = IntStream.range(0, blocks.length * blockSize)
                .map(k -> blocks[k / blockSize] * blockSize + k % blockSize)
                .toArray();
        int[] place = new int[a.rows()];
        for (int k = 0; k < rows.length; k++) place[rows[k]] = k;
        CompressedRows band =
                RowWriter.matrix(rows.length, rows.length, CompressedRows.ROWS_A_CHUNK, (from, to, out) -> {
                    RowCursor cursor = a.cursor();
                    for (int row = from; row < to; row++) {
                        for (int k = 0, count = cursor.moveTo(rows[row]); k < count; k++) {
                            if (rows[place[cursor.column(k)]] == cursor.column(k))
                                out.add(place[cursor.column(k)], cursor.value(k));
                        }
                        out.endRow();
                    }
                });
        List<double[]> own = coordinates.stream()
                .map(axis ->
                        Arrays.stream(blocks).mapToDouble(block -> axis[block]).toArray())
                .toList();
        return new CutSmoother(a, rows, MultifrontalFactor.cholesky(band, new Layout(blockSize, 0, () -> own)));
    }

    int[] rows() {
        return rows;
    }

    /** For so many vectors, whose entries stand in turn. */
    void sweep(double[] b, double[] x, int lanes) {
        Parallel.each(lanes, lane -> {
            double[] residual = new double[rows.length];
            RowCursor cursor = a.cursor();
            for (int k = 0; k < rows.length; k++) {
                double rest = b[lanes * rows[k] + lane];
                for (int j = 0, count = cursor.moveTo(rows[k]); j < count; j++)
                    rest -= cursor.value(j) * x[lanes * cursor.column(j) + lane];
                residual[k] = rest;
            }
            double[] step = factor.solve(residual);
            for (int k = 0; k < rows.length; k++) x[lanes * rows[k] + lane] += step[k];
        });
    }
}

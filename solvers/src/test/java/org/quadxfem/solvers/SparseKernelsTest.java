package org.quadxfem.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.hipparchus.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;
import org.quadxfem.solvers.internal.ColumnSet;
import org.quadxfem.solvers.internal.multigrid.GalerkinProduct;
import org.quadxfem.solvers.internal.multigrid.GaussSeidel;
import org.quadxfem.solvers.internal.sparse.MatrixVectorProduct;
import org.quadxfem.solvers.internal.sparse.Transpose;
import org.quadxfem.solvers.internal.sparse.Triples;
import org.quadxfem.solvers.internal.sparse.Vectors;

/** Each kernel that works on shapes and runs, against the same sum over plain entries. */
class SparseKernelsTest {
    /** Nine-point stencils of blocks on a grid, alike but at some random nodes, and positive definite. */
    static SparseMatrix stencils(int across, int up, int width, int flaws, long seed) {
        var random = new Random(seed);
        double[] stiffer = new double[across * up];
        for (int k = 0; k < flaws; k++) stiffer[random.nextInt(stiffer.length)] = random.nextDouble();
        int size = across * up * width;
        return RowBuffer.matrix(size, size, 1000, (from, to, rows) -> {
            for (int row = from; row < to; row++) {
                int i = row / width % across;
                int j = row / width / across;
                for (int y = Math.max(0, j - 1); y <= Math.min(up - 1, j + 1); y++) {
                    for (int x = Math.max(0, i - 1); x <= Math.min(across - 1, i + 1); x++) {
                        for (int c = 0; c < width; c++)
                            rows.add((y * across + x) * width + c, -1.0 / (1 + Math.abs(x - i) + c + row % width));
                    }
                }
                rows.add(row, 9 * width + stiffer[row / width]);
                rows.endRow();
            }
        });
    }

    /** Bilinear interpolation from every other node, but with some random nodes left out. */
    static SparseMatrix halving(int across, int up, int width, int flaws, long seed) {
        Set<Integer> left = new Random(seed).ints(flaws, 0, across * up).boxed().collect(Collectors.toSet());
        int coarse = across / 2 + 1;
        return RowBuffer.matrix(across * up * width, coarse * (up / 2 + 1) * width, 777, (from, to, rows) -> {
            for (int row = from; row < to; row++) {
                int i = row / width % across;
                int j = row / width / across;
                for (int k = 0; k < 4 && !left.contains(row / width); k++)
                    rows.add(((j + k / 2) / 2 * coarse + (i + k % 2) / 2) * width + row % width, 0.25);
                rows.endRow();
            }
        });
    }

    static DMatrixSparseCSC ejml(SparseMatrix a) {
        var triplets = new DMatrixSparseTriplet(a.getRowDimension(), a.getColumnDimension(), 16);
        for (int row = 0; row < a.getRowDimension(); row++) {
            for (int k = 0; k < a.entries(row); k++) triplets.addItem(row, a.column(row, k), a.value(row, k));
        }
        return DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
    }

    static double[] random(int size, long seed) {
        return new Random(seed).doubles(size, -1, 1).toArray();
    }

    static double distance(double[] a, double[] b) {
        return new ArrayRealVector(a, false).getLInfDistance(new ArrayRealVector(b, false));
    }

    @Property(tries = 25, seed = "1")
    void productsByRunsAgreeWithEjml(
            @ForAll @IntRange(min = 1, max = 700) int across,
            @ForAll @IntRange(min = 1, max = 40) int up,
            @ForAll @IntRange(min = 1, max = 3) int width,
            @ForAll @IntRange(max = 60) int flaws,
            @ForAll @IntRange(min = 1, max = 6) int step) {
        for (SparseMatrix a : List.of(stencils(across, up, width, flaws, 0), halving(across, up, width, flaws, 1))) {
            double[] x = random(a.getColumnDimension(), 2);
            double[] expected = CommonOps_DSCC.mult(ejml(a), new DMatrixRMaj(x), null).data;
            var product = new MatrixVectorProduct(a.storage(), step);
            double[] y = random(expected.length, 3);
            product.set(x, y);
            assertThat(distance(y, expected)).isLessThan(1e-13);
            product.add(x, y);
            product.subtract(y.clone(), x, y);
            assertThat(distance(y, expected)).isLessThan(1e-13);
            assertThat(distance(a.times(x), expected)).isLessThan(1e-13);
        }
    }

    @Property(tries = 25, seed = "2")
    void theGalerkinProductAgreesWithEjml(
            @ForAll @IntRange(min = 1, max = 400) int across,
            @ForAll @IntRange(min = 1, max = 60) int up,
            @ForAll @IntRange(min = 1, max = 3) int width,
            @ForAll @IntRange(max = 30) int flaws) {
        SparseMatrix a = stencils(across, up, width, flaws, 0);
        SparseMatrix p = halving(across, up, width, flaws, 1);
        DMatrixSparseCSC transposed = CommonOps_DSCC.transpose(ejml(p), null, null);
        SparseMatrix r = new SparseMatrix(Transpose.of(p.storage(), width));
        assertThat(difference(ejml(r), transposed)).isZero();
        DMatrixSparseCSC expected = CommonOps_DSCC.mult(transposed, CommonOps_DSCC.mult(ejml(a), ejml(p), null), null);
        for (int row = 0; row < expected.numRows; row++) {
            if (r.entries(row) == 0) expected.set(row, row, 1);
        }
        var coarse = new SparseMatrix(GalerkinProduct.product(r.storage(), a.storage(), p.storage(), width));
        assertThat(difference(ejml(coarse), expected)).isLessThan(1e-12);
    }

    private static double difference(DMatrixSparseCSC a, DMatrixSparseCSC b) {
        return CommonOps_DSCC.elementMaxAbs(CommonOps_DSCC.add(1, a, -1, b, null, null, null));
    }

    /**
     * In whatever order it takes the rows, a Gauss-Seidel sweep from zero solves (D + L) x = b, and a backward one
     * (D + L') y = b. Since A = L + D + L', then b'x = x'(A + D) x / 2; a row that saw a stale neighbour would break that.
     */
    @Property(tries = 20, seed = "3")
    void theSmootherIsGaussSeidelAndItsTranspose(
            @ForAll @IntRange(min = 1, max = 600) int across,
            @ForAll @IntRange(min = 1, max = 90) int up,
            @ForAll @IntRange(min = 1, max = 2) int width,
            @ForAll @IntRange(max = 60) int flaws,
            @ForAll boolean all) {
        SparseMatrix a = stencils(across, up, width, flaws, 0);
        IntPredicate chosen = row -> all || row % 97 != 5;
        var smoother = new GaussSeidel(a.storage(), width, chosen);
        var b = new ArrayRealVector(random(a.getRowDimension(), 1));
        var c = new ArrayRealVector(random(a.getRowDimension(), 2));
        var x = new ArrayRealVector(b.getDimension());
        var y = new ArrayRealVector(b.getDimension());
        smoother.sweep(b.getDataRef(), x.getDataRef(), true);
        smoother.sweep(c.getDataRef(), y.getDataRef(), false);
        double diagonal = IntStream.range(0, b.getDimension())
                .mapToDouble(row -> a.get(row, row) * x.getEntry(row) * x.getEntry(row))
                .sum();
        assertThat((x.dotProduct(a.operate(x)) + diagonal) / 2).isCloseTo(b.dotProduct(x), withinPercentage(1e-9));
        assertThat(c.dotProduct(x)).isCloseTo(b.dotProduct(y), within(1e-10));
        assertThat(IntStream.range(0, b.getDimension()).allMatch(row -> chosen.test(row) == (x.getEntry(row) != 0)))
                .isTrue();
    }

    /** The kernels for three vectors at once: a sweep from zero with its residual, and the sweep back, which is its transpose. */
    @Property(tries = 15, seed = "6")
    void threeAtOnceAreSweptAsOneIs(
            @ForAll @IntRange(min = 1, max = 600) int across,
            @ForAll @IntRange(min = 1, max = 90) int up,
            @ForAll @IntRange(min = 1, max = 3) int width,
            @ForAll @IntRange(max = 60) int flaws,
            @ForAll boolean all) {
        SparseMatrix a = stencils(across, up, width, flaws, 0);
        var smoother = new GaussSeidel(a.storage(), width, row -> all || row % 97 != 5);
        double[] b = random(Triples.LANES * a.getRowDimension(), 1);
        double[] c = random(b.length, 2);
        double[] x = new double[b.length];
        double[] whole = new double[b.length];
        double[] y = new double[b.length];
        double[] r = new double[b.length];
        smoother.startThree(b, x, r);
        smoother.sweepThree(b, whole, true);
        smoother.sweepThree(c, y, false);
        assertThat(new ArrayRealVector(x).getLInfDistance(new ArrayRealVector(whole)))
                .isLessThan(1e-13);
        assertThat(Vectors.dot(c, x)).isCloseTo(Vectors.dot(b, y), within(1e-9));
        for (int lane = 0; lane < Triples.LANES; lane++)
            assertThat(new ArrayRealVector(a.times(Triples.lane(x, lane)))
                            .add(new ArrayRealVector(Triples.lane(r, lane)))
                            .getLInfDistance(new ArrayRealVector(Triples.lane(b, lane))))
                    .isLessThan(1e-12);
    }

    @Property(tries = 30, seed = "4")
    void aBufferKeepsWhatWasAddedInAnyOrder(
            @ForAll @IntRange(min = 1, max = 90) int size, @ForAll @IntRange(min = 1, max = 40) int chunk) {
        double[][] dense = new double[size][size];
        SparseMatrix sparse = RowBuffer.matrix(size, size, chunk, (from, to, rows) -> {
            for (int row = from; row < to; row++) {
                var random = new Random(row % 7);
                for (int k = random.nextInt(2 * size); k > 0; k--) {
                    int column = (random.nextInt(size) + row / 14) % size;
                    dense[row][column] += k % 3;
                    rows.add(column, k % 3);
                }
                rows.endRow();
            }
        });
        assertThat(sparse.toDense().getData()).isDeepEqualTo(dense);
    }

    @Property(tries = 30, seed = "5")
    void aColumnSetNumbersAsAListDoes(@ForAll List<@IntRange(max = 400) Integer> columns) {
        var set = new ColumnSet();
        List<Integer> distinct = columns.stream().distinct().toList();
        for (int column : columns) {
            set.reserve(1);
            assertThat(set.add(column << 9)).isEqualTo(distinct.indexOf(column));
        }
        set.sort();
        List<Integer> sorted = distinct.stream().sorted().toList();
        for (int column : columns) assertThat(set.add(column << 9)).isEqualTo(sorted.indexOf(column));
        assertThat(set.size()).isEqualTo(sorted.size());
    }

    @Test
    void badRowsAreRefused() {
        int[] start = {0, 1};
        assertThatThrownBy(() -> SparseMatrix.of(2, start, new int[] {2}, new double[] {1}))
                .hasMessageContaining("row 0 has an entry outside");
        assertThatThrownBy(() -> SparseMatrix.of(2, start, new int[] {1}, new double[] {Double.NaN}))
                .hasMessageContaining("finite");
        assertThatThrownBy(() -> RowBuffer.matrix(2, 2, 2, (from, to, rows) -> rows.endRow()))
                .hasMessageContaining("end at 1");
        assertThatThrownBy(() -> RowBuffer.matrix(2, 2, 2, (from, to, rows) -> rows.repeat(1, 0)))
                .hasMessageContaining("no row 1 back");
    }
}

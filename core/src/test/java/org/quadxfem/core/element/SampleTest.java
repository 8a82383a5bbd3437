package org.quadxfem.core.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.mesh.Point;

class SampleTest {
    /** A sample of scalar functions keeps one row for all components; the plain one has a row for each. */
    @Property(tries = 30, seed = "1")
    void scalarFunctionsActAsTheirFullMatrices(@ForAll @IntRange(min = 1, max = 7) int functions, @ForAll long seed) {
        var random = new Random(seed);
        Medium medium = Physics.PLANE_STRAIN.medium(Elastic.of(3, 0.3));
        RealMatrix tangent = new Array2DRowRealMatrix(4, 4);
        for (int k = 0; k < 16; k++) tangent.setEntry(k / 4, k % 4, medium.tangent(k / 4, k % 4));
        RealMatrix expected = new Array2DRowRealMatrix(2 * functions, 2 * functions);
        List<Sample> compact = new ArrayList<>();
        List<Sample> full = new ArrayList<>();
        for (int q = 0; q < 5; q++) {
            var at = new Weighted(Point.of(0, 0), random.nextDouble());
            double[][] rows = Stream.generate(() -> random.doubles(functions).toArray())
                    .limit(3)
                    .toArray(double[][]::new);
            RealMatrix value = new Array2DRowRealMatrix(2, 2 * functions);
            RealMatrix gradient = new Array2DRowRealMatrix(4, 2 * functions);
            Sample sample = Sample.wrap(at, rows[0], rows[1], rows[2], 2);
            for (int j = 0; j < 2 * functions; j++) {
                value.setEntry(j % 2, j, rows[0][j / 2]);
                gradient.setEntry(j % 2 * 2, j, rows[1][j / 2]);
                gradient.setEntry(j % 2 * 2 + 1, j, rows[2][j / 2]);
                for (int k = 0; k < 4; k++) assertThat(sample.gradient(k, j)).isEqualTo(gradient.getEntry(k, j));
            }
            double[] x = random.doubles(2L * functions).toArray();
            assertThat(sample.values()).isEqualTo(value);
            assertThat(sample.value(x)).containsExactly(value.operate(x), within(1e-14));
            assertThat(sample.gradient(x)).containsExactly(gradient.operate(x), within(1e-14));
            expected = expected.add(
                    gradient.transposeMultiply(tangent.multiply(gradient)).scalarMultiply(at.weight()));
            compact.add(sample);
            full.add(q == 0 ? sample : Sample.of(at, value, gradient));
        }
        for (List<Sample> samples : List.of(compact, full))
            assertThat(Sample.stiffness(samples, medium).subtract(expected).getFrobeniusNorm())
                    .isLessThan(1e-12);
    }
}

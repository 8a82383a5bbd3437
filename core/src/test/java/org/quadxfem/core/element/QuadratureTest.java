package org.quadxfem.core.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

class QuadratureTest {
    @Test
    void triangleRulesIntegrateEveryMonomialOfTheirDegree() {
        Polygon triangle = Polygon.of(List.of(Point.of(0, 0), Point.of(1, 0), Point.of(0, 1)));
        for (int degree = 0; degree <= 12; degree++) {
            for (int a = 0; a <= degree; a++) {
                double sum = 0;
                for (Weighted q : Quadrature.over(triangle, degree))
                    sum += q.weight()
                            * Math.pow(q.point().x(), a)
                            * Math.pow(q.point().y(), degree - a);
                double exact = (double) CombinatoricsUtils.factorial(a)
                        * (double) CombinatoricsUtils.factorial(degree - a)
                        / (double) CombinatoricsUtils.factorial(degree + 2);
                assertThat(sum).isCloseTo(exact, withinPercentage(1e-12));
            }
        }
    }
}

package org.quadxfem.formulations.sbfem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

class ScaledCellTest {
    @Test
    void fourNodesInDiffusionAreTheBilinearElement() {
        Box box = Box.of(0, 0, 1, 0.7);
        Medium medium = Physics.DIFFUSION.medium(Conductive.of(3));
        Element scaled = new ScaledCell(new Rim(Polygon.of(box.corners()), 1, 1), medium);
        Element bilinear = Element.bilinear(box, medium);
        assertThat(scaled.stiffness().subtract(bilinear.stiffness()).getFrobeniusNorm())
                .isLessThan(1e-13);
        double[] u = {1, 4, -2, 7};
        for (Point point : List.of(box.center(), Point.of(0.2, 0.3), Point.of(1, 0.1))) {
            assertThat(scaled.at(point).value(u))
                    .containsExactly(bilinear.at(point).value(u), within(1e-12));
            assertThat(scaled.at(point).gradient(u))
                    .containsExactly(bilinear.at(point).gradient(u), within(1e-11));
        }
    }

    @Test
    void aCellWithHangingNodesDownToAMillionthHoldsALinearField() {
        List<Point> vertices = new ArrayList<>(Box.of(0, 0, 1, 1).corners());
        for (int k = 1; k <= 20; k++) vertices.add(1, Point.of(Math.scalb(1.0, -k), 0));
        Medium steel = Physics.PLANE_STRAIN.medium(Elastic.of(2e11, 0.3));
        var u = new ArrayRealVector(vertices.stream()
                .flatMapToDouble(p -> DoubleStream.of(p.x() + 2 * p.y(), -p.y()))
                .toArray());
        RealMatrix k = new Sbfem().element(Polygon.of(vertices), steel).stiffness();
        assertThat(u.dotProduct(k.operate(u)))
                .isCloseTo(steel.work(new double[] {1, 2, 0, -1}), withinPercentage(1e-7));
    }
}

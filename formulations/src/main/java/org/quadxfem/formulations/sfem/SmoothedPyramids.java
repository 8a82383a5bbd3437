package org.quadxfem.formulations.sfem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.formulations.internal.Pyramid;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;

/** Values that are linear from the center to the faces, with the mean of their gradient on each pyramid, which is that on its middle ray. */
final class SmoothedPyramids implements Element3 {
    private final Medium medium;
    private final Point3 center;
    private final double[] atCenter;
    private final Map<Pyramid, double[][]> slopes = new LinkedHashMap<>();

    SmoothedPyramids(Brick cell, Medium medium) {
        this.medium = medium;
        center = cell.box().center();
        atCenter = IntStream.range(0, cell.size())
                .mapToDouble(node -> cell.weight(Brick.PLACES / 2, node))
                .toArray();
        for (Pyramid pyramid : Pyramid.of(cell)) {
            double[][] shapes = pyramid.shapes(0.5, 0.5);
            Lanes.add(shapes[0], -1, atCenter, atCenter.length);
            double[][] mean = new double[3][atCenter.length];
            for (int axis = 0; axis < 3; axis++)
                Lanes.combine(mean[axis], pyramid.dual(0.5, 0.5)[axis], shapes, 0, atCenter.length);
            slopes.put(pyramid, mean);
        }
    }

    @Override
    public RealMatrix stiffness() {
        return Sample.stiffness(
                slopes.keySet().stream()
                        .map(pyramid -> sample(pyramid, pyramid.jacobian() / 3, 0.75, 0.5, 0.5))
                        .toList(),
                medium);
    }

    @Override
    public Sample at(Point3 point) {
        return slopes.keySet().stream()
                .flatMap(pyramid -> pyramid.locate(point).stream()
                        .map(at -> Sample.wrap(
                                point,
                                0,
                                values(pyramid, at[0], at[1], at[2]),
                                Objects.requireNonNull(slopes.get(pyramid)),
                                medium.components())))
                .findFirst()
                .orElseThrow();
    }

    private double[] values(Pyramid pyramid, double xi, double s, double t) {
        double[] values = MathArrays.scale(xi, pyramid.shapes(s, t)[0]);
        Lanes.add(values, 1 - xi, atCenter, values.length);
        return values;
    }

    private Sample sample(Pyramid pyramid, double weight, double xi, double s, double t) {
        return Sample.wrap(
                center.plus(pyramid.ray(s, t).times(xi)),
                weight,
                values(pyramid, xi, s, t),
                Objects.requireNonNull(slopes.get(pyramid)),
                medium.components());
    }

    @Override
    public List<Sample> samples(int degree) {
        List<Sample> samples = new ArrayList<>();
        for (Weighted radial : Quadrature.unit(degree + 2)) {
            double xi = radial.point().x();
            for (Weighted q : Quadrature.over(Box.of(0, 0, 1, 1), degree))
                slopes.keySet()
                        .forEach(pyramid -> samples.add(sample(
                                pyramid,
                                pyramid.jacobian() * xi * xi * radial.weight() * q.weight(),
                                xi,
                                q.point().x(),
                                q.point().y())));
        }
        return samples;
    }
}

package org.quadxfem.formulations.sfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Trilinear;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;

/** Trilinear values, with the mean of their gradient on each octant, which is that at its middle. */
final class SmoothedOctants implements Element3 {
    private final Brick cell;
    private final Medium medium;
    private final double[][][] slopes = new double[8][][];

    SmoothedOctants(Brick cell, Medium medium) {
        this.cell = cell;
        this.medium = medium;
        Arrays.setAll(
                slopes,
                octant -> Arrays.copyOf(
                        Trilinear.at(
                                cell,
                                cell.box().octant(octant).center(),
                                cell.box().center()),
                        3));
    }

    @Override
    public RealMatrix stiffness() {
        return Sample.stiffness(samples(0), medium);
    }

    @Override
    public Sample at(Point3 point) {
        return at(point, 0);
    }

    private Sample at(Point3 point, double weight) {
        int octant = 0;
        for (int axis = 0; axis < 3; axis++)
            octant |= point.along(axis) > cell.box().center().along(axis) ? 1 << axis : 0;
        return Sample.wrap(point, weight, Trilinear.at(cell, point, point)[3], slopes[octant], medium.components());
    }

    @Override
    public List<Sample> samples(int degree) {
        List<Sample> samples = new ArrayList<>();
        for (int octant = 0; octant < slopes.length; octant++)
            Quadrature.over(cell.box().octant(octant), degree, (point, weight) -> samples.add(at(point, weight)));
        return samples;
    }
}

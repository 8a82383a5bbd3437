package org.quadxfem.xfem.internal.solid.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;

/**
 * A sheet as one cell sees it: linear on Kuhn's six tetrahedra of the cell, or with hanging nodes of each octant. A place of the lattice that is no node
 * takes the mean of the ends of its diagonal, so any two cells agree on their face.
 */
public final class SheetValues {
    /** A value below this part of its spread over the cell is zero, which leaves no sliver that rounding could turn over. */
    private static final double SNAPPED = 1e-9;

    private final Brick brick;
    private final double[] values = new double[Brick.PLACES];
    private final double least;
    private final double greatest;

    private SheetValues(Brick brick, double[] atNodes) {
        this.brick = brick;
        DoubleSummaryStatistics range = Arrays.stream(atNodes).summaryStatistics();
        least = range.getMin();
        greatest = range.getMax();
        Arrays.fill(values, Double.NaN);
        for (int k = 0; k < atNodes.length; k++) values[brick.place(k)] = snapped(atNodes[k]);
        for (int place = 0; place < values.length; place++) {
            int step = Brick.steps(place, 0) % 2 + 3 * (Brick.steps(place, 1) % 2) + 9 * (Brick.steps(place, 2) % 2);
            if (Double.isNaN(values[place])) values[place] = snapped((values[place - step] + values[place + step]) / 2);
        }
    }

    /** The subject is what to name if a value is not finite. */
    public static SheetValues of(Csg shape, Mesh3 mesh, int cell, Object subject) {
        double[] values = new double[mesh.nodeCount(cell)];
        for (int k = 0; k < values.length; k++) {
            Point3 node = mesh.point(mesh.node(cell, k));
            values[k] = shape.value(node);
            if (!Double.isFinite(values[k]))
                throw new InputException(
                        "the level set of " + subject + " is " + values[k] + " at " + node + ", but must be finite",
                        subject);
        }
        return new SheetValues(mesh.brick(cell), values);
    }

    double snapped(double value) {
        return Math.abs(value) <= SNAPPED * spread() ? 0 : value;
    }

    public double spread() {
        return greatest - least;
    }

    public double at(int place) {
        return values[place];
    }

    public boolean hasInside() {
        return snapped(least) < 0;
    }

    public boolean hasOutside() {
        return snapped(greatest) > 0 || !hasInside();
    }

    public boolean cuts() {
        return hasInside() && hasOutside();
    }

    /** At a local point, with its derivatives by the local coordinates, in the tetrahedron that holds a second point. */
    public Gradient at(Point3 point, Point3 within) {
        int parts = brick.hanging() == 0 ? 1 : 2;
        double[] share = new double[3];
        double[] order = new double[3];
        int place = 0;
        for (int axis = 0, stride = 1; axis < 3; axis++, stride *= 3) {
            double scale = parts / brick.box().length(axis);
            int far = parts == 2 && within.along(axis) * scale > 1 ? 1 : 0;
            share[axis] = point.along(axis) * scale - far;
            order[axis] = within.along(axis) * scale - far;
            place += stride * far;
        }
        double value = values[place];
        double[] slope = new double[3];
        // The tetrahedron's edges lead along the axes in the order of the coordinates' sizes.
        for (int step = 0; step < 3; step++) {
            int axis = order[0] >= order[1] && order[0] >= order[2] ? 0 : order[1] >= order[2] ? 1 : 2;
            int next = place + (axis == 2 ? 9 : 2 * axis + 1) * (3 - parts);
            value += share[axis] * (values[next] - values[place]);
            slope[axis] = (values[next] - values[place]) * parts / brick.box().length(axis);
            order[axis] = Double.NEGATIVE_INFINITY;
            place = next;
        }
        return new Gradient(value, slope);
    }
}

package org.quadxfem.core.internal;

import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;

/** The functions of a brick's nodes: trilinear on each of its octants, between the values on its lattice. */
public final class Trilinear {
    private Trilinear() {}

    /** Their derivatives along the three axes and then their values, by node, in the octant that holds a second point. */
    public static double[][] at(Brick cell, Point3 point, Point3 within) {
        Box3 box = cell.box();
        boolean whole = cell.hanging() == 0;
        int first = 0;
        double[] share = new double[3];
        double[] slope = new double[3];
        for (int axis = 0, stride = 1; axis < 3; axis++, stride *= 3) {
            slope[axis] = (whole ? 1 : 2) / box.length(axis);
            int far = !whole && (within.along(axis) - box.start(axis)) * slope[axis] > 1 ? 1 : 0;
            share[axis] = (point.along(axis) - box.start(axis)) * slope[axis] - far;
            first += stride * far;
        }
        double[][] corners = corners(share, slope);
        if (whole) return corners;
        double[][] rows = new double[4][cell.size()];
        for (int q = 0; q < 8; q++) {
            int place = first + (q & 1) + 3 * (q >> 1 & 1) + 9 * (q >> 2);
            for (int node = 0; node < cell.size(); node++) {
                double weight = cell.weight(place, node);
                for (int row = 0; weight != 0 && row < rows.length; row++) rows[row][node] += weight * corners[row][q];
            }
        }
        return rows;
    }

    private static double[][] corners(double[] share, double[] slope) {
        double[] dx = new double[8];
        double[] dy = new double[8];
        double[] dz = new double[8];
        double[] value = new double[8];
        for (int q = 0; q < 8; q++) {
            double x = (q & 1) == 0 ? 1 - share[0] : share[0];
            double y = (q & 2) == 0 ? 1 - share[1] : share[1];
            double z = (q & 4) == 0 ? 1 - share[2] : share[2];
            dx[q] = ((q & 1) == 0 ? -slope[0] : slope[0]) * y * z;
            dy[q] = ((q & 2) == 0 ? -slope[1] : slope[1]) * x * z;
            dz[q] = ((q & 4) == 0 ? -slope[2] : slope[2]) * x * y;
            value[q] = x * y * z;
        }
        return new double[][] {dx, dy, dz, value};
    }
}

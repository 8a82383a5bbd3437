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
        if (whole) return corners(box, point, 1, 0);
        int octant = 0;
        for (int axis = 0, stride = 1; axis < 3; axis++, stride *= 3) {
            if (2 * (within.along(axis) - box.start(axis)) <= box.length(axis)) continue;
            octant |= 1 << axis;
            first += stride;
        }
        double[][] corners = corners(box, point, 2, octant);
        double[][] rows = Lanes.blank(4, cell.size());
        for (int q = 0; q < 8; q++) {
            int place = first + (q & 1) + 3 * (q >> 1 & 1) + 9 * (q >> 2);
            for (int node = 0; node < cell.size(); node++) {
                double weight = cell.weight(place, node);
                for (int row = 0; weight != 0 && row < rows.length; row++) rows[row][node] += weight * corners[row][q];
            }
        }
        return rows;
    }

    private static double[][] corners(Box3 box, Point3 point, int parts, int octant) {
        double alongX = parts / (box.high().x() - box.low().x());
        double alongY = parts / (box.high().y() - box.low().y());
        double alongZ = parts / (box.high().z() - box.low().z());
        double across = (point.x() - box.low().x()) * alongX - (octant & 1);
        double up = (point.y() - box.low().y()) * alongY - ((octant >> 1) & 1);
        double deep = (point.z() - box.low().z()) * alongZ - (octant >> 2);
        double[] dx = new double[8];
        double[] dy = new double[8];
        double[] dz = new double[8];
        double[] value = new double[8];
        for (int q = 0; q < 8; q++) {
            double x = (q & 1) == 0 ? 1 - across : across;
            double y = (q & 2) == 0 ? 1 - up : up;
            double z = (q & 4) == 0 ? 1 - deep : deep;
            dx[q] = ((q & 1) == 0 ? -alongX : alongX) * y * z;
            dy[q] = ((q & 2) == 0 ? -alongY : alongY) * x * z;
            dz[q] = ((q & 4) == 0 ? -alongZ : alongZ) * x * y;
            value[q] = x * y * z;
        }
        return new double[][] {dx, dy, dz, value};
    }
}

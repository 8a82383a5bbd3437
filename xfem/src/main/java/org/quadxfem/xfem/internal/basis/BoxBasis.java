package org.quadxfem.xfem.internal.basis;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.internal.space.Lagrange;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** Products of Lagrange's polynomials on the Gauss-Lobatto points of a box. */
final class BoxBasis implements CutBasis {
    private final Box box;
    private final int order;
    private final double[] fractions;

    private final Lagrange lagrange;

    /** By the places across and up. */
    private final int[][] numbers;

    private final List<Point> nodes = new ArrayList<>();

    BoxBasis(Polygon cell, int order) {
        this.box = cell.box();
        this.order = order;
        fractions = Quadrature.lobatto(order);
        lagrange = new Lagrange(fractions);
        numbers = new int[order + 1][order + 1];
        for (int k = 0; k < order; k++) add(k, 0);
        for (int k = 0; k < order; k++) add(order, k);
        for (int k = order; k > 0; k--) add(k, order);
        for (int k = order; k > 0; k--) add(0, k);
        for (int j = 1; j < order; j++) {
            for (int i = 1; i < order; i++) add(i, j);
        }
    }

    private void add(int i, int j) {
        numbers[i][j] = nodes.size();
        nodes.add(box.at(fractions[i], fractions[j]));
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public List<Point> nodes() {
        return nodes;
    }

    @Override
    public int degree() {
        return 2 * order;
    }

    @Override
    public void write(int triangle, Point point, double[] value, double[] dx, double[] dy) {
        double[][] across = lagrange.at((point.x() - box.x0()) / box.width());
        double[][] up = lagrange.at((point.y() - box.y0()) / box.height());
        MathArrays.scaleInPlace(1 / box.width(), across[1]);
        MathArrays.scaleInPlace(1 / box.height(), up[1]);
        for (int i = 0; i <= order; i++) {
            for (int j = 0; j <= order; j++) {
                int k = numbers[i][j];
                value[k] = across[0][i] * up[0][j];
                dx[k] = across[1][i] * up[0][j];
                dy[k] = across[0][i] * up[1][j];
            }
        }
    }
}

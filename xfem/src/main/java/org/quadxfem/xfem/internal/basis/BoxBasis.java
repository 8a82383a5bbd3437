package org.quadxfem.xfem.internal.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** Products of Lagrange's polynomials on the Gauss-Lobatto points of a box. */
final class BoxBasis implements CutBasis {
    private final Box box;
    private final int order;
    private final double[] fractions;

    /** One over each polynomial's product of differences. */
    private final double[] scales;

    /** By the places across and up. */
    private final int[][] numbers;

    private final List<Point> nodes = new ArrayList<>();

    BoxBasis(Polygon cell, int order) {
        this.box = cell.box();
        this.order = order;
        fractions = Quadrature.lobatto(order);
        scales = new double[order + 1];
        Arrays.setAll(
                scales,
                i -> 1
                        / IntStream.rangeClosed(0, order)
                                .filter(k -> k != i)
                                .mapToDouble(k -> fractions[i] - fractions[k])
                                .reduce(1, (a, b) -> a * b));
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
        double[] across = lagrange((point.x() - box.x0()) / box.width(), box.width());
        double[] up = lagrange((point.y() - box.y0()) / box.height(), box.height());
        for (int i = 0; i <= order; i++) {
            for (int j = 0; j <= order; j++) {
                int k = numbers[i][j];
                value[k] = across[2 * i] * up[2 * j];
                dx[k] = across[2 * i + 1] * up[2 * j];
                dy[k] = across[2 * i] * up[2 * j + 1];
            }
        }
    }

    /** Each polynomial's value and then its slope, from the products of the differences before its node and after it. */
    private double[] lagrange(double at, double length) {
        double[] out = new double[2 * order + 2];
        double product = 1;
        double slope = 0;
        for (int i = 0; i <= order; i++) {
            out[2 * i] = product * scales[i];
            out[2 * i + 1] = slope * scales[i];
            slope = slope * (at - fractions[i]) + product;
            product *= at - fractions[i];
        }
        product = 1;
        slope = 0;
        for (int i = order; i >= 0; i--) {
            out[2 * i + 1] = (out[2 * i + 1] * product + out[2 * i] * slope) / length;
            out[2 * i] *= product;
            slope = slope * (at - fractions[i]) + product;
            product *= at - fractions[i];
        }
        return out;
    }
}

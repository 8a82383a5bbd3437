package org.quadxfem.xfem.internal.basis;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Lagrange's polynomials on each triangle of a cell's fan, at the points of Blyth and Pozrikidis (2006), which are
 * Gauss-Lobatto's on each side. They are evaluated as sums of Bernstein's polynomials, which lose few digits.
 */
final class FanBasis implements CutBasis {
    /** How many steps a node of a triangle lies towards the apex, the start of the segment, and its end. */
    private record Steps(int apex, int start, int end) {}

    private final Polygon cell;
    private final int order;
    private final double[] fractions;
    private final List<Steps> lattice = new ArrayList<>();
    private final List<Basis> barycentric;

    /** By Bernstein's polynomial, and by node of a triangle. */
    private final double[][] shares;

    /** By triangle, and by its node. */
    private final int[][] numbers;

    private final List<Point> nodes = new ArrayList<>();

    FanBasis(Polygon cell, int order) {
        this.cell = cell;
        this.order = order;
        fractions = Quadrature.lobatto(order);
        for (int apex = 0; apex <= order; apex++) {
            for (int end = 0; apex + end <= order; end++) lattice.add(new Steps(apex, order - apex - end, end));
        }
        barycentric = cell.fan().stream()
                .map(t -> Basis.linear(t.vertex(0), t.vertex(1), t.vertex(2)))
                .toList();
        double[][] atNodes = lattice.stream()
                .map(steps -> bernstein(barycentric.get(0).at(place(0, steps)))[0])
                .toArray(double[][]::new);
        shares = new LUDecomposition(new Array2DRowRealMatrix(atNodes, false), 0)
                .getSolver()
                .getInverse()
                .getData();
        numbers = new int[cell.size()][lattice.size()];
        number();
    }

    /** Ring by ring from the cell's edge inwards. A triangle's last node on a ring is the next triangle's first. */
    private void number() {
        for (int apex = 0; apex < order; apex++) {
            int first = nodes.size();
            int onSegment = order - apex;
            for (int triangle = 0; triangle < cell.size(); triangle++) {
                for (int end = 0; end <= onSegment; end++) {
                    var steps = new Steps(apex, onSegment - end, end);
                    numbers[triangle][lattice.indexOf(steps)] =
                            first + (triangle * onSegment + end) % (cell.size() * onSegment);
                    if (end < onSegment) nodes.add(place(triangle, steps));
                }
            }
        }
        for (int[] own : numbers) own[lattice.size() - 1] = nodes.size();
        nodes.add(cell.apex());
    }

    private Point place(int triangle, Steps steps) {
        double apex = fractions[steps.apex];
        double start = fractions[steps.start];
        double end = fractions[steps.end];
        return cell.apex()
                .plus(cell.vertex(triangle).minus(cell.apex()).times((1 + 2 * start - apex - end) / 3))
                .plus(cell.vertex(triangle + 1).minus(cell.apex()).times((1 + 2 * end - apex - start) / 3));
    }

    /** The products of powers of the barycentric coordinates: their values, and their derivatives by x and by y. */
    private double[][] bernstein(List<Gradient> corners) {
        double[][] powers = new double[3][order + 1];
        double[][] slopes = new double[3][order + 1];
        for (int c = 0; c < 3; c++) {
            powers[c][0] = 1;
            for (int k = 1; k <= order; k++) {
                powers[c][k] = powers[c][k - 1] * corners.get(c).getValue();
                slopes[c][k] = k * powers[c][k - 1];
            }
        }
        double[][] rows = new double[3][lattice.size()];
        for (int k = 0; k < lattice.size(); k++) {
            Steps steps = lattice.get(k);
            double a = powers[0][steps.apex];
            double b = powers[1][steps.start];
            double c = powers[2][steps.end];
            rows[0][k] = a * b * c;
            for (int axis = 0; axis < 2; axis++)
                rows[1 + axis][k] = slopes[0][steps.apex] * corners.get(0).getPartialDerivative(axis) * b * c
                        + a * slopes[1][steps.start] * corners.get(1).getPartialDerivative(axis) * c
                        + a * b * slopes[2][steps.end] * corners.get(2).getPartialDerivative(axis);
        }
        return rows;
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
        return order;
    }

    @Override
    public void write(int triangle, Point point, double[] value, double[] dx, double[] dy) {
        double[][] rows = bernstein(barycentric.get(triangle).at(point));
        double[][] out = {value, dx, dy};
        double[] sum = new double[lattice.size()];
        for (int row = 0; row < rows.length; row++) {
            Lanes.combine(sum, rows[row], shares, 0, sum.length);
            for (int k = 0; k < sum.length; k++) out[row][numbers[triangle][k]] = sum[k];
        }
    }
}

package org.quadxfem.formulations.sbfem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.space.Lagrange;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * A cell's boundary as seen from its center. A point is x = center + xi * ray(eta), the field is N(eta) u(xi), and its
 * gradient is B1(eta) u'(xi) + B2(eta) u(xi) / xi.
 */
final class Rim {
    /** B1 and B2 at a point of a segment, with a column for each of the segment's own unknowns. */
    record Operators(RealMatrix b1, RealMatrix b2) {}

    final Polygon cell;
    final Point center;
    final int order;
    final int components;
    private final double[] nodes;
    private final Lagrange lagrange;
    private final List<Weighted> rule;

    /** With order + 1 Gauss points a segment. One point, as in the paper, leaves E0 singular on an even number of nodes. */
    Rim(Polygon cell, int order, int components) {
        this(cell, order, components, Quadrature.unit(2 * order));
    }

    Rim(Polygon cell, int order, int components, List<Weighted> rule) {
        this.rule = rule;
        this.cell = cell;
        this.center = cell.box().center();
        this.order = order;
        this.components = components;
        this.nodes = Quadrature.lobatto(order);
        this.lagrange = new Lagrange(nodes);
    }

    int unknowns() {
        return cell.size() * order * components;
    }

    /** The cell's numbers of a segment's unknowns. */
    int[] unknowns(int segment) {
        return IntStream.range(0, (order + 1) * components)
                .map(j -> (segment * order * components + j) % unknowns())
                .toArray();
    }

    /** Those of one component. */
    int[] unknowns(int segment, int component) {
        int[] own = new int[order + 1];
        Arrays.setAll(own, j -> ((segment * order + j) * components + component) % unknowns());
        return own;
    }

    Point point(int segment, double eta) {
        return cell.vertex(segment).towards(cell.vertex(segment + 1), eta);
    }

    Point node(int node) {
        return point(node / order, nodes[node % order]);
    }

    /** Twice the area of a segment's triangle. */
    double jacobian(int segment) {
        return cell.vertex(segment).minus(center).cross(tangent(segment));
    }

    Point tangent(int segment) {
        return cell.vertex(segment + 1).minus(cell.vertex(segment));
    }

    Operators operators(int segment, double eta) {
        Point ray = point(segment, eta).minus(center).times(1 / jacobian(segment));
        Point tangent = tangent(segment).times(1 / jacobian(segment));
        int size = (order + 1) * components;
        double[][] shapes = shapes(eta);

        RealMatrix b1 = new Array2DRowRealMatrix(2 * components, size);
        RealMatrix b2 = new Array2DRowRealMatrix(2 * components, size);
        for (int j = 0; j < size; j++) {
            double value = shapes[0][j / components];
            double slope = shapes[1][j / components];
            int c = j % components;

            b1.setEntry(2 * c, j, tangent.y() * value);
            b1.setEntry(2 * c + 1, j, -tangent.x() * value);
            b2.setEntry(2 * c, j, -ray.y() * slope);
            b2.setEntry(2 * c + 1, j, ray.x() * slope);
        }
        return new Operators(b1, b2);
    }

    /** N and N' of a segment's nodes. */
    double[][] shapes(double eta) {
        return lagrange.at(eta);
    }

    /** The integral of left' C right around the rim. */
    RealMatrix integral(Function<Operators, RealMatrix> left, Medium medium, Function<Operators, RealMatrix> right) {
        RealMatrix c = new Array2DRowRealMatrix(2 * components, 2 * components);
        for (int k = 0; k < 4 * components * components; k++)
            c.setEntry(
                    k / (2 * components),
                    k % (2 * components),
                    medium.tangent(k / (2 * components), k % (2 * components)));
        RealMatrix sum = new Array2DRowRealMatrix(unknowns(), unknowns());
        for (int segment = 0; segment < cell.size(); segment++) {
            int[] own = unknowns(segment);
            for (Weighted q : rule) {
                Operators at = operators(segment, q.point().x());
                RealMatrix term = left.apply(at).transposeMultiply(c.multiply(right.apply(at)));
                for (int i = 0; i < own.length; i++) {
                    for (int j = 0; j < own.length; j++)
                        sum.addToEntry(own[i], own[j], q.weight() * jacobian(segment) * term.getEntry(i, j));
                }
            }
        }
        return sum;
    }

    RadialSolution solution(Medium medium) {
        Medium unit = medium.unit();
        return new RadialSolution(
                integral(Operators::b1, unit, Operators::b1),
                integral(Operators::b2, unit, Operators::b1),
                integral(Operators::b2, unit, Operators::b2),
                medium);
    }
}

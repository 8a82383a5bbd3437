package org.quadxfem.xfem.internal.solid.enrich;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point3;

/**
 * A rule of 27 points for many tetrahedra, exact for polynomials of degree 2 along each axis, as products of the
 * derivatives of trilinear functions are. Its points are a grid on the box round them, so some lie outside and have
 * negative weights: each weight is the integral of its point's Lagrange polynomial.
 */
final class FittedRule {
    /** Tetrahedra that fill less of their box would lose digits. */
    private static final double THINNEST = 1e-3;

    /** The polynomials that it must integrate have a total degree of 4. */
    private static final double[][] RULE = Simplex.rule(4, 4).toArray(double[][]::new);

    private FittedRule() {}

    /** Hands over the points, unless the tetrahedra are too thin. */
    static boolean integrate(List<Simplex> tetrahedra, double size, ObjDoubleConsumer<Point3> points) {
        double[] least = tetrahedra.get(0).corners().get(0).coordinates();
        double[] most = least.clone();
        for (Simplex one : tetrahedra) {
            for (Point3 corner : one.corners()) widen(least, most, corner);
        }
        Box3 box = Box3.of(least[0], least[1], least[2], most[0], most[1], most[2]);
        if (size < THINNEST * box.content()) return false;
        double[] weights = new double[27];
        double[] values = new double[9];
        double[] scales = {1 / box.length(0), 1 / box.length(1), 1 / box.length(2)};
        double[][] corners = Lanes.blank(4, 3);
        for (Simplex one : tetrahedra) {
            // Each corner but the first is taken from that, in shares of the box.
            for (int k = 0; k < corners.length * 3; k++)
                corners[k / 3][k % 3] = (one.corners().get(k / 3).along(k % 3)
                                - (k < 3 ? least[k] : one.corners().get(0).along(k % 3)))
                        * scales[k % 3];
            add(corners, one.size(), values, weights);
        }
        for (int q = 0; q < weights.length; q++)
            points.accept(box.at(q % 3 / 2.0, q / 3 % 3 / 2.0, Math.floorDiv(q, 9) / 2.0), weights[q]);
        return true;
    }

    private static void add(double[][] corners, double size, double[] values, double[] weights) {
        for (double[] q : RULE) {
            for (int axis = 0; axis < 3; axis++)
                lagrange(
                        corners[0][axis] + q[1] * corners[1][axis] + q[2] * corners[2][axis] + q[3] * corners[3][axis],
                        values,
                        3 * axis);
            add(q[0] * size, values, weights);
        }
    }

    private static void widen(double[] least, double[] most, Point3 corner) {
        for (int axis = 0; axis < 3; axis++) {
            double at = corner.along(axis);
            if (at < least[axis]) least[axis] = at;
            if (at > most[axis]) most[axis] = at;
        }
    }

    /** The parabolas that are one at 0, 1/2 and 1. */
    private static void lagrange(double t, double[] values, int first) {
        values[first] = (1 - t) * (1 - 2 * t);
        values[first + 1] = 4 * t * (1 - t);
        values[first + 2] = t * (2 * t - 1);
    }

    private static void add(double weight, double[] values, double[] weights) {
        double first = weight * values[0];
        double second = weight * values[1];
        double third = weight * values[2];
        for (int deep = 6, at = 0; deep < 9; deep++) {
            for (int up = 3; up < 6; up++, at += 3) {
                double across = values[up] * values[deep];
                weights[at] += across * first;
                weights[at + 1] += across * second;
                weights[at + 2] += across * third;
            }
        }
    }
}

package org.quadxfem.core.element;

import java.util.Arrays;
import java.util.List;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.problem.Medium;

/** The stiffness of scalar functions in space. Two of them meet in nine integrals of their derivatives, which serve all pairs of components. */
final class SolidMoments {
    private SolidMoments() {}

    /** The lower triangle, from the derivatives at each point, by axis and function. */
    static double[][] stiffness(List<double[][]> slopes, double[] weights, Medium medium) {
        int functions = slopes.get(0)[0].length;
        int width = medium.components();
        if (width == 1) return scalar(slopes, weights, medium);
        // By function: its three derivatives at each point in turn.
        double[][] lines = Lanes.blank(functions, 3 * weights.length);
        for (int q = 0; q < weights.length; q++) spread(slopes.get(q), lines, 3 * q);
        double[] law = new double[9 * width * width];
        for (int k = 0; k < law.length; k++)
            law[k] = medium.tangent(k / 9 / width * 3 + k % 9 / 3, k / 9 % width * 3 + k % 3);
        double[][] k = Lanes.blank(functions * width, functions * width);
        double[] moments = new double[9];
        for (int i = 0; i < functions; i++) {
            for (int j = 0; j <= i; j++) {
                integrate(weights, lines[i], lines[j], moments);
                for (int pair = 0; pair < width * width; pair++) {
                    double sum = 0;
                    for (int m = 0; m < 9; m++) sum += law[9 * pair + m] * moments[m];
                    k[i * width + pair / width][j * width + pair % width] = sum;
                }
            }
        }
        return k;
    }

    /** With one component, the fluxes are fewer than the moments. */
    private static double[][] scalar(List<double[][]> slopes, double[] weights, Medium medium) {
        int functions = slopes.get(0)[0].length;
        double[][] k = Lanes.blank(functions, functions);
        double[] law = new double[9];
        Arrays.setAll(law, entry -> medium.tangent(entry / 3, entry % 3));
        for (int q = 0; q < weights.length; q++) addPoint(slopes.get(q), weights[q], law, k);
        return k;
    }

    private static void addPoint(double[][] slopes, double weight, double[] law, double[][] k) {
        double[] dx = slopes[0];
        double[] dy = slopes[1];
        double[] dz = slopes[2];
        for (int i = 0; i < k.length; i++) {
            double fx = weight * (law[0] * dx[i] + law[1] * dy[i] + law[2] * dz[i]);
            double fy = weight * (law[3] * dx[i] + law[4] * dy[i] + law[5] * dz[i]);
            double fz = weight * (law[6] * dx[i] + law[7] * dy[i] + law[8] * dz[i]);
            double[] row = k[i];
            for (int j = 0; j <= i; j++) row[j] += fx * dx[j] + fy * dy[j] + fz * dz[j];
        }
    }

    private static void spread(double[][] slopes, double[][] lines, int at) {
        for (int i = 0; i < lines.length; i++) {
            lines[i][at] = slopes[0][i];
            lines[i][at + 1] = slopes[1][i];
            lines[i][at + 2] = slopes[2][i];
        }
    }

    private static void integrate(double[] weights, double[] f, double[] g, double[] moments) {
        double xx = 0;
        double xy = 0;
        double xz = 0;
        double yx = 0;
        double yy = 0;
        double yz = 0;
        double zx = 0;
        double zy = 0;
        double zz = 0;
        for (int q = 0, at = 0; q < weights.length; q++, at += 3) {
            double fx = weights[q] * f[at];
            double fy = weights[q] * f[at + 1];
            double fz = weights[q] * f[at + 2];
            xx += fx * g[at];
            xy += fx * g[at + 1];
            xz += fx * g[at + 2];
            yx += fy * g[at];
            yy += fy * g[at + 1];
            yz += fy * g[at + 2];
            zx += fz * g[at];
            zy += fz * g[at + 1];
            zz += fz * g[at + 2];
        }
        moments[0] = xx;
        moments[1] = xy;
        moments[2] = xz;
        moments[3] = yx;
        moments[4] = yy;
        moments[5] = yz;
        moments[6] = zx;
        moments[7] = zy;
        moments[8] = zz;
    }
}

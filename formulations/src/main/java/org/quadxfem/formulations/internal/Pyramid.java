package org.quadxfem.formulations.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;

/**
 * One of a brick's 24 pyramids, from its center to a quarter of a face. A point of it is center + xi ray(s, t), with all three from 0 to 1.
 *
 * @param first the lattice's place at s = t = 0
 */
public record Pyramid(Brick cell, Side3 side, int first) {
    private static final int[] STRIDE = {1, 3, 9};

    /** A point this near to two pyramids, in parts of the cell, lies between them. */
    private static final double BETWEEN = 1e-13;

    public static List<Pyramid> of(Brick cell) {
        return Side3.in(3).stream()
                .flatMap(side -> IntStream.range(0, 4)
                        .mapToObj(q -> new Pyramid(
                                cell,
                                side,
                                (side.isAtTheEnd() ? 2 * STRIDE[side.axis()] : 0)
                                        + (q & 1) * STRIDE[(side.axis() + 1) % 3]
                                        + (q >> 1) * STRIDE[(side.axis() + 2) % 3])))
                .toList();
    }

    /** The axis of s, for 1, or of t, for 2. */
    private int axis(int which) {
        return (side.axis() + which) % 3;
    }

    private Point3 edge(int which) {
        return Point3.unit(axis(which)).times(cell.box().length(axis(which)) / 2);
    }

    public Point3 ray(double s, double t) {
        return cell.point(first)
                .minus(cell.box().center())
                .plus(edge(1).times(s))
                .plus(edge(2).times(t));
    }

    /** Three times its volume. */
    public double jacobian() {
        return cell.box().content() / 8;
    }

    /** The xi, s and t of a point, if it holds that. */
    public Optional<double[]> locate(Point3 point) {
        Point3 offset = cell.box().nearest(point).minus(cell.box().center());
        double xi = offset.dot(side.normal()) * 2 / cell.box().length(side.axis());
        double[] at = {Math.max(0, xi), 0.5, 0.5};
        for (int which = 1; which < 3; which++) {
            double scaled = offset.along(axis(which)) * 2 / cell.box().length(axis(which))
                    - xi * (Brick.steps(first, axis(which)) - 1);
            if (scaled < -BETWEEN || scaled > xi + BETWEEN) return Optional.empty();
            if (xi > BETWEEN) at[which] = Math.max(0, Math.min(1, scaled / xi));
        }
        return Optional.of(at);
    }

    /** The nodes' functions on its base, and their derivatives by s and by t. */
    public double[][] shapes(double s, double t) {
        double[][] shapes = new double[3][cell.size()];
        for (int q = 0; q < 4; q++) {
            int place = first + (q & 1) * STRIDE[axis(1)] + (q >> 1) * STRIDE[axis(2)];
            double alongS = (q & 1) == 0 ? 1 - s : s;
            double alongT = q < 2 ? 1 - t : t;
            for (int node = 0; node < cell.size(); node++) {
                double weight = cell.weight(place, node);
                shapes[0][node] += weight * alongS * alongT;
                shapes[1][node] += weight * (2 * (q & 1) - 1) * alongT;
                shapes[2][node] += weight * alongS * (q < 2 ? -1 : 1);
            }
        }
        return shapes;
    }

    /** By axis, what turns the derivatives by xi, and those by s and t over xi, into the gradient. */
    public double[][] dual(double s, double t) {
        Point3 ray = ray(s, t);
        List<Point3> rows = List.of(edge(1).cross(edge(2)), edge(2).cross(ray), ray.cross(edge(1)));
        double volume = ray.dot(rows.get(0));
        double[][] dual = new double[3][3];
        for (int k = 0; k < 9; k++) dual[k / 3][k % 3] = rows.get(k % 3).along(k / 3) / volume;
        return dual;
    }
}

package org.quadxfem.core.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;

/** A triangle or a tetrahedron in space. */
public record Simplex(List<Point3> corners) {
    /**
     * Walkington's rule of 14 points and degree 5 (2000). Each orbit has its weight and a barycentric coordinate: the one that three corners share,
     * and in the last orbit two.
     */
    private static final double[][] ORBITS = {
        {0.11268792571801585, 0.3108859192633006},
        {0.07349304311636196, 0.09273525031089122},
        {0.042546020777081466, 0.04550370412564965}
    };

    /** The orders of the axes along which Kuhn's tetrahedra lead from a box's first corner to its last. The first three are even. */
    private static final int[][] PATHS = {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {1, 0, 2}, {2, 1, 0}, {0, 2, 1}};

    /** By degree and number of corners. */
    private static final Map<Integer, List<double[]>> RULES = new ConcurrentHashMap<>();

    /** One of Kuhn's six tetrahedra, by the bits of a box's corners. It has a positive volume. */
    public static int[] kuhn(int which) {
        int second = 1 << PATHS[which][0];
        int third = second | 1 << PATHS[which][1];
        return which < 3 ? new int[] {0, second, third, 7} : new int[] {0, third, second, 7};
    }

    /** Those of a box. */
    public static List<Simplex> in(Box3 box) {
        return IntStream.range(0, PATHS.length)
                .mapToObj(which -> new Simplex(Arrays.stream(kuhn(which))
                        .mapToObj(bits -> box.at(bits & 1, bits >> 1 & 1, bits >> 2))
                        .toList()))
                .toList();
    }

    /** Those of a cell: of its box, or with hanging nodes of each octant. */
    public static List<Simplex> in(Brick cell) {
        return cell.hanging() == 0
                ? in(cell.box())
                : IntStream.range(0, 8)
                        .mapToObj(cell.box()::octant)
                        .flatMap(octant -> in(octant).stream())
                        .toList();
    }

    /** The triangles of a convex polygon. */
    public static List<Simplex> fan(List<Point3> polygon) {
        return IntStream.range(2, polygon.size())
                .mapToObj(k -> new Simplex(List.of(polygon.get(0), polygon.get(k - 1), polygon.get(k))))
                .toList();
    }

    private Point3 edge(int to) {
        return corners.get(to).minus(corners.get(0));
    }

    /** Its area, or its volume. */
    public double size() {
        if (corners.size() == 3) return edge(1).cross(edge(2)).length() / 2;
        Point3 a = corners.get(0);
        Point3 b = corners.get(1);
        Point3 c = corners.get(2);
        Point3 d = corners.get(3);
        double ux = b.x() - a.x();
        double uy = b.y() - a.y();
        double uz = b.z() - a.z();
        double vx = c.x() - a.x();
        double vy = c.y() - a.y();
        double vz = c.z() - a.z();
        return Math.abs((uy * vz - uz * vy) * (d.x() - a.x())
                        + (uz * vx - ux * vz) * (d.y() - a.y())
                        + (ux * vy - uy * vx) * (d.z() - a.z()))
                / 6;
    }

    public Point3 middle() {
        Point3 sum = edge(1).plus(edge(2));
        return corners.get(0)
                .plus(
                        corners.size() == 3
                                ? sum.times(1.0 / 3)
                                : sum.plus(edge(3)).times(0.25));
    }

    /** The same with one corner moved. */
    public Simplex with(int corner, Point3 moved) {
        Point3[] all = corners.toArray(Point3[]::new);
        all[corner] = moved;
        return new Simplex(List.of(all));
    }

    /** The two halves at the middle of its longest edge. */
    public List<Simplex> halves() {
        int from = 0;
        int to = 1;
        for (int i = 0; i < corners.size(); i++) {
            for (int j = i + 1; j < corners.size(); j++) {
                if (corners.get(i).distance(corners.get(j)) <= corners.get(from).distance(corners.get(to))) continue;
                from = i;
                to = j;
            }
        }
        Point3 middle = corners.get(from).towards(corners.get(to), 0.5);
        return List.of(with(to, middle), with(from, middle));
    }

    /** Its parts on which a linear function, given at the corners, keeps its sign. */
    public List<Simplex> split(double[] values) {
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                if (!(values[i] < 0 && values[j] > 0)) continue;
                Point3 zero = corners.get(i).towards(corners.get(j), values[i] / (values[i] - values[j]));
                List<Simplex> parts = new ArrayList<>();
                for (int moved : new int[] {j, i}) {
                    double[] rest = values.clone();
                    rest[moved] = 0;
                    parts.addAll(with(moved, zero).split(rest));
                }
                return parts;
            }
        }
        return List.of(this);
    }

    /** The least box round it, made a little wider where it is flat. */
    public Box3 bounds() {
        double[] ends = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            ends[axis] = corners.get(0).along(axis);
            ends[axis + 3] = ends[axis];
            for (Point3 corner : corners) {
                ends[axis] = Math.min(ends[axis], corner.along(axis));
                ends[axis + 3] = Math.max(ends[axis + 3], corner.along(axis));
            }
            if (ends[axis] == ends[axis + 3]) ends[axis + 3] = Math.nextUp(ends[axis]);
        }
        return Box3.of(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]);
    }

    /** A tetrahedron's least barycentric coordinate of a point, which is negative outside it. */
    public double depth(Point3 point) {
        Point3 offset = point.minus(corners.get(0));
        double volume = edge(1).cross(edge(2)).dot(edge(3));
        double a = offset.cross(edge(2)).dot(edge(3)) / volume;
        double b = edge(1).cross(offset).dot(edge(3)) / volume;
        double c = edge(1).cross(edge(2)).dot(offset) / volume;
        return volume == 0 ? Double.NEGATIVE_INFINITY : Math.min(Math.min(a, b), Math.min(c, 1 - a - b - c));
    }

    /** The point of a triangle that is nearest to one, or of a tetrahedron. */
    public Point3 nearest(Point3 point) {
        if (corners.size() == 4 && depth(point) >= 0) return point;
        Point3 normal = edge(1).cross(edge(2));
        boolean over = corners.size() == 3 && normal.dot(normal) > 0;
        Point3 best = corners.get(0);
        for (int k = 0; k < corners.size(); k++) {
            Point3 from = corners.get(k);
            Point3 along = corners.get((k + 1) % corners.size()).minus(from);
            over &= along.cross(point.minus(from)).dot(normal) >= 0;
            double share = point.minus(from).dot(along) / along.dot(along);
            Point3 near = corners.size() == 4
                    ? new Simplex(List.of(from, corners.get((k + 1) % 4), corners.get((k + 2) % 4))).nearest(point)
                    : from.plus(along.times(share > 0 ? Math.min(1, share) : 0));
            if (near.distance(point) < best.distance(point)) best = near;
        }
        return over ? point.minus(normal.times(point.minus(corners.get(0)).dot(normal) / normal.dot(normal))) : best;
    }

    /** Hands over points, all inside, whose weights integrate the polynomials of a degree. */
    public void integrate(int degree, ObjDoubleConsumer<Point3> points) {
        double size = size();
        Point3 first = corners.get(0);
        Point3 u = edge(1);
        Point3 v = edge(2);
        Point3 w = edge(corners.size() - 1);
        for (double[] q : rule(corners.size(), degree))
            points.accept(
                    Point3.of(
                            first.x() + q[1] * u.x() + q[2] * v.x() + q[3] * w.x(),
                            first.y() + q[1] * u.y() + q[2] * v.y() + q[3] * w.y(),
                            first.z() + q[1] * u.z() + q[2] * v.z() + q[3] * w.z()),
                    q[0] * size);
    }

    /** For each point, its weight and the shares of all corners but the first. Not to be changed. */
    public static List<double[]> rule(int corners, int degree) {
        return RULES.computeIfAbsent(
                2 * degree + corners - 3, key -> key % 2 == 0 ? triangle(key / 2) : tetrahedron(key / 2));
    }

    private static List<double[]> triangle(int degree) {
        if (degree < 2) return List.of(new double[] {1, 1.0 / 3, 1.0 / 3, 0});
        if (degree == 3) {
            // Gauss and Jacobi's two lines, with Gauss's two points on each.
            return IntStream.range(0, 4)
                    .mapToObj(k -> {
                        double root = k < 2 ? Math.sqrt(6) : -Math.sqrt(6);
                        double up = (4 - root) / 10;
                        return new double[] {(9 + root) / 36, (1 - up) * (0.5 + (k % 2 - 0.5) / Math.sqrt(3)), up, 0};
                    })
                    .toList();
        }
        return Quadrature.over(Polygon.of(List.of(Point.of(0, 0), Point.of(1, 0), Point.of(0, 1))), degree).stream()
                .map(q -> new double[] {2 * q.weight(), q.point().x(), q.point().y(), 0})
                .toList();
    }

    private static List<double[]> tetrahedron(int degree) {
        if (degree < 2) return List.of(new double[] {1, 0.25, 0.25, 0.25});
        List<double[]> rule = new ArrayList<>();
        if (degree > 5) {
            // Triangles that shrink towards the last corner.
            for (Weighted up : Quadrature.unit(degree + 2)) {
                double rest = 1 - up.point().x();
                triangle(degree)
                        .forEach(q -> rule.add(
                                new double[] {3 * rest * rest * up.weight() * q[0], rest * q[1], rest * q[2], 1 - rest
                                }));
            }
            return rule;
        }
        for (double[] orbit :
                degree == 2 ? new double[][] {{0.25, (5 - Math.sqrt(5)) / 20}} : Arrays.copyOf(ORBITS, 2)) {
            for (int odd = 0; odd < 4; odd++) {
                double[] q = {orbit[0], orbit[1], orbit[1], orbit[1]};
                if (odd > 0) q[odd] = 1 - 3 * orbit[1];
                rule.add(q);
            }
        }
        for (int k = 0; degree > 2 && k < 6; k++) {
            double most = k < 3 ? ORBITS[2][1] : 0.5 - ORBITS[2][1];
            double[] q = {ORBITS[2][0], most, most, most};
            q[1 + k % 3] = 0.5 - most;
            rule.add(q);
        }
        return rule;
    }
}

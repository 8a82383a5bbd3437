package org.quadxfem.core.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;

/** Rules that integrate polynomials up to a degree exactly. All their points lie strictly inside. */
public final class Quadrature {
    /** Dunavant's symmetric rules of degree 2, 4 and 6: a weight and two barycentric coordinates for each orbit. */
    private static final double[][][] DUNAVANT = {
        {{1.0 / 3, 1.0 / 6, 1.0 / 6}},
        {
            {0.22338158967801147, 0.4459484909159649, 0.4459484909159649},
            {0.10995174365532187, 0.09157621350977074, 0.09157621350977074}
        },
        {
            {0.11678627572637937, 0.24928674517091043, 0.24928674517091043},
            {0.05084490637020682, 0.06308901449150223, 0.06308901449150223},
            {0.08285107561837357, 0.3103524510337844, 0.053145049844816945}
        }
    };

    private static final Map<Integer, List<Weighted>> GAUSS = new ConcurrentHashMap<>();

    private static final Map<Integer, double[]> LOBATTO = new ConcurrentHashMap<>();

    private Quadrature() {}

    /** Gauss's rule from 0 to 1 on the x axis. */
    public static List<Weighted> unit(int degree) {
        return GAUSS.computeIfAbsent(degree / 2 + 1, count -> {
            // GaussIntegratorFactory would first work out constants to 40 digits, which takes a sixth of a second.
            var rule = new GaussIntegrator(new LegendreRuleFactory().getRule(count));
            return IntStream.range(0, count)
                    .mapToObj(k -> new Weighted(Point.of(0.5 + rule.getPoint(k) / 2, 0), rule.getWeight(k) / 2))
                    .toList();
        });
    }

    /** The order + 1 Gauss-Lobatto points from 0 to 1: the ends, and the extremes of Legendre's polynomial, which lie between its roots. */
    public static double[] lobatto(int order) {
        return LOBATTO.computeIfAbsent(order, Quadrature::findLobatto).clone();
    }

    private static double[] findLobatto(int order) {
        double[] points = new double[order + 1];
        points[order] = 1;
        for (int k = 1; k < order; k++) {
            List<Weighted> roots = unit(2 * order - 1);
            var slope = PolynomialsUtils.createLegendrePolynomial(order).polynomialDerivative();
            double extreme = new BrentSolver(1e-16, 1e-16, 0)
                    .solve(
                            200,
                            slope,
                            2 * roots.get(k - 1).point().x() - 1,
                            2 * roots.get(k).point().x() - 1);
            // Both cells at a segment must find the same points.
            points[k] = 2 * k == order ? 0.5 : 2 * k > order ? 1 - points[order - k] : (1 + extreme) / 2;
        }
        return points;
    }

    /** Gauss's rule on a segment. */
    public static List<Weighted> along(Point from, Point to, int degree) {
        double length = from.distance(to);
        return unit(degree).stream()
                .map(q -> new Weighted(from.towards(to, q.point().x()), q.weight() * length))
                .toList();
    }

    /** Gauss's product rule on a box, for that degree in each coordinate. */
    public static List<Weighted> over(Box box, int degree) {
        List<Weighted> points = new ArrayList<>();
        for (Weighted up : unit(degree)) {
            for (Weighted across : unit(degree)) {
                points.add(new Weighted(
                        box.at(across.point().x(), up.point().x()),
                        across.weight() * up.weight() * box.width() * box.height()));
            }
        }
        return points;
    }

    /** The same in space: hands over each point with its weight. */
    public static void over(Box3 box, int degree, ObjDoubleConsumer<Point3> points) {
        for (Weighted deep : unit(degree)) {
            for (Weighted q : over(Box.of(0, 0, 1, 1), degree))
                points.accept(
                        box.at(q.point().x(), q.point().y(), deep.point().x()),
                        q.weight() * deep.weight() * box.content());
        }
    }

    /** A rule on each triangle from a convex polygon's first vertex: Dunavant's up to degree 6, then a collapsed one. */
    public static List<Weighted> over(Polygon polygon, int degree) {
        List<Weighted> points = new ArrayList<>();
        Point a = polygon.vertex(0);
        for (int k = 2; k < polygon.size(); k++) {
            Point b = polygon.vertex(k - 1);
            Point c = polygon.vertex(k);
            if (!(b.minus(a).cross(c.minus(a)) > 0)) continue;
            if (degree > 6) points.addAll(collapsed(a, b, c, unit(degree + 1), unit(degree)));
            else addDunavant(a, b, c, DUNAVANT[Math.max(0, degree - 1) / 2], points);
        }
        return points;
    }

    /** A rule on each triangle of a polygon's fan. */
    public static List<Weighted> overFan(Polygon polygon, int degree) {
        return polygon.fan().stream()
                .flatMap(triangle -> over(triangle, degree).stream())
                .toList();
    }

    /** The product of two {@link #unit} rules on a triangle: one from the apex to the base, and one along the base. */
    public static List<Weighted> collapsed(
            Point apex, Point from, Point to, List<Weighted> radial, List<Weighted> along) {
        double twiceArea = from.minus(apex).cross(to.minus(apex));
        List<Weighted> points = new ArrayList<>();
        for (Weighted r : radial) {
            double xi = r.point().x();
            for (Weighted t : along) {
                points.add(new Weighted(
                        apex.towards(from.towards(to, t.point().x()), xi), twiceArea * xi * r.weight() * t.weight()));
            }
        }
        return points;
    }

    private static void addDunavant(Point a, Point b, Point c, double[][] orbits, List<Weighted> points) {
        Point u = b.minus(a);
        Point v = c.minus(a);
        for (double[] orbit : orbits) {
            double[] l = {orbit[1], orbit[2], 1 - orbit[1] - orbit[2]};
            for (int k = 0; k < (orbit[1] == orbit[2] ? 3 : 6); k++) {
                points.add(new Weighted(
                        a.plus(u.times(l[k % 3])).plus(v.times(l[(k + 1 + k / 3) % 3])), orbit[0] * u.cross(v) / 2));
            }
        }
    }
}

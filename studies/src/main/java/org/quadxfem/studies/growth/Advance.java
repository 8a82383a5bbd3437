package org.quadxfem.studies.growth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.quadxfem.core.internal.quadrature.Zeros;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** Lengthens a problem's cracks, one tip after another. A tip that nears a side, a void or another crack runs into it. */
final class Advance {
    /** In parts of its step: a tip goes on to an obstacle this far ahead, and turns to a crack that it would pass this near. */
    private static final double REACH = 1.5;

    private static final double BESIDE = 0.1;

    /** It joins a crack at its very end, if that is this near to where they would meet. */
    private static final double STUB = 0.25;

    private final Problem problem;
    private final Box box;
    private final Map<String, Crack> cracks = new LinkedHashMap<>();

    /** Where tips have run into something. */
    private final Set<Point> junctions = new HashSet<>();

    Advance(Problem problem, Box box) {
        this.problem = problem;
        this.box = box;
        problem.cracks().forEach(crack -> cracks.put(crack.name(), crack));
    }

    List<Crack> cracks() {
        return List.copyOf(cracks.values());
    }

    /** How far a tip has to go, if this step would run it into something. */
    Optional<Double> gap(TipLoading tip, double turn, double step) {
        return obstacle(tip, turn, step).map(tip.point()::distance);
    }

    /** Moves a tip on by about a step, unless another has run into it, and gives where it now is. */
    Point extend(TipLoading tip, double turn, double step) {
        Point from = tip.point();
        if (junctions.contains(from)) return from;
        Optional<Point> obstacle = obstacle(tip, turn, step);
        obstacle.ifPresent(junctions::add);
        Point to = obstacle.orElseGet(() -> pastInterfaces(from, way(tip, turn), step));
        Crack crack = Objects.requireNonNull(cracks.get(tip.crack()));
        List<Point> points = new ArrayList<>(crack.points());
        points.add(points.get(0).equals(from) ? 0 : points.size(), to);
        cracks.put(crack.name(), crack.through(points));
        return to;
    }

    private static Point way(TipLoading tip, double turn) {
        return tip.axis()
                .times(Math.cos(turn))
                .plus(Point.of(-tip.axis().y(), tip.axis().x()).times(Math.sin(turn)));
    }

    private Optional<Point> obstacle(TipLoading tip, double turn, double step) {
        Crack crack = Objects.requireNonNull(cracks.get(tip.crack()));
        List<Point> trail = new ArrayList<>(crack.points());
        if (!trail.get(0).equals(tip.point())) Collections.reverse(trail);
        Point far = tip.point().plus(way(tip, turn).times(REACH * step));
        Optional<Point> edge = edge(tip.point(), far);
        return junction(crack, trail, edge.orElse(far), step).or(() -> edge);
    }

    /** A tip has no K on an interface that it crosses, so it stops a little way beyond. */
    private Point pastInterfaces(Point from, Point way, double step) {
        DoubleFunction<Point> at = share -> from.plus(way.times(share * step));
        Point aside = Point.of(-way.y(), way.x()).times(1e-3 * step);
        boolean lands = Stream.of(aside, aside.times(-1))
                .allMatch(hand -> !problem.regionAt(at.apply(1 - BESIDE).plus(hand))
                        .equals(problem.regionAt(at.apply(1 + BESIDE).plus(hand))));
        return at.apply(lands ? 1 + 3 * BESIDE : 1);
    }

    /** Where a stretch first leaves the box or enters a void. */
    private Optional<Point> edge(Point from, Point to) {
        Point along = to.minus(from);
        List<Double> ends = new ArrayList<>();
        if (Math.abs(along.x()) > 1e-9 * along.length())
            ends.add(((along.x() > 0 ? box.x1() : box.x0()) - from.x()) / along.x());
        if (Math.abs(along.y()) > 1e-9 * along.length())
            ends.add(((along.y() > 0 ? box.y1() : box.y0()) - from.y()) / along.y());
        Polygon whole = Polygon.of(box.corners());
        DoubleFunction<Point> at = s -> whole.nearest(from.towards(to, s));
        for (Region region : problem.regions()) {
            DoubleUnaryOperator level = s -> region.shape().value(at.apply(s));
            Zeros.of(level, s -> level.applyAsDouble(s) < 0 ? -1 : 1).stream()
                    .filter(s -> problem.isVoidAt(at.apply(s + 1e-9)))
                    .forEach(ends::add);
        }
        return ends.stream().filter(s -> s <= 1).min(Double::compare).map(at::apply);
    }

    /** The first point of any crack that the stretch from a trail's first point to another crosses, or passes near. */
    private Optional<Point> junction(Crack own, List<Point> trail, Point to, double step) {
        Point from = trail.get(0);
        List<Point> met = new ArrayList<>();
        for (Crack crack : cracks.values()) {
            List<Point> points = crack.equals(own) ? trail : crack.points();
            // A tip's own last stretch is always near it.
            double behind = crack.equals(own) ? 0 : Double.POSITIVE_INFINITY;
            for (int k = 1; k < points.size(); k++) {
                if (behind > step)
                    meeting(from, to, points.get(k - 1), points.get(k), BESIDE * step)
                            .map(point -> Stream.of(points.get(0), points.get(points.size() - 1))
                                    .filter(end -> !end.equals(from) && end.distance(point) < STUB * step)
                                    .findFirst()
                                    .orElse(point))
                            .ifPresent(met::add);
                behind += points.get(k).distance(points.get(k - 1));
            }
        }
        return met.stream()
                .filter(point -> box.contains(point) && point.minus(from).dot(to.minus(from)) > 0)
                .min(Comparator.comparingDouble(from::distance));
    }

    /** The point of the segment from a to b that a stretch crosses; or that it comes within a gap of, from twice as far. */
    private static Optional<Point> meeting(Point from, Point to, Point a, Point b, double gap) {
        double across = to.minus(from).cross(b.minus(a));
        double s = a.minus(from).cross(b.minus(a)) / across;
        double t = a.minus(from).cross(to.minus(from)) / across;
        if (s > 0 && s <= 1 && t >= 0 && t <= 1) return Optional.of(a.towards(b, t));
        double near = Math.min(gap, from.nearestOn(a, b).distance(from) / 2);
        return Stream.of(a, b, to.nearestOn(a, b))
                .filter(point -> point.nearestOn(from, to).distance(point) < near)
                .min(Comparator.comparingDouble(from::distance));
    }
}

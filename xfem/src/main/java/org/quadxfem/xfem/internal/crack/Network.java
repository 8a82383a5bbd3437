package org.quadxfem.xfem.internal.crack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.quadrature.Boxes;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** How a problem's cracks meet. They may cross, and end on each other or on themselves, but may not lie along each other. */
public final class Network {
    private record Segment(Crack crack, int index, Point from, Point to, Box bounds) {}

    private final List<Segment> segments = new ArrayList<>();

    /** Refuses cracks that overlap within the material. */
    public Network(Problem problem, Box box) {
        double near = 1e-10 * box.size();
        for (Crack crack : problem.cracks()) {
            for (int k = 1; k < crack.points().size(); k++) {
                Point from = crack.points().get(k - 1);
                Point to = crack.points().get(k);
                segments.add(new Segment(
                        crack,
                        k,
                        from,
                        to,
                        Boxes.around(List.of(from, to)).grown(near + 1e-12 * (from.length() + to.length()))));
            }
        }
        List<Segment> sorted = segments.stream()
                .sorted(Comparator.comparingDouble(segment -> segment.bounds.x0()))
                .toList();
        for (int i = 0; i < sorted.size(); i++) {
            Segment a = sorted.get(i);
            for (int j = i + 1; j < sorted.size() && sorted.get(j).bounds.x0() <= a.bounds.x1(); j++) {
                Segment b = sorted.get(j);
                if (b.bounds.y0() <= a.bounds.y1() && a.bounds.y0() <= b.bounds.y1())
                    requireApart(problem, box, a, b, near);
            }
        }
    }

    private static void requireApart(Problem problem, Box box, Segment a, Segment b, double near) {
        List<Point> shared = Stream.of(a.from, a.to, b.from, b.to)
                .filter(point -> point.nearestOn(a.from, a.to).distance(point) <= near
                        && point.nearestOn(b.from, b.to).distance(point) <= near)
                .toList();
        Optional<Point> far = shared.stream().max(Comparator.comparingDouble(point -> point.distance(shared.get(0))));
        if (far.isEmpty() || far.get().distance(shared.get(0)) <= 1e3 * near) return;
        Stream.of(0.5, 0.01, 0.99)
                .map(fraction -> shared.get(0).towards(far.get(), fraction))
                .filter(point -> box.contains(point) && !problem.isVoidAt(point))
                .findFirst()
                .ifPresent(point -> {
                    throw new InputException(
                            a.crack + " lies along " + (a.crack.equals(b.crack) ? "itself" : b.crack) + " at " + point
                                    + "; cracks may cross, fork and meet, but each stretch must be given once",
                            b.crack);
                });
    }

    /**
     * The point at which a crack's end, -1 for its first and 1 for its last, meets another stretch within a distance. Ends
     * that meet each other all get the same point.
     */
    Optional<Point> junction(Crack crack, int orientation, double near) {
        List<Point> points = crack.points();
        Point end = points.get(orientation > 0 ? points.size() - 1 : 0);
        List<Segment> all = segments.stream()
                .filter(one -> one.bounds.distance(end) <= near
                        && end.nearestOn(one.from, one.to).distance(end) <= near)
                .toList();
        // The crack's own way to the end is no junction, however short its segments are.
        int own = orientation > 0 ? points.size() - 1 : 1;
        List<Segment> others = new ArrayList<>(all);
        for (boolean leads = true; leads; own -= orientation) {
            int index = own;
            leads = others.removeIf(one -> one.crack.equals(crack) && one.index == index);
        }
        if (others.isEmpty()) return Optional.empty();
        return all.stream()
                .flatMap(one -> Stream.of(one.from, one.to))
                .filter(corner -> corner.distance(end) <= near
                        && others.stream()
                                .anyMatch(one ->
                                        corner.nearestOn(one.from, one.to).distance(corner) <= 1e-6 * near))
                .findFirst()
                .or(() -> Optional.of(end.nearestOn(others.get(0).from, others.get(0).to)));
    }
}

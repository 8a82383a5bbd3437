package org.quadxfem.core.internal.constraints;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.Trait;
import org.quadxfem.core.internal.cut.Wrap;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.problem.Term;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** Cracks, and the terms on edges, act inside the box alone. This tells where one reaches a periodic side, and the medium is then not as meant. */
final class SeamWarnings {
    /** Ends that are this part of the box apart meet. */
    private static final double MEETS = 1e-6;

    private SeamWarnings() {}

    static List<String> of(Discretisation space) {
        Problem problem = space.problem();
        Set<String> asked = problem.terms().stream()
                .map(Term::domain)
                .filter(Domain::isTwoSided)
                .flatMap(domain -> domain.region().stream())
                .map(Region::name)
                .collect(Collectors.toSet());
        boolean anyJumps = problem.regions().stream()
                .anyMatch(region -> region.enrichment()
                        .filter(own -> own.traits().contains(Trait.JUMP))
                        .isPresent());
        Stream<String> edges = (anyJumps || !asked.isEmpty() ? space.wraps() : List.<Wrap>of())
                .stream()
                        .flatMap(wrap -> space.regionsAt(wrap.sides()))
                        .distinct()
                        .filter(region -> asked.contains(region.name())
                                || region.enrichment()
                                        .filter(own -> own.traits().contains(Trait.JUMP))
                                        .isPresent())
                        .map(region -> "A part of the edge of " + region
                                + " lies on a periodic side, where it gets no term and no jump; shift the cell.");
        Stream<String> cracks = problem.periodic().stream()
                .flatMap(
                        sides -> problem.cracks().stream()
                                .flatMap(
                                        crack ->
                                                loneEnd(
                                                                problem,
                                                                space.plane()
                                                                        .mesh()
                                                                        .box(),
                                                                sides.axis(),
                                                                crack)
                                                        .stream()
                                                        .map(
                                                                end -> "At " + end + ", " + crack
                                                                        + " reaches a periodic side, but no crack goes on from the side opposite. It ends there in a tip that has no enrichment and no K; add the other part, or shift the cell.")));
        return Stream.concat(edges, cracks).toList();
    }

    private static Optional<Point> loneEnd(Problem problem, Box box, int axis, Crack crack) {
        Point period = axis == 0 ? Point.of(box.width(), 0) : Point.of(0, box.height());
        double slack = MEETS * box.size();
        ToDoubleFunction<Point> across = point -> point.minus(box.at(0, 0)).dot(period) / period.dot(period);
        for (int k = 1; k < crack.points().size(); k++) {
            Point from = crack.points().get(k - 1);
            Point to = crack.points().get(k);
            for (int side = 0; side < 2; side++) {
                double rise = across.applyAsDouble(to) - across.applyAsDouble(from);
                Point end = from.towards(
                        to, rise == 0 ? 0 : Math.max(0, Math.min(1, (side - across.applyAsDouble(from)) / rise)));
                Point opposite = end.plus(period.times(1 - 2 * side));
                if (Math.abs(across.applyAsDouble(end) - side) < MEETS
                        && box.distance(end) < slack
                        && !problem.isVoidAt(end)
                        && !problem.isVoidAt(opposite)
                        && problem.cracks().stream()
                                .noneMatch(other -> passes(other, opposite, slack)
                                        || passes(
                                                other,
                                                opposite.plus(acrossCorner(problem, box, axis, end, slack)),
                                                slack))) return Optional.of(end);
            }
        }
        return Optional.empty();
    }

    /** The further step to the opposite corner, for a point at one. */
    private static Point acrossCorner(Problem problem, Box box, int axis, Point end, double slack) {
        Point other = axis == 0 ? Point.of(0, box.height()) : Point.of(box.width(), 0);
        double along = end.minus(box.at(0, 0)).dot(other) / other.length();
        return other.times(
                !problem.isPeriodic(1 - axis) ? 0 : along < slack ? 1 : along > other.length() - slack ? -1 : 0);
    }

    private static boolean passes(Crack crack, Point point, double slack) {
        return IntStream.range(1, crack.points().size())
                .anyMatch(k -> point.nearestOn(
                                        crack.points().get(k - 1),
                                        crack.points().get(k))
                                .distance(point)
                        < slack);
    }
}

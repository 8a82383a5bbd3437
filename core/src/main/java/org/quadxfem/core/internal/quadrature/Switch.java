package org.quadxfem.core.internal.quadrature;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Band;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** A smooth formula across whose zeros another may jump or kink. */
final class Switch {
    /** A range that passes zero by less than this part of its width only touches it, as on a grid line. */
    private static final double GRAZING = 1e-12;

    /** A zero this near to an arc, in parts of its length, lies on it. */
    private static final double ON_AN_ARC = 1e-6;

    /** The halvings that one search for zeros may spend, and how deep it may go. */
    private static final int BUDGET = 4000;

    private static final int DEPTH = 48;

    private final Formula value;
    private final Formula dx;
    private final Formula dy;

    private Switch(Formula value) {
        this.value = value;
        dx = value.dx();
        dy = value.dy();
    }

    static List<Switch> of(List<Formula> formulas) {
        return formulas.stream()
                .flatMap(formula -> formula.switches().stream())
                .map(Switch::new)
                .toList();
    }

    double at(Point point) {
        return value.value(point.x(), point.y());
    }

    boolean isStraight() {
        return dx.isConstant() && dy.isConstant();
    }

    boolean mayChangeIn(Box box) {
        Interval range = value.range(box);
        double slack = Double.isFinite(range.high() - range.low()) ? GRAZING * (range.high() - range.low()) : 0;
        return range.low() < -slack && range.high() > slack;
    }

    /** Whether it only rises, or only falls, along a direction in a box. */
    boolean isMonotoneIn(Box box, Point direction) {
        double low = 0;
        double high = 0;
        for (int axis = 0; axis < 2; axis++) {
            double step = axis == 0 ? direction.x() : direction.y();
            if (step == 0) continue;
            Interval slope = (axis == 0 ? dx : dy).range(box);
            low += Math.min(step * slope.low(), step * slope.high());
            high += Math.max(step * slope.low(), step * slope.high());
        }
        return low >= 0 || high <= 0;
    }

    /** How steeply it crosses a direction at a point, from 0 to 1. */
    double steepness(Point point, Point direction) {
        Point gradient = Point.of(dx.value(point.x(), point.y()), dy.value(point.x(), point.y()));
        return Math.abs(gradient.dot(direction)) / gradient.length();
    }

    /** A point that is off its zeros by no more than some rounding, moved onto them; any other point as it is. */
    Point snap(Point point, double rounding) {
        Point at = point;
        for (int step = 0; step < 4 && at(at) != 0; step++) {
            Point gradient = Point.of(dx.value(at.x(), at.y()), dy.value(at.x(), at.y()));
            at = at.minus(gradient.times(at(at) / gradient.dot(gradient)));
            if (!(at.distance(point) <= rounding)) return point;
        }
        return at;
    }

    /** The fractions at which it changes its sign along an arc, on which it may well be zero throughout. */
    List<Double> zeros(Arc arc) {
        if (arc.isStraight()) return zeros(arc.from(), arc.to());
        double noise = noise(arc.at(0.5), arc.from().distance(arc.to()));
        return Zeros.of(
                s -> at(arc.at(s)), s -> Math.abs(at(arc.at(s))) > noise ? (int) Math.signum(at(arc.at(s))) : 0);
    }

    /** Whether it has both signs in a band, as far as samples along its rungs and the dips between them show. */
    boolean changesIn(Band band) {
        double noise = noise(band.at(0.5, 0.5), band.width());
        var seen = new DoubleSummaryStatistics();
        for (double s : Arc.stations(8)) {
            for (double t : Arc.stations(4)) seen.accept(at(band.at(s, t)));
        }
        // With no zero along its arcs, a small least value may still be the foot of a pit.
        double least = Math.min(Math.abs(seen.getMin()), Math.abs(seen.getMax()));
        return (seen.getMin() < -noise && seen.getMax() > noise)
                || !zeros(band.lower()).isEmpty()
                || !zeros(band.upper()).isEmpty()
                || (least > noise && least < seen.getMax() - seen.getMin());
    }

    /** What snapping and rounding leave of its zero on a curve of some size. */
    private double noise(Point point, double size) {
        return (ON_AN_ARC * size + 64 * Math.ulp(point.length()))
                * Math.hypot(dx.value(point.x(), point.y()), dy.value(point.x(), point.y()));
    }

    /** The fractions of the way between two points at which it changes its sign. */
    List<Double> zeros(Point from, Point to) {
        List<Double> zeros = new ArrayList<>();
        Deque<Interval> open = new ArrayDeque<>(List.of(new Interval(0, 1)));
        for (int spent = 0; !open.isEmpty(); spent++) {
            Interval part = open.remove();
            Box box = Boxes.around(List.of(from.towards(to, part.low()), from.towards(to, part.high())));
            if (!mayChangeIn(box)) continue;
            if (spent > BUDGET
                    || part.high() - part.low() < Math.scalb(1.0, -DEPTH)
                    || isMonotoneIn(box, to.minus(from))) {
                zero(from, to, part).ifPresent(zeros::add);
                continue;
            }
            double middle = (part.low() + part.high()) / 2;
            // A zero at the very middle would only graze each half.
            zero(from, to, new Interval(middle - GRAZING, middle + GRAZING)).ifPresent(zeros::add);
            open.add(new Interval(part.low(), middle));
            open.add(new Interval(middle, part.high()));
        }
        return zeros;
    }

    /** A zero between two fractions of the way, if the signs there differ. */
    OptionalDouble zero(Point from, Point to, Interval part) {
        if (!(Math.signum(at(from.towards(to, part.low()))) * Math.signum(at(from.towards(to, part.high()))) < 0))
            return OptionalDouble.empty();
        return OptionalDouble.of(new BrentSolver(1e-16, 1e-16, 0)
                .solve(
                        Integer.MAX_VALUE,
                        fraction -> {
                            double found = at(from.towards(to, fraction));
                            return Double.isNaN(found) ? 0 : found;
                        },
                        part.low(),
                        part.high()));
    }

    /** The line on which a coordinate has a value. */
    static Switch line(Formula coordinate, double level) {
        return new Switch(coordinate.plus(-1, Formula.of(level)));
    }
}

package org.quadxfem.core.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/**
 * A part of a strip: the strip has a straight rung for each s, and the patch takes the fractions t of some rungs.
 * A stretch of a line is a patch whose rungs are points.
 */
record Patch(DoubleFunction<Rung> strip, Interval s, Interval t, boolean flat) {
    /** Its weight is the area, or the length, that a unit of s sweeps. */
    record Rung(Point from, Point to, double weight) {}

    private static final Interval WHOLE = new Interval(0, 1);
    private static final List<Weighted> ONE_POINT = List.of(new Weighted(Point.of(0, 0), 1));

    static Patch of(DoubleFunction<Rung> strip, double from, double to) {
        return new Patch(strip, new Interval(from, to), WHOLE, false);
    }

    static Patch of(Box box) {
        return of(x -> new Rung(Point.of(x, box.y0()), Point.of(x, box.y1()), box.height()), box.x0(), box.x1());
    }

    /** Between two fractions of the way along a line. */
    static Patch along(Arc arc, Interval part) {
        return new Patch(s -> new Rung(arc.at(s), arc.at(s), arc.tangent(s).length()), part, WHOLE, true);
    }

    /** Gauss's product rule, rung by rung. */
    List<Weighted> rule(int degree) {
        List<Weighted> gauss = Quadrature.unit(degree);
        List<Weighted> points = new ArrayList<>();
        double share = (s.high() - s.low()) * (t.high() - t.low());
        for (Weighted outer : gauss) {
            Rung rung = strip.apply(within(s, outer.point().x()));
            for (Weighted inner : flat ? ONE_POINT : gauss)
                points.add(new Weighted(
                        rung.from.towards(rung.to, within(t, inner.point().x())),
                        share * rung.weight * outer.weight() * inner.weight()));
        }
        return points;
    }

    /** At the least s, by rising t, and then at the greatest. */
    List<Point> corners() {
        Rung first = strip.apply(s.low());
        Rung last = strip.apply(s.high());
        return List.of(
                first.from.towards(first.to, t.low()),
                first.from.towards(first.to, t.high()),
                last.from.towards(last.to, t.low()),
                last.from.towards(last.to, t.high()));
    }

    List<Patch> halves(boolean alongRungs) {
        Interval whole = alongRungs ? t : s;
        return Stream.of(new Interval(whole.low(), within(whole, 0.5)), new Interval(within(whole, 0.5), whole.high()))
                .map(half -> new Patch(strip, alongRungs ? s : half, alongRungs ? half : t, flat))
                .toList();
    }

    private static double within(Interval range, double fraction) {
        return range.low() + fraction * (range.high() - range.low());
    }
}

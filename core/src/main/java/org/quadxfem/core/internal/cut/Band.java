package org.quadxfem.core.internal.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.mesh.Point;

/**
 * What lies between two arcs over one base. Its <i>rungs</i> join their points at equal fractions, and all run along one
 * direction; so a product of Gauss rules has positive weights, and stays inside however thin and bent it is (Saye, 2015).
 *
 * @param up the unit direction of the rungs, to the left of the arcs
 */
public record Band(Arc lower, Arc upper, Point up) {
    public boolean isCurved() {
        return !lower.isStraight() || !upper.isStraight();
    }

    /** The point at a fraction t of the rung at a fraction s. */
    public Point at(double s, double t) {
        return lower.at(s).towards(upper.at(s), t);
    }

    public double height(double s) {
        return Math.max(0, upper.at(s).minus(lower.at(s)).dot(up));
    }

    public double width() {
        return lower.to().minus(lower.from()).cross(up);
    }

    public Band part(double from, double to) {
        return new Band(lower.part(from, to), upper.part(from, to), up);
    }

    /** The same between its chords. */
    Band straightened() {
        return new Band(Arc.straight(lower.from(), lower.to()), Arc.straight(upper.from(), upper.to()), up);
    }

    /** The fractions s and t of a point, as x and y. Beyond the band they pass 0 or 1. */
    Point fractions(Point point) {
        double s = point.minus(lower.from()).cross(up) / width();
        double rung = clamp(s);
        double height = height(rung);
        return Point.of(s, height > 0 ? point.minus(lower.at(rung)).dot(up) / height : -1);
    }

    /** The point of the band that some fractions come nearest to. */
    Point within(Point fractions) {
        return at(clamp(fractions.x()), clamp(fractions.y()));
    }

    private static double clamp(double fraction) {
        return fraction > 0 ? Math.min(1, fraction) : 0;
    }

    /** For the polynomials of a total degree, and of at most another in each coordinate. */
    public List<Weighted> rule(int total, int each) {
        boolean upright = up.x() * up.y() == 0;
        boolean box = upright
                && !isCurved()
                && lower.tangent(0).dot(up) == 0
                && upper.tangent(0).dot(up) == 0;
        List<Weighted> onRung = Quadrature.unit(upright ? each : total);
        List<Weighted> points = new ArrayList<>();
        for (Weighted outer : Quadrature.unit(box ? each : total + 1 + Math.max(lower.degree(), upper.degree()))) {
            Point low = lower.at(outer.point().x());
            Point high = upper.at(outer.point().x());
            double area = outer.weight() * width() * Math.max(0, high.minus(low).dot(up));
            for (Weighted inner : onRung)
                points.add(new Weighted(low.towards(high, inner.point().x()), area * inner.weight()));
        }
        return points;
    }

    /** Counter-clockwise, without a rung that has no length. */
    public List<Arc> sides() {
        return Stream.of(
                        lower,
                        Arc.straight(lower.to(), upper.to()),
                        upper.reversed(),
                        Arc.straight(upper.from(), lower.from()))
                .filter(side -> !side.from().equals(side.to()))
                .toList();
    }
}

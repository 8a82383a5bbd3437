package org.quadxfem.core.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Band;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Lets a rule for convex polygons serve a curved piece. The polygon inside the band takes that rule. What is left along
 * the arcs takes a plain one where the integrand is smooth, and is elsewhere halved and peeled again.
 *
 * @param onPolygon the rule for a polygon
 * @param isSmooth whether the plain rule serves a band
 * @param degree that of the plain rule
 */
public record Peeling(Function<Polygon, List<Weighted>> onPolygon, Predicate<Band> isSmooth, int degree) {
    /** A band thinner than this part of a cell holds too little for a kink in it to count. */
    public static final double THIN = 1e-3;

    /** Each halving leaves an eighth of the area in doubt. */
    private static final int DEPTH = 9;

    public List<Weighted> over(Outline outline) {
        if (outline.curved().isEmpty()) return onPolygon.apply(outline.polygon());
        List<Weighted> points = new ArrayList<>();
        add(outline.curved().get(), 0, points);
        return points;
    }

    private void add(Band band, int depth, List<Weighted> points) {
        if (depth == DEPTH || isSmooth.test(band)) {
            points.addAll(band.rule(degree, degree));
            return;
        }
        Arc low = inside(band.lower(), band.up());
        Arc high = inside(band.upper(), band.up().times(-1));
        var core = new Band(low, high, band.up());
        double start = high.from().minus(low.from()).dot(band.up());
        double end = high.to().minus(low.to()).dot(band.up());
        List<Band> rest = List.of(band);
        if (start >= 0 && end >= 0 && start + end > 0) {
            points.addAll(onPolygon.apply(Outline.of(core).polygon()));
            rest = Stream.of(new Band(band.lower(), low, band.up()), new Band(high, band.upper(), band.up()))
                    .filter(Band::isCurved)
                    .toList();
        }
        for (Band rim : rest) {
            add(rim.part(0, 0.5), depth + 1, points);
            add(rim.part(0.5, 1), depth + 1, points);
        }
    }

    /** An arc's chord, moved inwards until the arc no longer passes it. */
    private static Arc inside(Arc arc, Point inwards) {
        double bulge = Arrays.stream(Arc.stations(16))
                .map(s -> arc.at(s).minus(arc.from().towards(arc.to(), s)).dot(inwards))
                .max()
                .orElseThrow();
        Point shift = inwards.times(bulge > 1e-3 * arc.tail(0) && !arc.isStraight() ? 1.05 * bulge : 0);
        return Arc.straight(arc.from().plus(shift), arc.to().plus(shift));
    }
}

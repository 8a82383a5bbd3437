package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** Lays Gauss's rule along facets, at the same points for both their sides. */
public final class FacetRule {
    /** Lines in enriched cells take at least this degree, since their functions are seldom polynomials. */
    private static final int ENRICHED_LINES = 15;

    private final PlaneSpace space;
    private final List<Point> poles;

    public FacetRule(PlaneSpace space) {
        this.space = space;
        poles = poles(space).map(Plane::point).toList();
    }

    /** The crack tips, and the points at which enrichments are singular. */
    public static Stream<Position> poles(Discretisation space) {
        return Stream.concat(
                space instanceof PlaneSpace plane ? plane.cuts().tips().stream().map(TipRing::point) : Stream.empty(),
                Stream.concat(
                                space.problem().enrichments().stream(),
                                space.problem().regions().stream().flatMap(region -> region.enrichment().stream()))
                        .flatMap(enrichment -> enrichment.pole().stream()));
    }

    /** The point at a fraction of an edge. */
    public Point at(Cuts.Edge edge, double fraction) {
        return space.mesh().toGlobal(edge.cell(), edge.arc().at(fraction));
    }

    /** The portion on some fractions of a facet's first side, each with a rule of at least a degree. */
    public Portion along(List<Cuts.Edge> sides, List<Interval> parts, int degree) {
        Cuts.Edge first = sides.get(0);
        int wanted = degree;
        for (Cuts.Edge side : sides) {
            wanted = Math.max(wanted, space.lineDegree(side));
            if (space.enrichedDegree(side.cell()) > 0)
                wanted = Math.max(wanted, Math.max(ENRICHED_LINES, space.enrichedDegree(side.cell())));
        }
        List<Weighted> fractions = new ArrayList<>();
        for (Interval part : parts) fractions.addAll(rule(first, part, wanted));
        List<Portion.Trace> traces = new ArrayList<>();
        for (Cuts.Edge side : sides) {
            // The outside runs the other way.
            Arc arc = traces.isEmpty() ? side.arc() : side.arc().reversed();
            traces.add(Portion.Trace.of(
                    side.cell(),
                    space.piece(side),
                    fractions.stream()
                            .map(q -> new Weighted(
                                    arc.at(q.point().x()),
                                    q.weight()
                                            * first.arc().tangent(q.point().x()).length()))
                            .toList()));
        }
        return new Portion(
                traces,
                space.mesh().width(first.cell()),
                fractions.stream()
                        .map(q -> Point3.of(first.arc().normal(q.point().x())))
                        .toList());
    }

    /** Near a pole the rule is taken in the root of the distance, which the field follows. */
    private List<Weighted> rule(Cuts.Edge edge, Interval part, int wanted) {
        Point from = at(edge, part.low());
        Point to = at(edge, part.high());
        Optional<Point> pole = poles.stream()
                .filter(point -> !space.isPlain(edge.cell())
                        && point.distance(from) + point.distance(to) < 3 * from.distance(to))
                .findFirst();
        double a = pole.map(point -> Math.sqrt(point.distance(from))).orElse(1.0);
        double b = pole.map(point -> Math.sqrt(point.distance(to))).orElse(1.0);
        double length = part.high() - part.low();
        return Quadrature.unit(wanted).stream()
                .map(q -> {
                    double s = q.point().x();
                    return new Weighted(
                            Point.of(part.low() + length * s * (2 * a + s * (b - a)) / (a + b), 0),
                            length * q.weight() * 2 * (a + s * (b - a)) / (a + b));
                })
                .toList();
    }
}

package org.quadxfem.core.internal.tie;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.measure.FacetRule;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.mesh.Position;

/** The fields that ties are made of, with the quadratures that follow their jumps and peaks along facets. */
final class Coefficients {
    private final PlaneSpace space;
    private final FacetRule rule;
    private final Map<Field, LoadQuadrature> followed = new HashMap<>();

    Coefficients(PlaneSpace space) {
        this.space = space;
        rule = new FacetRule(space);
    }

    /** Notes a field, and the edges on which it is read. All such calls come before the first for a portion. */
    void follow(Field field, List<Cuts.Edge> edges) {
        followed.computeIfAbsent(
                field,
                key -> LoadQuadrature.of(
                        field,
                        space.order(),
                        edges.stream().map(edge -> rule.at(edge, 0.382)).toList()));
    }

    /** The portion between two fractions of a facet, with a rule that follows some of the fields. */
    Portion portion(List<Cuts.Edge> sides, Interval part, List<Field> fields) {
        int degree = 2 * space.order() + 5;
        SortedSet<Double> ends = new TreeSet<>(List.of(0.0, 1.0));
        for (Field field : fields) {
            LoadQuadrature quadrature = Objects.requireNonNull(followed.get(field));
            degree = Math.max(degree, quadrature.degree());
            quadrature
                    .along(sides.get(0)
                            .arc()
                            .part(part.low(), part.high())
                            .global(space.mesh(), sides.get(0).cell()))
                    .forEach(one -> ends.add(one.high()));
        }
        return rule.along(
                sides,
                between(ends.stream()
                        .map(end -> part.low() + end * (part.high() - part.low()))
                        .toList()),
                degree);
    }

    /** The intervals between rising fractions. */
    static List<Interval> between(List<Double> ends) {
        return IntStream.range(1, ends.size())
                .mapToObj(k -> new Interval(ends.get(k - 1), ends.get(k)))
                .filter(part -> part.high() > part.low())
                .toList();
    }

    /** A stiffness at a point, along the normal and along the tangent. */
    static double[] stiffness(Field field, Position point, Object subject) {
        double[] given = field.at(point);
        for (double value : given) {
            if (!(value >= 0 && value <= 1e100))
                throw new InputException(
                        "the coefficient of " + subject + " is " + value + " at " + point
                                + ", but must be from 0 to the limit of 1e100",
                        field);
        }
        return new double[] {given[0], given[given.length - 1]};
    }
}

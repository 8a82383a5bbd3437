package org.quadxfem.core.internal.tie;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/** The ties between materials that have a space each: by their interface's stiffness, or else perfect. Periodic sides are tied in the same way where a cell is cut. */
final class InterfaceTies {
    private InterfaceTies() {}

    static List<Tie> of(Discretisation space) {
        Map<Region, List<Cuts.Facet>> byRegion = space.cuts().tied().stream()
                .collect(Collectors.groupingBy(
                        facet -> space.problem()
                                .regions()
                                .get(space.piece(facet.inside()).owner()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        var coefficients = new Coefficients(space);
        List<Tie> ties = new ArrayList<>();
        byRegion.forEach((region, facets) -> {
            List<Field> law = region.interfaceStiffness().stream().toList();
            law.forEach(field -> coefficients.follow(
                    field, facets.stream().map(Cuts.Facet::inside).toList()));
            ties.addAll(Parallel.map(
                    facets, facet -> tie(space, region, coefficients.portion(facet.sides(), new Interval(0, 1), law))));
        });
        return ties;
    }

    static List<Tie> wraps(Discretisation space) {
        var coefficients = new Coefficients(space);
        List<Tie> ties = new ArrayList<>();
        for (Periodic sides : space.problem().periodic())
            ties.addAll(Parallel.map(
                    space.wraps().stream()
                            .filter(wrap -> wrap.axis() == sides.axis() && !wrap.conforms())
                            .toList(),
                    wrap -> wrap(
                            space,
                            sides,
                            wrap.imperfect(),
                            coefficients.portion(wrap.facet().sides(), new Interval(0, 1), List.of()))));
        return ties;
    }

    private static Tie wrap(Discretisation space, Periodic sides, Optional<Region> imperfect, Portion portion) {
        List<Bond> bonds = new ArrayList<>();
        for (int q = 0; q < portion.points(); q++) {
            double[] stiffness = stiffness(imperfect, portion.at(space.mesh(), q));
            for (int c = 0; c < space.components(); c++)
                bonds.add(new Bond(
                        q,
                        Bond.AXES.get(c),
                        List.of(new Bond.Spring(sides.name(), stiffness[c == sides.axis() ? 0 : 1], sides.jump(c))),
                        0));
        }
        return new Tie(portion, bonds, true);
    }

    /** Along the normal and along the tangent. */
    private static double[] stiffness(Optional<Region> region, Point point) {
        return region.flatMap(Region::interfaceStiffness)
                .map(law -> Coefficients.stiffness(law, point, "the interface of " + region.get()))
                .orElse(new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY});
    }

    private static Tie tie(Discretisation space, Region region, Portion portion) {
        List<Bond> bonds = new ArrayList<>();
        for (int q = 0; q < portion.points(); q++) {
            double[] stiffness = stiffness(Optional.of(region), portion.at(space.mesh(), q));
            List<Point> axes = stiffness[0] == stiffness[1]
                    ? Bond.AXES
                    : Bond.frame(TrueNormal.at(space, region.shape(), portion, q));
            for (int k = 0; k < space.components(); k++)
                bonds.add(new Bond(q, axes.get(k), List.of(new Bond.Spring(Optional.empty(), stiffness[k], 0)), 0));
        }
        return new Tie(portion, bonds);
    }
}

package org.quadxfem.core.internal.tie;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/** The ties between materials that have a space each: by their interface's stiffness, or else perfect. Periodic sides are tied in the same way where a cell is cut. */
final class InterfaceTies {
    private InterfaceTies() {}

    /** Each is made when it is wanted. */
    static List<Supplier<Tie>> of(PlaneSpace space) {
        Map<Region, List<Cuts.Facet>> byRegion = space.cuts().tied().stream()
                .collect(Collectors.groupingBy(
                        facet -> space.problem()
                                .regions()
                                .get(space.piece(facet.inside()).owner()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        var coefficients = new Coefficients(space);
        List<Supplier<Tie>> ties = new ArrayList<>();
        byRegion.forEach((region, facets) -> {
            List<Field> law = region.interfaceStiffness().stream().toList();
            law.forEach(field -> coefficients.follow(
                    field, facets.stream().map(Cuts.Facet::inside).toList()));
            facets.forEach(facet -> ties.add(() ->
                    tie(space, Optional.of(region), coefficients.portion(facet.sides(), new Interval(0, 1), law))));
        });
        return ties;
    }

    static List<Tie> wraps(PlaneSpace space) {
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

    static Tie wrap(Discretisation space, Periodic sides, Optional<Region> imperfect, Portion portion) {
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
    private static double[] stiffness(Optional<Region> region, Position point) {
        return region.flatMap(Region::interfaceStiffness)
                .map(law -> Coefficients.stiffness(law, point, "the interface of " + region.get()))
                .orElse(new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY});
    }

    static Tie tie(Discretisation space, Optional<Region> region, Portion portion) {
        List<Bond> bonds = new ArrayList<>();
        for (int q = 0; q < portion.points(); q++) {
            double[] stiffness = stiffness(region, portion.at(space.mesh(), q));
            List<Point3> axes = stiffness[0] == stiffness[1]
                    ? Bond.AXES
                    : Bond.frame(TrueNormal.at(space, region.orElseThrow(), portion, q));
            for (int k = 0; k < space.components(); k++)
                bonds.add(new Bond(
                        q, axes.get(k), List.of(new Bond.Spring(Optional.empty(), stiffness[Math.min(1, k)], 0)), 0));
        }
        return new Tie(portion, bonds);
    }
}

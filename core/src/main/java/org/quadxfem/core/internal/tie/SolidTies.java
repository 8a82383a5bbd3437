package org.quadxfem.core.internal.tie;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.constraints.SolidHolds;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.SolidLocator;
import org.quadxfem.core.internal.quadrature.Subdivision;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Region;
import org.quadxfem.solvers.internal.Parallel;

/** Finds the ties on the facets of an octree's mesh. */
final class SolidTies {
    private final SolidSpace space;
    private final SolidLocator locator;

    SolidTies(SolidSpace space) {
        this.space = space;
        locator = new SolidLocator(space);
    }

    List<Tie> onBoundaries(DofMap dofs, Dirichlet dirichlet) {
        List<SolidHolds.Held> held = ((SolidHolds) dirichlet.holds()).held();
        List<Facet3> tied = new ArrayList<>();
        IdentityHashMap<Facet3, List<SolidHolds.Held>> acting = new IdentityHashMap<>();
        for (SolidHolds.Held one : held) {
            boolean needsTie = one.boundary().faces().isEmpty()
                    || one.boundary().stiffness().isPresent()
                    || !space.isPlain(one.facet().inside().cell());
            if (needsTie && acting.putIfAbsent(one.facet(), new ArrayList<>()) == null) tied.add(one.facet());
        }
        if (tied.isEmpty()) return List.of();
        Stream<SolidHolds.Held> loads = space.problem().boundaries().stream()
                .filter(boundary -> boundary.kind() != Boundary.Kind.VALUE
                        && boundary.position().isEmpty())
                .flatMap(boundary ->
                        locator.facets(boundary).stream().map(facet -> new SolidHolds.Held(boundary, facet, 0)));
        Stream.concat(held.stream(), loads)
                .forEach(one ->
                        acting.getOrDefault(one.facet(), new ArrayList<>()).add(one));
        var bonds = new BoundaryBonds(space, dofs, dirichlet.fixed());
        Map<List<Boundary>, Subdivision> rules = new ConcurrentHashMap<>();
        return Parallel.map(tied, facet -> {
            List<SolidHolds.Held> own = Objects.requireNonNull(acting.get(facet));
            List<Boundary> entries = own.stream().map(SolidHolds.Held::boundary).toList();
            Subdivision rule = rules.computeIfAbsent(
                    entries,
                    key -> locator.following(key.stream()
                            .flatMap(entry -> Stream.concat(BoundaryBonds.followed(entry), entry.where().stream()))
                            .toList()));
            return bonds.tie(
                    point -> entries.stream()
                            .filter(entry -> Locator.isChosen(entry, point))
                            .toList(),
                    entry -> own.get(entries.indexOf(entry)).share() == 1,
                    locator.tie(facet, rule));
        });
    }

    List<Tie> acrossSides() {
        Subdivision plain = locator.following(List.of());
        return space.problem().periodic().stream()
                .flatMap(sides -> Parallel.map(
                        space.cuts().seams(sides.axis()).stream()
                                .filter(seam -> !seam.conforms())
                                .toList(),
                        seam -> InterfaceTies.wrap(space, sides, seam.imperfect(), locator.tie(seam.facet(), plain)))
                        .stream())
                .toList();
    }

    /** Each is made when it is wanted. */
    List<Supplier<Tie>> onInterfaces() {
        Map<Optional<Region>, Subdivision> rules = new HashMap<>();
        return space.cuts().tied().stream()
                .<Supplier<Tie>>map(tied -> {
                    Subdivision rule = rules.computeIfAbsent(
                            tied.imperfect(),
                            region -> locator.following(region.flatMap(Region::interfaceStiffness).stream()
                                    .toList()));
                    return () -> InterfaceTies.tie(space, tied.imperfect(), locator.tie(tied.facet(), rule));
                })
                .toList();
    }
}

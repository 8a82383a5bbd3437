package org.quadxfem.core.internal.tie;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.constraints.PlaneHolds;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.measure.PlaneLocator;
import org.quadxfem.core.internal.measure.PlaneLocator.Stretch;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.solvers.internal.Parallel;

/** Finds the ties on the edges of a plane mesh: convection, springs, and the values that nodes can't hold. */
final class BoundaryTies {

    /** A value on a void needs a stretch of so many cells, or it holds less firmly than it should. */
    private static final double SHORTEST = 1;

    private final BoundaryBonds bonds;
    private final Coefficients coefficients;

    private BoundaryTies(PlaneSpace space, DofMap dofs, BitSet fixed) {

        bonds = new BoundaryBonds(space, dofs, fixed);
        coefficients = new Coefficients(space);
    }

    static List<Tie> of(PlaneSpace space, DofMap dofs, Dirichlet dirichlet, Caveats caveats) {
        List<Stretch> held = ((PlaneHolds) dirichlet.holds()).stretches();
        var locator = new PlaneLocator(space);
        Map<Cuts.Edge, List<Stretch>> byEdge = new LinkedHashMap<>();
        for (Stretch stretch : held) {
            if (stretch.edge().hasLength()
                    && (!isOnSide(stretch)
                            || stretch.boundary().stiffness().isPresent()
                            || !space.isPlain(stretch.edge().cell()))) byEdge.put(stretch.edge(), new ArrayList<>());
        }
        if (byEdge.isEmpty()) return List.of();
        var ties = new BoundaryTies(space, dofs, dirichlet.fixed());
        Map<Boundary, List<Stretch>> byEntry = Stream.concat(
                        held.stream(),
                        space.problem().boundaries().stream()
                                .filter(boundary -> boundary.kind() != Boundary.Kind.VALUE
                                        && boundary.point().isEmpty())
                                .flatMap(boundary -> locator.stretches(boundary).stream()))
                .filter(stretch -> byEdge.containsKey(stretch.edge()))
                .collect(Collectors.groupingBy(Stretch::boundary, LinkedHashMap::new, Collectors.toList()));
        byEntry.forEach((boundary, stretches) -> {
            stretches.forEach(stretch ->
                    Objects.requireNonNull(byEdge.get(stretch.edge())).add(stretch));
            BoundaryBonds.followed(boundary)
                    .forEach(field -> ties.coefficients.follow(
                            field, stretches.stream().map(Stretch::edge).toList()));
            if (BoundaryBonds.isValue(boundary) && boundary.sides().isEmpty())
                ties.checkLength(boundary, stretches, caveats);
        });
        return Parallel.map(List.copyOf(byEdge.values()), ties::onEdge).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static boolean isOnSide(Stretch stretch) {
        return !stretch.boundary().sides().isEmpty();
    }

    private void checkLength(Boundary boundary, List<Stretch> stretches, Caveats caveats) {
        if (boundary.where().isEmpty()
                || stretches.stream()
                                .mapToDouble(
                                        stretch -> stretch.at(stretch.from()).distance(stretch.at(stretch.to())))
                                .sum()
                        >= SHORTEST) return;
        stretches.forEach(stretch -> caveats.unresolved().add(stretch.edge().cell()));
        caveats.warnings()
                .add("The mesh is too coarse for " + boundary + ", which is shorter than a cell; refine there.");
    }

    /** A tie for each part of an edge on which the same entries act. */
    private List<Tie> onEdge(List<Stretch> stretches) {
        SortedSet<Double> ends = new TreeSet<>();
        stretches.forEach(stretch -> ends.addAll(List.of(stretch.from(), stretch.to())));
        List<Tie> ties = new ArrayList<>();
        for (Interval part : Coefficients.between(List.copyOf(ends))) {
            List<Stretch> acting = stretches.stream()
                    .filter(stretch -> stretch.from() <= part.low() && part.high() <= stretch.to())
                    .toList();
            if (acting.isEmpty()) continue;
            List<Boundary> entries = acting.stream().map(Stretch::boundary).toList();
            ties.add(bonds.tie(
                    point -> entries,
                    entry -> acting.stream()
                            .anyMatch(stretch -> stretch.boundary().equals(entry) && stretch.isWhole()),
                    coefficients.portion(
                            List.of(acting.get(0).edge()),
                            part,
                            acting.stream()
                                    .map(Stretch::boundary)
                                    .flatMap(BoundaryBonds::followed)
                                    .toList())));
        }
        return ties;
    }
}

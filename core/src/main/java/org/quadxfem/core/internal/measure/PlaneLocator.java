package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side;
import org.quadxfem.solvers.internal.Once;

/** Finds the edges of a plane mesh that a boundary entry or a domain names. */
public final class PlaneLocator extends Locator {
    /** The part of an edge, between two fractions of its length, on which an entry acts. */
    public record Stretch(Boundary boundary, Edge edge, double from, double to) {
        /** A stretch that stops short of a point by this part of its edge still holds it, so that 0.333333 is a third. */
        static final double NEARLY = 1e-5;

        public boolean holds(double fraction) {
            return from - NEARLY <= fraction && fraction <= to + NEARLY;
        }

        public boolean isWhole() {
            return holds(0) && holds(1);
        }

        /** In the cell's local coordinates. */
        public Point at(double fraction) {
            return edge.arc().at(fraction);
        }

        public Edge asEdge() {
            return new Edge(edge.cell(), edge.piece(), edge.arc().part(from, to));
        }
    }

    private final PlaneSpace space;
    private final Mesh mesh;

    public PlaneLocator(PlaneSpace space) {
        super(space);
        this.space = space;
        mesh = space.mesh();
    }

    public List<Edge> on(Side side) {
        return space.sides().on(side);
    }

    /** The edges on some sides, or around the void of a name. The subject is what to name in a refusal. */
    List<Edge> edges(Set<Side> chosen, Optional<String> hole, Object subject) {
        List<Edge> edges = new ArrayList<>();
        chosen.forEach(side -> edges.addAll(on(side)));
        if (hole.isPresent()) {
            int owner = hole(hole.get(), subject);
            edges.addAll(space.cuts().edgesAround(owner));
            edges.addAll(space.sides().facing(owner));
        }
        if (edges.isEmpty()) throw noMaterial(subject);
        return edges;
    }

    public List<Stretch> stretches(Boundary boundary) {
        List<Edge> edges = edges(boundary.sides(), boundary.region(), boundary);
        if (boundary.kind() == Boundary.Kind.VALUE)
            edges.removeAll(space.cuts().released().values().stream()
                    .flatMap(List::stream)
                    .collect(Collectors.toSet()));
        if (boundary.where().isEmpty())
            return edges.stream().map(edge -> new Stretch(boundary, edge, 0, 1)).toList();
        var condition = LoadQuadrature.of(boundary.where().get(), 1, List.of());
        List<Stretch> stretches = edges.stream()
                .flatMap(edge -> select(boundary, edge, condition).stream())
                .toList();
        if (stretches.stream().allMatch(stretch -> stretch.to - stretch.from < 1e-12)) throw nowhere(boundary);
        return stretches;
    }

    private List<Stretch> select(Boundary boundary, Edge edge, LoadQuadrature condition) {
        Arc arc = edge.global(mesh);
        List<Stretch> chosen = new ArrayList<>();
        for (Interval part : condition.branchesAlong(arc)) {
            // Off the middle, where a round number could be a lone zero of the formula.
            Point inside = arc.at(0.618 * part.low() + 0.382 * part.high());
            if (!isChosen(
                    boundary,
                    condition.snap(inside, Spots.SNAPPED * mesh.width(edge.cell()) + 16 * Math.ulp(inside.length()))))
                continue;
            boolean goesOn = !chosen.isEmpty() && part.low() - chosen.get(chosen.size() - 1).to < 1e-12;
            chosen.add(new Stretch(
                    boundary, edge, goesOn ? chosen.remove(chosen.size() - 1).from : part.low(), part.high()));
        }
        return chosen;
    }

    @Override
    public List<Edge> sides(Boundary boundary) {
        return stretches(boundary).stream().map(Stretch::edge).toList();
    }

    @Override
    public List<Facet> facets(Domain edge, int degree, Object subject) {
        List<List<Edge>> facets = DomainFacets.of(space, edge, subject);
        var rule = new FacetRule(space);
        Optional<LoadQuadrature> followed = edge.followed()
                .map(field -> LoadQuadrature.of(
                        field,
                        space.order(),
                        facets.stream()
                                .map(sides -> rule.at(sides.get(0), 0.382))
                                .toList()));
        int wanted = Math.max(degree, followed.map(LoadQuadrature::degree).orElse(0));
        // On an oblique line the functions have twice their degree.
        return facets.stream()
                .map(sides -> new Facet(
                        sides,
                        () -> rule.along(
                                sides,
                                followed.map(any -> any.along(sides.get(0).global(mesh)))
                                        .orElse(List.of(new Interval(0, 1))),
                                space.isPlain(sides.get(0).cell()) ? wanted : 2 * wanted)))
                .toList();
    }

    @Override
    List<Facet> joined() {
        var rule = new FacetRule(space);
        return space.tied().stream()
                .map(facet -> new Facet(
                        facet.sides(),
                        Once.of(() -> rule.along(facet.sides(), List.of(new Interval(0, 1)), 2 * space.order() + 1))))
                .toList();
    }

    @Override
    public List<Facet> roughly(int region) {
        return space.cuts().interfaceOf(region).stream()
                .filter(facet -> facet.inside().hasLength()
                        && facet.inside().cell() == facet.outside().cell())
                .map(facet -> new Facet(
                        facet.sides(),
                        () -> new Portion(
                                facet.sides().stream()
                                        .map(side -> Portion.Trace.of(
                                                side.cell(),
                                                space.piece(side),
                                                List.of(new Weighted(
                                                        side.arc().at(0.5),
                                                        side.from().distance(side.to())))))
                                        .toList(),
                                mesh.width(facet.inside().cell()),
                                List.of(Point3.of(facet.inside().arc().normal(0.5))))))
                .toList();
    }

    @Override
    Predicate<Facet> perfectlyTied() {
        Set<List<? extends FacetSide>> perfect = new HashSet<>();
        space.perfectlyTied()
                .forEach(facet -> perfect.addAll(List.of(facet.sides(), List.of(facet.outside(), facet.inside()))));
        return facet -> perfect.contains(facet.sides());
    }

    @Override
    Stream<List<Integer>> tiedAt(Position point) {
        return space.perfectlyTied().stream()
                .map(Cuts.Facet::sides)
                .filter(sides -> sides.stream()
                        .allMatch(side -> space.piece(side).outline().distance(mesh.toLocal(side.cell(), (Point) point))
                                <= 2 * Spots.ON_A_FACE))
                .map(sides ->
                        sides.stream().map(side -> space.piece(side).owner()).toList());
    }

    @Override
    public Survey survey(IntFunction<Field> fields) {
        return PlaneSurvey.of(space, fields);
    }
}

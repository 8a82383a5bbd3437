package org.quadxfem.core.internal.tie;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Locator.Stretch;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/**
 * The ties of a boundary: convection, springs, and the values that nodes can't hold. Those are the values on a void's
 * edge, and on a side where a function is not zero though the nodes are fixed.
 */
final class BoundaryTies {
    /** A function below this on a side is zero there but for rounding. */
    private static final double VANISHES = 1e-12;

    /** A value on a void needs a stretch of so many cells, or it holds less firmly than it should. */
    private static final double SHORTEST = 1;

    private final Discretisation space;
    private final DofMap dofs;
    private final BitSet fixed;
    private final Coefficients coefficients;

    private BoundaryTies(Discretisation space, DofMap dofs, BitSet fixed) {
        this.space = space;
        this.dofs = dofs;
        this.fixed = fixed;
        coefficients = new Coefficients(space);
    }

    static List<Tie> of(Discretisation space, DofMap dofs, Locator locator, Dirichlet dirichlet, Caveats caveats) {
        Map<Cuts.Edge, List<Stretch>> byEdge = new LinkedHashMap<>();
        for (Stretch stretch : dirichlet.stretches()) {
            if (stretch.edge().hasLength()
                    && (!isOnSide(stretch)
                            || stretch.boundary().stiffness().isPresent()
                            || !space.isPlain(stretch.edge().cell()))) byEdge.put(stretch.edge(), new ArrayList<>());
        }
        if (byEdge.isEmpty()) return List.of();
        var ties = new BoundaryTies(space, dofs, dirichlet.fixed());
        Map<Boundary, List<Stretch>> byEntry = Stream.concat(
                        dirichlet.stretches().stream(),
                        space.problem().boundaries().stream()
                                .filter(boundary -> boundary.kind() != Boundary.Kind.VALUE
                                        && boundary.point().isEmpty())
                                .flatMap(boundary -> locator.stretches(boundary).stream()))
                .filter(stretch -> byEdge.containsKey(stretch.edge()))
                .collect(Collectors.groupingBy(Stretch::boundary, LinkedHashMap::new, Collectors.toList()));
        byEntry.forEach((boundary, stretches) -> {
            stretches.forEach(stretch ->
                    Objects.requireNonNull(byEdge.get(stretch.edge())).add(stretch));
            followed(boundary)
                    .forEach(field -> ties.coefficients.follow(
                            field, stretches.stream().map(Stretch::edge).toList()));
            if (isValue(boundary) && boundary.sides().isEmpty()) ties.checkLength(boundary, stretches, caveats);
        });
        return Parallel.map(List.copyOf(byEdge.values()), ties::onEdge).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static boolean isOnSide(Stretch stretch) {
        return !stretch.boundary().sides().isEmpty();
    }

    private static boolean isValue(Boundary boundary) {
        return boundary.kind() == Boundary.Kind.VALUE && boundary.stiffness().isEmpty();
    }

    /** Not a value on a side: it may kink on the true interface, which the field can do only on the chord. */
    private static Stream<Field> followed(Boundary boundary) {
        return isValue(boundary) && !boundary.sides().isEmpty()
                ? Stream.empty()
                : Stream.concat(Stream.of(boundary.field()), boundary.stiffness().stream());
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
            ties.add(tie(
                    acting,
                    coefficients.portion(
                            List.of(acting.get(0).edge()),
                            part,
                            acting.stream()
                                    .map(Stretch::boundary)
                                    .flatMap(BoundaryTies::followed)
                                    .toList())));
        }
        return ties;
    }

    /** In each component the last value wins, and leaves the springs nothing to do. */
    private Tie tie(List<Stretch> acting, Portion portion) {
        List<Boundary> entries = acting.stream().map(Stretch::boundary).toList();
        List<Optional<Stretch>> values = IntStream.range(0, space.components())
                .mapToObj(c -> acting.stream()
                        .filter(stretch -> stretch.boundary().holds(c))
                        .reduce((earlier, later) -> later))
                .toList();
        List<Bond> bonds = new ArrayList<>();
        for (int k = 0; k < values.size(); k++) {
            Optional<Stretch> value = values.get(k);
            if (value.isPresent() && isOnSide(value.get()) && !(value.get().isWhole() && hasFreeTrace(portion, k)))
                continue;
            for (int q = 0; q < portion.points(); q++) {
                Point point = portion.at(space.mesh(), q);
                Point normal = normal(entries, portion, q);
                Point axis = (space.components() == 1 || values.stream().anyMatch(Optional::isPresent)
                                ? Bond.AXES
                                : Bond.frame(normal))
                        .get(k);
                List<Bond.Spring> springs = value.isPresent()
                        ? List.of(new Bond.Spring(
                                value.get().boundary().name(),
                                Double.POSITIVE_INFINITY,
                                value.get().boundary().field().at(point)[k]))
                        : springs(entries, point, normal, axis, held(values, point));
                bonds.add(new Bond(
                        q, axis, springs, load(entries, point, portion.normals().get(q), axis)));
            }
        }
        return new Tie(portion, bonds);
    }

    private boolean hasFreeTrace(Portion portion, int component) {
        if (space.isPlain(portion.first().cell())) return false;
        int[] blocks = dofs.blocksOf(portion.first().cell(), portion.first().piece());
        int components = space.components();
        return portion.first().samples().stream()
                .anyMatch(sample -> IntStream.range(0, sample.unknowns())
                        .anyMatch(j -> Math.abs(sample.value(component, j)) > VANISHES
                                && !fixed.get(blocks[j / components] * components + j % components)));
    }

    private Point normal(List<Boundary> entries, Portion portion, int point) {
        return entries.stream()
                .filter(entry -> entry.stiffness()
                        .filter(field -> field.components() == 2)
                        .isPresent())
                .flatMap(entry -> space.problem().regions().stream()
                        .filter(region -> entry.region().equals(Optional.of(region.name()))))
                .findFirst()
                .map(hole -> TrueNormal.at(space, hole.shape(), portion, point))
                .orElse(portion.normals().get(point));
    }

    /** The part of a displacement that values give. */
    private static Point held(List<Optional<Stretch>> values, Point point) {
        Point held = Point.of(0, 0);
        for (int c = 0; c < values.size(); c++) {
            if (values.get(c).isPresent())
                held = held.plus(Bond.AXES
                        .get(c)
                        .times(values.get(c).orElseThrow().boundary().field().at(point)[c]));
        }
        return held;
    }

    /** A spring of the matrix K has the stiffness a'Ka along an axis a, and what is held across it shifts its rest. */
    private List<Bond.Spring> springs(List<Boundary> entries, Point point, Point normal, Point axis, Point held) {
        List<Bond.Spring> springs = new ArrayList<>();
        for (Boundary entry : entries) {
            if (entry.stiffness().isEmpty()) continue;
            double[] given = Coefficients.stiffness(entry.stiffness().get(), point, entry);
            Point force = given[0] == given[1]
                    ? axis.times(given[0])
                    : normal.times(given[0] * normal.dot(axis))
                            .plus(Bond.frame(normal).get(1).times(given[1] * normal.cross(axis)));
            double stiffness = force.dot(axis);
            if (stiffness > 0)
                springs.add(new Bond.Spring(
                        entry.name(),
                        stiffness,
                        space.components() == 1 ? entry.field().at(point)[0] : 0 - force.dot(held) / stiffness));
        }
        return springs;
    }

    private static double load(List<Boundary> entries, Point point, Point normal, Point axis) {
        double load = 0;
        for (Boundary entry : entries) {
            if (entry.kind() == Boundary.Kind.VALUE) continue;
            double[] given = entry.field().at(point);
            load += entry.kind() == Boundary.Kind.PRESSURE
                    ? -given[0] * normal.dot(axis)
                    : Point.of(given[0], given[given.length - 1]).dot(axis);
        }
        return load;
    }
}

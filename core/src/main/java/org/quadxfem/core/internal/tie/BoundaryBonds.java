package org.quadxfem.core.internal.tie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/**
 * Makes the tie on a facet of a boundary: convection, springs, and the values that nodes can't hold. Those are the values on a void's edge, and on a side
 * where a function is not zero though the nodes are fixed.
 */
record BoundaryBonds(Discretisation space, DofMap dofs, BitSet fixed) {
    /** A function below this on a side is zero there but for rounding. */
    private static final double VANISHES = 1e-12;

    static boolean isValue(Boundary boundary) {
        return boundary.kind() == Boundary.Kind.VALUE && boundary.stiffness().isEmpty();
    }

    /** The fields that a rule must follow. Not a value on a side: it may kink on the true interface, which the field can do only on the chord. */
    static Stream<Field> followed(Boundary boundary) {
        return isValue(boundary) && !boundary.faces().isEmpty()
                ? Stream.empty()
                : Stream.concat(Stream.of(boundary.field()), boundary.stiffness().stream());
    }

    /** Given the entries that act at a point, and those that act on the whole facet. In each component the last value wins, and leaves the springs nothing to do. */
    Tie tie(Function<Position, List<Boundary>> acting, Predicate<Boundary> isWhole, Portion portion) {
        List<Boolean> free = IntStream.range(0, space.components())
                .mapToObj(c -> hasFreeTrace(portion, c))
                .toList();
        List<Bond> bonds = new ArrayList<>();
        for (int q = 0; q < portion.points(); q++) {
            Position point = portion.at(space.mesh(), q);
            List<Boundary> entries = acting.apply(point);
            List<Optional<Boundary>> values = IntStream.range(0, space.components())
                    .mapToObj(c ->
                            entries.stream().filter(entry -> entry.holds(c)).reduce((earlier, later) -> later))
                    .toList();
            Point3 normal = normal(entries, portion, q);
            List<Point3> axes = axes(values, normal);
            for (int k = 0; k < values.size(); k++) {
                Optional<Boundary> value = values.get(k);
                if (value.isPresent() && !value.get().faces().isEmpty() && !(isWhole.test(value.get()) && free.get(k)))
                    continue;
                List<Bond.Spring> springs = value.isPresent()
                        ? List.of(new Bond.Spring(
                                value.get().name(),
                                Double.POSITIVE_INFINITY,
                                value.get().field().at(point)[k]))
                        : springs(entries, point, normal, axes.get(k), held(values, point));
                bonds.add(new Bond(
                        q,
                        axes.get(k),
                        springs,
                        load(entries, point, portion.normals().get(q), axes.get(k))));
            }
        }
        return new Tie(portion, bonds);
    }

    /** A held component keeps its own axis. The free ones are turned so that no spring couples them. */
    private static List<Point3> axes(List<Optional<Boundary>> values, Point3 normal) {
        int[] held = IntStream.range(0, values.size())
                .filter(c -> values.get(c).isPresent())
                .toArray();
        if (values.size() > 1 && held.length == 0) return Bond.frame(normal);
        if (values.size() - held.length < 2) return Bond.AXES;
        Point3 across = Point3.unit(held[0]).cross(normal);
        if (across.length() < VANISHES) return Bond.AXES;
        List<Point3> axes = new ArrayList<>(Bond.AXES);
        axes.set((held[0] + 1) % 3, across.times(1 / across.length()));
        axes.set((held[0] + 2) % 3, Point3.unit(held[0]).cross(across).times(1 / across.length()));
        return axes;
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

    private Point3 normal(List<Boundary> entries, Portion portion, int point) {
        return entries.stream()
                .filter(entry -> entry.stiffness()
                        .filter(field -> field.components() == 2)
                        .isPresent())
                .flatMap(entry -> space.problem().regions().stream()
                        .filter(region -> entry.region().equals(Optional.of(region.name()))))
                .findFirst()
                .map(hole -> TrueNormal.at(space, hole, portion, point))
                .orElse(portion.normals().get(point));
    }

    /** The part of a displacement that values give. */
    private static Point3 held(List<Optional<Boundary>> values, Position point) {
        Point3 held = Point3.of(0, 0, 0);
        for (int c = 0; c < values.size(); c++) {
            if (values.get(c).isPresent())
                held = held.plus(
                        Point3.unit(c).times(values.get(c).orElseThrow().field().at(point)[c]));
        }
        return held;
    }

    /** A spring of the matrix K has the stiffness a'Ka along an axis a, and what is held across it shifts its rest. */
    private List<Bond.Spring> springs(List<Boundary> entries, Position point, Point3 normal, Point3 axis, Point3 held) {
        List<Bond.Spring> springs = new ArrayList<>();
        for (Boundary entry : entries) {
            if (entry.stiffness().isEmpty()) continue;
            double[] given = Coefficients.stiffness(entry.stiffness().get(), point, entry);
            Point3 force = given[0] == given[1]
                    ? axis.times(given[0])
                    : normal.times(given[0] * normal.dot(axis))
                            .plus(normal.cross(axis).cross(normal).times(given[1]));
            double stiffness = force.dot(axis);
            if (stiffness > 0)
                springs.add(new Bond.Spring(
                        entry.name(),
                        stiffness,
                        space.components() == 1 ? entry.field().at(point)[0] : 0 - force.dot(held) / stiffness));
        }
        return springs;
    }

    private static double load(List<Boundary> entries, Position point, Point3 normal, Point3 axis) {
        double load = 0;
        for (Boundary entry : entries) {
            if (entry.kind() == Boundary.Kind.VALUE) continue;
            double[] given = Arrays.copyOf(entry.field().at(point), 3);
            load += entry.kind() == Boundary.Kind.PRESSURE
                    ? -given[0] * normal.dot(axis)
                    : Point3.of(given[0], given[1], given[2]).dot(axis);
        }
        return load;
    }
}

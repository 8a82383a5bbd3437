package org.quadxfem.xfem.internal.solid.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.grid.Voxels;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point3;

/** A shape as the unions and intersections of smooth level sets, its <i>sheets</i>. */
public sealed interface Csg {

    /** How often a box is halved in search of both signs. */
    int HALVINGS = 3;

    record Sheet(LevelSet3 set) implements Csg {}

    record Join(boolean union, List<Csg> parts) implements Csg {}

    static Csg of(LevelSet3 shape) {
        return shape.<Csg>fold(Sheet::new, (a, b) -> join(true, List.of(a, b)), (a, b) -> join(false, List.of(a, b)));
    }

    static Csg join(boolean union, List<Csg> parts) {
        List<Csg> flat = new ArrayList<>();
        for (Csg part : parts) {
            if (part instanceof Join inner && inner.union == union) flat.addAll(inner.parts);
            else if (part instanceof Join inner && inner.parts.isEmpty()) return part;
            else flat.add(part);
        }
        return flat.size() == 1 ? flat.get(0) : new Join(union, flat);
    }

    default <T> T fold(Function<LevelSet3, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
        return this instanceof Join join
                ? join.parts.stream()
                        .map(part -> part.fold(smooth, union, intersection))
                        .reduce(join.union ? union : intersection)
                        .orElseThrow()
                : smooth.apply(((Sheet) this).set);
    }

    default double value(Point3 point) {
        if (!(this instanceof Join join)) return ((Sheet) this).set.value(point);
        double value = join.union ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (Csg part : join.parts)
            value = join.union ? Math.min(value, part.value(point)) : Math.max(value, part.value(point));
        return value;
    }

    default Interval range(Box3 box) {
        return fold(
                sheet -> sheet.range(box),
                (a, b) -> Interval.of(Math.min(a.low(), b.low()), Math.min(a.high(), b.high())),
                (a, b) -> Interval.of(Math.max(a.low(), b.low()), Math.max(a.high(), b.high())));
    }

    default Stream<Sheet> sheets() {
        return this instanceof Join join ? join.parts.stream().flatMap(Csg::sheets) : Stream.of((Sheet) this);
    }

    /** Whether it holds what lies inside some of its sheets. */
    default boolean holds(Predicate<Sheet> inside) {
        if (!(this instanceof Join join)) return inside.test((Sheet) this);
        for (Csg part : join.parts) {
            if (part.holds(inside) == join.union) return join.union;
        }
        return !join.union;
    }

    /** With each sheet replaced. */
    default Csg map(Function<Sheet, Csg> change) {
        if (!(this instanceof Join join)) return change.apply((Sheet) this);
        List<Csg> parts = new ArrayList<>(join.parts.size());
        for (Csg part : join.parts) parts.add(part.map(change));
        return join(join.union, parts);
    }

    /** Without the sheets that keep their sign inside a box, and with the planes of a closed surface that has few there. */
    default Csg within(Box3 box) {
        return map(sheet -> {
            Optional<Csg> flat =
                    sheet.set instanceof ClosedSurface surface ? surface.flatWithin(box) : Optional.empty();
            if (flat.isPresent()) return flat.get().within(box);
            Interval range = sheet.set.range(box);
            return range.low() >= 0 ? nothing() : range.high() <= 0 ? all() : sheet;
        });
    }

    default boolean isSettled() {
        return this instanceof Join join && join.parts.isEmpty();
    }

    /** Whether its edge touches a cell. One on a face, up to rounding, touches the cells on both sides; but that of voxels does not. */
    default boolean touches(Box3 cell) {
        if (this instanceof Sheet sheet && sheet.set instanceof Voxels)
            return !within(cell).isSettled();
        return touches(cell.grown(1e-10 * cell.size()), HALVINGS);
    }

    private boolean touches(Box3 box, int halvings) {
        Csg near = within(box);
        if (near.isSettled()) return false;
        boolean inside = near.value(box.center()) < 0;
        for (int q = 0; q < 8; q++) {
            if ((near.value(box.at(q & 1, q >> 1 & 1, q >> 2)) < 0) != inside) return true;
        }
        // Without bounds it can only be sampled.
        boolean bounded = Double.isFinite(near.range(box).low());
        if (halvings == 0 || (!bounded && halvings < HALVINGS)) return bounded;
        return IntStream.range(0, 8).anyMatch(q -> near.touches(box.octant(q), halvings - 1));
    }

    static Csg all() {
        return new Join(false, List.of());
    }

    static Csg nothing() {
        return new Join(true, List.of());
    }

    /** As one level set, whose parts are hidden. */
    default LevelSet3 asOneSheet() {
        Csg whole = this;
        return new LevelSet3() {
            @Override
            public double value(double x, double y, double z) {
                return whole.value(Point3.of(x, y, z));
            }

            @Override
            public Interval range(Box3 box) {
                return whole.range(box);
            }
        };
    }
}

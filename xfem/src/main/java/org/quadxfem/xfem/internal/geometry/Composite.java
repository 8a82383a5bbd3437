package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** A region's shape on a mesh, as unions and intersections of the insides of contours. */
public sealed interface Composite {
    record Inside(Contour contour) implements Composite {}

    record Combination(boolean union, List<Composite> parts) implements Composite {
        static final Composite NOWHERE = new Combination(true, List.of());
        static final Composite EVERYWHERE = new Combination(false, List.of());
    }

    /**
     * A void is taken apart, so that its corners are sharp and its slots of any width. So is a material whose edges are curved. Between chords it stays whole, since its enrichment kinks where the one level set's interpolant does.
     */
    static Composite of(Mesh mesh, Region region, boolean curved) {
        Function<LevelSet, Composite> inside = shape -> new Inside(Contour.of(mesh, shape, region, curved));
        if (!region.isVoid() && !curved) return inside.apply(region.shape());
        Composite parts = region.shape()
                .fold(
                        branch -> inside.apply(finite(branch)),
                        (a, b) -> of(true, List.of(a, b)),
                        (a, b) -> of(false, List.of(a, b)));
        return parts instanceof Inside ? inside.apply(region.shape()) : parts;
    }

    /** A branch may be infinite where another is chosen. */
    private static LevelSet finite(LevelSet branch) {
        return new LevelSet() {
            @Override
            public double value(double x, double y) {
                return Math.max(-1e250, Math.min(1e250, branch.value(x, y)));
            }

            @Override
            public Interval range(Box box) {
                return branch.range(box);
            }
        };
    }

    /** A combination with its trivial parts worked out. */
    private static Composite of(boolean union, List<Composite> parts) {
        List<Composite> flat = new ArrayList<>();
        for (Composite part : parts) {
            if (part instanceof Combination inner && inner.union == union) flat.addAll(inner.parts);
            else if (part.equals(union ? Combination.EVERYWHERE : Combination.NOWHERE)) return part;
            else flat.add(part);
        }
        return flat.size() == 1 ? flat.get(0) : new Combination(union, flat);
    }

    /** What is left where the sides of some contours are known: -1 for inside, +1 for outside, and 0 for both. */
    default Composite given(ToIntFunction<Contour> sides) {
        if (this instanceof Combination all)
            return of(
                    all.union, all.parts.stream().map(part -> part.given(sides)).toList());
        int side = sides.applyAsInt(((Inside) this).contour);
        return side == 0 ? this : side < 0 ? Combination.EVERYWHERE : Combination.NOWHERE;
    }

    default boolean holds(Predicate<Contour> inside) {
        if (!(this instanceof Combination all)) return inside.test(((Inside) this).contour);
        for (Composite part : all.parts) {
            if (part.holds(inside) == all.union) return all.union;
        }
        return !all.union;
    }

    /** Whether a point would enter or leave the shape if it lay on the other side of one contour. */
    default boolean isDecidedBy(Contour contour, Point point) {
        return given(other -> other.equals(contour) ? 0 : other.shape().value(point) < 0 ? -1 : 1) instanceof Inside;
    }

    default List<Contour> contours() {
        return this instanceof Combination all
                ? all.parts.stream().flatMap(part -> part.contours().stream()).toList()
                : List.of(((Inside) this).contour);
    }
}

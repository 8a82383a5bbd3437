package org.quadxfem.core.problem;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side;
import org.quadxfem.mesh.Side3;

/** Sides of the box or a point, as a boundary entry and a domain have them. It has neither for any other place. */
record Locus(Set<Side> sides, Set<Side3> faces, Optional<Position> position, OptionalInt axes) {
    static final Locus NONE = new Locus(Set.of(), Set.of(), Optional.empty(), OptionalInt.empty());

    static Locus on(Collection<Side> sides) {
        Set<Side> own = Collections.unmodifiableSet(EnumSet.copyOf(sides));
        return new Locus(
                own, on(own.stream().map(Side3::of).toArray(Side3[]::new)).faces, Optional.empty(), OptionalInt.of(2));
    }

    static Locus on(Side3... faces) {
        if (faces.length == 0) throw new InputException("a place with no sides selects nothing");
        return new Locus(
                Set.of(),
                Collections.unmodifiableSet(EnumSet.copyOf(List.of(faces))),
                Optional.empty(),
                OptionalInt.of(3));
    }

    static Locus at(Position point) {
        return new Locus(Set.of(), Set.of(), Optional.of(point), OptionalInt.of(point.axes()));
    }

    Optional<Point> point() {
        return position.map(Plane::point);
    }

    /** Refuses it, as the place of something, in another number of dimensions. */
    void requireAxes(int count, Object subject) {
        if (axes.orElse(count) != count)
            throw new InputException(
                    subject + " is placed in "
                            + (count == 2
                                    ? "space, but the problem is plane; give a Point or a Side"
                                    : "the plane, but the problem has three dimensions; give a Point3 or a Side3"),
                    subject);
    }

    @Override
    public String toString() {
        return position.map(point -> "at " + point)
                .orElseGet(() ->
                        "on " + (sides.isEmpty() ? faces : sides).toString().toLowerCase(Locale.ROOT));
    }
}

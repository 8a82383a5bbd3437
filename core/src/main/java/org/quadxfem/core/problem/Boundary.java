package org.quadxfem.core.problem;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side;
import org.quadxfem.mesh.Side3;

/**
 * A given value or a load, and where it acts, as in {@code Boundary.on(Side.LEFT).value(Field.of(0, 0))}. At a shared
 * node a later value wins, component by component, and a load never overrides a value. The normal n points out of the
 * material.
 */
public final class Boundary {
    /** What a boundary entry gives. */
    public enum Kind {
        /** The field itself; or, with a {@linkplain Boundary#stiffness() stiffness}, what it is pulled towards. */
        VALUE,
        /** In diffusion, k du/dn: what flows in. */
        FLUX,
        /** In elasticity, the force on a unit length. */
        TRACTION,
        /** In elasticity, the p of a traction -p n. */
        PRESSURE
    }

    /** Where an entry acts: on sides of the box, at a point, or on the edge of a void. */
    public static final class Place {
        private final Locus locus;
        private final @Nullable String region;
        private final @Nullable Field where;

        private Place(Locus locus, @Nullable String region, @Nullable Field where) {
            this.locus = locus;
            this.region = region;
            this.where = where;
        }

        /** The part of this place on which a formula, such as {@code "x >= 0"}, is not zero. */
        public Place where(String formula) {
            return where(Formula.parse(formula));
        }

        /** The part of this place on which a formula is not zero. */
        public Place where(Formula formula) {
            if (where != null)
                throw new InputException("a place takes one where; multiply the conditions, as in (x > 0) * (x < 1)");
            return new Place(locus, region, Field.of(List.of(formula)));
        }

        /** Gives the field here. */
        public Boundary value(Field value) {
            return of(Kind.VALUE, value);
        }

        /** In diffusion, lets the coefficient times the ambient value less the field flow in here. */
        public Boundary convection(Field coefficient, Field ambient) {
            if (coefficient.components() != 1 || ambient.components() != 1)
                throw new InputException("convection needs a coefficient and an ambient value of one component each");
            return pulled(ambient, coefficient);
        }

        /** In elasticity, beds the body on springs here: one stiffness for each unit of length, or a normal and a tangential one. */
        public Boundary spring(Field stiffness) {
            if (stiffness.components() > 2)
                throw new InputException("a spring needs one stiffness, or a normal and a tangential one", stiffness);
            return pulled(Field.of(0, 0), stiffness);
        }

        private Boundary pulled(Field rest, Field stiffness) {
            if (locus.position().isPresent())
                throw new InputException(
                        "convection and springs act on sides or on a void's edge; at a point, write a term");
            return new Boundary(this, Kind.VALUE, rest, stiffness, -1, null);
        }

        /** Gives what flows in here; at a point, in all. */
        public Boundary flux(Field flux) {
            return of(Kind.FLUX, flux);
        }

        /** Gives the traction here; at a point, a force. */
        public Boundary traction(Field traction) {
            return of(Kind.TRACTION, traction);
        }

        /** Gives a pressure here. */
        public Boundary pressure(Field pressure) {
            if (locus.position().isPresent())
                throw new InputException("a pressure can't act at a point, which has no normal; give a traction");
            return of(Kind.PRESSURE, pressure);
        }

        private Boundary of(Kind kind, Field field) {
            return new Boundary(this, kind, field, null, -1, null);
        }
    }

    private final Place place;
    private final Kind kind;
    private final Field field;
    private final @Nullable Field stiffness;
    /** A bit for each component that a value is given for. */
    private final int only;

    private final @Nullable String name;

    private Boundary(Place place, Kind kind, Field field, @Nullable Field stiffness, int only, @Nullable String name) {
        this.stiffness = stiffness;
        this.place = place;
        this.kind = kind;
        this.field = field;
        this.only = only;
        this.name = name;
    }

    /** The material part of sides of the box. */
    public static Place on(Side... sides) {
        return on(Arrays.asList(sides));
    }

    /** The material part of sides of the box. */
    public static Place on(Collection<Side> sides) {
        if (sides.isEmpty()) throw new InputException("a boundary entry with no sides selects nothing");
        return new Place(Locus.on(sides), null, null);
    }

    /** The same in space. */
    public static Place on(Side3... sides) {
        return new Place(Locus.on(sides), null, null);
    }

    /** A point: a node for a value, and anywhere in the material for a force or a source. */
    public static Place at(Point point) {
        return new Place(Locus.at(point), null, null);
    }

    /** The same in any number of dimensions. */
    public static Place at(Position point) {
        return new Place(Locus.at(point), null, null);
    }

    /** The edge of a void. */
    public static Place around(Region hole) {
        if (!hole.isVoid()) throw new InputException(hole + " is not a void, so it has no edge to load");
        return new Place(Locus.NONE, hole.name(), null);
    }

    /** The same value for one component alone, counted from 0. The others stay free. */
    public Boundary only(int component) {
        return only(component, component);
    }

    /** The same for two components of a solid. */
    public Boundary only(int first, int second) {
        for (int component : new int[] {first, second}) {
            if (kind != Kind.VALUE || stiffness != null || component < 0 || component >= field.components())
                throw new InputException(this + " gives no value for a component " + component, this);
        }
        return new Boundary(place, kind, field, null, 1 << first | 1 << second, name);
    }

    /** The same entry with a name, under which the reaction of a value, a spring or convection is reported. */
    public Boundary named(String name) {
        return new Boundary(place, kind, field, stiffness, only, name);
    }

    /** What it gives. */
    public Kind kind() {
        return kind;
    }

    /** The given field. */
    public Field field() {
        return field;
    }

    /** The coefficient of convection, or a spring's stiffness. */
    public Optional<Field> stiffness() {
        return Optional.ofNullable(stiffness);
    }

    /** Whether it gives the value of a component. */
    public boolean holds(int component) {
        return kind == Kind.VALUE && stiffness == null && (only >> component & 1) != 0;
    }

    /** The sides on which it acts in the plane, if any. */
    public Set<Side> sides() {
        return place.locus.sides();
    }

    /** The same in any number of dimensions. */
    public Set<Side3> faces() {
        return place.locus.faces();
    }

    /** The point at which it acts, in any number of dimensions. */
    public Optional<Position> position() {
        return place.locus.position();
    }

    Locus locus() {
        return place.locus;
    }

    /** The point at which it acts. */
    public Optional<Point> point() {
        return place.locus.point();
    }

    /** The name of the void on whose edge it acts. */
    public Optional<String> region() {
        return Optional.ofNullable(place.region);
    }

    /** The condition that limits it to a part of its place. */
    public Optional<Field> where() {
        return Optional.ofNullable(place.where);
    }

    /** Its name. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    @Override
    public String toString() {
        String where = place.region != null ? "around region " + Spelling.quote(place.region) : place.locus.toString();
        String what = stiffness == null
                ? kind.name().toLowerCase(Locale.ROOT)
                : field.components() == 1 ? "convection" : "spring";
        return "the " + what + (name == null ? "" : " " + Spelling.quote(name)) + " " + where
                + (place.where == null ? "" : " where " + place.where);
    }
}

package org.quadxfem.core.problem;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side;
import org.quadxfem.mesh.Side3;

/** Where a {@link Term} acts, or an integral is taken. It is immutable. Regions and cracks are found by their names. */
public final class Domain {
    private static final int MAX_DEGREE = 40;

    private final Locus locus;
    private final @Nullable Region region;
    private final boolean edge;
    private final @Nullable Crack crack;

    private final OptionalInt degree;
    private final @Nullable Field followed;

    private Domain(
            Locus locus,
            @Nullable Region region,
            boolean edge,
            @Nullable Crack crack,
            OptionalInt degree,
            @Nullable Field followed) {
        this.locus = locus;
        this.region = region;
        this.edge = edge;
        this.crack = crack;

        this.degree = degree;
        this.followed = followed;
    }

    /** All the material, in every region. */
    public static Domain material() {
        return new Domain(Locus.NONE, null, false, null, OptionalInt.empty(), null);
    }

    /** A region of material, as far as it shows. */
    public static Domain inside(Region region) {
        if (region.isVoid())
            throw new InputException(region + " is a void, so there is nothing inside it; take its edge");
        return new Domain(Locus.NONE, region, false, null, OptionalInt.empty(), null);
    }

    /** The material part of sides of the box. */
    public static Domain on(Side... sides) {
        return on(Arrays.asList(sides));
    }

    /** The material part of sides of the box. */
    public static Domain on(Collection<Side> sides) {
        if (sides.isEmpty()) throw new InputException("a domain with no sides selects nothing");
        return new Domain(Locus.on(sides), null, true, null, OptionalInt.empty(), null);
    }

    /** The same in space. */
    public static Domain on(Side3... sides) {
        return new Domain(Locus.on(sides), null, true, null, OptionalInt.empty(), null);
    }

    /** The edge of a void; or the interface between a region of material and the other materials, which has two sides. */
    public static Domain edgeOf(Region region) {
        return new Domain(Locus.NONE, region, true, null, OptionalInt.empty(), null);
    }

    /** A crack, once along its length, with its two faces as its sides. */
    public static Domain along(Crack crack) {
        return new Domain(Locus.NONE, null, true, crack, OptionalInt.empty(), null);
    }

    /** One point of the material, at which a density counts as it stands. */
    public static Domain at(Point point) {
        return at((Position) point);
    }

    /** The same in any number of dimensions. */
    public static Domain at(Position point) {
        if (!Double.isFinite(Arrays.stream(point.coordinates()).sum()))
            throw new InputException("the point " + point + " must be finite");
        return new Domain(Locus.at(point), null, false, null, OptionalInt.empty(), null);
    }

    /** The same, integrated with a rule of this degree. The default is twice the order plus 2, or what an enrichment asks for. */
    public Domain degree(int degree) {
        if (degree < 1 || degree > MAX_DEGREE)
            throw new InputException(
                    "a quadrature's degree must be from 1 to the limit of " + MAX_DEGREE + ", not " + degree);
        return new Domain(locus, region, edge, crack, OptionalInt.of(degree), followed);
    }

    /** The same, with a quadrature that follows the jumps and the narrow peaks of a density's coefficients, as it does a load's. */
    public Domain following(Field coefficients) {
        return new Domain(locus, region, edge, crack, degree, coefficients);
    }

    /** Whether it is made of lines, or in space of surfaces, and so has a normal. */
    public boolean isEdge() {
        return edge;
    }

    /** Whether it lies between two materials or two faces, and so has a jump. */
    public boolean isTwoSided() {
        return crack != null || (edge && region != null && !region.isVoid());
    }

    /** The sides that it lies on in the plane, if any. */
    public Set<Side> sides() {
        return locus.sides();
    }

    /** The same in any number of dimensions. */
    public Set<Side3> faces() {
        return locus.faces();
    }

    /** Its one point, in any number of dimensions. */
    public Optional<Position> position() {
        return locus.position();
    }

    Locus locus() {
        return locus;
    }

    /** The region of which it is the inside or the edge. */
    public Optional<Region> region() {
        return Optional.ofNullable(region);
    }

    /** The crack that it runs along. */
    public Optional<Crack> crack() {
        return Optional.ofNullable(crack);
    }

    /** Its one point. */
    public Optional<Point> point() {
        return locus.point();
    }

    /** The degree of its quadrature, if it is not the default. */
    public OptionalInt degree() {
        return degree;
    }

    /** The coefficients that its quadrature follows. */
    public Optional<Field> followed() {
        return Optional.ofNullable(followed);
    }

    @Override
    public String toString() {
        if (region != null) return (edge ? "on the edge of " : "inside ") + region;
        if (crack != null) return "along " + crack;
        return locus.equals(Locus.NONE) ? "in the material" : locus.toString();
    }
}

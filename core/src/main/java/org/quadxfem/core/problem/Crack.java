package org.quadxfem.core.problem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Point;

/** A named polyline across which the field jumps. It may start outside the box or in a void; an end inside the material is a tip, unless it lies on another crack. Cracks may cross. One that lies along a held side of the box releases it there. */
public final class Crack {
    private final String name;
    private final List<Point> points;
    private final @Nullable Field pressure;
    private final @Nullable Enrichment tipEnrichment;
    private final @Nullable Blending blending;
    private final OptionalDouble tipRadius;
    private final boolean contact;
    private final double referenceLength;
    private final double widestZone;

    private Crack(
            String name,
            List<Point> points,
            @Nullable Field pressure,
            @Nullable Enrichment tipEnrichment,
            @Nullable Blending blending,
            OptionalDouble tipRadius,
            boolean contact,
            double referenceLength,
            double widestZone) {
        this.widestZone = widestZone;
        this.contact = contact;
        this.referenceLength = referenceLength;
        this.name = name;
        this.points = points;
        this.pressure = pressure;
        this.tipEnrichment = tipEnrichment;
        this.blending = blending;
        this.tipRadius = tipRadius;
    }

    /** The crack through two points or more. */
    public static Crack of(String name, Point... points) {
        return of(name, List.of(points));
    }

    /** The crack through two points or more. */
    public static Crack of(String name, List<Point> points) {
        var crack = new Crack(
                name,
                List.copyOf(points),
                null,
                null,
                null,
                OptionalDouble.empty(),
                false,
                1,
                Double.POSITIVE_INFINITY);
        if (points.size() < 2) throw new InputException(crack + " needs 2 points or more, not " + points.size());
        for (int k = 1; k < points.size(); k++) {
            double length = points.get(k).distance(points.get(k - 1));
            if (!(length > 0 && Double.isFinite(length))) {
                throw new InputException(crack + " goes from " + points.get(k - 1) + " to " + points.get(k)
                        + "; its points must be finite, and each differ from the one before");
            }
        }
        return crack;
    }

    /** The same with a pressure on both faces, which opens it if positive. */
    public Crack withPressure(Field pressure) {
        return new Crack(
                name, points, pressure, tipEnrichment, blending, tipRadius, contact, referenceLength, widestZone);
    }

    /** The same with another enrichment at its tips: {@link Enrichment#NONE}, or one made {@link Enrichment#forTips()}. */
    public Crack withTipEnrichment(Enrichment enrichment) {
        if (!enrichment.isForTips() && !enrichment.equals(Enrichment.NONE)) {
            throw new InputException(
                    "that enrichment is not made for crack tips; choose branch, none, or one that is marked forTips()");
        }
        return new Crack(name, points, pressure, enrichment, blending, tipRadius, contact, referenceLength, widestZone);
    }

    /** The same with another blending than the tip enrichment's own. */
    public Crack withBlending(Blending blending) {
        return new Crack(
                name, points, pressure, tipEnrichment, blending, tipRadius, contact, referenceLength, widestZone);
    }

    /** The same with the tip's functions on the nodes within a radius; for 0, on those of the tip's cells alone. */
    public Crack withTipRadius(double radius) {
        if (!(radius >= 0 && Double.isFinite(radius)))
            throw new InputException(
                    "the tip radius of " + this + " is " + radius + ", but must be finite, and 0 or more");
        return new Crack(
                name,
                points,
                pressure,
                tipEnrichment,
                blending,
                OptionalDouble.of(radius),
                contact,
                referenceLength,
                widestZone);
    }

    /** The same with a limit on the default radius of its tips' zones, which is otherwise up to a fifth of its length. */
    public Crack withWidestZone(double radius) {
        if (!(radius >= 0))
            throw new InputException("the widest zone of " + this + " is " + radius + ", but must be 0 or more");
        return new Crack(name, points, pressure, tipEnrichment, blending, tipRadius, contact, referenceLength, radius);
    }

    /** The same through other points. */
    public Crack through(List<Point> others) {
        return new Crack(
                name,
                of(name, others).points,
                pressure,
                tipEnrichment,
                blending,
                tipRadius,
                contact,
                referenceLength,
                widestZone);
    }

    /** The same with faces that can't overlap, and slide freely. That takes Newton's method. */
    public Crack withContact() {
        return new Crack(name, points, pressure, tipEnrichment, blending, tipRadius, true, referenceLength, widestZone);
    }

    /** The same with another length than 1 at which the complex K of a tip along an interface gives the traction. */
    public Crack withReferenceLength(double length) {
        if (!(length > 0 && Double.isFinite(length)))
            throw new InputException(
                    "the reference length of " + this + " is " + length + ", but must be positive and finite");
        return new Crack(name, points, pressure, tipEnrichment, blending, tipRadius, contact, length, widestZone);
    }

    /** The limit on the default radius of its tips' zones. */
    public double widestZone() {
        return widestZone;
    }

    /** Whether its faces are kept from overlapping. */
    public boolean hasContact() {
        return contact;
    }

    /** The length at which a complex K is stated. */
    public double referenceLength() {
        return referenceLength;
    }

    /** The length of its polyline. */
    double length() {
        return IntStream.range(1, points.size())
                .mapToDouble(k -> points.get(k).distance(points.get(k - 1)))
                .sum();
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** The polyline. */
    public List<Point> points() {
        return points;
    }

    /** The pressure on its faces. */
    public Optional<Field> pressure() {
        return Optional.ofNullable(pressure);
    }

    /** The tips' enrichment, if it is not the default. */
    public Optional<Enrichment> tipEnrichment() {
        return Optional.ofNullable(tipEnrichment);
    }

    /** The tips' blending, if it is not their enrichment's own. */
    public Optional<Blending> blending() {
        return Optional.ofNullable(blending);
    }

    /** The radius of the tips' zones, if it is not the default. */
    public OptionalDouble tipRadius() {
        return tipRadius;
    }

    @Override
    public String toString() {
        return "crack " + Spelling.quote(name);
    }
}

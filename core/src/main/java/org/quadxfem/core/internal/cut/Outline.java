package org.quadxfem.core.internal.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** The shape of a piece, in its cell's local coordinates: a convex polygon, or a {@link Band}. */
public final class Outline {
    private final Polygon polygon;
    private final @Nullable Band band;

    private Outline(Polygon polygon, @Nullable Band band) {
        this.polygon = polygon;
        this.band = band;
    }

    public static Outline of(Polygon polygon) {
        return new Outline(polygon, null);
    }

    /** At most one of its ends may be a point. */
    public static Outline of(Band band) {
        return new Outline(Polygon.of(band.sides().stream().map(Arc::from).toList()), band);
    }

    /** Through its corners. */
    public Polygon polygon() {
        return polygon;
    }

    public List<Point> vertices() {
        return polygon.vertices();
    }

    /** The band, if a side is not straight. */
    public Optional<Band> curved() {
        return Optional.ofNullable(band).filter(Band::isCurved);
    }

    /** The k-th starts at the k-th corner. */
    public List<Arc> sides() {
        if (band != null) return band.sides();
        List<Arc> sides = new ArrayList<>(polygon.size());
        for (int k = 0; k < polygon.size(); k++) sides.add(Arc.straight(polygon.vertex(k), polygon.vertex(k + 1)));
        return sides;
    }

    public double area() {
        return polygon.area()
                + (band == null ? 0 : band.lower().lens() - band.upper().lens());
    }

    /** A point well inside. */
    public Point middle() {
        return bent(polygon.apex());
    }

    /** The point that stands for one of the polygon, when the chords are bent into the arcs. */
    public Point bent(Point point) {
        return band == null || !band.isCurved()
                ? point
                : band.within(band.straightened().fractions(point));
    }

    /** A point itself if it is inside; and else the nearest on the polygon, or on the nearest rung. */
    public Point nearest(Point point) {
        if (band == null || !band.isCurved()) return polygon.nearest(point);
        Point at = band.fractions(point);
        return at.x() >= 0 && at.x() <= 1 && at.y() >= 0 && at.y() <= 1 ? point : band.within(at);
    }

    public double distance(Point point) {
        return nearest(point).distance(point);
    }

    /** For the polynomials of a total degree, and of at most another in each coordinate. */
    public List<Weighted> rule(int total, int each) {
        if (band != null) return band.rule(total, each);
        return each < total
                        && polygon.size() == 4
                        && polygon.vertices().containsAll(polygon.box().corners())
                ? Quadrature.over(polygon.box(), each)
                : Quadrature.over(polygon, total);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Outline outline
                && polygon.equals(outline.polygon)
                && Objects.equals(band, outline.band);
    }

    @Override
    public int hashCode() {
        return polygon.hashCode();
    }
}

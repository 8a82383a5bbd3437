package org.quadxfem.core.internal.cut;

import java.util.List;
import org.quadxfem.mesh.Point3;

/**
 * A part of a side, of a void's edge or of an interface in space.
 *
 * @param sides the one, or the inside and then the outside
 * @param polygons triangles and parallelograms in the first side's local coordinates, counter-clockwise as seen from outside that
 * @param shift from a point to the same on the second side, which is not zero across periodic sides
 */
public record Facet3(List<Side> sides, List<List<Point3>> polygons, Point3 shift) {
    public static final Point3 NO_SHIFT = Point3.of(0, 0, 0);

    public record Side(int cell, int piece) implements FacetSide {}

    public Side inside() {
        return sides.get(0);
    }

    /** A polygon's normal, as long as its area. */
    public static Point3 area(List<Point3> polygon) {
        Point3 first = polygon.get(0);
        return polygon.get(1)
                .minus(first)
                .cross(polygon.get(polygon.size() - 1).minus(first))
                .times(polygon.size() == 3 ? 0.5 : 1);
    }

    /** In local coordinates. */
    public double area() {
        return polygons.stream().mapToDouble(polygon -> area(polygon).length()).sum();
    }
}

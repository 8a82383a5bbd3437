package org.quadxfem.xfem.internal.solid.geometry;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Point3;

/** What two convex polygons in one face of a cell share. */
public final class Overlap {
    /** An overlap that is narrower than this part of its cell is rounding. */
    private static final double NARROWEST = 1e-14;

    private Overlap() {}

    /** As triangles, turned as the first is. The second runs the other way round the normal, as it does for the cell beyond. */
    public static List<List<Point3>> of(List<Point3> own, List<Point3> other, Point3 normal) {
        List<Point3> left = own;
        for (int k = 0; k < other.size() && left.size() > 2; k++) {
            Point3 from = other.get(k);
            left = behind(
                    left, from, normal.cross(other.get((k + 1) % other.size()).minus(from)));
        }
        if (left.size() < 3) return List.of();
        return Simplex.fan(left).stream()
                .filter(triangle ->
                        triangle.size() > NARROWEST * triangle.bounds().size())
                .map(Simplex::corners)
                .toList();
    }

    /** Sutherland and Hodgman's step. */
    static List<Point3> behind(List<Point3> polygon, Point3 origin, Point3 outwards) {
        List<Point3> kept = new ArrayList<>(polygon.size() + 1);
        Point3 from = polygon.get(polygon.size() - 1);
        double before = from.minus(origin).dot(outwards);
        for (Point3 to : polygon) {
            double after = to.minus(origin).dot(outwards);
            if (before * after < 0) kept.add(from.towards(to, before / (before - after)));
            if (after <= 0) kept.add(to);
            from = to;
            before = after;
        }
        return kept;
    }
}

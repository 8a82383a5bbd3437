package org.quadxfem.studies.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** The polygons on which a piece's field is drawn: fine enough that it is nearly linear on each. */
final class Facets {
    final List<Point> points;
    final List<int[]> polygons = new ArrayList<>();

    private Facets(List<Point> points) {
        this.points = points;
    }

    /** The same on a piece's true shape. */
    Facets bentOn(Piece piece) {
        var bent = new Facets(points.stream().map(piece::bent).toList());
        bent.polygons.addAll(polygons);
        return bent;
    }

    /** The outline itself. */
    static Facets whole(Polygon outline) {
        var facets = new Facets(outline.vertices());
        facets.polygons.add(IntStream.range(0, outline.size()).toArray());
        return facets;
    }

    /**
     * Each triangle of the fan, cut into so many each way. The points are drawn in by a hair, so that each takes the
     * gradient of its own triangle, and the exact field of its own side of a jump.
     */
    static Facets triangles(Polygon outline, int parts, double hair) {
        var facets = new Facets(new ArrayList<>());
        for (Polygon triangle : outline.fan()) {
            Point u = triangle.vertex(1).minus(triangle.vertex(0)).times(1.0 / parts);
            Point v = triangle.vertex(2).minus(triangle.vertex(0)).times(1.0 / parts);
            for (int row = 0; row <= parts; row++) {
                for (int k = 0; k <= row; k++) {
                    int at = facets.points.size();
                    facets.points.add(triangle.vertex(0)
                            .plus(u.times(row - k))
                            .plus(v.times(k))
                            .towards(triangle.apex(), hair));
                    if (k > 0) facets.polygons.add(new int[] {at - row - 1, at - 1, at});
                    if (k > 0 && k < row) facets.polygons.add(new int[] {at - row - 1, at, at - row});
                }
            }
        }
        return facets;
    }
}

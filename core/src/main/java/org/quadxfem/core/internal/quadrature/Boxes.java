package org.quadxfem.core.internal.quadrature;

import java.util.List;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** Bounding boxes of points that may lie in line. */
public final class Boxes {
    private Boxes() {}

    /** A box is never empty, so a flat one gets the least thickness that there is. */
    public static Box around(List<Point> points) {
        double x0 = Double.POSITIVE_INFINITY;
        double y0 = x0;
        double x1 = -x0;
        double y1 = -x0;
        for (Point point : points) {
            x0 = Math.min(x0, point.x());
            y0 = Math.min(y0, point.y());
            x1 = Math.max(x1, point.x());
            y1 = Math.max(y1, point.y());
        }
        return Box.of(x0, y0, x1 > x0 ? x1 : Math.nextUp(x0), y1 > y0 ? y1 : Math.nextUp(y0));
    }
}

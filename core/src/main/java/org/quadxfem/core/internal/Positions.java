package org.quadxfem.core.internal;

import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** Arithmetic on positions in any number of dimensions. */
public final class Positions {
    private Positions() {}

    public static double distance(Position from, Position to) {
        return Point3.of(from).distance(Point3.of(to));
    }

    public static Position towards(Position from, Position to, double fraction) {
        return Point3.of(from).towards(Point3.of(to), fraction).in(from.axes());
    }

    public static Position plus(Position from, Point3 step) {
        return Point3.of(from).plus(step).in(from.axes());
    }

    /** The point of a box that is nearest to one. */
    public static Position nearest(Cuboid box, Position point) {
        if (box instanceof Box3 solid) return solid.nearest((Point3) point);
        Box plane = (Box) box;
        return Point.of(
                Math.min(plane.x1(), Math.max(plane.x0(), point.along(0))),
                Math.min(plane.y1(), Math.max(plane.y0(), point.along(1))));
    }

    public static double distance(Cuboid box, Position point) {
        return distance(nearest(box, point), point);
    }

    /** A point of a box at which no round number lies. */
    public static Position offCenter(Cuboid box) {
        return box instanceof Box3 solid ? solid.at(0.382, 0.293, 0.447) : ((Box) box).at(0.382, 0.293);
    }
}

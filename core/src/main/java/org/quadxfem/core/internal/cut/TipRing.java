package org.quadxfem.core.internal.cut;

import java.util.function.ToIntBiFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Point;

/**
 * A crack tip, and the room around it for a domain integral.
 *
 * @param axis the unit vector straight ahead
 * @param inner the distance within which the tip's own cells lie
 * @param outer the distance out to which the ring reaches
 * @param sides tells, for a cell and a local point inside a piece, +1 on the left of the axis and -1 on its right
 */
public record TipRing(
        Crack crack, Point point, Point axis, double inner, double outer, ToIntBiFunction<Integer, Point> sides) {
    /** The angle of an offset from the axis. Behind the tip it goes on past a half turn, as far as the crack itself. */
    public static Gradient angle(Point axis, Gradient dx, Gradient dy, int side) {
        Gradient ahead = dx.multiply(axis.x()).add(dy.multiply(axis.y()));
        Gradient angle = dy.multiply(axis.x()).subtract(dx.multiply(axis.y())).atan2(ahead);
        return ahead.getValue() < 0 && angle.getValue() * side < 0 ? angle.add(2 * Math.PI * side) : angle;
    }
}

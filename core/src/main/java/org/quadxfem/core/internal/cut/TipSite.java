package org.quadxfem.core.internal.cut;

import java.util.Optional;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Side;

/**
 * What lies on the two sides of a crack's tip.
 *
 * @param left the owner on its left; beyond a side of the box, the one on its right
 * @param side the side of the box that it lies along, if any
 */
public record TipSite(Kind kind, int left, int right, Optional<Side> side) {
    /** Where a tip is. */
    public enum Kind {
        INSIDE,
        ALONG_AN_INTERFACE,
        /** On an interface that it meets at an angle, or that is not bonded; the field has another exponent there. */
        AGAINST_AN_INTERFACE,
        /** Along a side that is held across itself, so that the body's mirror image lies beyond it. */
        SYMMETRIC,
        /** Along a side that is held along itself. */
        ANTISYMMETRIC,
        /** Along a side that is held both ways, as by a rigid body. */
        CLAMPED
    }

    public static TipSite inside(int owner) {
        return new TipSite(Kind.INSIDE, owner, owner, Optional.empty());
    }

    /** Whether there is material on the left, 1, or on the right, -1, of a tip that points along an axis. */
    public boolean hasMaterial(int hand, Point axis) {
        return side.map(edge -> hand * axis.cross(outwards(edge)) < 0).orElse(true);
    }

    public static Point outwards(Side side) {
        return switch (side) {
            case BOTTOM -> Point.of(0, -1);
            case RIGHT -> Point.of(1, 0);
            case TOP -> Point.of(0, 1);
            case LEFT -> Point.of(-1, 0);
        };
    }

    /** Whether two unlike things meet along it, so that its K is complex. */
    public boolean isBetween() {
        return kind == Kind.ALONG_AN_INTERFACE || kind == Kind.CLAMPED;
    }
}

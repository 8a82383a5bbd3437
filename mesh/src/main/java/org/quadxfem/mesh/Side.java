package org.quadxfem.mesh;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** A side of a box or of a cell, counter-clockwise from the bottom. */
public enum Side {
    /** The side of least y. */
    BOTTOM,
    /** The side of greatest x. */
    RIGHT,
    /** The side of greatest y. */
    TOP,
    /** The side of least x. */
    LEFT;

    /** All four sides. */
    public static final Set<Side> ALL = Collections.unmodifiableSet(EnumSet.allOf(Side.class));

    /** Whether a point lies exactly on the line of this side of a box. */
    public boolean holds(Box box, Point point) {
        return switch (this) {
            case BOTTOM -> point.y() == box.y0();
            case RIGHT -> point.x() == box.x1();
            case TOP -> point.y() == box.y1();
            case LEFT -> point.x() == box.x0();
        };
    }
}

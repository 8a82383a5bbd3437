package org.quadxfem.mesh;

import java.util.List;

/** A side of a box or of a cell in space. */
public enum Side3 {
    /** The side of least x. */
    LEFT,
    /** The side of greatest x. */
    RIGHT,
    /** The side of least y. */
    BOTTOM,
    /** The side of greatest y. */
    TOP,
    /** The side of least z. */
    BACK,
    /** The side of greatest z. */
    FRONT;

    private static final List<Side3> ALL = List.of(values());

    /** The side at the start of an axis, or at its end. */
    public static Side3 of(int axis, boolean atTheEnd) {
        return ALL.get(2 * axis + (atTheEnd ? 1 : 0));
    }

    /** The one that has the name of a side in the plane. */
    public static Side3 of(Side side) {
        return valueOf(side.name());
    }

    /** The four sides of the plane, or all six. */
    public static List<Side3> in(int axes) {
        return ALL.subList(0, 2 * axes);
    }

    /** The axis across it, counted from 0. */
    public int axis() {
        return switch (this) {
            case LEFT, RIGHT -> 0;
            case BOTTOM, TOP -> 1;
            case BACK, FRONT -> 2;
        };
    }

    /** Whether it lies at the greatest coordinate. */
    public boolean isAtTheEnd() {
        return this == RIGHT || this == TOP || this == FRONT;
    }

    /** The side across from it. */
    public Side3 opposite() {
        return of(axis(), !isAtTheEnd());
    }

    /** The unit normal out of the box. */
    public Point3 normal() {
        return Point3.unit(axis()).times(isAtTheEnd() ? 1 : -1);
    }
}

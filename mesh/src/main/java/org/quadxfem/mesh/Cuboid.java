package org.quadxfem.mesh;

/** A {@link Box} of the plane or a {@link Box3} of space, for what serves both. */
public sealed interface Cuboid permits Box, Box3 {
    /** How many axes it has. */
    int axes();

    /** Its least coordinate along an axis, counted from 0. */
    double start(int axis);

    /** Its extent along an axis. */
    double length(int axis);

    /** Its middle. */
    Position center();

    /** Its longest side. */
    double size();

    /** Its area in the plane, and its volume in space. */
    default double content() {
        return length(0) * length(1) * (axes() == 2 ? 1 : length(2));
    }
}

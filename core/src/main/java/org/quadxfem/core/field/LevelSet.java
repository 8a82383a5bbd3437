package org.quadxfem.core.field;

import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** A shape, as a continuous function that is negative inside it. It need not be a distance, and may have any scale. */
@FunctionalInterface
public interface LevelSet {
    /** The value at a point. */
    double value(double x, double y);

    /** The value at a point. */
    default double value(Point point) {
        return value(point.x(), point.y());
    }

    /**
     * Bounds on the values in a box. With them the shape is found without visiting every cell, and even where no node
     * shows it. Without them it can only be sampled.
     */
    default Interval range(Box box) {
        return Interval.ALL;
    }
}

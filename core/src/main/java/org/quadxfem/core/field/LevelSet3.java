package org.quadxfem.core.field;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point3;

/** A shape in space, as a continuous function that is negative inside it: the sibling of {@link LevelSet}. */
@FunctionalInterface
public interface LevelSet3 {
    /** The value at a point. */
    double value(double x, double y, double z);

    /** The value at a point. */
    default double value(Point3 point) {
        return value(point.x(), point.y(), point.z());
    }

    /** Bounds on the values in a box. With them the shape is found without visiting every cell, and even where no node shows it. */
    default Interval range(Box3 box) {
        return Interval.ALL;
    }

    /**
     * Rebuilds the shape from the smooth level sets of which it is the union or the intersection. Each of those cuts the cells on its own, so
     * edges stay sharp and a layer may be of any thickness. By default the shape is its only one.
     */
    default <T> T fold(Function<LevelSet3, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
        return smooth.apply(this);
    }
}

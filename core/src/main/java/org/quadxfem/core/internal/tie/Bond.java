package org.quadxfem.core.internal.tie;

import java.util.List;
import java.util.Optional;
import org.quadxfem.mesh.Point;

/**
 * What holds one point of a facet along one axis: springs side by side, or one that is infinitely stiff.
 *
 * @param axis a unit vector; in diffusion, its first entry is 1
 * @param load the traction along the axis that loads apply there besides
 */
record Bond(int point, Point axis, List<Spring> springs, double load) {
    /**
     * @param name under which its force is reported
     * @param rest the value along the axis that it pulls the inside towards, from the outside if there is one
     */
    record Spring(Optional<String> name, double stiffness, double rest) {}

    static final List<Point> AXES = List.of(Point.of(1, 0), Point.of(0, 1));

    /** The normal, and the tangent to its left. */
    static List<Point> frame(Point normal) {
        return List.of(normal, Point.of(-normal.y(), normal.x()));
    }

    double along(int component) {
        return component == 0 ? axis.x() : axis.y();
    }

    double stiffness() {
        double sum = 0;
        for (Spring spring : springs) sum += spring.stiffness;
        return sum;
    }

    /** The value at which the springs balance. */
    double rest() {
        if (springs.size() == 1) return springs.get(0).rest;
        return springs.stream()
                        .mapToDouble(spring -> spring.stiffness * spring.rest)
                        .sum()
                / stiffness();
    }
}

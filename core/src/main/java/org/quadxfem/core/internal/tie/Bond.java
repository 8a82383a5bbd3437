package org.quadxfem.core.internal.tie;

import java.util.List;
import java.util.Optional;
import org.quadxfem.mesh.Point3;

/**
 * What holds one point of a facet along one axis: springs side by side, or one that is infinitely stiff.
 *
 * @param axis a unit vector; in diffusion, its first entry is 1
 * @param load the traction along the axis that loads apply there besides
 */
record Bond(int point, Point3 axis, List<Spring> springs, double load) {
    /**
     * @param name under which its force is reported
     * @param rest the value along the axis that it pulls the inside towards, from the outside if there is one
     */
    record Spring(Optional<String> name, double stiffness, double rest) {}

    static final List<Point3> AXES = List.of(Point3.unit(0), Point3.unit(1), Point3.unit(2));

    /** A normal, and two tangents. In the plane the first is the one to its left. */
    static List<Point3> frame(Point3 normal) {
        Point3 across = Point3.unit(Math.abs(normal.z()) < 0.7 ? 2 : 0).cross(normal);
        Point3 tangent = across.times(1 / across.length());
        return List.of(normal, tangent, normal.cross(tangent));
    }

    double along(int component) {
        return axis.along(component);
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

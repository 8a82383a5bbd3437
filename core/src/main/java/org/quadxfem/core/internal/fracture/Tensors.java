package org.quadxfem.core.internal.fracture;

import org.quadxfem.mesh.Point;

/** Products of a stress, as xx, yy and xy, and of a gradient, as each component by x and by y. */
final class Tensors {
    private Tensors() {}

    /** The gradient of a field that grows by a vector along a direction. */
    static double[] outer(Point vector, Point direction) {
        return new double[] {
            vector.x() * direction.x(),
            vector.x() * direction.y(),
            vector.y() * direction.x(),
            vector.y() * direction.y()
        };
    }

    /** The derivative along a direction. */
    static Point along(double[] gradient, Point direction) {
        return Point.of(
                gradient[0] * direction.x() + gradient[1] * direction.y(),
                gradient[2] * direction.x() + gradient[3] * direction.y());
    }

    static Point traction(double[] stress, Point normal) {
        return along(entries(stress), normal);
    }

    /** What works on each entry of a gradient. */
    static double[] entries(double[] stress) {
        return new double[] {stress[0], stress[2], stress[2], stress[1]};
    }

    static double work(double[] stress, double[] gradient) {
        return stress[0] * gradient[0] + stress[2] * (gradient[1] + gradient[2]) + stress[1] * gradient[3];
    }
}

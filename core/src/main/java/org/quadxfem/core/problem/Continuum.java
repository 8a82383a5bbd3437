package org.quadxfem.core.problem;

import java.util.List;
import org.quadxfem.mesh.Position;

/** The equation -div(D strain(u)) = f in its number of dimensions: a {@link Physics} of the plane, or a {@link Physics3} of space. */
public sealed interface Continuum permits Physics, Physics3 {
    /** The number of coordinates. */
    int axes();

    /** The number of components of the field. */
    int components();

    /** The law of a material. */
    Medium medium(Material material);

    /** The entries of a strain or a stress: by axis in diffusion; xx, yy and xy in the plane; and xx, yy, zz, yz, xz and xy in a solid. */
    default List<String> entries() {
        return components() == 1
                ? List.of("x", "y", "z").subList(0, axes())
                : axes() == 2 ? List.of("xx", "yy", "xy") : List.of("xx", "yy", "zz", "yz", "xz", "xy");
    }

    /** Among those, the one that a component's derivative along an axis adds to. */
    default int entry(int component, int axis) {
        return components() == 1 || component == axis ? axis : axes() == 2 ? 2 : 6 - component - axis;
    }

    /** The fields without energy at a point, by mode and component: a constant, or the translations and then the turns. */
    default double[][] motions(Position point) {
        double x = point.along(0);
        double y = point.along(1);
        if (components() < 3)
            return components() == 1 ? new double[][] {{1}} : new double[][] {{1, 0}, {0, 1}, {-y, x}};
        double z = point.along(2);
        return new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, -z, y}, {z, 0, -x}, {-y, x, 0}};
    }
}

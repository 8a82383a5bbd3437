package org.quadxfem.core.problem;

import java.util.function.IntFunction;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.quadxfem.mesh.Point;

/**
 * The field at a point of a {@link Domain}, as a {@link Density} sees it. Components and axes count from 0. Between two
 * materials or two faces, the field, its gradient and its stress are the means of both sides.
 */
public interface Local {
    /** The first coordinate. A density that asks for no coordinate is worked out once for all cells that are alike. */
    double x();

    /** The second coordinate. */
    double y();

    /** The third coordinate, which is 0 in the plane. */
    default double z() {
        return 0;
    }

    /** On an edge in the plane, the unit normal: out of the material, out of the region, or to the left of the crack. */
    Point normal();

    /** The same in any number of dimensions, by its part along an axis. */
    default double normal(int axis) {
        return normal().along(axis);
    }

    /** The medium; between two, that of the {@link #inside()}. */
    Medium medium();

    /** A component of the field. */
    DerivativeStructure value(int component);

    /** A component's derivative along an axis. */
    DerivativeStructure gradient(int component, int axis);

    /** Between two materials or faces, the side that the normal points out of. */
    Local inside();

    /** Between two materials or faces, the side that the normal points into. */
    Local outside();

    /** A number that does not depend on the field. */
    DerivativeStructure constant(double value);

    /** An entry of the stress; in diffusion, with the component 0, of k grad u. */
    default DerivativeStructure stress(int component, int axis) {
        DerivativeStructure sum = constant(0);
        int axes = medium().axes();
        for (int entry = 0; entry < axes * medium().components(); entry++) {
            double factor = medium().tangent(axes * component + axis, entry);
            if (factor != 0) sum = sum.add(gradient(entry / axes, entry % axes).multiply(factor));
        }
        return sum;
    }

    /** In diffusion, the flux -k grad u along an axis. */
    default DerivativeStructure flux(int axis) {
        return stress(0, axis).negate();
    }

    /** A component of the stress times the normal; in diffusion, k du/dn. */
    default DerivativeStructure traction(int component) {
        return alongNormal(axis -> stress(component, axis));
    }

    private DerivativeStructure alongNormal(IntFunction<DerivativeStructure> vector) {
        DerivativeStructure sum = vector.apply(0).multiply(normal(0));
        for (int axis = 1; axis < medium().axes(); axis++)
            sum = sum.add(vector.apply(axis).multiply(normal(axis)));
        return sum;
    }

    /** A component's jump: outside less inside. */
    default DerivativeStructure jump(int component) {
        return outside().value(component).subtract(inside().value(component));
    }

    /** In elasticity, the jump along the normal, which is positive when the sides are apart. */
    default DerivativeStructure opening() {
        return alongNormal(this::jump);
    }

    /** In plane elasticity, the jump along the edge, which is positive when each side sees the other move to its right. */
    default DerivativeStructure sliding() {
        return jump(0).multiply(normal().y()).subtract(jump(1).multiply(normal().x()));
    }
}

package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** The solution at one point. Each method gives a new array. */
public final class State {
    private final Position point;
    private final double weight;
    private final double[] value;
    private final double[] gradient;
    private final double[] stress;
    private final DoubleSupplier equivalent;
    private final DoubleSupplier alongZ;

    State(
            Position point,
            double weight,
            double[] value,
            double[] gradient,
            double[] stress,
            DoubleSupplier equivalent,
            DoubleSupplier alongZ) {
        this.equivalent = equivalent;
        this.alongZ = alongZ;
        this.point = point;
        this.weight = weight;
        this.value = value;
        this.gradient = gradient;
        this.stress = stress;
    }

    /** The point. */
    public Point point() {
        return Plane.point(point);
    }

    /** The same in any number of dimensions. */
    public Position position() {
        return point;
    }

    /** The point's share of the area or the volume, if it belongs to a quadrature. */
    public double weight() {
        return weight;
    }

    /** The field, by component. */
    public double[] value() {
        return value.clone();
    }

    /** Each component's derivatives along each axis, as the formulation has them. A sliver beside a tie has its neighbour's. */
    public double[] gradient() {
        return gradient.clone();
    }

    /** The stress (xx, yy, xy), or in a solid (xx, yy, zz, yz, xz, xy); in diffusion, k grad u. */
    public double[] stress() {
        return stress.clone();
    }

    /** Von Mises's stress, with that across the plane in plane strain; in diffusion, the size of the flux. */
    public double equivalent() {
        return equivalent.getAsDouble();
    }

    /** The normal stress along z, which in the plane is zero but for plane strain. */
    public double stressAlongZ() {
        return alongZ.getAsDouble();
    }

    /** The stress reversed: in diffusion, the flux -k grad u. */
    public double[] flux() {
        return Arrays.stream(stress).map(entry -> 0 - entry).toArray();
    }

    @Override
    public String toString() {
        return "at " + point + ": value " + Arrays.toString(value) + ", stress " + Arrays.toString(stress);
    }
}

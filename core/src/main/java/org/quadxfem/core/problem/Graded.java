package org.quadxfem.core.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.mesh.Position;

/**
 * A material whose constants vary from point to point, as in {@code Graded.of(Field.of("exp(x)"), k -> Conductive.of(k[0]))}.
 * It should vary smoothly: where it jumps, a {@link Region} gives the field its kink.
 */
public final class Graded implements Material {
    /** Central differences change the parameters by this part of themselves, which leaves ten digits. */
    private static final double STEP = 1e-5;

    private final Field parameters;
    private final Function<double[], Material> material;

    private Graded(Field parameters, Function<double[], Material> material) {
        this.parameters = parameters;
        this.material = material;
    }

    /** The material that a function makes of a field's components at each point. It is called from several threads. */
    public static Graded of(Field parameters, Function<double[], Material> material) {
        return new Graded(parameters, material);
    }

    /** The field that it varies with. */
    public Field parameters() {
        return parameters;
    }

    Medium medium(Continuum physics, Position point) {
        return medium(physics, parameters.at(point), point);
    }

    private Medium medium(Continuum physics, double[] values, Position point) {
        try {
            return physics.medium(material.apply(values)).at(point);
        } catch (InputException impossible) {
            throw new InputException("at " + point + ", " + impossible.getMessage(), parameters);
        }
    }

    /** The derivative along an axis of the stress that a fixed gradient and temperature cause. */
    double[] slope(Continuum physics, Position point, int axis, double[] gradient, double temperature) {
        List<Gradient> here = parameters.gradients(point);
        int count = parameters.components();
        double rate = 0;
        for (int k = 0; k < count; k++)
            rate = Math.max(
                    rate,
                    Math.abs(here.get(k).getPartialDerivative(axis)
                            / (here.get(k).getValue() == 0 ? 1 : here.get(k).getValue())));
        double[] slope = new double[physics.entries().size()];
        for (int sign = -1; rate > 0 && sign <= 1; sign += 2) {
            double step = sign * STEP / rate;
            double[] values = new double[count];
            Arrays.setAll(
                    values, k -> here.get(k).getValue() + step * here.get(k).getPartialDerivative(axis));
            double[] stress = medium(physics, values, point).stress(gradient, temperature);
            Arrays.setAll(slope, k -> slope[k] + stress[k] / (2 * step));
        }
        return slope;
    }

    @Override
    public String toString() {
        return "a material graded by " + parameters;
    }
}

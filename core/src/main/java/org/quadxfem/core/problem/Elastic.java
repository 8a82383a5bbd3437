package org.quadxfem.core.problem;

import org.quadxfem.core.InputException;

/** An isotropic, linear elastic material, by Young's modulus and Poisson's ratio. */
public record Elastic(double young, double poisson) implements Material {
    /** Refuses an impossible material. */
    public Elastic {
        Medium.requireModulus("young", young);
        if (!(poisson > -1 && poisson <= 0.5))
            throw new InputException("poisson is " + poisson + ", but must be above -1 and at most 0.5", "poisson");
    }

    /** The material of this modulus and ratio. */
    public static Elastic of(double young, double poisson) {
        return new Elastic(young, poisson);
    }

    /** The material of these Lame constants, which are those of the solid in plane stress too. */
    public static Elastic ofLame(double lambda, double mu) {
        Medium.requireModulus("mu", mu);
        if (!(3 * lambda + 2 * mu > 0 && Double.isFinite(lambda))) {
            throw new InputException("lambda is " + lambda + ", but must be finite and above -2 mu / 3", "lambda");
        }
        return new Elastic(mu * (3 * lambda + 2 * mu) / (lambda + mu), lambda / (2 * (lambda + mu)));
    }

    /** This material, with its strain for a unit rise in {@linkplain Problem#withTemperature temperature}. */
    public Material expanding(double expansion) {
        if (!Double.isFinite(expansion))
            throw new InputException("expansion is " + expansion + ", but must be finite", "expansion");
        return new Expanding(this, expansion);
    }

    record Expanding(Elastic elastic, double expansion) implements Material {}

    Medium medium(Continuum physics, double expansion) {
        if (physics != Physics.PLANE_STRESS && poisson == 0.5)
            throw new InputException(
                    "poisson is 0.5, which in " + (physics.axes() == 2 ? "plane strain" : "a solid")
                            + " leaves no stiffness that is finite; it must be below 0.5",
                    "poisson");
        double modulus = physics == Physics.PLANE_STRESS
                ? 1 / (1 - poisson * poisson)
                : (1 - poisson) / ((1 + poisson) * (1 - 2 * poisson));
        return Medium.isotropic(physics, young * modulus, poisson, expansion);
    }
}

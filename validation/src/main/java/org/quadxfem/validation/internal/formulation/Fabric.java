package org.quadxfem.validation.internal.formulation;

import java.util.function.DoubleFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.internal.Draft;

/** A material of any kind, as a case file's inline table, with the matter that gives its physics and its size. */
record Fabric(Matter matter, String toml) {
    static Fabric isotropic(Matter matter) {
        return new Fabric(matter, matter.toml());
    }

    /** Materials that are up to so many times stiffer along an axis at any angle, with every modulus times a formula. */
    static Arbitrary<Fabric> orthotropic(int greatestRatio, String grading) {
        return Combinators.combine(
                        Generators.materials().filter(matter -> matter.poisson() < 0.4),
                        Arbitraries.integers().between(2, greatestRatio),
                        Arbitraries.integers().between(0, 179))
                .as((matter, ratio, degrees) -> orthotropic(matter, ratio, Math.toRadians(degrees), grading));
    }

    private static Fabric orthotropic(Matter matter, int ratio, double angle, String grading) {
        DoubleFunction<String> modulus = factor -> Draft.quoted(factor * matter.modulus() + " * " + grading);
        String moduli = modulus.apply(ratio) + ", " + modulus.apply(1);
        double nu = matter.poisson();
        String constants = switch (matter.physics()) {
            case DIFFUSION -> "conductivity = [" + moduli + "]";
            case PLANE_STRESS -> "young = [" + moduli + "], poisson = " + nu;
            case PLANE_STRAIN ->
                "young = [" + moduli + ", " + modulus.apply(1) + "], poisson = [" + nu + ", " + nu + ", " + nu + "]";
        };
        if (matter.physics() != Physics.DIFFUSION) constants += ", shear = " + modulus.apply(0.5);
        return new Fabric(matter, "{ " + constants + ", axis = [" + Math.cos(angle) + ", " + Math.sin(angle) + "] }");
    }

    @Override
    public String toString() {
        return matter.physics() + " " + toml;
    }
}

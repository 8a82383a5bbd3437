package org.quadxfem.validation.generators;

import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;

/** A physics with a material: a modulus of 10 to the decade, and in elasticity a Poisson's ratio. */
public record Matter(Physics physics, int decade, double poisson) {
    /** The conductivity, or Young's modulus. */
    public double modulus() {
        return Math.pow(10, decade);
    }

    /** The material. */
    public Material material() {
        return physics == Physics.DIFFUSION ? Conductive.of(modulus()) : Elastic.of(modulus(), poisson);
    }

    /** The medium. */
    public Medium medium() {
        return physics.medium(material());
    }

    /** The same, stiffer by so many decades. */
    public Matter times(int decades) {
        return new Matter(physics, decade + decades, poisson);
    }

    /** The material as a case file's inline table. */
    public String toml() {
        return physics == Physics.DIFFUSION
                ? "{ conductivity = 1e" + decade + " }"
                : "{ young = 1e" + decade + ", poisson = " + poisson + " }";
    }

    @Override
    public String toString() {
        return physics + " " + toml();
    }
}

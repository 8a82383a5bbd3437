package org.quadxfem.core.problem;

/** An isotropic material for diffusion: the flux is -k grad u. */
public record Conductive(double conductivity) implements Material {
    /** Refuses an impossible material. */
    public Conductive {
        Medium.requireModulus("conductivity", conductivity);
    }

    /** The material of this conductivity. */
    public static Conductive of(double conductivity) {
        return new Conductive(conductivity);
    }
}

package org.quadxfem.core;

/** A material's linear law under a physics. A gradient lists the derivatives of each component along each axis. */
public interface MaterialLaw {
    /** The largest entry of the material matrix. */
    double modulus();

    /** In elasticity, the shear modulus mu; in diffusion, the conductivity. An anisotropic material refuses. */
    double shearModulus();

    /** In elasticity, Kolosov's kappa: 3 - 4 nu in plane strain, and (3 - nu) / (1 + nu) in plane stress. An anisotropic material refuses. */
    double kolosov();

    /** An entry of C, where g'Cg is twice the energy density of a gradient g. */
    double tangent(int row, int column);
}

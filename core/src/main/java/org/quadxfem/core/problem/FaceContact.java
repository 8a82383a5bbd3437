package org.quadxfem.core.problem;

import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** The density that keeps a crack's faces from overlapping: a stiff spring that only pushes. */
record FaceContact(double length) implements Density {
    /** Its stiffness, in moduli over the crack's length. The faces then overlap by under this part of what they would. */
    private static final double PENALTY = 1e4;

    static Term of(Crack crack) {
        return Term.on(Domain.along(crack), new FaceContact(crack.length()));
    }

    @Override
    public DerivativeStructure at(Local at) {
        DerivativeStructure opening = at.opening();
        double modulus =
                Math.min(at.inside().medium().modulus(), at.outside().medium().modulus());
        return opening.getValue() > 0 ? at.constant(0) : opening.square().multiply(PENALTY * modulus / length / 2);
    }
}

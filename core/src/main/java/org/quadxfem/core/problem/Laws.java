package org.quadxfem.core.problem;

import org.quadxfem.core.InputException;

/** Matches materials to physics. */
final class Laws {
    private Laws() {}

    static Medium medium(Continuum physics, Material material) {
        boolean diffuses = physics.components() == 1;
        if (material instanceof Graded graded) return new Medium(physics, graded);
        if (material instanceof Anisotropic anisotropic && (anisotropic.components() == 1) == diffuses)
            return anisotropic.medium(physics);
        if (diffuses && material instanceof Conductive conductive)
            return Medium.isotropic(physics, conductive.conductivity(), 0, 0);
        if (!diffuses && material instanceof Elastic elastic) return elastic.medium(physics, 0);
        if (!diffuses && material instanceof Elastic.Expanding expanding)
            return expanding.elastic().medium(physics, expanding.expansion());
        throw new InputException(
                physics + " needs " + (diffuses ? "a conductivity" : "an elastic material") + ", not " + material,
                material);
    }

    static Physics plane(Continuum continuum) {
        if (continuum instanceof Physics physics) return physics;
        throw new InputException("in three dimensions there is no plane physics; ask continuum()");
    }
}

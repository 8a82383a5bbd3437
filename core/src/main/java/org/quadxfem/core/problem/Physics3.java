package org.quadxfem.core.problem;

import java.util.Locale;

/** The physics of space. */
public enum Physics3 implements Continuum {
    /** A scalar field: heat, seepage, potential. */
    DIFFUSION,
    /** A displacement of three components. */
    SOLID;

    @Override
    public int axes() {
        return 3;
    }

    @Override
    public int components() {
        return this == DIFFUSION ? 1 : 3;
    }

    @Override
    public Medium medium(Material material) {
        return Laws.medium(this, material);
    }

    /** The name as a case file has it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.quadxfem.core.problem;

import java.util.Locale;
import org.quadxfem.mesh.Point;

/** The equation -div(D strain(u)) = f, by its field and its material law. */
public enum Physics implements Continuum {
    /** A scalar field: heat, seepage, potential. */
    DIFFUSION,
    /** A displacement in a long body. */
    PLANE_STRAIN,
    /** A displacement in a plate of unit thickness. */
    PLANE_STRESS;

    @Override
    public int axes() {
        return 2;
    }

    @Override
    public int components() {
        return this == DIFFUSION ? 1 : 2;
    }

    @Override
    public Medium medium(Material material) {
        return Laws.medium(this, material);
    }

    /** The fields without energy at a point, by mode and component: a constant, or two translations and a turn. */
    public double[][] rigidModes(Point point) {
        return motions(point);
    }

    /** The name as a case file has it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

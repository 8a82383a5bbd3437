package org.quadxfem.core.enrichment;

import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.Trait;

/**
 * Turns an enrichment's function psi into the one that node i carries, which multiplies the node's own function N_i.
 * Whatever it is at the node is then subtracted, so the standard unknown stays the field's value there.
 */
@FunctionalInterface
public interface Blending {
    /** What a blending may use, at one point and for one node. Derivatives are by the cell's local coordinates. */
    interface Terms {
        /** psi. */
        Gradient function();

        /** psi_i, its value at the node. */
        double atNode();

        /** The sum of N_j psi_j over all nodes. */
        Gradient interpolant();

        /** The sum of N_j over the chosen nodes. */
        Gradient ramp();
    }

    /** psi - psi_i. */
    Blending SHIFT = terms -> terms.function().subtract(terms.atNode());

    /** psi less its interpolant: the stable generalised finite element method. */
    Blending STABLE = terms -> terms.function().subtract(terms.interpolant());

    /** (psi - psi_i) times the ramp, on one more ring of nodes: Fries's corrected XFEM. */
    Blending RAMP = new Blending() {
        @Override
        public Gradient apply(Terms terms) {
            return terms.function().subtract(terms.atNode()).multiply(terms.ramp());
        }

        @Override
        public int rings() {
            return 1;
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.ILL_CONDITIONED);
        }
    };

    /** The function that the node carries. */
    Gradient apply(Terms terms);

    /** How many rings of nodes around the chosen ones carry it too. */
    default int rings() {
        return 0;
    }

    /** What every enrichment with this blending gives up. */
    default Set<Trait> traits() {
        return Set.of();
    }
}

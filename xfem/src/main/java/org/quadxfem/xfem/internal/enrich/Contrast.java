package org.quadxfem.xfem.internal.enrich;

import java.util.Collection;
import org.quadxfem.core.problem.Medium;

/**
 * How much stiffer and softer a material is than those beside it, by which the ridge locks. That can't leave one side of a bent interface unstrained, so the stress in
 * the stiffer material is off by about the contrast times the bend. It is worst where the stiffer material is convex, as a fibre is, and at a kink.
 */
public record Contrast(double stiffer, double softer) {
    /** The contrasts up to which the ridge's stresses are about as good: around a stiff fibre or a kink, and around a soft one. */
    private static final double CONVEX = 4;

    private static final double CONCAVE = 20;

    public static Contrast of(Medium own, Collection<Medium> others) {
        double stiffer = 0;
        double softer = 0;
        for (Medium other : others) {
            for (int k = 0; k < own.axes() * own.components(); k++) {
                stiffer = Math.max(stiffer, own.tangent(k, k) / other.tangent(k, k));
                softer = Math.max(softer, other.tangent(k, k) / own.tangent(k, k));
            }
        }
        return new Contrast(stiffer, softer);
    }

    /** Whether the ridge bears even a kink. */
    public boolean isMild() {
        return Math.max(stiffer, softer) <= CONVEX;
    }

    /** Where the interface turns, which is positive if the material is convex. */
    public boolean locksWhere(double turn) {
        return Math.max(stiffer, softer) > CONCAVE || (turn > 0 ? stiffer : softer) > CONVEX;
    }
}

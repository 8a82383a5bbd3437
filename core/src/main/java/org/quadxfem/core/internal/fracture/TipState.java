package org.quadxfem.core.internal.fracture;

import java.util.Optional;
import org.quadxfem.core.internal.cut.TipRing;

/**
 * What loads a tip. Where it has no K, the numbers are not numbers, and it has no fields.
 *
 * @param open whether its faces part, under a load that is more than noise
 * @param doubt why its K is unreliable, or not given
 */
public record TipState(
        TipRing ring,
        double k1,
        double k2,
        double tStress,
        double g,
        boolean open,
        Optional<String> doubt,
        Optional<TipFields> fields) {
    static TipState without(TipRing ring, Optional<String> why) {
        return new TipState(ring, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false, why, Optional.empty());
    }

    /** The singular hoop stress at an angle from straight ahead, times the root of 2 pi r. */
    public double hoop(double angle) {
        return fields.map(own -> own.hoop(k1, k2, angle)).orElse(Double.NaN);
    }
}

package org.quadxfem.core.solution;

import java.util.Set;
import org.quadxfem.core.Trait;

/** Where a crack's tip goes next. */
@FunctionalInterface
public interface Criterion {
    /** The angle by which an open tip turns, in radians, and positive to its left. */
    double turn(TipLoading tip, Solution solution);

    /** The K that drives it on that way, which Paris's law and the toughness read. By default that of the hoop stress there. */
    default double drive(TipLoading tip, double turn) {
        return tip.hoop(turn);
    }

    /** What it has by design: a length or a stress of its own, or a direction. */
    default Set<Trait> traits() {
        return Set.of();
    }
}

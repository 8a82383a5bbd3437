package org.quadxfem.core.solution;

import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.fracture.TipState;
import org.quadxfem.mesh.Point;

/**
 * What loads a crack's tip, in axes of which the first points ahead and the second to its left. Where a tip has no K, as in
 * diffusion, its numbers are not numbers.
 */
public final class TipLoading {
    private final TipState state;

    TipLoading(TipState state) {
        this.state = state;
    }

    /** The name of its crack. */
    public String crack() {
        return state.ring().crack().name();
    }

    /** Where it is. */
    public Point point() {
        return state.ring().point();
    }

    /** The unit vector straight ahead. */
    public Point axis() {
        return state.ring().axis();
    }

    /** The factor of the normal stress ahead. Along an interface it is the real part of K, at the crack's reference length. */
    public double k1() {
        return state.k1();
    }

    /** The factor of the shear stress ahead; along an interface, the imaginary part of K. */
    public double k2() {
        return state.k2();
    }

    /** The constant term of the stress along the crack. Along an interface there is none. */
    public double tStress() {
        return state.tStress();
    }

    /** The energy that is released for each unit of area that it advances straight ahead. */
    public double energyReleaseRate() {
        return state.g();
    }

    /** The singular hoop stress at an angle from straight ahead, times the root of 2 pi r. Straight ahead, that is K1. */
    public double hoop(double angle) {
        return state.hoop(angle);
    }

    /** Whether its faces part, under a K that is more than noise. */
    public boolean isOpen() {
        return state.open();
    }

    /** Whether it lies along a side of the box, and so can only go straight on. */
    public boolean isAlongASide() {
        return state.ring().site().side().isPresent();
    }

    /** Whether the mesh leaves its integral room enough. If not, the solution has a warning, and finer cells at the tip help. */
    public boolean hasRoom() {
        return state.ring().outer() >= TipRing.ROOMY * state.ring().inner();
    }

    @Override
    public String toString() {
        return "the tip " + point() + " of " + state.ring().crack();
    }
}

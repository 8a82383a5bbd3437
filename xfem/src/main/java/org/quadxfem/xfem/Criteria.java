package org.quadxfem.xfem;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadxfem.core.Trait;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.TipLoading;

/** The built-in criteria of growth. They are made of the public parts alone. */
public final class Criteria {
    /** The angles that are tried each way, up to 150 degrees, before the best is refined. */
    private static final int TRIED = 30;

    private static final double STEP = Math.PI / 36;

    /**
     * Towards the greatest hoop stress (Erdogan and Sih, 1963). In an isotropic material that is the angle
     * 2 atan(-2 K2 / (K1 + sqrt(K1^2 + 8 K2^2))).
     */
    public static final Criterion HOOP_STRESS = (tip, solution) -> {
        double best = STEP
                * IntStream.rangeClosed(-TRIED, TRIED)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> tip.hoop(k * STEP)))
                        .orElseThrow();
        // The top of the parabola through ever nearer neighbours.
        for (double step = STEP; step > 1e-5; step /= 8) {
            double before = tip.hoop(best - step);
            double after = tip.hoop(best + step);
            double bend = 2 * tip.hoop(best) - before - after;
            if (bend > 0) best += step * Math.max(-1, Math.min(1, (after - before) / (2 * bend)));
        }
        return best;
    };

    /** Straight on, as along a weak plane or an interface, driven by the size of K. */
    public static final Criterion STRAIGHT = new Criterion() {
        @Override
        public double turn(TipLoading tip, Solution solution) {
            return 0;
        }

        @Override
        public double drive(TipLoading tip, double turn) {
            return Math.hypot(tip.k1(), tip.k2());
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.DIRECTIONAL);
        }
    };

    private Criteria() {}
}

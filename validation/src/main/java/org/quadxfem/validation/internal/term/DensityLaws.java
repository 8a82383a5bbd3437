package org.quadxfem.validation.internal.term;

import static org.quadxfem.validation.internal.term.Profile.plus;
import static org.quadxfem.validation.internal.term.Profile.times;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadxfem.core.problem.Density;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.internal.Law;

/** What a density must satisfy at a point, whatever the mesh. */
final class DensityLaws {
    static final String IDLE =
            "the density is not finite, or does not depend on the field; if it acts outside the box, override TermContract.box()";

    /** Of a difference, in sizes of the field. A second one, at an odd multiple, tells whether the first has settled. */
    private static final double STEP = 1e-5;

    private static final double LONGER = 3.7;

    /** What rounding may do to a density, with room for some cancellation. */
    private static final double ROUNDING = 1e-13;

    /** Thresholds are looked for from 2^-OCTAVES to 2^OCTAVES. */
    private static final int OCTAVES = 60;

    /** The least jump that counts, as a part of the energy. */
    private static final double JUMP = 1e-4;

    private final Profile profile;
    private final Density density;
    private final Random random;

    DensityLaws(Profile profile, long seed) {
        this.profile = profile;
        density = profile.term().energy();
        random = new Random(seed);
    }

    /** Within a factor of 30 of one at which the density's constants matter. */
    private double size() {
        return profile.sizes().get(random.nextInt(profile.sizes().size())) * Math.pow(30, random.nextDouble(-1, 1));
    }

    /** By each entry of the state, and along a mixture of them, which shows the mixed derivatives. */
    void derivatives(int axes) {
        Spot spot = profile.spot(random, axes);
        double size = size();
        double[] state = profile.state(random, size, axes);
        double[] mixture = profile.state(random, size, axes);
        boolean tested = false;
        for (int k = 0; k < state.length; k++) {
            double[] direction = new double[state.length];
            direction[k] = mixture[k];
            tested |= derivatives(spot, state, size, direction, "by " + spot.name(k));
        }
        if (!(derivatives(spot, state, size, mixture, "along a mixture of its arguments") || tested))
            throw new Law.Untested(IDLE);
    }

    private boolean derivatives(Spot spot, double[] state, double size, double[] direction, String by) {
        DoubleFunction<Jet> at = step -> spot.expand(density, plus(state, step, direction), direction);
        Jet claimed = at.apply(0);
        if (!Double.isFinite(claimed.value())) return false;
        Jet near = at.apply(STEP).plus(-1, at.apply(-STEP));
        Jet far = at.apply(LONGER * STEP).plus(-1, at.apply(-LONGER * STEP));
        double rounding = ROUNDING * magnitude(spot, state, size) / STEP;
        boolean tested = false;
        for (int order = 1; order <= 2; order++) {
            double difference = near.derivative(order - 1) / (2 * STEP);
            // Differences across a kink, or of noise, do not settle, and prove nothing.
            if (!(Math.abs(far.derivative(order - 1) / (2 * LONGER * STEP) - difference)
                    <= 1e-6 * Math.abs(difference))) continue;
            tested |= Math.abs(difference) > rounding;
            double error = Math.abs(claimed.derivative(order) - difference);
            if (error <= rounding) {
                Law.held();
                continue;
            }
            Law.atMost(
                    "at " + spot.position() + " and a field of size " + Numbers.brief(size, 2)
                            + ", the relative error of the " + (order == 1 ? "first" : "second") + " derivative " + by,
                    error / Math.max(Math.abs(difference), Math.abs(claimed.derivative(order))),
                    1e-5);
        }
        return tested;
    }

    /** How large the numbers inside the density may be: a law that has died away, or not yet begun, hides them. */
    private double magnitude(Spot spot, double[] state, double size) {
        return DoubleStream.of(0, 1, profile.size() / size)
                .mapToObj(factor -> times(state, factor))
                .mapToDouble(scaled -> spot.expand(density, scaled, scaled).largest())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Turns the field and the normal by any angle, and leaves the point where it is. Tells whether the density acted there. */
    boolean turning() {
        Spot spot = profile.spot(random);
        double size = size();
        double[] state = profile.state(random, size);
        double angle = 2 * Math.PI * random.nextDouble();
        Frame frame = Frame.turned(Point.of(Math.cos(angle), Math.sin(angle)));
        int components = profile.physics().components();
        int perSide = 3 * components;
        double[] turned = new double[state.length];
        for (int i = 0; i < state.length; i++) {
            for (int j = 0; j < perSide; j++)
                turned[i] += frame.toHome(components, i % perSide, j) * state[i - i % perSide + j];
        }
        Jet before = spot.expand(density, state, state);
        if (!before.isFinite()) return false;
        double change =
                new Spot(spot.position(), spot.normal().map(normal -> frame.turnBack((Point) normal)), spot.media())
                                .expand(density, turned, turned)
                                .value()
                        - before.value();
        if (change == 0) {
            Law.held();
            return before.slope() != 0;
        }
        Law.atMost(
                "at " + spot.position() + ", the relative change of the density when the field is turned by "
                        + Math.round(Math.toDegrees(angle)) + " degrees",
                Math.abs(change) / Math.max(Math.abs(change), magnitude(spot, state, size)),
                1e-9);
        return true;
    }

    /**
     * A constant of the model, such as a critical opening, leaves the energy continuous. A threshold below which a number
     * is taken for zero makes it jump, and bites in some units. So each octave of a ray is searched for a jump.
     */
    void thresholds() {
        Spot spot = profile.spot(random);
        double[] direction = profile.state(random, 1);
        DoubleFunction<End> at = size -> new End(size, spot.expand(density, times(direction, size), direction));
        var ends = IntStream.rangeClosed(-OCTAVES, OCTAVES)
                .mapToObj(octave -> at.apply(Math.scalb(1.0, octave)))
                .toList();
        for (int k = 1; k < ends.size(); k++) {
            End low = ends.get(k - 1);
            End high = ends.get(k);
            while (low.defect(high) > JUMP * low.magnitude(high) && high.size - low.size > 1e-12 * high.size) {
                End middle = at.apply((low.size + high.size) / 2);
                if (low.defect(middle) > middle.defect(high)) high = middle;
                else low = middle;
            }
            // Rounding makes steps too, but beside those the energy does not follow its slope.
            if (low.defect(high) > JUMP * low.magnitude(high)
                    && at.apply(0.999 * low.size).leadsTo(low)
                    && high.leadsTo(at.apply(1.001 * high.size))
                    && isAlone(at, high, low.defect(high))) {
                throw new Law.Violation(
                        "the density jumps from " + Numbers.brief(low.jet.value(), 3) + " to "
                                + Numbers.brief(high.jet.value(), 3)
                                + " at a field of size " + Numbers.brief(low.size, 2)
                                + ", as it does at an absolute threshold, or where a branch lacks a constant (if by design, declare Trait.DIMENSIONAL)");
            }
        }
    }

    /** Whether no like step follows one, as the steps of rounding do. */
    private static boolean isAlone(DoubleFunction<End> at, End after, double step) {
        return IntStream.range(0, 60)
                .allMatch(k ->
                        at.apply(after.size * Math.pow(1.035, k)).defect(at.apply(after.size * Math.pow(1.035, k + 1)))
                                < 0.3 * step);
    }

    /** An end of a stretch of a ray. */
    private record End(double size, Jet jet) {
        /** The change of the energy that its derivatives do not explain, by the corrected trapezoidal rule. */
        double defect(End high) {
            double h = high.size - size;
            return Math.abs(high.jet.value()
                    - jet.value()
                    - h * (jet.slope() + high.jet.slope()) / 2
                    + h * h * (high.jet.curvature() - jet.curvature()) / 12);
        }

        /** Not below the numbers that underflow has made coarse. */
        double magnitude(End high) {
            return Math.max(1e-280, Math.max(magnitude(), high.magnitude()));
        }

        private double magnitude() {
            return new Jet(jet.value(), jet.slope() * size, jet.curvature() * size * size).largest();
        }

        boolean leadsTo(End high) {
            return defect(high) <= 1e-8 * Math.abs(high.jet.value() - jet.value()) + ROUNDING * Math.abs(jet.value());
        }
    }
}

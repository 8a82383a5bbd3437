package org.quadxfem.validation.internal.term;

import static org.quadxfem.validation.internal.term.Profile.plus;
import static org.quadxfem.validation.internal.term.Profile.times;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quadxfem.core.Trait;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Term;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.internal.Law;

/** The properties of a term. Errors are parts of the integral of the absolute value. */
public final class TermLaws {
    public static final Box UNIT_SQUARE = Box.of(0, 0, 1, 1);

    private static final List<String> PARTS = List.of("energy", "forces", "tangent");

    /** What a quadrature may miss with 8 cells across. The usual rule makes about half of it at a kink like that of |u|. */
    private static final double QUADRATURE = 3e-3;

    /**
     * The plain quadrature's degree rises until it agrees with the engine, or is sure that it does not. On a facet its points are
     * odd and even in number by turns: two even rules would agree in putting a jump near the middle exactly there.
     */
    private static final int[] DEGREES = {6, 16, 38, 76};

    /** Of a difference, in sizes of the field. */
    private static final double STEP = 1e-6;

    /** The energy, the forces and the tangent are each measured by at least this part of the largest, since one may be only rounding. */
    private static final double NOISE = 1e-6;

    private static final double NOISE_OF_DIFFERENCES = 1e-3;

    /** The states at which a density is tried, for each scene. */
    private static final int STATES = 20;

    private TermLaws() {}

    public static List<Law<?>> of(Term term, Box box) {
        return of(Profile.all(term, box));
    }

    /** In the physics and the box of a problem. In space only its density is tried. */
    public static List<Law<?>> of(Term term, Continuum physics, Cuboid box) {
        Physics plane = physics instanceof Physics own
                ? own
                : physics.components() == 1 ? Physics.DIFFUSION : Physics.PLANE_STRAIN;
        List<Profile> profiles = List.of(Profile.in(term, box, plane));
        return box.axes() == 2 ? of(profiles) : List.of(inSpace(profiles));
    }

    private static Law<?> inSpace(List<Profile> profiles) {
        return Law.of(
                        "derivatives in space",
                        States.all(profiles),
                        60,
                        states -> new DensityLaws(states.profile, states.seed).derivatives(3))
                .waivedBy(profiles.get(0).refusalOfSpace());
    }

    private static List<Law<?>> of(List<Profile> profiles) {
        Arbitrary<TermScene> coarse = TermScene.all(profiles, 1);
        Arbitrary<TermScene> fine = TermScene.all(profiles, 2);
        return List.of(
                Law.of(
                        "derivatives agree with differences",
                        States.all(profiles),
                        300,
                        states -> new DensityLaws(states.profile, states.seed).derivatives(2)),
                inSpace(profiles),
                Law.of("tangent agrees with differences", coarse, 5, TermLaws::tangent),
                Law.of("agrees with a plain quadrature", fine, 6, TermLaws::quadrature),
                Law.of("independent of units", coarse.map(TermScene::clear), 3, TermLaws::units),
                Law.of("unchanged by turning", fine.map(TermScene::clear), 3, TermLaws::turning)
                        .unless(Trait.DIRECTIONAL));
    }

    /** The seed of a density's states. */
    private record States(Profile profile, long seed) {
        static Arbitrary<States> all(List<Profile> profiles) {
            return Combinators.combine(Arbitraries.of(profiles), Arbitraries.randomValue(random -> random.nextLong()))
                    .as(States::new);
        }

        @Override
        public String toString() {
            return "one point, in " + profile;
        }
    }

    /**
     * What the errors of a field's energy, forces and tangent are measured by. A one-sided law may hardly act on a field,
     * so the opposite field counts too.
     */
    private static Jet scale(Specimen specimen, double[] field, double[] direction) {
        Jet own = specimen.plain(field, direction, 2).magnitude();
        if (!(own.slope() > 1e-100 && own.largest() < 1e100)) throw new Law.Untested(DensityLaws.IDLE);
        Jet opposite = specimen.plain(times(field, -1), direction, 2).magnitude();
        return opposite.largest() < 1e100 ? Jet.ZERO.plus(0.5, own).plus(0.5, opposite) : own;
    }

    private static double part(Jet error, Jet scale, int order) {
        return Math.abs(error.derivative(order)) / (scale.derivative(order) + NOISE * scale.largest());
    }

    /** A point of the quadrature may cross a kink within the step, but hardly does so about two fields. */
    private static void tangent(TermScene scene) {
        var specimen = new Specimen(scene, Frame.HOME);
        double[] field = specimen.field();
        double[] direction = specimen.roughField();
        Jet scale = scale(specimen, field, direction);
        Function<double[], Jet> assembled = specimen.assembled(direction, scale.largest(), true);
        try {
            differences(assembled, field, direction, scale);
        } catch (Law.Violation once) {
            differences(assembled, times(plus(field, 1e-3, direction), 0.9), direction, scale);
        }
    }

    private static void differences(Function<double[], Jet> assembled, double[] field, double[] direction, Jet scale) {
        Jet claimed = assembled.apply(field);
        Jet change =
                assembled.apply(plus(field, STEP, direction)).plus(-1, assembled.apply(plus(field, -STEP, direction)));
        for (int order = 1; order <= 2; order++) {
            Law.atMost(
                    "the relative error of the assembled " + PARTS.get(order) + ", against differences of the "
                            + PARTS.get(order - 1) + ",",
                    Math.abs(claimed.derivative(order) - change.derivative(order - 1) / (2 * STEP))
                            / (scale.derivative(order) + NOISE_OF_DIFFERENCES * scale.largest()),
                    1e-5);
        }
    }

    /** A tangent that jumps with the field defeats any rule, so the forces and the tangent are compared only if the term is quadratic. */
    private static void quadrature(TermScene scene) {
        var specimen = new Specimen(scene, Frame.HOME);
        double[] field = specimen.field();
        double[] direction = specimen.roughField();
        Jet scale = scale(specimen, field, direction);
        Jet found = specimen.assembled(direction, scale.largest(), true).apply(field);
        int orders = scene.profile().quadratic() ? 3 : 1;
        List<PlainQuadrature> rules = new ArrayList<>();
        for (int degree : DEGREES) {
            PlainQuadrature plain = specimen.plain(field, direction, degree);
            if (!plain.sum().isFinite()) throw new Law.Untested(DensityLaws.IDLE);
            rules.add(plain);
            boolean agrees = true;
            for (int order = 0; order < orders; order++) {
                double error = part(found.plus(-1, plain.sum()), scale, order);
                agrees &= error <= QUADRATURE;
                if (rules.size() > 2 && !(error <= QUADRATURE + part(doubt(rules), scale, order)))
                    Law.atMost(
                            "the relative error of the assembled " + PARTS.get(order)
                                    + " (raise the domain's degree, or have it follow the coefficients)",
                            error,
                            QUADRATURE);
            }
            if (agrees) {
                Law.atMost(
                        "the relative error of the assembled energy",
                        part(found.plus(-1, plain.sum()), scale, 0),
                        QUADRATURE);
                return;
            }
        }
        throw new Law.Untested("the density is too sharp for a plain quadrature to settle");
    }

    /** How far off the last rule may be. At a jump two rules may agree by chance, so the step before counts too. */
    private static Jet doubt(List<PlainQuadrature> rules) {
        int last = rules.size() - 1;
        return rules.get(last - 1)
                .distance(rules.get(last - 2))
                .plus(2, rules.get(last).distance(rules.get(last - 1)));
    }

    /** The term's constants are converted with the problem, so only a threshold of its own, or of the engine's, can show. */
    private static void units(TermScene scene) {
        var density = new DensityLaws(scene.profile(), scene.seed());
        for (int k = 0; k < STATES && !scene.profile().term().traits().contains(Trait.DIMENSIONAL); k++)
            density.thresholds();
        int sign = scene.seed() % 2 == 0 ? 1 : -1;
        var frame = new Frame(
                Point.of(1, 0), Math.scalb(1.0, 30 * sign), Math.scalb(1.0, 40 * sign), Math.scalb(1.0, -36 * sign));
        compare(
                scene,
                frame,
                2,
                1e-6,
                "with lengths times " + Numbers.brief(frame.length(), 2) + " and the field times "
                        + Numbers.brief(frame.field(), 2));
    }

    /** A turned cell has other points of quadrature, so the energy is the same only as far as that is right. */
    private static void turning(TermScene scene) {
        var density = new DensityLaws(scene.profile(), scene.seed());
        boolean tested = false;
        for (int k = 0; k < STATES; k++) tested |= density.turning();
        if (!tested) throw new Law.Untested(DensityLaws.IDLE);
        // Coefficients that the quadrature follows can't be turned with the mesh.
        if (scene.profile().term().domain().followed().isPresent()) return;
        compare(
                scene,
                Frame.turned(Point.of(0, scene.seed() % 2 == 0 ? 1 : -1)),
                0,
                2 * QUADRATURE,
                "when the problem is turned by a right angle");
    }

    private static void compare(TermScene scene, Frame frame, int orders, double limit, String change) {
        var home = new Specimen(scene, Frame.HOME);
        double[] field = home.field();
        Jet scale = scale(home, field, field);
        Jet expected = home.assembled(field, scale.largest(), false).apply(field);
        var away = new Specimen(scene, frame);
        double[] same = away.field();
        Jet found = away.assembled(same, scale.largest(), false).apply(same);
        for (int order = 0; order <= orders; order++)
            Law.atMost(
                    "the relative change of the assembled " + PARTS.get(order) + " " + change,
                    part(found.plus(-1, expected), scale, order),
                    limit);
    }
}

package org.quadxfem.validation.internal;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.Trait;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Numbers;

/** The properties of a criterion of growth, at the tip of a crack whose plate is held by Williams's field. */
public final class CriterionLaws {
    /** What the mesh's error may do to an angle, in radians. */
    private static final double NOISE = 0.02;

    private static final double KAPPA = 1.8;

    /** The crack's direction and the angle of (K1, K2), in degrees; and the plate's half width and the size of K. */
    private record Loading(int direction, int mix, double length, double size) {
        Loading mixed(int other) {
            return new Loading(direction, other, length, size);
        }

        @Override
        public String toString() {
            return "a crack at " + direction + " degrees, with K2 / K1 = "
                    + Numbers.brief(Math.tan(Math.toRadians(mix)), 3);
        }
    }

    /** A turn, with its drive over the size of K. */
    private record Step(double turn, double drive) {}

    private final Criterion criterion;

    private CriterionLaws(Criterion criterion) {
        this.criterion = criterion;
    }

    public static List<Law<?>> of(Criterion criterion) {
        var laws = new CriterionLaws(criterion);
        Arbitrary<Loading> all = Combinators.combine(
                        Arbitraries.integers().between(-180, 179).withDistribution(RandomDistribution.uniform()),
                        Arbitraries.of(30, -30, 10, -15, 55, -60, 80, -75))
                .as((direction, mix) -> new Loading(direction, mix, 1, 1));
        return List.of(
                Law.of("turns forwards, and is driven", all, 6, laws::forwards),
                Law.of("straight under pure opening", all.map(loading -> loading.mixed(0)), 2, laws::opening)
                        .unless(Trait.DIRECTIONAL),
                Law.of(
                                "relieves a slight shear",
                                all.map(loading -> loading.mixed(4 * Integer.signum(loading.mix))),
                                3,
                                laws::shear)
                        .unless(Trait.DIRECTIONAL),
                Law.of("reversed by mirroring", all, 4, laws::mirroring).unless(Trait.DIRECTIONAL),
                Law.of("unchanged by turning", all, 4, laws::turning).unless(Trait.DIRECTIONAL),
                Law.of("independent of units", all, 2, laws::units).unless(Trait.DIMENSIONAL));
    }

    private Step step(Loading loading) {
        Point axis = Point.of(Math.cos(Math.toRadians(loading.direction)), Math.sin(Math.toRadians(loading.direction)));
        double length = loading.length;
        Field far = Field.of(
                (x, y) -> williams(loading, axis, x, y).get(0),
                (x, y) -> williams(loading, axis, x, y).get(1));
        Problem problem = Problem.planeStrain(Elastic.of(1.3, 0.3))
                .with(Crack.of("crack", axis.times(-2 * length), Point.of(0, 0)).withTipRadius(0.3 * length))
                .with(Boundary.on(Side.ALL).value(far));
        Solution solution = Quadxfem.load()
                .formulation("sfem")
                .solve(
                        problem,
                        Quadtree.over(Box.of(-length, -length, length, length), 15, 15)
                                .mesh());
        TipLoading tip = solution.tipLoadings().get(0);
        double turn = criterion.turn(tip, solution);
        return new Step(turn, criterion.drive(tip, turn) / loading.size);
    }

    /** For 2 mu = 1. */
    private static List<Gradient> williams(Loading loading, Point axis, Gradient x, Gradient y) {
        Gradient theta = y.multiply(axis.x())
                .subtract(x.multiply(axis.y()))
                .atan2(x.multiply(axis.x()).add(y.multiply(axis.y())));
        Gradient root = x.hypot(y).divide(2 * Math.PI).sqrt().multiply(loading.size);
        Gradient even = root.multiply(theta.divide(2).cos());
        Gradient odd = root.multiply(theta.divide(2).sin());
        double k1 = Math.cos(Math.toRadians(loading.mix));
        double k2 = Math.sin(Math.toRadians(loading.mix));
        Gradient opening = theta.cos().negate().add(KAPPA).multiply(k1);
        Gradient ahead = even.multiply(opening)
                .add(odd.multiply(theta.cos().add(KAPPA + 2).multiply(k2)));
        Gradient left = odd.multiply(opening)
                .subtract(even.multiply(theta.cos().add(KAPPA - 2).multiply(k2)));
        return List.of(
                ahead.multiply(axis.x()).subtract(left.multiply(axis.y())),
                ahead.multiply(axis.y()).add(left.multiply(axis.x())));
    }

    private void forwards(Loading loading) {
        Step step = step(loading);
        Law.atMost("the size of its turn, in radians,", Math.abs(step.turn), 2);
        Law.atLeast("its drive over the size of K", step.drive, 0.05);
        Law.atMost("its drive over the size of K", step.drive, 20);
    }

    private void opening(Loading loading) {
        Step step = step(loading);
        Law.atMost("the size of its turn, in radians,", Math.abs(step.turn), NOISE);
        Law.atMost("the relative distance of its drive from K1", Math.abs(step.drive - 1), NOISE);
    }

    /** To first order all the classical criteria turn by -2 K2 / K1, which leaves no K2 on the kink (Cotterell and Rice, 1980). Richard's fit to experiments is a fifth above that. */
    private void shear(Loading loading) {
        double expected = -2 * Math.tan(Math.toRadians(loading.mix));
        Law.atMost(
                "the relative distance of its turn from -2 K2 / K1", Math.abs(step(loading).turn / expected - 1), 0.3);
    }

    private void mirroring(Loading loading) {
        Step mirrored = step(new Loading(-loading.direction, -loading.mix, 1, 1));
        compare(step(loading), new Step(-mirrored.turn, mirrored.drive), "in the mirror", 1e-3);
    }

    private void turning(Loading loading) {
        compare(
                step(loading),
                step(new Loading(loading.direction + 53, loading.mix, 1, 1)),
                "when the plate is turned",
                NOISE);
    }

    private void units(Loading loading) {
        Step home = step(loading);
        for (int sign : new int[] {-1, 1})
            compare(
                    home,
                    step(new Loading(
                            loading.direction, loading.mix, Math.scalb(1.0, 12 * sign), Math.scalb(1.0, 26 * sign))),
                    "in other units",
                    1e-3);
    }

    private static void compare(Step one, Step other, String change, double limit) {
        Law.atMost("the change of its turn " + change + ", in radians,", Math.abs(one.turn - other.turn), limit);
        Law.atMost("the relative change of its drive " + change, Math.abs(other.drive / one.drive - 1), limit);
    }
}

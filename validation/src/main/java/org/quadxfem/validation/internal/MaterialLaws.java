package org.quadxfem.validation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Side;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Numbers;

/** The properties of a material, which matter most where a function grades it. */
public final class MaterialLaws {
    private static final int STEPS = 24;

    /** A stretch of the box, between points given in thousandths of it. */
    private record Stretch(Physics physics, Point from, Point to) {
        @Override
        public String toString() {
            return "from " + Numbers.brief(from) + " to " + Numbers.brief(to) + ", in " + physics;
        }
    }

    private final Material material;
    private final Box box;

    private MaterialLaws(Material material, Box box) {
        this.material = material;
        this.box = box;
    }

    public static List<Law<?>> of(Material material, Box box) {
        var laws = new MaterialLaws(material, box);
        List<Physics> fitting = Stream.of(Physics.values()).filter(laws::fits).toList();
        Arbitrary<Physics> physics = Arbitraries.of(fitting.isEmpty() ? List.of(Physics.values()) : fitting);
        Arbitrary<Integer> shares =
                Arbitraries.integers().between(0, 1000).withDistribution(RandomDistribution.uniform());
        Arbitrary<Point> points = Combinators.combine(shares, shares).as((i, j) -> box.at(i / 1e3, j / 1e3));
        Arbitrary<Stretch> stretches =
                Combinators.combine(physics, points, points).as(Stretch::new);
        return List.of(
                Law.of("symmetric and positive", stretches, 100, laws::positive),
                Law.of("stress is the slope of the energy", stretches, 20, laws::stress),
                Law.of("the same on every call", stretches, 20, laws::pure),
                Law.of("continuous", stretches, 100, laws::continuous),
                Law.of("optimal rate", physics, 2, laws::rate));
    }

    private boolean fits(Physics physics) {
        return Stream.of(box.center(), box.at(0.1, 0.2), box.at(0.9, 0.7))
                .anyMatch(point -> Tally.of(() -> {
                            var unused = physics.medium(material).at(point);
                            Law.held();
                        })
                        .passed());
    }

    private Medium at(Stretch stretch, double share) {
        return stretch.physics.medium(material).at(stretch.from.towards(stretch.to, share));
    }

    private static RealMatrix tangent(Medium medium) {
        int size = 2 * medium.components();
        RealMatrix tangent = new Array2DRowRealMatrix(size, size);
        for (int k = 0; k < size * size; k++) tangent.setEntry(k / size, k % size, medium.tangent(k / size, k % size));
        return tangent;
    }

    private void positive(Stretch stretch) {
        for (int step = 0; step <= STEPS; step++) {
            Medium medium = at(stretch, (double) step / STEPS);
            Point point = stretch.from.towards(stretch.to, (double) step / STEPS);
            RealMatrix unit = tangent(medium).scalarMultiply(1 / medium.modulus());
            Law.atMost(
                    "|C - C'| over the modulus",
                    point,
                    unit.subtract(unit.transpose()).getFrobeniusNorm(),
                    1e-12);
            // In elasticity one eigenvalue is that of a rotation, which is zero.
            double[] values = new SingularValueDecomposition(unit).getSingularValues();
            Law.atMost(
                    "the ratio of its greatest stiffness to its least",
                    point,
                    values[0] / values[medium.components()],
                    1e12);
        }
    }

    private void stress(Stretch stretch) {
        Medium medium = at(stretch, 0);
        var random = new Random(0);
        double[] gradient = random.doubles(2L * medium.components(), -1, 1).toArray();
        double[] change = random.doubles(gradient.length, -1, 1).toArray();
        for (double temperature : new double[] {0, 1}) {
            double ahead = medium.work(MathArrays.ebeAdd(gradient, change), temperature);
            double behind = medium.work(MathArrays.ebeSubtract(gradient, change), temperature);
            double power = MathArrays.linearCombination(medium.stress(gradient, temperature), medium.strain(change));
            Law.atMost(
                    "the stress's relative distance from the energy's slope",
                    stretch.from,
                    Math.abs((ahead - behind) / 4 - power) / (ahead + behind),
                    1e-12);
        }
    }

    private static double distance(Medium one, Medium other) {
        return tangent(one).subtract(tangent(other)).getFrobeniusNorm()
                / tangent(one).add(tangent(other)).getFrobeniusNorm();
    }

    /** Assembly asks from several threads, and more than once. */
    private void pure(Stretch stretch) {
        List<Integer> steps = IntStream.rangeClosed(0, 20 * STEPS).boxed().toList();
        List<Medium> together = Parallel.map(steps, step -> at(stretch, step / (20.0 * STEPS)));
        for (int step = steps.size() - 1; step >= 0; step--)
            Law.atMost(
                    "the change between two calls",
                    stretch.from.towards(stretch.to, step / (20.0 * STEPS)),
                    distance(together.get(step), at(stretch, step / (20.0 * STEPS))),
                    1e-14);
    }

    /** Halves each step towards the greater change. */
    private void continuous(Stretch stretch) {
        for (int step = 0; step < STEPS; step++) {
            double low = (double) step / STEPS;
            double high = (step + 1.0) / STEPS;
            // A steep root goes on shrinking, where a jump does not.
            double coarse = 1;
            while (high - low > 1e-12 && distance(at(stretch, low), at(stretch, high)) > 1e-3) {
                if (high - low > 1e-7) coarse = distance(at(stretch, low), at(stretch, high));
                double middle = (low + high) / 2;
                if (distance(at(stretch, low), at(stretch, middle)) > distance(at(stretch, middle), at(stretch, high)))
                    high = middle;
                else low = middle;
            }
            try {
                Law.atMost(
                        "the relative jump of its stiffness",
                        stretch.from.towards(stretch.to, low),
                        high - low > 1e-12 || distance(at(stretch, low), at(stretch, high)) < 0.8 * coarse
                                ? 0
                                : distance(at(stretch, low), at(stretch, high)),
                        1e-3);
            } catch (Law.Violation violation) {
                throw violation.and("Make the jump the edge of a region, which gives the field its kink.");
            }
        }
    }

    /** On the coarsest mesh that resolves its grading. */
    private void rate(Physics physics) {
        String x = "((x - " + box.x0() + ") / " + box.width() + ")";
        String y = "((y - " + box.y0() + ") / " + box.height() + ")";
        Field exact = Field.of(Arrays.copyOf(
                new String[] {"sin(2*" + x + ") * cos(3*" + y + ")", "exp(" + x + " - " + y + ")"},
                physics.components()));
        Problem problem = Problem.of(physics, material)
                .withManufacturedSource(exact)
                .with(Boundary.on(Side.ALL).value(exact));
        double rate = 0;
        double before = Double.NaN;
        for (int level = 3; level <= 7 && !(rate >= 0.9); level++) {
            double error = Quadxfem.load()
                    .formulation("sfem")
                    .solve(problem, Quadtree.over(box).refine(level).mesh())
                    .errors(exact)
                    .energy();
            rate = FastMath.log(2, before / error);
            before = error;
        }
        Law.atLeast("the rate of the energy error", rate, 0.9);
    }
}

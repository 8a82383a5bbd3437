package org.quadxfem.core.internal.fracture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.cut.TipSite;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Point;

/**
 * The exact fields at the tip of a straight crack with free faces, in the materials that meet there: those of a unit K1 and
 * of a unit K2, and within one material that of a force along the crack. Between two materials they oscillate (Suo, 1990),
 * and K gives the traction at the crack's reference length.
 */
public final class TipFields {
    /** The field of the force, which measures the T-stress. */
    static final int FORCE = 2;

    /** One field at a point, in the box's axes: its value, its gradient, and that gradient's derivative ahead. */
    public static final class Jet {
        private final Point value;
        final double[] gradient;
        final double[] ahead;

        private Jet(double[] local, Point axis) {
            Point left = Point.of(-axis.y(), axis.x());
            value = axis.times(local[0]).plus(left.times(local[1]));
            gradient = turned(local, 2, axis, left);
            ahead = turned(local, 6, axis, left);
        }

        private static double[] turned(double[] local, int first, Point axis, Point left) {
            double[] sum = Tensors.outer(axis, axis.times(local[first]).plus(left.times(local[first + 1])));
            Lanes.add(sum, 1, Tensors.outer(left, axis.times(local[first + 2]).plus(left.times(local[first + 3]))), 4);
            return sum;
        }

        public List<Gradient> components() {
            return List.of(
                    new Gradient(value.x(), gradient[0], gradient[1]),
                    new Gradient(value.y(), gradient[2], gradient[3]));
        }
    }

    /** The material on one side, with each field as a sum of powers. */
    private record Half(Medium medium, Stroh stroh, List<List<Stroh.Power>> fields) {}

    private final TipRing ring;

    /** By 1 for the left and -1 for the right, where there is material. */
    private final Map<Integer, Half> halves = new TreeMap<>();

    public TipFields(Problem problem, TipRing ring) {
        this.ring = ring;
        TipSite site = ring.site();
        for (int hand : new int[] {-1, 1}) {
            if (!site.hasMaterial(hand, ring.axis())) continue;
            int owner = hand > 0 ? site.left() : site.right();
            Medium medium = problem.physics()
                    .medium(
                            owner == Cuts.REST
                                    ? problem.material()
                                    : problem.regions().get(owner).material().orElseThrow())
                    .at(
                            site.kind() == TipSite.Kind.INSIDE
                                    ? ring.point()
                                    : point(hand * Math.PI / 2, 1e-4 * ring.inner()));
            halves.put(hand, new Half(medium, new Stroh(medium, ring.axis()), new ArrayList<>()));
        }
        // H = Y(left) + conj(Y(right)) = D + i W. Its eigenvector w = (across, 1/2) has conj(H) w = exp(2 pi e) H w.
        BiFunction<Integer, Integer, Complex> h = (i, j) -> halves.entrySet().stream()
                .map(half -> half.getKey() > 0
                        ? half.getValue().stroh.admittance(i, j)
                        : half.getValue().stroh.admittance(i, j).conjugate())
                .reduce(Complex.ZERO, Complex::add);
        double d11 = h.apply(0, 0).getReal();
        double d12 = h.apply(0, 1).getReal();
        double root = Math.sqrt(d11 * h.apply(1, 1).getReal() - d12 * d12);
        double beta = site.isBetween() ? -h.apply(0, 1).getImaginary() / root : 0;
        double oscillation = Math.log((1 - beta) / (1 + beta)) / (2 * Math.PI);
        halves.forEach((hand, half) -> addFields(half, hand, new Complex(-d12, -root).divide(2 * d11), oscillation));
    }

    private void addFields(Half half, int hand, Complex across, double oscillation) {
        Complex scale = new Complex(0, -oscillation * Math.log(ring.crack().referenceLength()))
                .exp()
                .divide(2 * Math.sqrt(2 * Math.PI) * Math.cosh(Math.PI * oscillation));
        double gain = Math.exp(hand * Math.PI * oscillation);
        for (int mode = 0; mode < 2; mode++) {
            // (K2, K1) = 2 Re[k w].
            Complex k = new Complex(1 - mode, (2 * (1 - mode) * across.getReal() - mode) / (2 * across.getImaginary()))
                    .multiply(scale);
            Complex shear = k.multiply(across);
            Complex normal = k.divide(2);
            half.fields.add(
                    oscillation == 0
                            ? List.of(half.stroh
                            .new Power(
                                    Complex.valueOf(-0.5),
                                    Complex.valueOf(2 * shear.getReal()),
                                    Complex.valueOf(2 * normal.getReal())))
                            : List.of(
                                    half.stroh
                                    .new Power(
                                            new Complex(-0.5, oscillation),
                                            shear.multiply(gain),
                                            normal.multiply(gain)),
                                    half.stroh
                                    .new Power(
                                            new Complex(-0.5, -oscillation),
                                            shear.conjugate().divide(gain),
                                            normal.conjugate().divide(gain))));
        }
        if (!ring.site().isBetween())
            half.fields.add(List.of(half.stroh.new Power(Complex.MINUS_ONE, Complex.I, Complex.ZERO)));
    }

    /** How many fields there are. */
    int count() {
        return ring.site().isBetween() ? FORCE : FORCE + 1;
    }

    /** The hands that have material. */
    Set<Integer> hands() {
        return halves.keySet();
    }

    /** The hand of the material at an angle. */
    public int hand(double angle) {
        return halves.size() == 1 ? halves.keySet().iterator().next() : angle < 0 ? -1 : 1;
    }

    public Medium medium(int hand) {
        return Objects.requireNonNull(halves.get(hand)).medium;
    }

    /** At an angle from straight ahead, and a distance. */
    Point point(double angle, double distance) {
        return ring.point().plus(direction(angle).times(distance));
    }

    Point direction(double angle) {
        return ring.axis()
                .times(Math.cos(angle))
                .plus(Point.of(-ring.axis().y(), ring.axis().x()).times(Math.sin(angle)));
    }

    /** The first so many fields of one hand at an offset from the tip, whose angle is within a quarter turn of a given one. */
    public List<Jet> at(Point offset, double angle, int hand, int count) {
        Half half = Objects.requireNonNull(halves.get(hand));
        Stroh.Place place = half.stroh.at(ring.axis().dot(offset), ring.axis().cross(offset), angle);
        List<Jet> jets = new ArrayList<>(count);
        for (List<Stroh.Power> field : half.fields.subList(0, count)) {
            double[] local = new double[Stroh.ENTRIES];
            for (Stroh.Power power : field) power.addTo(local, place);
            jets.add(new Jet(local, ring.axis()));
        }
        return jets;
    }

    /** The hoop stress of some K at an angle, times the root of 2 pi r, at the reference length. */
    double hoop(double k1, double k2, double angle) {
        double length = ring.crack().referenceLength();
        List<Jet> jets = at(direction(angle).times(length), angle, hand(angle), 2);
        double[] gradient = MathArrays.ebeAdd(
                MathArrays.scale(k1, jets.get(0).gradient), MathArrays.scale(k2, jets.get(1).gradient));
        Point round = direction(angle + Math.PI / 2);
        return Tensors.traction(medium(hand(angle)).stress(gradient), round).dot(round)
                * Math.sqrt(2 * Math.PI * length);
    }

    /** The interaction of each field with another, round the unit circle in the material. The other is a gradient by angle. */
    double[] interactions(DoubleFunction<double[]> other) {
        double[] sums = new double[count()];
        for (int hand : hands()) {
            for (Weighted q : Quadrature.unit(ROUND)) {
                double angle = hand * Math.PI * q.point().x();
                Point normal = direction(angle);
                double[] gradient = other.apply(angle);
                double[] stress = medium(hand).stress(gradient);
                List<Jet> jets = at(normal, angle, hand, count());
                for (int k = 0; k < sums.length; k++) {
                    double[] t = medium(hand).stress(jets.get(k).gradient);
                    sums[k] += Math.PI
                            * q.weight()
                            * (Tensors.work(t, gradient) * normal.dot(ring.axis())
                                    - Tensors.traction(stress, normal)
                                            .dot(Tensors.along(jets.get(k).gradient, ring.axis()))
                                    - Tensors.traction(t, normal).dot(Tensors.along(gradient, ring.axis())));
                }
            }
        }
        return sums;
    }

    /** The degree of the rule on a half circle. In a strongly anisotropic material the fields turn sharply. */
    private static final int ROUND = 159;
}

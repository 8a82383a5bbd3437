package org.quadxfem.validation.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Tally;

/** What the element of a single cell must satisfy. */
abstract class CellLaws {
    static final double EXACT = 1e-9;

    /** How far a sample may lie from the part of the cell that it speaks for, in widths. */
    private static final double HAIR = 1e-8;

    /** What a rule may miss of a strain that is singular, as a scaled boundary cell's is at its centre. */
    private static final double SINGULAR = 0.05;

    final Formulation formulation;
    final Medium medium;
    final int components;
    final List<? extends Position> nodes;
    private final Cuboid box;

    /** The stiffness on the image of the cell, with the place there of each of its nodes. */
    record Image(RealMatrix stiffness, List<Integer> places) {}

    CellLaws(Formulation formulation, Medium medium, Cuboid box, List<? extends Position> nodes) {
        this.formulation = formulation;
        this.medium = medium;
        this.box = box;
        this.nodes = nodes;
        components = medium.components();
    }

    abstract RealMatrix stiffnessIn(Medium material);

    abstract RealMatrix ownStiffness();

    abstract List<Sample> samples(int degree);

    abstract Sample at(Position point);

    /** Under a multiple of a signed permutation, of which the plane takes the first two rows and columns. */
    abstract Image under(RealMatrix map);

    /** Along an edge or on a face, the field depends on the nodes there alone, as its neighbour's does. */
    abstract void traces();

    /** By node, the integral round the cell of the trace that it must have, times the normal. */
    abstract List<Point3> rim();

    /** At some shares of the box's sides, of which the plane takes two. */
    Sample at(double... shares) {
        return at(Position.of(IntStream.range(0, box.axes())
                .mapToDouble(axis -> box.start(axis) + shares[axis] * box.length(axis))
                .toArray()));
    }

    private double[][] motions(Position point) {
        return medium.continuum().motions(point);
    }

    private RealMatrix stiffness() {
        return ownStiffness().scalarMultiply(1 / medium.modulus());
    }

    /** What an inexact quadrature may miss. */
    private double consistent() {
        return formulation.traits().contains(Trait.INEXACT_PATCH) ? 0.1 : 100 * EXACT;
    }

    /** Rising, with the diagonal scaled to 1. */
    private double[] eigenvalues() {
        RealMatrix k = stiffness();
        int n = k.getRowDimension();
        RealMatrix scaled = new Array2DRowRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double size = Math.sqrt(Math.abs(k.getEntry(i, i) * k.getEntry(j, j)));
                scaled.setEntry(
                        i, j, (k.getEntry(i, j) + k.getEntry(j, i)) / 2 / (size > 0 ? size : 1) + (i == j ? 1 : 0));
            }
        }
        // The shift by 1 keeps Hipparchus's iteration away from a cluster at zero.
        return Arrays.stream(new EigenDecompositionSymmetric(scaled).getEigenvalues())
                .map(value -> value - 1)
                .sorted()
                .toArray();
    }

    double[] nodal(Function<Position, double[]> field) {
        return nodes.stream()
                .flatMapToDouble(node -> Arrays.stream(field.apply(node)))
                .toArray();
    }

    double[] rough() {
        return new Random(0).doubles((long) nodes.size() * components).toArray();
    }

    /** With no part in the interior modes. */
    static double[] value(Sample sample, double[] coefficients) {
        return sample.value(Arrays.copyOf(coefficients, sample.unknowns()));
    }

    static double[] gradient(Sample sample, double[] coefficients) {
        return sample.gradient(Arrays.copyOf(coefficients, sample.unknowns()));
    }

    static double distance(double[] a, double[] b) {
        return MathArrays.distance(a, b);
    }

    private int rigidModes() {
        return motions(nodes.get(0)).length;
    }

    void symmetric() {
        RealMatrix k = stiffness();
        Law.atMost("|K - K'| / |K|", k.subtract(k.transpose()).getFrobeniusNorm() / k.getFrobeniusNorm(), EXACT);
    }

    void semiDefinite() {
        Law.atMost("minus the least eigenvalue", -eigenvalues()[0], EXACT);
    }

    void rigidModesAreFree() {
        RealMatrix k = stiffness();
        for (int mode = 0; mode < rigidModes(); mode++) {
            int which = mode;
            var force = new ArrayRealVector(k.operate(nodal(node -> motions(node)[which])));
            Law.atMost(
                    "the force of rigid mode " + mode + ", over |K|,", force.getNorm() / k.getFrobeniusNorm(), EXACT);
        }
    }

    void noSpuriousModes() {
        Law.atLeast(
                "the least eigenvalue beside the rigid modes', with a unit diagonal,",
                eigenvalues()[rigidModes()],
                1e-8);
    }

    void soundStiffness() {
        symmetric();
        semiDefinite();
        rigidModesAreFree();
        if (!formulation.traits().contains(Trait.SPURIOUS_MODES)) noSpuriousModes();
    }

    private List<Sample> everywhere() {
        List<Sample> samples = new ArrayList<>(samples(3));
        samples.addAll(List.of(
                at(0.5, 0.5, 0.5), at(0.3, 0.1, 0.8), at(0.9, 0.65, 0.2), at(0.05, 0.85, 0.4), at(0.55, 0.97, 1)));
        return samples;
    }

    void partitionOfUnity() {
        double[] constant = Arrays.copyOf(new double[] {1, -2, 3}, components);
        double[] coefficients = nodal(node -> constant);
        for (Sample sample : everywhere()) {
            Law.atMost(
                    "the error of a constant",
                    sample.position(),
                    distance(value(sample, coefficients), constant),
                    EXACT);
            Law.atMost(
                    "the gradient of a constant",
                    sample.position(),
                    MathArrays.safeNorm(gradient(sample, coefficients)),
                    100 * EXACT);
        }
    }

    /** A gradient whose entries all differ. */
    private double[] slopes() {
        return IntStream.range(0, components * box.axes())
                .mapToDouble(k -> Math.sin(1 + 2.3 * k))
                .toArray();
    }

    private double[] linear(double[] slopes, Position point) {
        double[] value = new double[components];
        for (int k = 0; k < slopes.length; k++) value[k / box.axes()] += slopes[k] * point.along(k % box.axes());
        return value;
    }

    /** Both in its samples and at single points. Its rotation is free, as a smoothed strain has none. */
    void linearFields() {
        double[] slopes = slopes();
        double[] coefficients = nodal(node -> linear(slopes, node));
        for (Sample sample : everywhere()) {
            Law.atMost(
                    "the error of a linear field",
                    sample.position(),
                    distance(value(sample, coefficients), linear(slopes, sample.position())),
                    100 * EXACT);
            Law.atMost(
                    "the error of a linear field's strain",
                    sample.position(),
                    distance(medium.strain(gradient(sample, coefficients)), medium.strain(slopes)),
                    1e3 * EXACT);
        }
    }

    /** Probes and plots must show the field that was solved for. On a kink, either side will do. */
    void pointsAgreeWithSamples() {
        double[] coefficients = rough();
        List<Sample> samples = samples(3);
        for (int q = 0; q < samples.size(); q += 1 + samples.size() / 40) {
            Sample sample = samples.get(q);
            double[] gradient = gradient(sample, coefficients);
            Sample same = at(sample.position());
            double error = distance(gradient(same, coefficients), gradient);
            for (int k = 0; k < 8 && error > EXACT; k++) {
                Point3 aside = Point3.of((k & 1) - 0.5, (k >> 1 & 1) - 0.43, (k >> 2) - 0.58)
                        .times(HAIR);
                error = Math.min(
                        error,
                        distance(
                                gradient(
                                        at(Point3.of(sample.position())
                                                .plus(aside)
                                                .in(box.axes())),
                                        coefficients),
                                gradient));
            }
            Law.atMost(
                    "the distance of at()'s value from that of samples()",
                    sample.position(),
                    distance(value(same, coefficients), value(sample, coefficients)),
                    1e-7);
            Law.atMost(
                    "the relative distance of at()'s gradient from that of samples()",
                    sample.position(),
                    error / (1 + MathArrays.safeNorm(gradient)),
                    1e-5);
        }
    }

    /** The mean gradient of any field that has these values at the nodes, and the right traces. */
    double[] meanGradient(double[] coefficients) {
        List<Point3> rim = rim();
        double[] mean = new double[components * box.axes()];
        for (int j = 0; j < coefficients.length; j++) {
            for (int axis = 0; axis < box.axes(); axis++)
                mean[j % components * box.axes() + axis] +=
                        coefficients[j] * rim.get(j / components).along(axis) / box.content();
        }
        return mean;
    }

    /** The forces of a uniform stress are those of its traction on the traces: Bergan and Hanssen's test of a single element. */
    void uniformStress() {
        double[] slopes = slopes();
        double[] forces = stiffness().operate(nodal(node -> linear(slopes, node)));
        double[] stress = medium.unit().stress(slopes);
        for (int j = 0; j < forces.length; j++) {
            double[] unit = new double[forces.length];
            unit[j] = 1;
            double exact = box.content() * MathArrays.linearCombination(stress, medium.strain(meanGradient(unit)));
            Law.atMost(
                    "the relative error of a node's force under a uniform stress",
                    nodes.get(j / components),
                    Math.abs(forces[j] - exact) / MathArrays.safeNorm(forces),
                    consistent());
        }
    }

    /** The strain that is shown belongs to the stiffness: it has the mean of the traces, and no more energy than the cell. */
    void strainFitsTheStiffness() {
        // A rule that does not follow the strain's kinks needs many points, where a wrong strain stays wrong.
        int degree = 2 * formulation.order() + 4;
        strainFits(IntStream.of(degree, degree + 8)
                .filter(tried -> Tally.of(() -> strainFits(tried)).passed())
                .findFirst()
                .orElse(degree + 20));
    }

    private void strainFits(int degree) {
        double[] coefficients = rough();
        double[] mean = new double[components * box.axes()];
        double work = 0;
        for (Sample sample : samples(degree)) {
            double[] gradient = gradient(sample, coefficients);
            Lanes.add(mean, sample.weight() / box.content(), gradient, mean.length);
            work += sample.weight() * medium.unit().work(gradient);
        }
        double energy = MathArrays.linearCombination(coefficients, stiffness().operate(coefficients));
        double[] off = MathArrays.ebeSubtract(mean, meanGradient(coefficients));
        Law.atMost(
                "the error of a rough field's mean strain, in the energy norm,",
                Math.sqrt(medium.unit().work(off) * box.content() / energy),
                Math.max(consistent(), SINGULAR));
        Law.atMost("the energy of a rough field's samples, over that of the stiffness,", work / energy, 1.05);
    }

    /** A linear load does the right work on a linear field, so the nodal loads have its force and its moments. */
    void consistentLoads() {
        ToDoubleFunction<Position> load = p -> 1 + Point3.of(p).dot(Point3.of(2, 3, -1));
        ToDoubleFunction<Position> field = p -> 2 + Point3.of(p).dot(Point3.of(3, 1, 2));
        // The mean of their product is that of their means, plus their covariance along each axis.
        double mean = load.applyAsDouble(box.center()) * field.applyAsDouble(box.center());
        for (int axis = 0; axis < box.axes(); axis++)
            mean += Point3.of(6, 3, -2).along(axis) * box.length(axis) * box.length(axis) / 12;
        double exact = mean * box.content();
        double[] coefficients = nodal(node -> IntStream.rangeClosed(1, components)
                .mapToDouble(c -> c * field.applyAsDouble(node))
                .toArray());
        List<Sample> samples = samples(3);
        for (int c = 0; c < components; c++) {
            double work = 0;
            for (Sample sample : samples)
                work += sample.weight() * load.applyAsDouble(sample.position()) * value(sample, coefficients)[c];
            Law.atMost("the relative error of a linear load's work", Math.abs(work / (c + 1) / exact - 1), EXACT);
        }
    }

    void unchangedByScaling() {
        for (double size : new double[] {1e-9, 1e6})
            requireSame(
                    "scaling by " + Numbers.brief(size, 1), new double[][] {{size, 0, 0}, {0, size, 0}, {0, 0, size}});
        RealMatrix unit = stiffnessIn(medium.unit());
        Law.atMost(
                "the change of K / modulus with the modulus",
                stiffness().subtract(unit).getFrobeniusNorm() / unit.getFrobeniusNorm(),
                EXACT);
    }

    void unchangedByTurning() {
        requireSame("a quarter turn", new double[][] {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}});
        requireSame("mirroring", new double[][] {{-1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
        if (box.axes() == 3) requireSame("a turn about the diagonal", new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}});
    }

    /** Maps the cell by a multiple of an orthogonal matrix, and compares the stiffnesses. */
    private void requireSame(String what, double[][] map) {
        RealMatrix own = new Array2DRowRealMatrix(map).getSubMatrix(0, box.axes() - 1, 0, box.axes() - 1);
        double scale = own.getRowVector(0).getNorm();
        Image image = under(own);
        RealMatrix mapped = image.stiffness.scalarMultiply(Math.pow(scale, 2 - box.axes()));
        RealMatrix t = new Array2DRowRealMatrix(mapped.getRowDimension(), mapped.getRowDimension());
        double[][] turn = components == 1
                ? new double[][] {{1}}
                : own.scalarMultiply(1 / scale).getData();
        for (int k = 0; k < nodes.size(); k++) t.setSubMatrix(turn, image.places.get(k) * components, k * components);
        RealMatrix k = ownStiffness();
        Law.atMost(
                "the change of K by " + what,
                t.transposeMultiply(mapped.multiply(t)).subtract(k).getFrobeniusNorm() / k.getFrobeniusNorm(),
                EXACT);
    }
}

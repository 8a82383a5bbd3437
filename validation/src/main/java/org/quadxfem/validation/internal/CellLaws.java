package org.quadxfem.validation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** What the element of a single cell must satisfy. */
abstract class CellLaws {
    /** A cell in a material. */
    static final double EXACT = 1e-9;

    final Formulation formulation;
    final Medium medium;
    final int components;
    private final Cuboid box;
    private final List<? extends Position> nodes;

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

    abstract List<Sample> samples();

    /** At some shares of the box's sides, of which the plane takes two. */
    abstract Sample at(double across, double up, double deep);

    /** Under a multiple of a signed permutation, of which the plane takes the first two rows and columns. */
    abstract Image under(RealMatrix map);

    /** Along an edge or on a face, the field depends on the nodes there alone, as its neighbour's does. */
    abstract void traces();

    private double[][] motions(Position point) {
        return (box.axes() == 2 ? medium.physics() : components == 1 ? Physics3.DIFFUSION : Physics3.SOLID)
                .motions(point);
    }

    private RealMatrix stiffness() {
        return ownStiffness().scalarMultiply(1 / medium.modulus());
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

    private double[] nodal(Function<Position, double[]> field) {
        return nodes.stream()
                .flatMapToDouble(node -> Arrays.stream(field.apply(node)))
                .toArray();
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
            Law.atMost("the force of rigid mode " + mode + ", over |K|", force.getNorm() / k.getFrobeniusNorm(), EXACT);
        }
    }

    void noSpuriousModes() {
        Law.atMost(
                "the number of modes without energy",
                (double) Arrays.stream(eigenvalues())
                        .filter(value -> value < 1e-8)
                        .count(),
                rigidModes());
    }

    void partitionOfUnity() {
        List<Sample> samples = new ArrayList<>(samples());
        samples.addAll(List.of(at(0.5, 0.5, 0.5), at(0.3, 0.1, 0.8), at(0.9, 0.65, 0.2)));
        double[] constant = Arrays.copyOf(new double[] {1, -2, 3}, components);
        double[] coefficients = nodal(node -> constant);
        for (Sample sample : samples) {
            Law.atMost(
                    "the error of a constant at " + sample.position(),
                    distance(sample.value(coefficients), constant),
                    EXACT);
            Law.atMost(
                    "the gradient of a constant at " + sample.position(),
                    new ArrayRealVector(sample.gradient(coefficients)).getNorm(),
                    100 * EXACT);
        }
    }

    static double distance(double[] a, double[] b) {
        return new ArrayRealVector(a).getDistance(new ArrayRealVector(b));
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
        List<Sample> samples = samples();
        for (int c = 0; c < components; c++) {
            double work = 0;
            for (Sample sample : samples)
                work += sample.weight() * load.applyAsDouble(sample.position()) * sample.value(coefficients)[c];
            Law.atMost("the relative error of a linear load's work", Math.abs(work / (c + 1) / exact - 1), EXACT);
        }
    }

    void unchangedByScaling() {
        for (double size : new double[] {1e-9, 1e6})
            requireSame("scaling by " + size, new double[][] {{size, 0, 0}, {0, size, 0}, {0, 0, size}});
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

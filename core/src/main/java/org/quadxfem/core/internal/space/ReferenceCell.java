package org.quadxfem.core.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.assembly.LocalMatrix;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;
import org.quadxfem.solvers.internal.sparse.Vectors;

/** All that the plain cells of one pattern and one unit medium share. */
public final class ReferenceCell {
    /** A point of a rule round the cell, with the normal there times its weight. */
    private record Rim(Position point, Point3 normal) {}

    /** An element of either dimension. Its rule round the cell is exact for its functions. */
    private record Functions(
            Function<Position, Sample> at,
            IntFunction<List<Sample>> samples,
            Supplier<List<Rim>> rim,
            Optional<Element> plane) {}

    private final Functions functions;
    private final LocalMatrix stiffness;

    /** Whether the stiffness leaves rigid motions without force. */
    private final boolean movesFreely;

    private final Map<Integer, List<Sample>> samples = new ConcurrentHashMap<>();
    private final Map<Integer, List<Sample>> consistent = new ConcurrentHashMap<>();
    private final Map<List<? extends Position>, List<Sample>> atPoints = new ConcurrentHashMap<>();

    private ReferenceCell(Functions functions, LocalMatrix stiffness, boolean movesFreely) {
        this.functions = functions;
        this.stiffness = stiffness;
        this.movesFreely = movesFreely;
    }

    /** With its interior modes in the stiffness, if they are to be unknowns; they then fill whole blocks. */
    static ReferenceCell of(Element given, Polygon cell, int order, Continuum physics, boolean withModes) {
        Element element = order == 1 ? Traced.of(given, cell) : given;
        double[] fractions = Quadrature.lobatto(order);
        return of(
                new Functions(
                        point -> element.at((Point) point),
                        element::samples,
                        () -> rim(cell, order),
                        Optional.of(element)),
                element.stiffness(),
                IntStream.range(0, cell.size() * order)
                        .mapToObj(node -> cell.vertex(node / order)
                                .towards(cell.vertex(node / order + 1), fractions[node % order]))
                        .toList(),
                physics,
                withModes ? modeBlocks(element.interiorModes(), physics.components()) : 0);
    }

    static ReferenceCell of(Element3 element, Brick cell, Continuum physics) {
        return of(
                new Functions(
                        point -> element.at((Point3) point), element::samples, () -> rim(cell.box()), Optional.empty()),
                element.stiffness(),
                IntStream.range(0, cell.size()).mapToObj(cell::vertex).toList(),
                physics,
                0);
    }

    private static ReferenceCell of(
            Functions functions, RealMatrix matrix, List<? extends Position> nodes, Continuum physics, int modeBlocks) {
        int unknowns = nodes.size() * physics.components();
        if (matrix.getRowDimension() != unknowns || !matrix.isSquare())
            throw new InputException("the formulation gave a stiffness of " + matrix.getRowDimension() + " by "
                    + matrix.getColumnDimension() + " for a cell of " + unknowns + " unknowns");
        double[][] rows = matrix.getData();
        int n = unknowns + modeBlocks * physics.components();
        double[] entries = new double[n * n];
        double squares = 0;
        double skew = 0;
        for (int i = 0; i < unknowns; i++) {
            for (int j = 0; j < unknowns; j++) {
                entries[i * n + j] = (rows[i][j] + rows[j][i]) / 2;
                squares += rows[i][j] * rows[i][j];
                skew += (rows[i][j] - rows[j][i]) * (rows[i][j] - rows[j][i]);
            }
        }
        if (!(skew <= 1e-16 * squares && Double.isFinite(squares)))
            throw new InputException(
                    "the formulation gave a stiffness that is not symmetric, or not finite, for a cell of " + unknowns
                            + " unknowns");
        for (int k = unknowns; k < n; k++) entries[k * n + k] = 1;
        return new ReferenceCell(
                functions, new LocalMatrix(entries), rigidForce(rows, nodes, physics) <= 1e-11 * Math.sqrt(squares));
    }

    static int modeBlocks(int modes, int components) {
        return (modes + components - 1) / components;
    }

    /** The size of the forces that the rigid motions cause, over their own. */
    private static double rigidForce(double[][] stiffness, List<? extends Position> nodes, Continuum physics) {
        List<double[][]> motions = nodes.stream().map(physics::motions).toList();
        double[] motion = new double[stiffness.length];
        double[] force = new double[motion.length];
        double forces = 0;
        double sizes = 0;
        for (int mode = 0; mode < motions.get(0).length; mode++) {
            for (int node = 0; node < nodes.size(); node++)
                System.arraycopy(motions.get(node)[mode], 0, motion, node * physics.components(), physics.components());
            Lanes.combine(force, motion, stiffness, 0, force.length);
            forces += Vectors.dot(force, force);
            sizes += Vectors.dot(motion, motion);
        }
        return Math.sqrt(forces / sizes);
    }

    private static List<Rim> rim(Polygon cell, int order) {
        List<Rim> rim = new ArrayList<>();
        for (int k = 0; k < cell.size(); k++) {
            Point along = cell.vertex(k + 1).minus(cell.vertex(k));
            for (Weighted q : Quadrature.unit(order))
                rim.add(new Rim(
                        cell.vertex(k).plus(along.times(q.point().x())),
                        Point3.of(along.y(), -along.x(), 0).times(q.weight())));
        }
        return rim;
    }

    /** The middle of each quarter of each face. */
    private static List<Rim> rim(Box3 box) {
        List<Rim> rim = new ArrayList<>();
        for (int k = 0; k < 24; k++) {
            Side3 side = Side3.of(k / 8, ((k >> (k / 8)) & 1) != 0);
            double length = box.length(side.axis());
            rim.add(new Rim(
                    box.nearest(box.octant(k % 8).center().plus(side.normal().times(length))),
                    side.normal().times(box.content() / length / 4)));
        }
        return rim;
    }

    public List<Sample> samples(int degree) {
        return samples.computeIfAbsent(degree, functions.samples::apply);
    }

    /**
     * The samples, with each function's gradient shifted so that it sums to the integral of the function times the normal round the cell.
     * A uniform stress is then in equilibrium, though the rule is not exact for a scaled boundary cell's modes.
     */
    public List<Sample> consistent(int degree) {
        return consistent.computeIfAbsent(degree, key -> shifted(samples(degree)));
    }

    private List<Sample> shifted(List<Sample> plain) {
        int axes = plain.get(0).position().axes();
        RealMatrix missing = plain.stream()
                .map(sample -> sample.gradients().scalarMultiply(-sample.weight()))
                .reduce(RealMatrix::add)
                .orElseThrow();
        double size = missing.getFrobeniusNorm();
        for (Rim q : functions.rim.get()) {
            Sample sample = at(q.point);
            for (int entry = 0; entry < missing.getRowDimension(); entry++) {
                for (int j = 0; j < sample.unknowns(); j++)
                    missing.addToEntry(entry, j, q.normal.along(entry % axes) * sample.value(entry / axes, j));
            }
        }
        if (missing.getFrobeniusNorm() < 1e-14 * size) return plain;
        RealMatrix shift = missing.scalarMultiply(
                1 / plain.stream().mapToDouble(Sample::weight).sum());
        return plain.stream()
                .map(sample -> Sample.of(
                        sample.position(),
                        sample.weight(),
                        sample.values(),
                        sample.gradients().add(shift)))
                .toList();
    }

    public Sample at(Position point) {
        return functions.at.apply(point);
    }

    public List<Sample> at(List<? extends Position> points) {
        return atPoints.computeIfAbsent(
                points, key -> key.stream().map(functions.at).toList());
    }

    /** In the plane. */
    public Element element() {
        return functions.plane.orElseThrow();
    }

    public int interiorModes() {
        return functions.plane.map(Element::interiorModes).orElse(0);
    }

    boolean movesFreely() {
        return movesFreely;
    }

    public LocalMatrix stiffness() {
        return stiffness;
    }
}

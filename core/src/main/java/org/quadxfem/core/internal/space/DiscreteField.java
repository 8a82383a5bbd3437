package org.quadxfem.core.internal.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** The coefficient of every function of a space. */
public final class DiscreteField {
    /** A point of a neighbour is drawn in by this much, away from where its gradient may jump or be singular. */
    private static final double WITHIN = 1e-2;

    private final Discretisation space;
    private final DofMap dofs;
    private final double[] values;

    private final double[] interior;
    private final int modes;
    private final double factor;

    public DiscreteField(Discretisation space, DofMap dofs, double[] values, double[] interior, double factor) {
        this.factor = factor;
        this.interior = interior;
        this.modes = interior.length / space.mesh().cells();
        this.space = space;
        this.dofs = dofs;
        this.values = values;
    }

    /** An array that can hold any plain cell's. */
    public double[] buffer() {
        return new double[dofs.widest() * space.components() + modes];
    }

    /** Writes a plain cell's, in the order of its element. */
    public void gather(int cell, int[] blocks, double[] out) {
        int components = space.components();
        int count = dofs.gather(cell, blocks, 0);
        for (int k = 0; k < count; k++) {
            for (int c = 0; c < components; c++) out[k * components + c] = values[blocks[k] * components + c];
        }
        if (modes > 0) System.arraycopy(interior, cell * modes, out, count * components, modes);
    }

    /** Those of a piece's element. */
    public double[] of(int cell, Cuts.PieceBasis piece) {
        if (space.isPlain(cell)) {
            double[] local = buffer();
            gather(cell, new int[dofs.widest()], local);
            return local;
        }
        int components = space.components();
        int[] blocks = dofs.blocksOf(cell, piece);
        double[] local = new double[blocks.length * components];
        for (int j = 0; j < local.length; j++) local[j] = values[blocks[j / components] * components + j % components];
        return local;
    }

    /** The gradient that is reported at a sample of a piece with these coefficients: its own, unless it is one of the {@link Slivers}. */
    public double[] gradient(int cell, Cuts.PieceBasis piece, Sample sample, double[] coefficients) {
        Mesh mesh = space.mesh();
        Optional<Fill> host = space.host(piece);
        if (host.isEmpty()) return MathArrays.scale(1 / mesh.width(cell), sample.gradient(coefficients));
        int other = host.get().cell();
        Point local = mesh.toLocal(other, mesh.toGlobal(cell, sample.point()));
        Cuts.PieceBasis nearest = Collections.min(
                host.get().pieces(),
                Comparator.comparingDouble(one -> one.outline().distance(local)));
        double[] own = of(other, nearest);
        Point edge = nearest.outline().nearest(local);
        Function<Point, double[]> gradient = point -> MathArrays.scale(
                1 / mesh.width(other), nearest.element().at(point).gradient(own));
        if (space.order() == 1)
            return gradient.apply(edge.towards(nearest.outline().middle(), WITHIN));
        // A cut cell's polynomials go on beyond it, but a formulation's functions may not.
        return space.isPlain(other)
                ? extrapolated(gradient, local, nearest.outline().polygon().box())
                : gradient.apply(local);
    }

    /** From points on the line to a cell's centre, spaced as far as the point is outside. */
    private double[] extrapolated(Function<Point, double[]> gradient, Point point, Box cell) {
        Point offset = point.minus(cell.center());
        double step = Math.max(
                0, 1 - 0.5 / Math.max(Math.abs(offset.x()) / cell.width(), Math.abs(offset.y()) / cell.height()));
        double[] places = IntStream.rangeClosed(1, Math.min(space.order(), 4))
                .asDoubleStream()
                .toArray();
        double[] sum = new double[2 * space.components()];
        Lanes.combine(
                sum,
                new Lagrange(places).at(0)[0],
                Arrays.stream(places)
                        .mapToObj(k -> gradient.apply(point.towards(cell.center(), k * step)))
                        .toArray(double[][]::new),
                0,
                sum.length);
        return sum;
    }

    /** The factor on the problem's loads that it stands under. */
    public double factor() {
        return factor;
    }

    /** The rise in temperature that strains a piece at a local point. */
    public double temperature(int cell, Cuts.PieceBasis piece, Point local) {
        return factor == 0 ? 0 : factor * space.media().temperature(cell, piece, local);
    }

    public DofMap dofs() {
        return dofs;
    }

    public Discretisation space() {
        return space;
    }

    public double[] values() {
        return values;
    }
}

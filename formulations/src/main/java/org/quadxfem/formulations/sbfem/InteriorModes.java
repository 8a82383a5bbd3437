package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/**
 * A scaled boundary cell of order p, with an interior mode for each component and each monomial m of degree up to p - 2:
 * q = |x|^2 m, less the cell's own extension of q's boundary values q_b. With them the cell holds every polynomial of
 * degree p. They are orthogonal in energy to the other modes, and their own matrix is a(q_i, q_j) - q_bi' K q_bj.
 */
final class InteriorModes implements Element {
    private final Rim rim;
    private final Element cell;

    /** By degree, for the cells that are this one turned. */
    private final Map<Integer, List<Sample>> samples = new HashMap<>();

    /** Combines the q into modes that are orthonormal in energy. */
    private final RealMatrix combination;

    /** The modes, by unknown of the cell and then by q. */
    private final double[][] modes;

    InteriorModes(Rim rim, Element cell, Medium medium) {
        this.rim = rim;
        this.cell = cell;
        List<Sample> inBox = Quadrature.over(rim.cell.box(), 2 * rim.order).stream()
                .map(this::polynomials)
                .toList();
        RealMatrix values =
                new Array2DRowRealMatrix(rim.unknowns(), inBox.get(0).unknowns());
        for (int node = 0; node < rim.unknowns() / rim.components; node++) {
            values.setSubMatrix(
                    polynomials(new Weighted(rim.node(node), 0)).values().getData(), node * rim.components, 0);
        }
        RealMatrix energy = Sample.stiffness(inBox, medium)
                .subtract(values.transposeMultiply(cell.stiffness().multiply(values)));
        combination = Matrices.inverse(new CholeskyDecomposition(Matrices.symmetric(energy), 1, 0).getLT());
        modes = Stream.of(values.multiply(combination).scalarMultiply(-1), combination)
                .flatMap(part -> Arrays.stream(part.getData()))
                .toArray(double[][]::new);
    }

    private Sample polynomials(Weighted at) {
        Box box = rim.cell.box();
        Gradient s =
                Gradient.variable(2, 0, at.point().x()).subtract(rim.center.x()).divide(box.width() / 2);
        Gradient t =
                Gradient.variable(2, 1, at.point().y()).subtract(rim.center.y()).divide(box.height() / 2);
        List<Gradient> functions = new ArrayList<>();
        Gradient first = s.multiply(s).add(t.multiply(t));
        for (int a = 0; a <= rim.order - 2; a++, first = first.multiply(s)) {
            Gradient q = first;
            for (int b = 0; a + b <= rim.order - 2; b++, q = q.multiply(t)) functions.add(q);
        }
        return Sample.of(at, functions, rim.components);
    }

    @Override
    public RealMatrix stiffness() {
        return cell.stiffness();
    }

    @Override
    public int interiorModes() {
        return combination.getColumnDimension();
    }

    @Override
    public Sample at(Point point) {
        return extend(cell.at(point));
    }

    @Override
    public synchronized List<Sample> samples(int degree) {
        return samples.computeIfAbsent(
                degree, key -> cell.samples(degree).stream().map(this::extend).toList());
    }

    private Sample extend(Sample own) {
        var at = new Weighted(own.point(), own.weight());
        Sample q = polynomials(at);
        return Sample.of(at, join(own.values(), q.values()), join(own.gradients(), q.gradients()));
    }

    private RealMatrix join(RealMatrix own, RealMatrix q) {
        double[][] both = new double[own.getRowDimension()][];
        for (int k = 0; k < both.length; k++) {
            double[] row = own.getRow(k);
            both[k] = MathArrays.concatenate(row, Matrices.times(MathArrays.concatenate(row, q.getRow(k)), modes));
        }
        return new Array2DRowRealMatrix(both, false);
    }
}

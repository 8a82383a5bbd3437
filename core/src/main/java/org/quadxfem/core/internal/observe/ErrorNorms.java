package org.quadxfem.core.internal.observe;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.CellBatch;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/** The distance of a solution from an exact field. */
public final class ErrorNorms {
    /** The cut cells that one task takes. */
    private static final int CUT_CELLS = 32;

    private final DiscreteField solution;
    private final Discretisation space;
    private final Field.Values sampler;
    private final int[] blocks;
    private final double[] local;
    private final SquareSums squares;
    private final int degree;

    private ErrorNorms(DiscreteField solution, Field exact) {
        this.solution = solution;
        space = solution.space();
        sampler = exact.values(space.axes(), true);
        blocks = new int[solution.dofs().widest()];
        local = solution.buffer();
        squares = new SquareSums(space.components(), space.axes());
        degree = degree(space);
    }

    private static int degree(Discretisation space) {
        return 2 * space.order() + 2;
    }

    /** The relative errors in the L2, the energy and the nodal norm. */
    public static double[] errors(DiscreteField solution, Field exact) {
        Discretisation space = solution.space();
        if (exact.components() != space.components()) {
            throw new InputException(
                    "the exact field needs " + space.components() + " components, but has " + exact.components(),
                    exact);
        }
        space.sample(degree(space));
        double[] sums = Parallel.sum(space.mesh().cells(), CellBatch.CHUNK, 4, (from, to) -> {
            var norms = new ErrorNorms(solution, exact);
            double[][] lanes = new double[norms.local.length][CellBatch.MOST];
            IntPredicate graded =
                    cell -> space.media().grading(space.cuts().owner(cell)).isPresent();
            CellBatch.each(
                    space,
                    from,
                    to,
                    space.media().anyIsGraded() ? graded.negate() : cell -> true,
                    batch -> norms.add(batch, lanes));
            if (space.media().anyIsGraded())
                IntStream.range(from, to).filter(space::isPlain).filter(graded).forEach(norms::add);
            return norms.squares.totals();
        });
        double[] ofCutCells = Parallel.sum(space.cuts().cutCells().size(), CUT_CELLS / space.order(), 4, (from, to) -> {
            var norms = new ErrorNorms(solution, exact);
            space.cuts().cutCells().subList(from, to).forEach(cut -> norms.add(cut.cell()));
            return norms.squares.totals();
        });
        Arrays.setAll(sums, k -> sums[k] + ofCutCells[k]);
        double[] nodal = nodal(solution, exact);
        if (!Double.isFinite(Arrays.stream(sums).sum()))
            throw new InputException("the errors are past the limit of floating-point numbers", exact);
        // The strain of a rigid motion is rounding, and no measure to divide by.
        double rounding = 1e-28
                * sums[1]
                * space.medium(Partition.REST).modulus()
                / Math.pow(space.mesh().box().size(), 2);
        return new double[] {
            relative(sums[0], sums[1]),
            relative(sums[2], sums[3] > rounding ? sums[3] : 0),
            relative(nodal[0], nodal[1])
        };
    }

    private static double relative(double error, double size) {
        return Math.sqrt(Math.max(0, size > 0 ? error / size : error));
    }

    /** The lanes are room for the cells' coefficients. */
    private void add(CellBatch batch, double[][] lanes) {
        List<Sample> samples = batch.samples(degree);
        double[] factors = new double[samples.get(0).unknowns()];
        double[] perLength = new double[batch.size()];
        for (int k = 0; k < batch.size(); k++) {
            solution.gather(batch.cell(k), blocks, local);
            for (int j = 0; j < factors.length; j++) lanes[j][k] = local[j];
            perLength[k] = 1 / batch.width()[k];
        }
        for (Sample sample : samples) {
            interpolate(sample, factors, lanes, perLength);
            squares.add(
                    batch.at(sample.position(), sampler), sample.weight(), batch.area(), batch.medium(), batch.size());
        }
    }

    private void interpolate(Sample sample, double[] factors, double[][] lanes, double[] perLength) {
        int components = space.components();
        for (int row = 0; row < (1 + space.axes()) * components; row++) {
            for (int j = 0; j < factors.length; j++)
                factors[j] = row < components ? sample.value(row, j) : sample.gradient(row - components, j);
            Lanes.combine(squares.computed()[row], factors, lanes, 0, perLength.length);
            if (row >= components) Lanes.multiply(squares.computed()[row], perLength, perLength.length);
        }
    }

    private void add(int cell) {
        for (CellPiece piece : space.pieces(cell)) {
            double[] own = solution.of(cell, piece);
            List<Sample> samples =
                    space.isPlain(cell) ? space.table(cell).samples(degree) : piece.measuredSamples(degree);
            for (int from = 0; from < samples.size(); from += CellBatch.MOST)
                add(cell, samples.subList(from, Math.min(samples.size(), from + CellBatch.MOST)), own, piece);
        }
    }

    private void add(int cell, List<Sample> samples, double[] own, CellPiece piece) {
        double size = space.mesh().width(cell);
        double[] weights = new double[samples.size()];
        for (int q = 0; q < weights.length; q++) {
            Sample sample = samples.get(q);
            weights[q] = sample.weight();
            double[] value = sample.value(own);
            double[] gradient = sample.gradient(own);
            for (int c = 0; c < value.length; c++) squares.computed()[c][q] = value[c];
            for (int k = 0; k < gradient.length; k++) squares.computed()[value.length + k][q] = gradient[k] / size;
        }
        double[][] exact =
                space.at(sampler, cell, samples.stream().map(Sample::position).toList());
        if (space.media().grading(piece.owner()).isEmpty())
            squares.add(exact, space.sizeScale(cell), weights, space.medium(piece.owner()), weights.length);
        else
            squares.add(
                    exact,
                    size * size,
                    weights,
                    q -> space.media().at(cell, piece, samples.get(q).position()));
    }

    private static double[] nodal(DiscreteField solution, Field exact) {
        Discretisation space = solution.space();
        BitSet inVoids = nodesInVoids(space);
        return Parallel.sum(space.mesh().nodes(), 1024, 2, (from, to) -> {
            int[] nodes = new int[to - from];
            double[][] points = new double[space.axes()][nodes.length];
            int count = 0;
            for (int node = from; node < to; node++) {
                if (solution.dofs().ofNode(node) < 0 || inVoids.get(node)) continue;
                Position point = space.mesh().point(node);
                for (int axis = 0; axis < points.length; axis++) points[axis][count] = point.along(axis);
                nodes[count++] = node;
            }
            double[][] values = exact.values(points.length, false).at(points, count);
            Map<Integer, Point> onJumps = space.nodeSides();
            double[] sums = new double[2];
            for (int k = 0; k < count; k++) {
                for (int c = 0; c < values.length; c++) {
                    double value = !onJumps.isEmpty() && onJumps.containsKey(nodes[k])
                            ? space.valueAt(exact, nodes[k])[c]
                            : values[c][k];
                    double error = solution.values()[solution.dofs().ofNode(nodes[k]) * values.length + c] - value;
                    sums[0] += error * error;
                    sums[1] += value * value;
                }
            }
            return sums;
        });
    }

    /** The nodes that have unknowns, but no material that reaches them. */
    private static BitSet nodesInVoids(Discretisation space) {
        BitSet outside = new BitSet();
        BitSet reached = new BitSet();
        if (space.problem().regions().stream().noneMatch(Region::isVoid)) return outside;
        for (Partition.Cut cut : space.cuts().cutCells()) {
            for (int k = 0; k < space.mesh().nodeCount(cut.cell()); k++) {
                boolean touched = false;
                for (CellPiece piece : cut.pieces()) touched |= space.reaches(cut.cell(), piece, k);
                (touched ? reached : outside).set(space.mesh().node(cut.cell(), k));
            }
        }
        outside.andNot(reached);
        for (int node : outside.stream().toArray())
            outside.set(node, Arrays.stream(space.mesh().cellsAround(node)).noneMatch(space::isPlain));
        return outside;
    }
}

package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.internal.Parallel;

/** The distance of a solution from an exact field. */
final class Norms {
    private final Coefficients solution;
    private final Space space;
    private final Field.Sampler sampler;
    private final int[] blocks;
    private final double[] local;
    private double[] field = new double[0];
    private final double[] slope;
    private final double[] slopeError;

    /** The squares of the error and of the field, in the L2 norm and then in the energy norm. */
    private final double[] sums = new double[4];

    private Norms(Coefficients solution, Field exact) {
        this.solution = solution;
        space = solution.space;
        sampler = exact.sampler(true);
        blocks = new int[solution.numbering.widest];
        local = solution.buffer();
        slope = new double[2 * space.components];
        slopeError = new double[2 * space.components];
    }

    static Solution.Errors errors(Coefficients solution, Field exact) {
        Space space = solution.space;
        if (exact.components() != space.components) {
            throw new InputException(
                    "the exact field needs " + space.components + " components, but has " + exact.components(), exact);
        }
        double[] sums = Parallel.sum(space.mesh.cells(), Sweep.CELLS, 4, (from, to) -> {
            var norms = new Norms(solution, exact);
            new Sweep(space, 2 * space.order + 2, Cuts.Fragment::measured, norms::add)
                    .run(from, to, owner -> norms.sampler);
            return norms.sums;
        });
        double[] nodal = nodal(solution, exact);
        if (!Double.isFinite(Arrays.stream(sums).sum()))
            throw new InputException("the errors are past the limit of floating-point numbers", exact);
        // The strain of a rigid motion is rounding, and no measure to divide by.
        double rounding = 1e-28
                * sums[1]
                * space.medium(Cuts.REST).modulus()
                / Math.pow(space.mesh.box().size(), 2);
        return new Solution.Errors(
                relative(sums[0], sums[1]),
                relative(sums[2], sums[3] > rounding ? sums[3] : 0),
                relative(nodal[0], nodal[1]));
    }

    private static double relative(double error, double size) {
        return Math.sqrt(Math.max(0, size > 0 ? error / size : error));
    }

    private void add(int cell, int owner, Tabulation table, double[][] exact, int offset) {
        solution.gather(cell, blocks, local);
        int width = space.components;
        Medium medium = space.medium(owner);
        double size = space.mesh.width(cell);
        double perLength = 1 / size;
        double errorSquared = 0;
        double fieldSquared = 0;
        double errorWork = 0;
        double fieldWork = 0;
        int points = table.points;
        if (field.length < 3 * width * points) field = new double[3 * width * points];
        table.apply(local, field);
        for (int c = 0; c < width; c++) {
            double[] values = exact[c];
            for (int q = 0; q < points; q++) {
                double value = values[offset + q];
                double error = field[c * points + q] - value;
                errorSquared += table.weight[q] * error * error;
                fieldSquared += table.weight[q] * value * value;
            }
        }
        for (int q = 0; q < points; q++) {
            for (int k = 0; k < slope.length; k++) {
                slope[k] = exact[width + k][offset + q];
                slopeError[k] = field[(width + k) * points + q] * perLength - slope[k];
            }
            errorWork += table.weight[q] * medium.work(slopeError);
            fieldWork += table.weight[q] * medium.work(slope);
        }
        sums[0] += size * size * errorSquared;
        sums[1] += size * size * fieldSquared;
        sums[2] += size * size * errorWork;
        sums[3] += size * size * fieldWork;
    }

    private static double[] nodal(Coefficients solution, Field exact) {
        Space space = solution.space;
        BitSet inVoids = nodesInVoids(space);
        return Parallel.sum(space.mesh.nodes(), 1024, 2, (from, to) -> {
            int[] nodes = new int[to - from];
            double[] x = new double[nodes.length];
            double[] y = new double[nodes.length];
            int count = 0;
            for (int node = from; node < to; node++) {
                if (solution.numbering.ofNode(node) < 0 || inVoids.get(node)) continue;
                Point point = space.mesh.point(node);
                x[count] = point.x();
                y[count] = point.y();
                nodes[count++] = node;
            }
            double[][] values = exact.sampler(false).at(x, y, count);
            Map<Integer, Point> onJumps = space.cuts.nodeSides();
            double[] sums = new double[2];
            for (int k = 0; k < count; k++) {
                for (int c = 0; c < values.length; c++) {
                    double value = !onJumps.isEmpty() && onJumps.containsKey(nodes[k])
                            ? space.valueAt(exact, nodes[k])[c]
                            : values[c][k];
                    double error = solution.values[solution.numbering.ofNode(nodes[k]) * values.length + c] - value;
                    sums[0] += error * error;
                    sums[1] += value * value;
                }
            }
            return sums;
        });
    }

    /** The nodes that have unknowns, but no material that reaches them. */
    private static BitSet nodesInVoids(Space space) {
        BitSet outside = new BitSet();
        BitSet reached = new BitSet();
        for (Cuts.Special special : space.cuts.specials()) {
            Polygon polygon = space.mesh.polygon(special.cell());
            for (int k = 0; k < polygon.size(); k++) {
                boolean touched = false;
                for (Cuts.Fragment fragment : special.fragments())
                    touched |= fragment.outline().vertices().contains(polygon.vertex(k));
                (touched ? reached : outside).set(space.mesh.node(special.cell(), k));
            }
        }
        outside.andNot(reached);
        for (int node : outside.stream().toArray())
            outside.set(node, Arrays.stream(space.mesh.cellsAround(node)).noneMatch(space::isPlain));
        return outside;
    }
}

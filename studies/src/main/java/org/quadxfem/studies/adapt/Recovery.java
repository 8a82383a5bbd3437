package org.quadxfem.studies.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/**
 * The recovery estimator. Each zone's gradient is compared with a polynomial fitted over the zones around it: at order 1
 * a plane through their mean gradients, which are superconvergent, and above it one of degree order + 1 through their
 * Gauss points. Where an enrichment is no polynomial, {@link NodalAveraging} takes over.
 */
final class Recovery {
    private static final int CELLS = 512;

    private record Observed(double weight, State state) {}

    private final Solution solution;
    private final Cells mesh;
    private final int order;

    /** The zones of the cells that one chunk has met. */
    private final Map<Integer, List<Zone>> zones = new HashMap<>();

    private final Map<Zone, List<Observed>> observed = new HashMap<>();
    private final Map<Integer, int[]> around = new HashMap<>();

    private Recovery(Solution solution) {
        this.solution = solution;
        mesh = solution.cells();
        order = solution.order();
    }

    static double[] squaredErrors(Solution solution) {
        double[] errors = solution.unseenErrors();
        double[] sums = Parallel.sum(errors.length, CELLS, 2, (from, to) -> {
            var recovery = new Recovery(solution);
            double[] chunk = new double[2];
            for (int cell = from; cell < to; cell++) errors[cell] += recovery.squaredError(cell, chunk);
            return chunk;
        });
        return relative(solution, errors, sums);
    }

    /** Divides squared errors by the square of the solution's norm, given its {@link #addSizes sizes}. */
    static double[] relative(Solution solution, double[] errors, double[] sums) {
        // The second term keeps the rounding of a rigid motion from counting as error.
        double norm = sums[0]
                + 1e-18 * sums[1] / Math.pow(solution.cells().box().size(), 2)
                + Arrays.stream(errors).sum();
        for (int cell = 0; norm > 0 && cell < errors.length; cell++) errors[cell] /= norm;
        return errors;
    }

    List<Zone> zonesOf(int cell) {
        return zones.computeIfAbsent(cell, key -> Zone.of(solution, cell));
    }

    int[] cellsAround(int node) {
        return around.computeIfAbsent(node, mesh::cellsAround);
    }

    /** Adds up twice a piece's energy, and its field's square times the modulus. */
    static void addSizes(Piece piece, List<State> states, double[] sums) {
        Medium medium = piece.medium();
        for (State state : states) sums[0] += state.weight() * medium.work(state.gradient());
        for (double value : states.get(0).value()) sums[1] += piece.area() * medium.modulus() * value * value;
    }

    /** Also adds up the sizes. */
    private double squaredError(int cell, double[] sums) {
        List<Zone> own = zonesOf(cell);
        if (own.isEmpty()) return 0;
        boolean averaged = mesh.axes() == 2 && !own.get(0).pieces.get(0).isPolynomial();
        List<PolynomialFit> fits = new ArrayList<>();
        for (int z = 0; !averaged && z < own.size(); z++) fits.add(fit(own.get(z)));
        double error = 0;
        for (int z = 0; z < own.size(); z++) {
            NodalAveraging averaging = averaged ? new NodalAveraging(solution, own.get(z), this) : null;
            for (Piece piece : own.get(z).pieces) {
                Medium medium = piece.medium();
                List<State> states = piece.samples(piece.isPlain() || order > 1 || mesh.axes() == 3 ? 2 * order : 4);
                for (State state : states) {
                    double[] gradient = state.gradient();

                    if (averaging == null)
                        fits.get(own.size() == 1 || order > 1 ? z : trueZone(own, z, state.position()))
                                .subtractFrom(gradient, state.position());
                    error += state.weight()
                            * medium.work(averaging == null ? gradient : averaging.correction(state.point()));
                }
                addSizes(piece, states, sums);
            }
        }
        return error;
    }

    /** The sliver between an interface's chord and its arc has the other side's strain, and that is error too. */
    private int trueZone(List<Zone> own, int z, Position point) {
        for (int other = 0; other < own.size(); other++) {
            int upper = Math.max(own.get(z).region, own.get(other).region);
            if (own.get(other).region != own.get(z).region
                    && (solution.problem().regions().get(upper).level(point) < 0) != (own.get(z).region == upper))
                return other;
        }
        return z;
    }

    private PolynomialFit fit(Zone zone) {
        Cuboid box = mesh.box(zone.cell);
        var fit = new PolynomialFit(zone.center, box, order == 1 ? 1 : order + 1, zone.mean.length);
        for (int cell : patch(zone)) {
            for (Zone other : zonesOf(cell)) {
                if (!zone.joins(other, solution.problem())) continue;
                if (order > 1) {
                    addGaussPoints(other, (Box) box, fit);
                    continue;
                }
                double share = other.isPlain() ? 1 : other.area / mesh.box(cell).content();
                double squares = 0;
                for (int axis = 0; axis < mesh.axes(); axis++)
                    squares += Math.pow((other.center.along(axis) - zone.center.along(axis)) / box.length(axis), 2);
                fit.add(other.center, share / (0.5 + squares), other.mean);
            }
        }
        fit.solve();
        return fit;
    }

    /** The cells that share a node with a zone's. */
    private int[] patch(Zone zone) {
        int[] cells = new int[(1 << mesh.axes()) * mesh.nodeCount(zone.cell)];
        int count = 0;
        for (int k = 0; k < mesh.nodeCount(zone.cell); k++) {
            for (int cell : cellsAround(mesh.node(zone.cell, k))) {
                int at = 0;
                while (at < count && cells[at] != cell) at++;
                if (at == count) cells[count++] = cell;
            }
        }
        return Arrays.copyOf(cells, count);
    }

    /** The weight fades with distance, since a polynomial can't follow a field of high order over three cells. */
    private void addGaussPoints(Zone other, Box own, PolynomialFit fit) {
        for (Observed at : observed.computeIfAbsent(other, this::observe)) {
            double fade = 1 - own.distance(at.state.point()) / own.size();
            if (fade > 0) fit.add(at.state.position(), at.weight * Math.pow(fade, order), at.state.gradient());
        }
    }

    private List<Observed> observe(Zone zone) {
        if (!zone.isPlain())
            return zone.pieces.stream()
                    .flatMap(piece -> piece.samples(2 * order).stream())
                    .map(state -> new Observed(state.weight(), state))
                    .toList();
        Piece piece = zone.pieces.get(0);
        List<Weighted> rule = Quadrature.over(piece.outline().box(), 2 * order + 2);
        List<State> states = piece.at(rule.stream().map(Weighted::point).toList());
        return IntStream.range(0, rule.size())
                .mapToObj(q -> new Observed(
                        rule.get(q).weight() * piece.area() / piece.outline().area(), states.get(q)))
                .toList();
    }
}

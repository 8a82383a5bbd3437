package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** The solution at a point: the mean over the pieces that meet there, weighted by area. */
final class Probing {
    private static final double TOUCHING = 1e-10;

    /** A gradient may jump inside a plain cell, so it is averaged over a tiny ring of points. */
    private static final int RING = 8;

    private Probing() {}

    static Optional<State> at(Coefficients solution, Point point) {
        Mesh mesh = solution.space.mesh;
        int[] cells = mesh.cellsAt(point);
        List<Piece> pieces = Arrays.stream(cells)
                .boxed()
                .flatMap(cell -> solution.pieces(cell).stream())
                .filter(piece ->
                        gap(mesh, piece, point) <= TOUCHING * mesh.width(piece.cell()) + 16 * Math.ulp(point.length()))
                .toList();
        if (pieces.isEmpty() && cells.length > 0) pieces = nearest(solution, cells[0], point);
        if (pieces.isEmpty()) return Optional.empty();
        List<State> states = new ArrayList<>();
        List<State> slopes = new ArrayList<>();
        List<Double> areas = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (Piece piece : pieces) {
            Point local = piece.outline().nearest(mesh.toLocal(piece.cell(), point));
            states.add(piece.at(local));
            areas.add(piece.area());
            List<Point> ring = piece.isPlain() ? ring(piece.outline().box(), local) : List.of(local);
            for (Point near : ring) {
                slopes.add(piece.at(near));
                shares.add(piece.area() / ring.size());
            }
        }
        double[] stress = mean(slopes, shares, State::stress);
        if (!Arrays.stream(stress).allMatch(Double::isFinite)) {
            throw new InputException("the gradient is singular at " + point + "; choose a point beside it", point);
        }
        return Optional.of(
                new State(point, 0, mean(states, areas, State::value), mean(slopes, shares, State::gradient), stress));
    }

    private static double gap(Mesh mesh, Piece piece, Point point) {
        Point local = mesh.toLocal(piece.cell(), point);
        return piece.outline().nearest(local).distance(local) * mesh.width(piece.cell());
    }

    /** The mesh sees a curved edge as chords, which can leave out a point of the true material or of its edge. */
    private static List<Piece> nearest(Coefficients solution, int cell, Point point) {
        Mesh mesh = solution.space.mesh;
        Box around = Box.of(-1, -1, 1, 1);
        if (around.corners().stream()
                .allMatch(step -> solution.space.problem.isVoidAt(point.plus(step.times(1e-4 * mesh.width(cell)))))) {
            return List.of();
        }
        return Arrays.stream(mesh.nodesOf(cell))
                .flatMap(node -> Arrays.stream(mesh.cellsAround(node)))
                .boxed()
                .flatMap(other -> solution.pieces(other).stream())
                .min(Comparator.comparingDouble(piece -> gap(mesh, piece, point)))
                .stream()
                .toList();
    }

    private static List<Point> ring(Box cell, Point center) {
        return IntStream.range(0, RING)
                .mapToDouble(k -> (k + 0.5) * 2 * Math.PI / RING)
                .mapToObj(angle -> center.plus(Point.of(Math.cos(angle) * cell.width(), Math.sin(angle) * cell.height())
                        .times(1e-12)))
                .filter(cell::contains)
                .toList();
    }

    private static double[] mean(List<State> states, List<Double> weights, Function<State, double[]> quantity) {
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        double[] mean = new double[quantity.apply(states.get(0)).length];
        for (int k = 0; k < states.size(); k++) {
            double[] entries = quantity.apply(states.get(k));
            for (int c = 0; c < mean.length; c++) mean[c] += entries[c] * weights.get(k) / total;
        }
        return mean;
    }
}

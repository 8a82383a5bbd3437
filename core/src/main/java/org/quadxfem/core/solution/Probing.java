package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** The solution at a point: the mean over the pieces that meet there, weighted by area. */
final class Probing {
    private static final double TOUCHING = 1e-10;

    /** A gradient may jump inside a plain cell, so it is averaged over a tiny ring of points. */
    private static final int RING = 8;

    /** A gradient that changes by less than this part of itself, while the distance falls a hundredfold, is not singular. */
    private static final double SETTLED = 0.05;

    private Probing() {}

    static Optional<State> at(DiscreteField solution, Point point) {
        Mesh mesh = solution.space().mesh();
        int[] cells = mesh.cellsAt(point);
        List<Piece> pieces = Arrays.stream(cells)
                .boxed()
                .flatMap(cell -> Piece.in(solution, cell).stream())
                .filter(piece ->
                        gap(mesh, piece, point) <= TOUCHING * mesh.width(piece.cell()) + 16 * Math.ulp(point.length()))
                .toList();
        Optional<Spots.Spot> other =
                pieces.isEmpty() ? Spots.nearest(solution.space(), point) : Spots.acrossChord(solution.space(), point);
        if (other.isPresent())
            pieces = List.of(
                    Piece.in(solution, other.get().cell()).get(other.get().piece()));
        if (pieces.isEmpty()) return Optional.empty();
        List<State> states = new ArrayList<>();
        List<State> slopes = new ArrayList<>();
        List<Double> areas = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (Piece piece : pieces) {
            Point local = piece.shape().nearest(mesh.toLocal(piece.cell(), point));
            states.add(piece.at(local));
            areas.add(piece.area());
            List<Point> ring = piece.isPlain() ? ring(piece.outline().box(), local) : List.of(local);
            for (Point near : ring) {
                slopes.add(piece.isPlain() ? piece.at(near) : slope(piece, near));
                shares.add(piece.area() / ring.size());
            }
        }
        double[] stress = mean(slopes, shares, State::stress);
        if (!Arrays.stream(stress).allMatch(Double::isFinite)) {
            throw new InputException("the gradient is singular at " + point + "; choose a point beside it", point);
        }
        return Optional.of(new State(
                point,
                0,
                mean(states, areas, State::value),
                mean(slopes, shares, State::gradient),
                stress,
                () -> mean(slopes, shares, state -> new double[] {state.equivalent()})[0]));
    }

    private static double gap(Mesh mesh, Piece piece, Point point) {
        Point local = mesh.toLocal(piece.cell(), point);
        return piece.shape().distance(local) * mesh.width(piece.cell());
    }

    /** At a singular function's pole the field may still be smooth. Its gradient then settles on the way there, and is taken nearby. */
    private static State slope(Piece piece, Point local) {
        State there = piece.at(local);
        if (Arrays.stream(there.gradient()).allMatch(Double::isFinite)) return there;
        DoubleFunction<State> towards =
                fraction -> piece.at(local.towards(piece.shape().middle(), fraction));
        DoubleFunction<RealVector> gradient =
                fraction -> new ArrayRealVector(towards.apply(fraction).gradient());
        double size = Math.max(gradient.apply(1).getNorm(), gradient.apply(1e-2).getNorm());
        return gradient.apply(1e-4).getDistance(gradient.apply(1e-2)) <= SETTLED * size ? towards.apply(1e-3) : there;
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

package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** The solution at a point: the mean over the pieces that meet there, weighted by area. */
final class Probing {
    private static final double TOUCHING = 1e-10;

    /** A gradient may jump inside a plain cell, so it is averaged over a tiny ring of points. */
    private static final int RING = 8;

    /** A gradient that changes by less than this part of itself, while the distance falls a hundredfold, is not singular. */
    private static final double SETTLED = 0.05;

    private Probing() {}

    static Optional<State> at(DiscreteField solution, Position point) {
        Cells mesh = solution.space().mesh();
        int[] cells = mesh.holding(point);
        List<Piece> pieces = Arrays.stream(cells)
                .boxed()
                .flatMap(cell -> Piece.in(solution, cell).stream())
                .filter(piece -> gap(mesh, piece, point)
                        <= TOUCHING * mesh.width(piece.cell())
                                + 16 * Math.ulp(Point3.of(point).length()))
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
            Position local = piece.basis().nearest(mesh.local(piece.cell(), point));
            states.add(piece.at(local));
            areas.add(piece.area());
            List<Position> ring = piece.isPlain() ? ring(solution.space(), piece, local) : List.of(local);
            for (Position near : ring) {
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
                () -> mean(slopes, shares, state -> new double[] {state.equivalent()})[0],
                () -> mean(slopes, shares, state -> new double[] {state.stressAlongZ()})[0]));
    }

    private static double gap(Cells mesh, Piece piece, Position point) {
        Position local = mesh.local(piece.cell(), point);
        return Positions.distance(piece.basis().nearest(local), local) * mesh.width(piece.cell());
    }

    /** At a singular function's pole the field may still be smooth. Its gradient then settles on the way there, and is taken nearby. */
    private static State slope(Piece piece, Position local) {
        State there = piece.at(local);
        if (Arrays.stream(there.gradient()).allMatch(Double::isFinite)) return there;
        DoubleFunction<State> towards = fraction -> piece.at(Positions.towards(local, piece.middle(), fraction));
        DoubleFunction<RealVector> gradient =
                fraction -> new ArrayRealVector(towards.apply(fraction).gradient());
        double size = Math.max(gradient.apply(1).getNorm(), gradient.apply(1e-2).getNorm());
        return gradient.apply(1e-4).getDistance(gradient.apply(1e-2)) <= SETTLED * size ? towards.apply(1e-3) : there;
    }

    /** In space there is a point for each order and sign of the three coordinates. */
    private static List<Position> ring(Discretisation space, Piece piece, Position center) {
        Cuboid cell = space.mesh().box(piece.cell());
        Stream<Point3> steps = space.axes() == 2
                ? IntStream.range(0, RING)
                        .mapToDouble(k -> (k + 0.5) * 2 * Math.PI / RING)
                        .mapToObj(angle -> Point3.of(Math.cos(angle), Math.sin(angle), 0))
                : IntStream.range(0, 6 * RING).mapToObj(k -> {
                    IntToDoubleFunction along =
                            axis -> (1 + (k / RING + axis * (1 + k / RING / 3)) % 3) * (2 * (k >> axis & 1) - 1);
                    return Point3.of(along.applyAsDouble(0), along.applyAsDouble(1), along.applyAsDouble(2));
                });
        return steps.map(step -> Positions.plus(
                        center,
                        Point3.of(
                                        step.x() * cell.length(0),
                                        step.y() * cell.length(1),
                                        step.z() * cell.length(space.axes() - 1))
                                .times(1e-12 / cell.length(0))))
                .filter(near -> Positions.distance(piece.basis().nearest(near), near) < 1e-14)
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

package org.quadxfem.studies.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** The pieces of one cell that lie on one side of every interface, crack and narrow void, with their mean gradient. */
final class Zone {
    final int cell;
    final int region;
    final Position center;
    final double area;
    final double[] mean;
    final List<Piece> pieces;

    private Zone(List<Piece> pieces) {
        this.pieces = pieces;
        cell = pieces.get(0).cell();
        region = pieces.get(0).region();
        mean = new double[pieces.get(0).medium().axes() * pieces.get(0).medium().components()];
        double total = 0;
        double[] moments = new double[pieces.get(0).medium().axes()];
        for (Piece piece : pieces) {
            for (State state : piece.samples(1)) {
                double[] gradient = state.gradient();
                for (int k = 0; k < mean.length; k++) mean[k] += state.weight() * gradient[k];
                for (int axis = 0; axis < moments.length; axis++)
                    moments[axis] += state.weight() * state.position().along(axis);
                total += state.weight();
            }
        }
        area = total;
        MathArrays.scaleInPlace(1 / total, moments);
        center = Position.of(moments);
        for (int k = 0; k < mean.length; k++) mean[k] /= total;
    }

    static List<Zone> of(Solution solution, int cell) {
        List<Piece> pieces = solution.pieces(cell);
        if (pieces.size() == 1 && pieces.get(0).isPlain()) return List.of(new Zone(pieces));
        List<List<Piece>> groups = new ArrayList<>();
        Function<Piece, Position> middle = piece -> solution.cells().global(cell, piece.middle());
        for (Piece piece : pieces) {
            if (piece.area()
                    < 1e-14
                            * Math.pow(
                                    solution.cells().width(cell),
                                    solution.cells().axes())) continue;
            groups.stream()
                    .filter(group -> group.get(0).region() == piece.region()
                            && group.get(0).isJoinedTo(piece)
                            && !isCracked(solution.problem(), middle.apply(group.get(0)), middle.apply(piece)))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(piece), () -> groups.add(new ArrayList<>(List.of(piece))));
        }
        return groups.stream().map(Zone::new).toList();
    }

    boolean isPlain() {
        return pieces.get(0).isPlain();
    }

    /** Whether the field is smooth from this zone to one nearby. */
    boolean joins(Zone other, Problem problem) {
        return region == other.region
                && pieces.get(0).isJoinedTo(other.pieces.get(0))
                && ((isPlain() && other.isPlain()) || !isCracked(problem, center, other.center));
    }

    private static boolean isCracked(Problem problem, Position from, Position to) {
        for (Crack crack : problem.cracks()) {
            for (int k = 1; k < crack.points().size(); k++) {
                Point a = crack.points().get(k - 1);
                Point b = crack.points().get(k);
                if (straddle(a, b, (Point) from, (Point) to) && straddle((Point) from, (Point) to, a, b)) return true;
            }
        }
        return false;
    }

    private static boolean straddle(Point from, Point to, Point a, Point b) {
        return (to.minus(from).cross(a.minus(from)) > 0) != (to.minus(from).cross(b.minus(from)) > 0);
    }
}

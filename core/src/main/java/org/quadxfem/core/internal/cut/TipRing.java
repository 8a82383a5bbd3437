package org.quadxfem.core.internal.cut;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/**
 * A crack tip, and the room around it for a domain integral.
 *
 * @param inner the distance within which the tip's own cells lie
 * @param outer the distance out to which the ring reaches
 * @param neededSize if the crack bends so near the tip that K would be wrong, the size of cells that would do
 */
public record TipRing(
        Crack crack, TipAngle angle, TipSite site, double inner, double outer, OptionalDouble neededSize) {
    /** With a ring less than this many times as wide as the tip's cells, K may be a few percent off. */
    public static final double ROOMY = 2.5;

    /**
     * How far from a tip the ring's weight may reach, so that it is zero wherever a force acts at a point. Between nodes,
     * that means all the nodes of the point's cell.
     */
    public static double clearance(Problem problem, Mesh mesh, Point tip) {
        return problem.points().stream()
                .flatMap(point -> {
                    List<Point> nodes = Arrays.stream(mesh.cellsAt(point))
                            .flatMap(cell -> Arrays.stream(mesh.nodesOf(cell)))
                            .mapToObj(mesh::point)
                            .toList();
                    return nodes.stream().anyMatch(node -> node.distance(point) < 1e-6 * node.distance(tip))
                            ? Stream.of(point)
                            : nodes.stream();
                })
                .mapToDouble(tip::distance)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    public Point point() {
        return angle.tip();
    }

    /** The unit vector straight ahead. */
    public Point axis() {
        return angle.axis();
    }
}

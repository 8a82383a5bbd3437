package org.quadxfem.studies.adapt;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/**
 * Recovery in a cell whose enrichment is no polynomial, such as one near a tip. The gradient is kept, singular part and
 * all, and only corrected by how far it is at each node from the mean of the cells that meet there.
 */
final class NodalAveraging {
    private final Mesh mesh;
    private final int cell;
    private final Basis basis;
    private final double[][] differences;

    NodalAveraging(Solution solution, Zone zone, Recovery recovery) {
        mesh = solution.mesh();
        cell = zone.cell;
        basis = Basis.explicit(mesh.polygon(cell));
        differences = new double[mesh.nodeCount(cell)][zone.mean.length];
        for (int k = 0; k < differences.length; k++) {
            int node = mesh.node(cell, k);
            Optional<RealVector> own = gradientAt(zone, node);
            if (own.isEmpty()) continue;
            List<RealVector> all = Arrays.stream(recovery.cellsAround(node))
                    .boxed()
                    .flatMap(other -> recovery.zonesOf(other).stream())
                    .filter(other -> zone.joins(other, solution.problem()))
                    .flatMap(other -> gradientAt(other, node).stream())
                    .toList();
            differences[k] = all.stream()
                    .reduce(RealVector::add)
                    .orElseThrow()
                    .mapDivide(all.size())
                    .subtract(own.get())
                    .toArray();
        }
    }

    /** Nothing if the zone does not reach the node, or the gradient is singular there. */
    private Optional<RealVector> gradientAt(Zone zone, int node) {
        int k = 0;
        while (mesh.node(zone.cell, k) != node) k++;
        Point vertex = mesh.polygon(zone.cell).vertex(k);
        return zone.pieces.stream()
                .filter(piece -> piece.outline().vertices().contains(vertex))
                .max(Comparator.comparingDouble(Piece::area))
                .<RealVector>map(piece ->
                        new ArrayRealVector(piece.at(List.of(vertex)).get(0).gradient()))
                .filter(gradient -> gradient.getNorm() < 100 * new ArrayRealVector(zone.mean).getNorm());
    }

    double[] correction(Point point) {
        List<Gradient> functions = basis.at(mesh.toLocal(cell, point));
        double[] sum = new double[differences[0].length];
        for (int k = 0; k < differences.length; k++) {
            for (int j = 0; j < sum.length; j++) sum[j] += functions.get(k).getValue() * differences[k][j];
        }
        return sum;
    }
}

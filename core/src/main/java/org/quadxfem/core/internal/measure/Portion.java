package org.quadxfem.core.internal.measure;

import java.util.List;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/**
 * The quadrature of a measure on one piece, along one facet, or at one point.
 *
 * @param sides the pieces that it is seen from: one, or the inside and then the outside
 * @param scale what turns the weights of the samples, which are local, into areas or lengths
 * @param normals at each point, out of the first side, if it lies on an edge
 * @param share the inside's weight in the mean value of two sides
 */
public record Portion(List<Trace> sides, double scale, List<Point3> normals, double share) {
    Portion(List<Trace> sides, double scale, List<Point3> normals) {
        this(sides, scale, normals, 0.5);
    }

    /** A piece's functions at the portion's points. */
    public record Trace(int cell, CellPiece piece, List<Sample> samples) {
        static Trace of(int cell, CellPiece piece, List<Weighted> rule) {
            return new Trace(
                    cell,
                    piece,
                    rule.stream()
                            .map(q -> piece.at(q.point()).weighted(q.weight()))
                            .toList());
        }

        /** What each unknown adds to each component of the stress times a normal, at one of the points. */
        public double[][] tractions(Discretisation space, int point, Point3 normal) {
            Sample sample = samples.get(point);
            Medium medium = space.media().at(cell, piece, sample.position());
            double[][] rows = Lanes.blank(space.components(), sample.unknowns());
            double width = space.mesh().width(cell);
            for (int c = 0; c < rows.length; c++) {
                int axes = space.axes();
                for (int entry = 0; entry < axes * rows.length; entry++) {
                    double factor = medium.tangent(axes * c, entry) * normal.x()
                            + medium.tangent(axes * c + 1, entry) * normal.y();
                    if (axes == 3) factor += medium.tangent(axes * c + 2, entry) * normal.z();
                    factor /= width;
                    double[] row = rows[c];
                    for (int j = 0; factor != 0 && j < row.length; j++) row[j] += factor * sample.gradient(entry, j);
                }
            }
            return rows;
        }
    }

    public int points() {
        return first().samples.size();
    }

    public Trace first() {
        return sides.get(0);
    }

    /** Where one of its points lies. */
    public Position at(Cells mesh, int point) {
        return mesh.global(first().cell, first().samples.get(point).position());
    }

    public double weight(int point) {
        return scale * first().samples.get(point).weight();
    }
}

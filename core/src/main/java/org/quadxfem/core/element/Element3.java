package org.quadxfem.core.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.internal.Trilinear;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;

/** A cell's stiffness and its field in space: the sibling of {@link Element}. The unknowns are listed node by node, each with all its components. */
public interface Element3 {
    /** The stiffness matrix, for the cell's local coordinates. */
    RealMatrix stiffness();

    /** The field and its strain at a point of the cell, its faces included. */
    Sample at(Point3 point);

    /** The same at weighted points that integrate polynomials of a degree. Loads and norms are sums over them. */
    List<Sample> samples(int degree);

    /** The element whose functions are trilinear between the {@linkplain Brick#weight values} on a cell's lattice. */
    static Element3 trilinear(Brick cell, Medium medium) {
        return new Element3() {
            @Override
            public RealMatrix stiffness() {
                return Sample.stiffness(samples(2), medium);
            }

            @Override
            public Sample at(Point3 point) {
                return at(point, 0);
            }

            private Sample at(Point3 point, double weight) {
                double[][] rows = Trilinear.at(cell, point, point);
                return Sample.wrap(point, weight, rows[3], Arrays.copyOf(rows, 3), medium.components());
            }

            @Override
            public List<Sample> samples(int degree) {
                List<Sample> samples = new ArrayList<>();
                for (int octant = 0; octant < (cell.hanging() == 0 ? 1 : 8); octant++)
                    Quadrature.over(
                            cell.hanging() == 0 ? cell.box() : cell.box().octant(octant),
                            degree,
                            (point, weight) -> samples.add(at(point, weight)));
                return samples;
            }
        };
    }
}

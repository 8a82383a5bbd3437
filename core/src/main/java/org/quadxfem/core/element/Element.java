package org.quadxfem.core.element;

import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/**
 * A cell's stiffness and its field. The unknowns are listed node by node, each with all its components. There is no
 * basis here, since smoothed and scaled boundary cells have none: the strain need not be the field's gradient.
 */
public interface Element {
    /** The stiffness matrix. */
    RealMatrix stiffness();

    /** The field and its strain at a point of the cell, its boundary included. */
    Sample at(Point point);

    /** The same at weighted points that integrate polynomials of a degree. Loads and norms are sums over them. */
    List<Sample> samples(int degree);

    /**
     * The number of further columns in its samples, for modes that vanish on the boundary. They must be orthonormal in
     * energy, and orthogonal to the rest, so that each one's coefficient is its load.
     */
    default int interiorModes() {
        return 0;
    }

    /**
     * The element whose every component is spanned by a basis.
     *
     * @param rule the points for a degree, which should respect the basis's kinks
     * @param degree the degree at which the stiffness is integrated
     */
    static Element of(Basis basis, IntFunction<List<Weighted>> rule, int degree, Medium medium) {
        return new Element() {
            @Override
            public RealMatrix stiffness() {
                return Sample.stiffness(samples(degree), medium);
            }

            @Override
            public Sample at(Point point) {
                return Sample.of(new Weighted(point, 0), basis.at(point), medium.components());
            }

            @Override
            public List<Sample> samples(int wanted) {
                return rule.apply(wanted).stream()
                        .map(q -> Sample.of(q, basis.at(q.point()), medium.components()))
                        .toList();
            }
        };
    }

    /** The bilinear element on a box. */
    static Element bilinear(Box box, Medium medium) {
        return of(Basis.bilinear(box), degree -> Quadrature.over(box, degree), 2, medium);
    }
}

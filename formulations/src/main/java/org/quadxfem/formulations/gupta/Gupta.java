package org.quadxfem.formulations.gupta;

import java.util.List;
import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Gupta's transition elements (1978). With s and t from -1 to 1, a hanging node on the bottom has the function
 * (1 - |s|)(1 - t)/2, and takes half of it from each of the two bilinear corners beside it.
 */
public final class Gupta implements Formulation {
    @Override
    public Element element(Polygon cell, Medium medium) {
        Box box = cell.box();
        if (cell.size() == 4) return Element.bilinear(box, medium);
        List<Point> corners = box.corners();
        for (int k = 0; k < cell.size(); k++) {
            if (!corners.contains(cell.vertex(k)) && !corners.contains(cell.vertex(k + 1))) {
                throw new InputException(
                        "gupta allows one hanging node on an edge, and this mesh has more; balance the mesh, or choose another formulation",
                        this);
            }
        }
        // The functions have kinks on the two middle lines.
        return Element.of(
                point -> functions(cell, box, point),
                degree -> box.quadrants().stream()
                        .flatMap(quadrant -> Quadrature.over(quadrant, degree).stream())
                        .toList(),
                2,
                medium);
    }

    private static List<Gradient> functions(Polygon cell, Box box, Point point) {
        Gradient s =
                Gradient.variable(2, 0, point.x()).subtract(box.center().x()).divide(box.width() / 2);
        Gradient t =
                Gradient.variable(2, 1, point.y()).subtract(box.center().y()).divide(box.height() / 2);
        int n = cell.size();
        Gradient[] own = new Gradient[n];
        boolean[] hangs = new boolean[n];
        for (int k = 0; k < n; k++) {
            Point node = cell.vertex(k).minus(box.center());
            long sk = Math.round(2 * node.x() / box.width());
            long tk = Math.round(2 * node.y() / box.height());
            own[k] = factor(s, sk).multiply(factor(t, tk));
            hangs[k] = sk * tk == 0;
        }
        for (int k = 0; k < n; k++) {
            if (!hangs[k]) continue;
            own[k - 1] = own[k - 1].subtract(own[k].divide(2));
            own[(k + 1) % n] = own[(k + 1) % n].subtract(own[k].divide(2));
        }
        return List.of(own);
    }

    /** The function of one coordinate that is 1 at a node's -1, 0 or 1. */
    private static Gradient factor(Gradient s, long node) {
        return node == 0
                ? s.abs().negate().add(1)
                : s.multiply((double) node).add(1).divide(2);
    }

    /** In space the functions are trilinear on the octants. */
    @Override
    public Element3 solid(Brick cell, Medium medium) {
        return Element3.trilinear(cell, medium);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.BALANCED_ONLY);
    }
}

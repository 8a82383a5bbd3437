package org.quadxfem.formulations.sfem;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Cell-based strain smoothing. On each smoothing cell C the gradient is constant, (1/|C|) times the integral of u n
 * around C, with one point an edge. A cell of four nodes has its quadrants as smoothing cells. Loads and norms use the
 * bilinear functions on four nodes, and the linear fan on more.
 */
public final class Sfem implements Formulation {
    private final boolean oneCell;

    private Sfem(boolean oneCell) {
        this.oneCell = oneCell;
    }

    /** With hanging nodes, a smoothing cell for each triangle of the fan. */
    public static Sfem onFan() {
        return new Sfem(false);
    }

    /** With hanging nodes, one smoothing cell, which leaves spurious modes. */
    public static Sfem onOneCell() {
        return new Sfem(true);
    }

    @Override
    public Element element(Polygon cell, Medium medium) {
        Basis values = Basis.explicit(cell);
        if (cell.size() == 4) {
            List<Box> quadrants = cell.box().quadrants();
            Point center = cell.box().center();
            Basis basis = smoothed(
                    values,
                    quadrants.stream().map(box -> Polygon.of(box.corners())).toList(),
                    point -> (point.x() < center.x() ? 0 : 1) + (point.y() < center.y() ? 0 : 2));
            return Element.of(
                    basis,
                    degree -> quadrants.stream()
                            .flatMap(box -> Quadrature.over(box, degree).stream())
                            .toList(),
                    0,
                    medium);
        }
        Point apex = cell.apex();
        Basis basis = oneCell
                ? smoothed(values, List.of(cell), point -> 0)
                : smoothed(values, cell.fan(), point -> cell.sector(apex, point));
        return Element.of(basis, degree -> Quadrature.overFan(cell, degree), 0, medium);
    }

    private static Basis smoothed(Basis values, List<Polygon> smoothingCells, ToIntFunction<Point> locate) {
        List<Point[]> gradients =
                smoothingCells.stream().map(cell -> meanGradients(values, cell)).toList();
        return point -> {
            List<Gradient> functions = values.at(point);
            Point[] gradient = gradients.get(locate.applyAsInt(point));
            return IntStream.range(0, gradient.length)
                    .mapToObj(i -> new Gradient(functions.get(i).getValue(), gradient[i].x(), gradient[i].y()))
                    .toList();
        };
    }

    private static Point[] meanGradients(Basis values, Polygon cell) {
        Point[] gradients = new Point[values.at(cell.vertex(0)).size()];
        Arrays.fill(gradients, Point.of(0, 0));
        double area = cell.area();
        for (int k = 0; k < cell.size(); k++) {
            Point edge = cell.vertex(k + 1).minus(cell.vertex(k));
            Point normal = Point.of(edge.y(), -edge.x()).times(1 / area);
            List<Gradient> middle = values.at(cell.vertex(k).towards(cell.vertex(k + 1), 0.5));
            Arrays.setAll(
                    gradients, i -> gradients[i].plus(normal.times(middle.get(i).getValue())));
        }
        return gradients;
    }

    /** Octants on a plain cell, and pyramids on any other, where octants would leave spurious modes. */
    @Override
    public Element3 solid(Brick cell, Medium medium) {
        if (oneCell) throw Plane.refusal("sfem-1", this);
        return cell.hanging() == 0 ? new SmoothedOctants(cell, medium) : new SmoothedPyramids(cell, medium);
    }

    @Override
    public Set<Trait> traits() {
        return oneCell ? Set.of(Trait.SPURIOUS_MODES) : Set.of();
    }
}

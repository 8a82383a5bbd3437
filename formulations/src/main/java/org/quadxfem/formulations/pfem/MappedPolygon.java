package org.quadxfem.formulations.pfem;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** The image of the regular polygon under x = sum N_i x_i. */
final class MappedPolygon implements Element {
    private static final int DEGREE = 6;

    /** The map is singular at a hanging node, so within this part of a segment from one, the gradient is taken farther in. */
    private static final double KEEP_OFF = 0.1;

    private final Polygon cell;
    private final Polygon regular;
    private final Medium medium;

    MappedPolygon(Polygon cell, Medium medium) {
        this.cell = cell;
        this.medium = medium;
        regular = Polygon.of(IntStream.range(0, cell.size())
                .mapToDouble(k -> 2 * Math.PI * k / cell.size())
                .mapToObj(angle -> Point.of(Math.cos(angle), Math.sin(angle)))
                .toList());
    }

    @Override
    public RealMatrix stiffness() {
        return Sample.stiffness(
                Quadrature.overFan(regular, DEGREE).stream()
                        .map(q -> {
                            Image image = image(q.point());
                            return Sample.of(
                                    new Weighted(image.point(), q.weight() * image.jacobian()),
                                    image.mapped(),
                                    medium.components());
                        })
                        .toList(),
                medium);
    }

    /** On the cell's own fan: the mapped rule misses the cell's area by up to a percent, and a load's force with it. */
    @Override
    public List<Sample> samples(int degree) {
        return Quadrature.overFan(cell, Math.max(DEGREE, degree)).stream()
                .map(this::sample)
                .toList();
    }

    @Override
    public Sample at(Point point) {
        return sample(new Weighted(point, 0));
    }

    private Sample sample(Weighted at) {
        Point point = at.point();
        Point reference = preimage(point);
        List<Gradient> values = isOnBoundary(point) ? Basis.explicit(cell).at(point) : laplace(reference);
        double keepOff = KEEP_OFF * regular.vertex(0).distance(regular.vertex(1));
        boolean near = IntStream.range(0, cell.size())
                .anyMatch(k -> regular.vertex(k).distance(reference) < keepOff
                        && !cell.box().corners().contains(cell.vertex(k)));
        List<Gradient> slopes =
                image(reference.times(near ? 1 - keepOff : 1 - 1e-9)).mapped();
        return Sample.of(
                at,
                IntStream.range(0, cell.size())
                        .mapToObj(k -> slopes.get(k).withValue(values.get(k).getValue()))
                        .toList(),
                medium.components());
    }

    private boolean isOnBoundary(Point point) {
        Box box = cell.box();
        return !box.grown(-1e-11 * Math.min(box.width(), box.height())).contains(point);
    }

    /** On a regular polygon Laplace's coordinates are Wachspress's: one over the areas spanned with a node's two segments. */
    private List<Gradient> laplace(Point at) {
        int n = regular.size();
        List<Gradient> areas = IntStream.range(0, n)
                .mapToObj(k -> {
                    Point edge = regular.vertex(k + 1).minus(regular.vertex(k));
                    return new Gradient(edge.cross(at.minus(regular.vertex(k))), -edge.y(), edge.x());
                })
                .toList();
        List<Gradient> weights = IntStream.range(0, n)
                .mapToObj(k -> areas.get(k).multiply(areas.get((k + n - 1) % n)).reciprocal())
                .toList();
        Gradient sum = weights.stream().reduce(Gradient::add).orElseThrow();
        return weights.stream().map(weight -> weight.divide(sum)).toList();
    }

    /** The functions and the map at a point of the regular polygon, with their derivatives there. */
    private record Image(List<Gradient> functions, Point point, Point byXi, Point byEta) {
        double jacobian() {
            return byXi.cross(byEta);
        }

        List<Gradient> mapped() {
            return functions.stream()
                    .map(f -> {
                        Point turned = byEta.times(f.getPartialDerivative(0))
                                .minus(byXi.times(f.getPartialDerivative(1)))
                                .times(1 / jacobian());
                        return new Gradient(f.getValue(), turned.y(), -turned.x());
                    })
                    .toList();
        }
    }

    private Image image(Point reference) {
        List<Gradient> functions = laplace(reference);
        Gradient x = Gradient.constant(2, 0);
        Gradient y = x;
        for (int k = 0; k < cell.size(); k++) {
            x = x.add(functions.get(k).multiply(cell.vertex(k).x()));
            y = y.add(functions.get(k).multiply(cell.vertex(k).y()));
        }
        return new Image(
                functions,
                Point.of(x.getValue(), y.getValue()),
                Point.of(x.getPartialDerivative(0), y.getPartialDerivative(0)),
                Point.of(x.getPartialDerivative(1), y.getPartialDerivative(1)));
    }

    /** Newton's method with step halving, from the map that is linear on the fan, and exact on the boundary. */
    private Point preimage(Point point) {
        List<Gradient> fan = Basis.explicit(cell).at(point);
        Point at = IntStream.range(0, cell.size())
                .mapToObj(k -> regular.vertex(k).times(fan.get(k).getValue()))
                .reduce(Point::plus)
                .orElseThrow();
        if (isOnBoundary(point)) return at;
        for (int step = 0; step < 200; step++) {
            Image image = image(at);
            Point miss = point.minus(image.point());
            Point move = Point.of(miss.cross(image.byEta()), image.byXi().cross(miss))
                    .times(1 / image.jacobian());
            while (move.length() > 1e-16
                    && !(isInside(at.plus(move)) && image(at.plus(move)).point().distance(point) < miss.length())) {
                move = move.times(0.5);
            }
            if (!(move.length() > 1e-16)) break;
            at = at.plus(move);
        }
        return at;
    }

    private boolean isInside(Point at) {
        return IntStream.range(0, regular.size())
                .allMatch(k -> regular.vertex(k + 1).minus(regular.vertex(k)).cross(at.minus(regular.vertex(k))) > 0);
    }
}

package org.quadxfem.validation.internal.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.image.Image;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.internal.Exhibit;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Sketch;

/** The laws of a cell in the plane. */
final class PolygonLaws extends CellLaws {
    record Specimen(Polygon cell, Matter matter, int order) implements Exhibit {
        @Override
        public String toString() {
            return "the cell of " + cell.size() + " nodes " + cell.vertices() + (order > 1 ? ", at order " + order : "")
                    + ", in " + matter;
        }

        @Override
        public String picture(String title, Optional<Position> where) {
            return Sketch.ofCell(cell.box(), nodes(cell, order), title, where);
        }
    }

    private final Polygon cell;
    private final Element element;
    private final int order;

    PolygonLaws(Formulation formulation, Specimen specimen) {
        super(
                formulation.ofOrder(specimen.order),
                specimen.matter.medium(),
                specimen.cell.box(),
                nodes(specimen.cell, specimen.order));
        cell = specimen.cell;
        order = specimen.order;
        element = this.formulation.element(cell, medium);
    }

    private static List<Point> nodes(Polygon cell, int order) {
        double[] fractions = Quadrature.lobatto(order);
        return IntStream.range(0, cell.size() * order)
                .mapToObj(node ->
                        cell.vertex(node / order).towards(cell.vertex(node / order + 1), fractions[node % order]))
                .toList();
    }

    @Override
    RealMatrix stiffnessIn(Medium material) {
        return formulation.element(cell, material).stiffness();
    }

    @Override
    RealMatrix ownStiffness() {
        return element.stiffness();
    }

    @Override
    List<Sample> samples(int degree) {
        return element.samples(degree);
    }

    @Override
    Sample at(Position point) {
        return element.at((Point) point);
    }

    @Override
    Image under(RealMatrix map) {
        Function<Position, Point> image =
                p -> Point.of(map.operate(p.coordinates())[0] + 0.0, map.operate(p.coordinates())[1] + 0.0);
        List<Point> ordered =
                new ArrayList<>(cell.vertices().stream().map(image).toList());
        Point corner = Polygon.of(ordered).box().corners().get(0);
        if (Polygon.of(ordered).area() < 0) Collections.reverse(ordered);
        Collections.rotate(ordered, -ordered.indexOf(corner));
        List<Point> there = nodes(Polygon.of(ordered), order);
        return new Image(
                formulation
                        .element(
                                Polygon.of(ordered.stream()
                                        .map(p -> p.minus(corner))
                                        .toList()),
                                medium)
                        .stiffness(),
                nodes.stream()
                        .map(image)
                        .map(p -> there.indexOf(Collections.min(there, Comparator.comparingDouble(p::distance))))
                        .toList());
    }

    /** The polynomial of a segment's j-th node. */
    private double lagrange(int j, double t) {
        double[] fractions = Quadrature.lobatto(order);
        double product = 1;
        for (int other = 0; other <= order; other++)
            product *= other == j ? 1 : (t - fractions[other]) / (fractions[j] - fractions[other]);
        return product;
    }

    @Override
    List<Point3> rim() {
        List<Point3> rim = new ArrayList<>(Collections.nCopies(nodes.size(), Point3.of(0, 0, 0)));
        for (int k = 0; k < cell.size(); k++) {
            Point along = cell.vertex(k + 1).minus(cell.vertex(k));
            for (int j = 0; j <= order; j++) {
                int node = (k * order + j) % nodes.size();
                for (Weighted q : Quadrature.unit(order))
                    rim.set(
                            node,
                            rim.get(node)
                                    .plus(Point3.of(along.y(), -along.x(), 0)
                                            .times(q.weight()
                                                    * lagrange(j, q.point().x()))));
            }
        }
        return rim;
    }

    @Override
    void traces() {
        double[] coefficients = rough();
        if (order == 1 && isProjection(coefficients)) {
            Law.remark("Its field is the linear projection of one that is linear on the edges.");
            Law.held();
            return;
        }
        for (int k = 0; k < cell.size(); k++) {
            for (double t : new double[] {0, 0.3, 0.75}) {
                Point point = cell.vertex(k).towards(cell.vertex(k + 1), t);
                double[] expected = new double[components];
                for (int j = 0; j < (order + 1) * components; j++)
                    expected[j % components] += lagrange(j / components, t)
                            * coefficients[(k * order * components + j) % coefficients.length];
                Law.atMost(
                        "the field's distance from the " + (order == 1 ? "line between" : "polynomial through")
                                + " its nodes",
                        point,
                        distance(value(element.at(point), coefficients), expected),
                        EXACT);
            }
        }
    }

    /** Whether the field is linear all over the cell, with the mean strain that its edges give it. */
    private boolean isProjection(double[] coefficients) {
        Sample middle = element.at(cell.apex());
        double[] slopes = gradient(middle, coefficients);
        return distance(medium.strain(slopes), medium.strain(meanGradient(coefficients))) <= 100 * EXACT
                && cell.fan().stream()
                        .flatMap(triangle -> Quadrature.over(triangle, 4).stream())
                        .map(Weighted::point)
                        .allMatch(point -> {
                            double[] expected = value(middle, coefficients);
                            for (int k = 0; k < slopes.length; k++)
                                expected[k / 2] +=
                                        slopes[k] * point.minus(cell.apex()).along(k % 2);
                            return distance(value(element.at(point), coefficients), expected) <= 100 * EXACT;
                        });
    }
}

package org.quadxfem.validation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.studies.image.Image;
import org.quadxfem.validation.generators.Matter;

/** The laws of a cell in the plane. */
final class PolygonLaws extends CellLaws {
    record Specimen(Polygon cell, Matter matter) {
        @Override
        public String toString() {
            return "the cell of " + cell.size() + " nodes " + cell.vertices() + ", in " + matter;
        }
    }

    private final Polygon cell;
    private final Element element;

    PolygonLaws(Formulation formulation, Specimen specimen) {
        super(formulation, specimen.matter.medium(), specimen.cell.box(), specimen.cell.vertices());
        cell = specimen.cell;
        element = formulation.element(cell, medium);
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
    List<Sample> samples() {
        return element.samples(3);
    }

    @Override
    Sample at(double across, double up, double deep) {
        return element.at(cell.box().at(across, up));
    }

    @Override
    Image under(RealMatrix map) {
        List<Point> images = cell.vertices().stream()
                .map(p -> map.operate(new double[] {p.x(), p.y()}))
                .map(p -> Point.of(p[0] + 0.0, p[1] + 0.0))
                .toList();
        Point corner = Polygon.of(images).box().corners().get(0);
        List<Point> ordered = new ArrayList<>(images);
        if (Polygon.of(images).area() < 0) Collections.reverse(ordered);
        Collections.rotate(ordered, -ordered.indexOf(corner));
        return new Image(
                formulation
                        .element(
                                Polygon.of(ordered.stream()
                                        .map(p -> p.minus(corner))
                                        .toList()),
                                medium)
                        .stiffness(),
                images.stream().map(ordered::indexOf).toList());
    }

    @Override
    void traces() {
        double[] coefficients =
                new Random(0).doubles((long) cell.size() * components).toArray();
        for (int k = 0; k < cell.size(); k++) {
            for (double t : new double[] {0, 0.3, 0.75}) {
                Point point = cell.vertex(k).towards(cell.vertex(k + 1), t);
                double[] expected = new double[components];
                for (int c = 0; c < components; c++) {
                    expected[c] = (1 - t) * coefficients[k * components + c]
                            + t * coefficients[(k + 1) % cell.size() * components + c];
                }
                Law.atMost(
                        "the field's distance from the line between its nodes, at " + point,
                        distance(element.at(point).value(coefficients), expected),
                        EXACT);
            }
        }
    }
}

package org.quadxfem.core.solution;

import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Crack;

/** The work of the source and of the boundary's loads on each unknown. */
final class Loads {

    final double[] vector;

    /** By cell, the coefficients of the interior modes, which follow from the source alone; and their share of u'Ku. */
    final double[] interior;

    final double interiorWork;

    private final Space space;
    private final Numbering numbering;

    Loads(Space space, Numbering numbering, Places places) {
        this.space = space;
        this.numbering = numbering;
        vector = new double[numbering.unknowns()];
        var source = new SourceLoads(space, numbering);
        interior = source.interior;
        interiorWork = source.addTo(vector);
        for (Crack crack : space.problem.cracks()) {
            crack.pressure()
                    .ifPresent(pressure -> space.cuts.faces(crack).forEach(face -> addTraction(face, pressure, true)));
        }
        for (Boundary boundary : space.problem.boundaries()) {
            if (boundary.kind() == Boundary.Kind.VALUE) continue;
            if (boundary.point().isPresent())
                addForce(boundary.field(), places.pins(boundary).get(0).node());
            else
                places.edges(boundary)
                        .forEach(
                                edge -> addTraction(edge, boundary.field(), boundary.kind() == Boundary.Kind.PRESSURE));
        }
    }

    private void addForce(Field force, int node) {
        double[] value = space.valueAt(force, node);
        for (int c = 0; c < value.length; c++) vector[numbering.ofNode(node) * value.length + c] += value[c];
    }

    private void addTraction(Edge edge, Field field, boolean pressure) {
        int[] blocks = numbering.blocksOf(edge.cell());
        int width = space.components;
        Element element = space.fragments(edge.cell()).get(edge.fragment()).element();
        for (Weighted q :
                Quadrature.along(edge.from(), edge.to(), 2 * space.order + (space.isPlain(edge.cell()) ? 5 : 13))) {
            double[] traction = field.at(space.mesh.toGlobal(edge.cell(), q.point()));
            if (pressure)
                traction = new double[] {
                    -traction[0] * edge.normal().x(),
                    -traction[0] * edge.normal().y()
                };
            Sample sample = element.at(q.point());
            double weight = q.weight() * space.mesh.width(edge.cell());
            for (int j = 0; j < blocks.length * width; j++) {
                for (int c = 0; c < width; c++)
                    vector[blocks[j / width] * width + j % width] += weight * traction[c] * sample.value(c, j);
            }
        }
    }
}

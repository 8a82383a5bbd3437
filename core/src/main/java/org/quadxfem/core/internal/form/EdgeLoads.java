package org.quadxfem.core.internal.form;

import java.util.List;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.internal.measure.PlaneLocator;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.quadrature.Oscillation;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** Lays fluxes, tractions and pressures on the edges of a plane mesh. */
record EdgeLoads(PlaneSpace space, LoadVector vector, Caveats caveats) {
    void add(Boundary boundary) {
        add(
                new PlaneLocator(space)
                        .stretches(boundary).stream()
                                .map(PlaneLocator.Stretch::asEdge)
                                .toList(),
                boundary.field(),
                boundary.kind() == Boundary.Kind.PRESSURE);
    }

    void add(Crack crack) {
        crack.pressure().ifPresent(pressure -> add(space.cuts().faces(crack), pressure, true));
    }

    private void add(List<Edge> all, Field field, boolean pressure) {
        Mesh mesh = space.mesh();
        List<Edge> edges =
                all.stream().filter(edge -> !edge.from().equals(edge.to())).toList();
        var quadrature = LoadQuadrature.of(
                field,
                space.order(),
                edges.stream()
                        .map(edge -> mesh.toGlobal(edge.cell(), edge.arc().at(0.382)))
                        .toList());
        for (Edge edge : edges) {
            int cell = edge.cell();
            int degree = space.isPlain(cell)
                    ? Math.max(2 * space.order() + 5, quadrature.degree())
                    : Math.max(Math.max(15, space.lineDegree(edge)), space.enrichedDegree(cell));
            List<Interval> parts = quadrature.along(edge.global(mesh));
            List<Weighted> fractions = parts.stream()
                    .flatMap(part ->
                            Quadrature.along(Point.of(part.low(), 0), Point.of(part.high(), 0), degree).stream())
                    .toList();
            List<Weighted> rule = fractions.stream()
                    .map(q -> new Weighted(
                            edge.arc().at(q.point().x()),
                            q.weight() * edge.arc().tangent(q.point().x()).length() * mesh.width(cell)))
                    .toList();
            double[][] values = space.at(
                    field.values(2, false),
                    cell,
                    rule.stream().map(Weighted::point).toList());
            if (parts.size() > 1)
                caveats.addUnseen(
                        cell,
                        Oscillation.work(
                                        rule.stream()
                                                .mapToDouble(Weighted::weight)
                                                .toArray(),
                                        values,
                                        space.order())
                                / space.medium(space.piece(edge).owner()).modulus());
            double[][] forces = new double[space.components()][rule.size()];
            for (int q = 0; q < rule.size(); q++) {
                Point normal = edge.arc().normal(fractions.get(q).point().x());
                for (int c = 0; c < forces.length; c++)
                    forces[c][q] = rule.get(q).weight()
                            * (pressure ? -values[0][q] * (c == 0 ? normal.x() : normal.y()) : values[c][q]);
            }
            Element element = space.piece(edge).element();
            vector.add(
                    cell,
                    space.piece(edge),
                    LoadVector.work(
                            rule.stream().map(q -> element.at(q.point())).toList(), forces));
        }
    }
}

package org.quadxfem.core.internal.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.quadrature.Oscillation;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** Lays the source, the loads on edges and the forces at points on the unknowns. */
public final class Loads {

    private final Discretisation space;
    private final DofMap dofs;
    private final LoadVector vector;
    private final Caveats caveats;

    private Loads(Discretisation space, DofMap dofs, Caveats caveats) {
        this.space = space;
        this.dofs = dofs;
        this.caveats = caveats;
        vector = new LoadVector(space, dofs);
    }

    public static LoadVector of(Discretisation space, DofMap dofs, Locator locator, BitSet fixed, Caveats caveats) {
        var loads = new Loads(space, dofs, caveats);
        new SourceLoads(space, dofs, loads.vector).add(caveats);
        ThermalStrain.of(space).ifPresent(heat -> heat.addTo(loads.vector));
        for (Crack crack : space.problem().cracks())
            crack.pressure()
                    .ifPresent(pressure -> loads.addTraction(space.cuts().faces(crack), pressure, true));
        for (Boundary boundary : space.problem().boundaries()) {
            if (boundary.kind() == Boundary.Kind.VALUE) continue;
            if (boundary.point().isPresent()) loads.addForce(boundary, locator, fixed);
            else
                loads.addTraction(
                        locator.stretches(boundary).stream()
                                .map(Locator.Stretch::asEdge)
                                .toList(),
                        boundary.field(),
                        boundary.kind() == Boundary.Kind.PRESSURE);
        }
        return loads.vector;
    }

    /** Each face at the point takes an equal share. */
    private void addForce(Boundary boundary, Locator locator, BitSet fixed) {
        Point point = boundary.point().orElseThrow();
        double[] force = boundary.field().at(point);
        List<Spots.Spot> faces = locator.faces(boundary, dofs);
        double[][] share = Arrays.stream(force)
                .mapToObj(component -> new double[] {component / faces.size()})
                .toArray(double[][]::new);
        faces.forEach(spot -> {
            Cuts.PieceBasis piece = space.pieces(spot.cell()).get(spot.piece());
            vector.add(
                    spot.cell(), piece, LoadVector.work(List.of(piece.element().at(spot.local())), share));
            // What falls on given values goes straight into their reaction, and strains nothing.
            locator.values(spot, dofs).forEach((unknown, value) -> {
                if (force[unknown % force.length] != 0 && Math.abs(value) > 1e-6 && !fixed.get(unknown))
                    caveats.singularPoints().add(point);
            });
        });
        if (faces.size() > 1) {
            caveats.warnings()
                    .add("The material is parted at " + point + ", so its " + faces.size() + " faces share " + boundary
                            + " equally; to load one face, move the point a little to that side.");
        }
    }

    private void addTraction(List<Edge> all, Field field, boolean pressure) {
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
                    field.sampler(false),
                    cell,
                    rule.stream().map(Weighted::point).toList());
            if (parts.size() > 1)
                caveats.addUnseen(
                        cell,
                        Oscillation.work(rule, values, space.order())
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

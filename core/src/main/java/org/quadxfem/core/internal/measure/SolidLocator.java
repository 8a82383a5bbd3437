package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.internal.quadrature.Subdivision;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;
import org.quadxfem.solvers.internal.Parallel;

/** Finds the facets of an octree's mesh that a boundary entry or a domain names, and lays rules on them. */
public final class SolidLocator extends Locator {
    /** A piece is seen from this far within, in cell widths. */
    private static final double WITHIN = 1e-9;

    /** The most triangles that a polygon is divided into. */
    private static final int MOST = 2000;

    /** The degree of a tie's rule. It is exact for a uniform traction on a trilinear function. */
    private static final int TIES = 3;

    private final SolidSpace space;
    private final Mesh3 mesh;

    public SolidLocator(SolidSpace space) {
        super(space);
        this.space = space;
        mesh = space.mesh();
    }

    private List<Facet3> on(Set<Side3> sides, Optional<String> hole, Object subject) {
        List<Facet3> facets = new ArrayList<>();
        sides.forEach(side -> facets.addAll(space.cuts().on(side)));
        hole.ifPresent(name -> facets.addAll(space.cuts().around(hole(name, subject))));
        if (facets.isEmpty()) throw noMaterial(subject);
        return facets;
    }

    /** The facets on which an entry acts, in whole or in part. */
    public List<Facet3> facets(Boundary boundary) {
        List<Facet3> all = on(boundary.faces(), boundary.region(), boundary);
        if (boundary.where().isEmpty()) return all;
        Subdivision rule = following(boundary.where().stream().toList());
        List<Facet3> chosen = Arrays.stream(Parallel.filter(all.size(), 64, k -> share(boundary, all.get(k), rule) > 0))
                .mapToObj(all::get)
                .toList();
        if (chosen.isEmpty()) throw nowhere(boundary);
        return chosen;
    }

    /** The part of a facet on which an entry's where holds. */
    public double share(Boundary boundary, Facet3 facet, Subdivision rule) {
        double[] areas = new double[2];
        facet.polygons()
                .forEach(polygon -> integrate(
                        facet.inside().cell(),
                        polygon,
                        2,
                        rule,
                        (point, weight) -> areas[
                                isChosen(boundary, mesh.toGlobal(facet.inside().cell(), point)) ? 1 : 0] += weight));
        double share = areas[1] / (areas[0] + areas[1]);
        return share > WITHIN ? share > 1 - WITHIN ? 1 : share : 0;
    }

    public Subdivision following(List<Field> fields) {
        return Subdivision.of(fields, mesh.box());
    }

    @Override
    public List<Facet3.Side> sides(Boundary boundary) {
        return facets(boundary).stream().map(Facet3::inside).toList();
    }

    @Override
    public List<Facet> facets(Domain edge, int degree, Object subject) {
        if (edge.crack().isPresent()) throw Plane.refusal(name(subject), subject);
        List<Facet3> facets = edge.isTwoSided()
                ? space.cuts().interfaceOf(owner(space, edge.region().orElseThrow(), subject))
                : on(edge.faces(), edge.region().map(Region::name), subject);
        Subdivision rule = following(edge.followed().stream().toList());
        // On an oblique plane the functions have a higher degree.
        return facets.stream()
                .map(facet -> new Facet(
                        facet.sides(),
                        () -> portion(facet, space.isPlain(facet.inside().cell()) ? degree : degree + 2, rule)))
                .toList();
    }

    @Override
    List<Facet> joined() {
        Subdivision plain = following(List.of());
        return Stream.concat(
                        space.cuts().tied().stream().map(Cuts3.Tied::facet),
                        space.wraps().stream().filter(seam -> !seam.conforms()).map(Cuts3.Seam::facet))
                .map(facet -> new Facet(facet.sides(), () -> tie(facet, plain)))
                .toList();
    }

    @Override
    public List<Facet> roughly(int region) {
        Subdivision plain = following(List.of());
        return space.cuts().interfaceOf(region).stream()
                .filter(facet -> facet.inside().cell() == facet.sides().get(1).cell())
                .map(facet -> new Facet(facet.sides(), () -> portion(facet, 1, plain)))
                .toList();
    }

    @Override
    Predicate<Facet> perfectlyTied() {
        Set<Set<? extends FacetSide>> perfect = perfect().map(Set::copyOf).collect(Collectors.toSet());
        return facet -> perfect.contains(Set.copyOf(facet.sides()));
    }

    private Stream<List<Facet3.Side>> perfect() {
        return space.cuts().tied().stream()
                .filter(tied -> tied.imperfect().isEmpty())
                .map(tied -> tied.facet().sides());
    }

    @Override
    Stream<List<Integer>> tiedAt(Position point) {
        Set<Facet3.Side> there = Spots.touching(space, point).stream()
                .map(spot -> new Facet3.Side(spot.cell(), spot.piece()))
                .collect(Collectors.toSet());
        return perfect()
                .filter(there::containsAll)
                .map(sides ->
                        sides.stream().map(side -> space.piece(side).owner()).toList());
    }

    @Override
    public Survey survey(IntFunction<Field> fields) {
        return SolidSurvey.of(space, fields);
    }

    /** The portion of a tie. */
    public Portion tie(Facet3 facet, Subdivision rule) {
        return portion(facet, TIES, rule);
    }

    /** With a rule of at least a degree, at the same points for both sides. */
    public Portion portion(Facet3 facet, int degree, Subdivision rule) {
        int cell = facet.inside().cell();
        int enriched = facet.sides().stream()
                .mapToInt(side -> space.enrichedDegree(side.cell()))
                .max()
                .orElseThrow();
        List<Portion.Trace> traces = facet.sides().stream()
                .map(side -> new Portion.Trace(side.cell(), space.piece(side), new ArrayList<>()))
                .toList();
        // The two sides of a cut through a cell then have the same functions, under other numbers.
        boolean alike = enriched == 0
                && mesh.brick(cell).hanging() == 0
                && traces.get(traces.size() - 1).cell() == cell
                && facet.shift().equals(Facet3.NO_SHIFT);
        List<Point3> normals = new ArrayList<>();
        for (List<Point3> polygon : facet.polygons()) {
            Point3 area = Facet3.area(polygon);
            if (area.length() == 0) continue;
            Point3 normal = area.times(1 / area.length());
            integrate(cell, polygon, enriched == 0 ? degree : Math.max(degree, enriched + 2), rule, (point, weight) -> {
                normals.add(normal);
                for (int side = 0; side < traces.size(); side++) {
                    Portion.Trace trace = traces.get(side);
                    if (side > 0 && alike) {
                        trace.samples().add(traces.get(0).samples().get(normals.size() - 1));
                        continue;
                    }
                    Point3 local =
                            side == 0 || (trace.cell() == cell && facet.shift().equals(Facet3.NO_SHIFT))
                                    ? point
                                    : mesh.brick(cell)
                                            .box()
                                            .nearest(mesh.toLocal(
                                                    trace.cell(),
                                                    mesh.toGlobal(cell, point).plus(facet.shift())));
                    trace.samples()
                            .add(((Cuts3.Piece) trace.piece())
                                    .at(local, weight, local.plus(normal.times(side == 0 ? -WITHIN : WITHIN))));
                }
            });
        }
        return new Portion(traces, mesh.width(cell) * mesh.width(cell), normals);
    }

    /** In a cell's local coordinates. */
    private void integrate(
            int cell, List<Point3> polygon, int degree, Subdivision rule, ObjDoubleConsumer<Point3> points) {
        List<Simplex> global = rule.isSmooth()
                ? List.of()
                : Simplex.fan(polygon.stream()
                        .map(corner -> mesh.toGlobal(cell, corner))
                        .toList());
        if (global.stream().anyMatch(triangle -> rule.isRough(triangle.bounds()))) {
            for (Simplex part : rule.divide(global, MOST).simplices())
                new Simplex(part.corners().stream()
                                .map(corner -> onto(polygon, mesh.toLocal(cell, corner)))
                                .toList())
                        .integrate(Math.max(4, degree), points);
        } else if (polygon.size() == 3) {
            new Simplex(polygon).integrate(degree, points);
        } else {
            Point3 first = polygon.get(0);
            double area = Facet3.area(polygon).length();
            for (Weighted q : Quadrature.over(Box.of(0, 0, 1, 1), degree))
                points.accept(
                        first.towards(polygon.get(1), q.point().x())
                                .plus(polygon.get(3)
                                        .minus(first)
                                        .times(q.point().y())),
                        q.weight() * area);
        }
    }

    /** Rounding must not take a point off its side. */
    private static Point3 onto(List<Point3> polygon, Point3 point) {
        double[] at = point.coordinates();
        for (int axis = 0; axis < at.length; axis++) {
            double own = polygon.get(0).along(axis);
            if (own == polygon.get(1).along(axis) && own == polygon.get(2).along(axis)) at[axis] = own;
        }
        return Point3.of(at[0], at[1], at[2]);
    }
}

package org.quadxfem.core.internal.constraints;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/**
 * Joins the parts of the material across periodic sides, and across further facets. Each part is placed in the period in which
 * it touches the others of its body. A body <i>winds</i> if it meets itself in another period, and only then is there a path
 * through it across the endless medium.
 */
public final class Bodies {
    private record Link(int part, Point3 step) {}

    private final Discretisation space;
    private final int[] bodyOfPart;
    private final Point3[] periods;
    private final List<Integer> firstParts = new ArrayList<>();
    /** By body, the independent steps, in periods, that lead to itself. */
    private final List<List<Point3>> windings = new ArrayList<>();

    private Bodies(Discretisation space) {
        this.space = space;
        bodyOfPart = new int[space.cuts().parts().size()];
        periods = new Point3[bodyOfPart.length];
    }

    /** Those that move as one. */
    static Bodies rigid(Discretisation space) {
        return of(space, Stream.empty());
    }

    /** Those that pass any force on, through imperfect interfaces and terms too. */
    public static Bodies connected(Discretisation space) {
        return of(
                space,
                Stream.concat(
                        space.tiedSides(),
                        space.problem().terms().stream()
                                .filter(term -> term.domain().isTwoSided())
                                .flatMap(term -> Locator.of(space).facets(term.domain(), 1, term).stream()
                                        .map(Locator.Facet::sides))));
    }

    private static Bodies of(Discretisation space, Stream<List<? extends FacetSide>> facets) {
        var bodies = new Bodies(space);
        Map<Integer, Set<Link>> links = new HashMap<>();
        facets.forEach(sides -> bodies.link(sides, Point3.of(0, 0, 0), links));
        space.wraps().forEach(wrap -> bodies.link(wrap.sides(), Point3.unit(wrap.axis()), links));
        Arrays.fill(bodies.bodyOfPart, -1);
        for (int part = 0; part < bodies.bodyOfPart.length; part++) {
            if (bodies.bodyOfPart[part] < 0) bodies.spread(part, links);
        }
        return bodies;
    }

    private void link(List<? extends FacetSide> sides, Point3 step, Map<Integer, Set<Link>> links) {
        for (int k = 0; k < 2; k++)
            links.computeIfAbsent(part(sides.get(k)), key -> new LinkedHashSet<>())
                    .add(new Link(part(sides.get(1 - k)), step.times(1 - 2 * k)));
    }

    private int part(FacetSide edge) {
        return space.cuts().part(edge.cell(), edge.piece());
    }

    private void spread(int first, Map<Integer, Set<Link>> links) {
        List<Point3> found = new ArrayList<>();
        bodyOfPart[first] = firstParts.size();
        periods[first] = Point3.of(0, 0, 0);
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            int part = open.remove();
            for (Link link : links.getOrDefault(part, Set.of())) {
                Point3 there = periods[part].plus(link.step);
                if (bodyOfPart[link.part] >= 0) addIfIndependent(there.minus(periods[link.part]), found);
                else {
                    bodyOfPart[link.part] = firstParts.size();
                    periods[link.part] = there;
                    open.add(link.part);
                }
            }
        }
        firstParts.add(first);
        windings.add(found);
    }

    public static void addIfIndependent(Point3 step, List<Point3> steps) {
        Point3 normal = steps.isEmpty() ? step : steps.get(0).cross(step);
        if (steps.size() < 2 ? normal.length() > 0 : steps.size() == 2 && normal.dot(steps.get(1)) != 0)
            steps.add(step);
    }

    public int count() {
        return firstParts.size();
    }

    public int of(int cell, int piece) {
        return bodyOfPart[space.cuts().part(cell, piece)];
    }

    public int of(FacetSide edge) {
        return of(edge.cell(), edge.piece());
    }

    public BitSet parts(BitSet bodies) {
        var parts = new BitSet();
        for (int part = 0; part < bodyOfPart.length; part++) parts.set(part, bodies.get(bodyOfPart[part]));
        return parts;
    }

    /** A point of a body. */
    public Position point(int body) {
        return space.cuts().parts().get(firstParts.get(body));
    }

    /** Where a point of a piece lies when its body is laid out whole. */
    Point3 unwrapped(int cell, int piece, Position point) {
        return Point3.of(point).plus(length(periods[space.cuts().part(cell, piece)]));
    }

    /** Independent steps that lead from a body to itself. */
    public List<Point3> windings(int body) {
        return windings.get(body).stream().map(this::length).toList();
    }

    private Point3 length(Point3 steps) {
        Cuboid box = space.mesh().box();
        return Point3.of(
                steps.x() * box.length(0), steps.y() * box.length(1), box.axes() == 2 ? 0 : steps.z() * box.length(2));
    }

    public double[] areas() {
        Cells mesh = space.mesh();
        double[] areas = new double[count()];
        double shape = space.localSize();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double square = space.sizeScale(cell);
            if (space.isPlain(cell)) areas[of(cell, 0)] += shape * square;
            else
                for (int f = 0; f < space.pieces(cell).size(); f++)
                    areas[of(cell, f)] += space.pieces(cell).get(f).size() * square;
        }
        return areas;
    }
}

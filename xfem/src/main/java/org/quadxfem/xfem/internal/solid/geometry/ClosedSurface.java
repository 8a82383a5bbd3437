package org.quadxfem.xfem.internal.solid.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point3;

/** The signed distance from a closed surface of triangles, by a tree of their boxes. */
public final class ClosedSurface implements LevelSet3 {
    /** Rays leave along no axis and no diagonal, so that they meet no edge. */
    private static final Point3 RAY = Point3.of(0.8713420367, 0.3920197413, 0.2951174829);

    private static final int IN_A_LEAF = 4;

    /** A few units in the last place of the single precision that binary STL has. */
    private static final double ROUNDING = 3e-7;

    private record Node(Box3 box, List<Simplex> triangles, List<Node> halves) {}

    private final Node root;

    /** Whether all triangles turn one way, so that bodies which overlap can be told from a hollow one. */
    private final boolean oriented;

    /** The triangles that distances are taken from, and the box into which a point is moved for its sign. */
    private final Node near;

    private final Optional<Box3> seen;
    private final boolean inverted;

    private ClosedSurface(Node root, boolean oriented, Node near, Optional<Box3> seen, boolean inverted) {
        this.root = root;
        this.near = near;
        this.seen = seen;
        this.inverted = inverted;
        this.oriented = oriented;
    }

    /** Corners are one if they are equal. */
    public static ClosedSurface of(List<List<Point3>> given) {
        List<Simplex> triangles = new ArrayList<>();
        Map<List<Point3>, Integer> edges = new LinkedHashMap<>();
        for (List<Point3> written : given) {
            if (written.size() != 3
                    || !Double.isFinite(
                            written.stream().mapToDouble(Point3::length).sum()))
                throw new InputException("a triangle needs three finite corners, not " + written);
            // Adding zero takes the sign from a zero.
            List<Point3> corners =
                    written.stream().map(Point3.of(0, 0, 0)::plus).toList();
            if (corners.stream().distinct().count() < 3) continue;
            triangles.add(new Simplex(corners));
            for (int k = 0; k < 3; k++) edges.merge(List.of(corners.get(k), corners.get((k + 1) % 3)), 1, Integer::sum);
        }
        if (triangles.isEmpty()) throw new InputException("the surface has no triangles");
        ToIntFunction<List<Point3>> surplus =
                edge -> edges.getOrDefault(edge, 0) - edges.getOrDefault(List.of(edge.get(1), edge.get(0)), 0);
        List<List<Point3>> open = edges.keySet().stream()
                .filter(edge -> surplus.applyAsInt(edge) % 2 != 0)
                .toList();
        if (!open.isEmpty())
            throw new InputException("the surface is open, so it has no inside: " + open.size()
                    + " edges lack a neighbour, such as that from "
                    + open.get(0).get(0) + " to " + open.get(0).get(1) + "; close it");
        Node root = tree(triangles);
        return new ClosedSurface(
                root,
                edges.keySet().stream().allMatch(edge -> surplus.applyAsInt(edge) == 0),
                root,
                Optional.empty(),
                false);
    }

    private static Node tree(List<Simplex> triangles) {
        Box3 box = new Simplex(triangles.stream()
                        .flatMap(triangle -> triangle.corners().stream())
                        .toList())
                .bounds();
        if (triangles.size() <= IN_A_LEAF) return new Node(box, triangles, List.of());
        int axis = box.length(0) == box.size() ? 0 : box.length(1) == box.size() ? 1 : 2;
        List<Simplex> sorted = triangles.stream()
                .sorted(Comparator.comparingDouble(triangle -> triangle.middle().along(axis)))
                .toList();
        return new Node(
                box,
                List.of(),
                List.of(
                        tree(sorted.subList(0, sorted.size() / 2)),
                        tree(sorted.subList(sorted.size() / 2, sorted.size()))));
    }

    @Override
    public double value(double x, double y, double z) {
        Point3 point = Point3.of(x, y, z);
        double distance = nearest(near, point, Double.POSITIVE_INFINITY);
        return holds(seen.map(box -> box.nearest(point)).orElse(point)) ? -distance : distance;
    }

    @Override
    public Interval range(Box3 box) {
        double middle = value(box.center());
        double reach = box.high().distance(box.low()) / 2;
        return Interval.of(middle - reach, middle + reach);
    }

    private boolean holds(Point3 point) {
        int winding = root.box.contains(point) ? crossings(root, point) : 0;
        return ((oriented ? winding : winding % 2) != 0) != inverted;
    }

    /** What lies outside it. */
    public ClosedSurface complement() {
        return new ClosedSurface(root, oriented, near, seen, !inverted);
    }

    /** The same a step away. */
    public ClosedSurface moved(Point3 step) {
        Node moved = tree(triangles(root)
                .map(one -> new Simplex(one.corners().stream().map(step::plus).toList()))
                .toList());
        return new ClosedSurface(moved, oriented, moved, Optional.empty(), inverted);
    }

    private static Stream<Simplex> triangles(Node node) {
        return Stream.concat(node.triangles.stream(), node.halves.stream().flatMap(ClosedSurface::triangles));
    }

    private double rounding(Box3 box) {
        return Math.min(
                ROUNDING * Math.max(root.box.low().length(), root.box.high().length()),
                1e-3 * Math.min(box.length(0), Math.min(box.length(1), box.length(2))));
    }

    /** For a mesh over a box: a face that is flush with its side, or beyond it, is no interface and no distance is taken from it. */
    public ClosedSurface seenIn(Box3 box) {
        Box3 inner = box.grown(-rounding(box));
        List<Simplex> reaching = triangles(root)
                .filter(triangle -> !Facets.clipped(triangle, inner).isEmpty())
                .toList();
        return new ClosedSurface(
                root, oriented, reaching.isEmpty() ? root : tree(reaching), Optional.of(inner), inverted);
    }

    /** As half spaces, if few of its planes cross a box. */
    Optional<Csg> flatWithin(Box3 box) {
        var facets = new Facets(box, rounding(box), this::holds);
        return gather(near, box, facets) ? facets.shape() : Optional.empty();
    }

    private static boolean gather(Node node, Box3 box, Facets facets) {
        return !node.box.overlaps(box)
                || (node.triangles.stream().allMatch(facets::add)
                        && node.halves.stream().allMatch(half -> gather(half, box, facets)));
    }

    private static double gap(Node node, Point3 point) {
        return node.box.nearest(point).distance(point);
    }

    private static double nearest(Node node, Point3 point, double known) {
        double least = known;
        for (Simplex triangle : node.triangles)
            least = Math.min(least, triangle.nearest(point).distance(point));
        int first = node.halves.isEmpty() || gap(node.halves.get(0), point) <= gap(node.halves.get(1), point) ? 0 : 1;
        for (int k = 0; k < node.halves.size(); k++) {
            Node half = node.halves.get(k ^ first);
            if (gap(half, point) < least) least = nearest(half, point, least);
        }
        return least;
    }

    /** How often a ray leaves through the triangles, less how often it enters. */
    private static int crossings(Node node, Point3 from) {
        double enters = 0;
        double leaves = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            enters = Math.max(enters, (node.box.low().along(axis) - from.along(axis)) / RAY.along(axis));
            leaves = Math.min(leaves, (node.box.high().along(axis) - from.along(axis)) / RAY.along(axis));
        }
        if (enters > leaves * (1 + 1e-12)) return 0;
        int sum = 0;
        for (Node half : node.halves) sum += crossings(half, from);
        for (Simplex triangle : node.triangles) {
            Point3 a = triangle.corners().get(0).minus(from);
            Point3 b = triangle.corners().get(1).minus(from);
            Point3 c = triangle.corners().get(2).minus(from);
            double sign = Math.signum(a.cross(b).dot(c));
            if (sign * a.cross(b).dot(RAY) > 0
                    && sign * b.cross(c).dot(RAY) > 0
                    && sign * c.cross(a).dot(RAY) > 0) sum += (int) sign;
        }
        return sum;
    }
}

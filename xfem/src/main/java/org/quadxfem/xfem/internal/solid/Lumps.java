package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.xfem.internal.solid.geometry.Overlap;

/** The lumps of all cells, and where they meet. A cell that is not cut is its own lump 0. */
final class Lumps {
    /**
     * Where two lumps meet.
     *
     * @param polygons in the first one's local coordinates, as seen from outside that
     * @param across the periodic side that lies between them
     */
    record Contact(
            int cell, int lump, int otherCell, int otherLump, List<List<Point3>> polygons, Optional<Side3> across) {}

    private final Problem problem;
    private final Mesh3 mesh;
    private final int[] owners;
    private final int[] indices;
    private final List<CellCut> cuts;

    /** By cut cell. The polygons are kept only where they may be a facet's. */
    private final List<Supplier<List<Contact>>> contacts;

    /** By pattern and side. */
    private final Map<Integer, List<List<Point3>>> squares = new ConcurrentHashMap<>();

    /** The owners are those of the cells that are not cut. */
    Lumps(Problem problem, Mesh3 mesh, int[] owners, List<CellCut> cuts) {
        this.problem = problem;
        this.mesh = mesh;
        this.owners = owners;
        this.cuts = cuts;
        indices = new int[cuts.isEmpty() ? 0 : owners.length];
        Arrays.fill(indices, -1);
        for (int k = 0; k < cuts.size(); k++) indices[cuts.get(k).cell] = k;
        contacts = cuts.stream().map(cut -> Once.of(() -> find(cut.cell))).toList();
    }

    List<CellCut> cuts() {
        return cuts;
    }

    /** A cell's place among the cut ones, or -1. */
    int index(int cell) {
        return indices.length == 0 ? -1 : indices[cell];
    }

    int count(int cell) {
        return index(cell) < 0 ? 1 : cuts.get(index(cell)).lumps.size();
    }

    int owner(int cell, int lump) {
        return index(cell) < 0
                ? owners[cell]
                : cuts.get(index(cell)).lumps.get(lump).label().owner();
    }

    /** Whether a lump lies in an imperfect region that its owner covers. */
    boolean covers(int cell, int lump, int region) {
        if (index(cell) >= 0 && cuts.get(index(cell)).cover.base() <= region)
            return cuts.get(index(cell)).lumps.get(lump).label().under().contains(region);
        return problem.regions().get(region).level(middle(cell, lump)) < 0;
    }

    Point3 middle(int cell, int lump) {
        return index(cell) < 0
                ? mesh.box(cell).center()
                : mesh.toGlobal(cell, cuts.get(index(cell)).lumps.get(lump).middle());
    }

    double volume(int cell, int lump) {
        return Math.pow(mesh.width(cell), 3)
                * (index(cell) < 0
                        ? mesh.brick(cell).box().content()
                        : cuts.get(index(cell)).lumps.get(lump).volume());
    }

    /** By lump, its polygons on a side of a cell. */
    Map<Integer, List<List<Point3>>> skin(int cell, Side3 side) {
        return index(cell) >= 0
                ? Objects.requireNonNull(cuts.get(index(cell)).skins.get(side))
                : Map.of(0, squares(cell, side));
    }

    /** A face, in quarters if a node hangs on it. */
    private List<List<Point3>> squares(int cell, Side3 side) {
        return squares.computeIfAbsent(6 * mesh.pattern(cell) + 2 * side.axis() + (side.isAtTheEnd() ? 1 : 0), key -> {
            Brick brick = mesh.brick(cell);
            int parts = IntStream.range(8, brick.size()).anyMatch(node -> brick.isOn(node, side)) ? 2 : 1;
            IntFunction<Point3> edge = turn ->
                    Point3.unit((side.axis() + turn) % 3).times(brick.box().length((side.axis() + turn) % 3) / parts);
            Point3 u = edge.apply(side.isAtTheEnd() ? 1 : 2);
            Point3 v = edge.apply(side.isAtTheEnd() ? 2 : 1);
            Point3 origin = Point3.unit(side.axis())
                    .times(side.isAtTheEnd() ? brick.box().length(side.axis()) : 0);
            return IntStream.range(0, parts * parts)
                    .mapToObj(q -> origin.plus(u.times(q & 1)).plus(v.times(q >> 1)))
                    .map(first -> List.of(first, first.plus(u), first.plus(u).plus(v), first.plus(v)))
                    .toList();
        });
    }

    /** All those of a cell's lumps, inside it and on its faces. */
    List<Contact> contacts(int cell) {
        return index(cell) >= 0 ? contacts.get(index(cell)).get() : find(cell);
    }

    private List<Contact> find(int cell) {
        List<Contact> found = new ArrayList<>();
        for (CellCut.Wall wall : index(cell) < 0 ? List.<CellCut.Wall>of() : cuts.get(index(cell)).walls) {
            found.add(new Contact(cell, wall.lump(), cell, wall.other(), wall.triangles(), Optional.empty()));
            found.add(new Contact(
                    cell,
                    wall.other(),
                    cell,
                    wall.lump(),
                    wall.triangles().stream().map(CellCut::reversed).toList(),
                    Optional.empty()));
        }
        for (Side3 side : Side3.in(3)) found.addAll(beyond(cell, side));
        return found;
    }

    /** Those on a side of a cell. */
    List<Contact> beyond(int cell, Side3 side) {
        List<Contact> found = new ArrayList<>();
        Optional<Side3> across = mesh.isOn(cell, side) ? Optional.of(side) : Optional.empty();
        for (int other : mesh.neighbours(cell, side)) {
            Map<Integer, List<List<Point3>>> own = skin(cell, side);
            Map<Integer, List<List<Point3>>> theirs = skin(other, side.opposite());
            boolean alike = across.isEmpty() && own.size() == 2 && theirs.size() == 2 && areCutAlike(cell, other, side);
            own.forEach((lump, polygons) -> theirs.forEach((otherLump, others) -> {
                if (alike) {
                    if (owner(cell, lump) == owner(other, otherLump))
                        found.add(new Contact(cell, lump, other, otherLump, polygons, across));
                    return;
                }
                boolean matters = across.isPresent() || owner(cell, lump) != owner(other, otherLump);
                if (theirs.size() == 1 && mesh.level(other) <= mesh.level(cell) && (index(other) < 0 || !matters)) {
                    found.add(new Contact(cell, lump, other, otherLump, polygons, across));
                    return;
                }
                List<List<Point3>> moved = moved(others, other, cell, side);
                Stream<List<Point3>> shared =
                        own.size() == 1 && mesh.level(other) >= mesh.level(cell) && (index(cell) < 0 || !matters)
                                ? moved.stream().map(CellCut::reversed)
                                : polygons.stream()
                                        .flatMap(polygon -> moved.stream()
                                                .flatMap(their -> Overlap.of(polygon, their, side.normal()).stream()));
                List<List<Point3>> kept = (matters ? shared : shared.limit(1)).toList();
                if (!kept.isEmpty()) found.add(new Contact(cell, lump, other, otherLump, kept, across));
            }));
        }
        return found;
    }

    /** Polygons of a neighbour, in a cell's own coordinates and on its side. The two lie whole half cells apart, so nothing is rounded but the sum. */
    private List<List<Point3>> moved(List<List<Point3>> polygons, int from, int cell, Side3 side) {
        Box3 box = mesh.brick(cell).box();
        Point3 origin = mesh.toLocal(cell, mesh.point(mesh.node(from, 0)));
        double scale = mesh.width(from) / mesh.width(cell);
        double[] offset = new double[3];
        Arrays.setAll(
                offset,
                axis -> (axis == side.axis()
                                ? side.isAtTheEnd() ? 1 : 0
                                : Math.rint(2 * origin.along(axis) / box.length(axis)) / 2)
                        * box.length(axis));
        Point3 along = Point3.of(1, 1, 1).minus(Point3.unit(side.axis())).times(scale);
        return polygons.stream()
                .map(polygon -> polygon.stream()
                        .map(at -> Point3.of(
                                offset[0] + along.x() * at.x(),
                                offset[1] + along.y() * at.y(),
                                offset[2] + along.z() * at.z()))
                        .toList())
                .toList();
    }

    /** The nodes of cut cells, and those where owners meet. */
    BitSet borders() {
        var nodes = new BitSet();
        var claimed = new BitSet();
        int[] claims = new int[mesh.nodes()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int k = mesh.nodeCount(cell) - 1; k >= 0; k--) {
                int node = mesh.node(cell, k);
                if (index(cell) >= 0 || (claimed.get(node) && claims[node] != owners[cell])) nodes.set(node);
                claimed.set(node);
                claims[node] = owners[cell];
            }
        }
        return nodes;
    }

    /** Whether one sheet parts the face between two cut cells in the same way from both sides, and between the same two owners. */
    private boolean areCutAlike(int cell, int other, Side3 side) {
        CellCut own = cuts.get(index(cell));
        CellCut theirs = cuts.get(index(other));
        return mesh.level(cell) == mesh.level(other)
                && mesh.pattern(cell) == mesh.pattern(other)
                && own.continuesIn(theirs, side);
    }
}

package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** Walks every edge between two fragments, to find the parts that hang together, the voids' edges and the barriers' faces. */
final class Adjacency {
    /** An overlap shorter than this part of an edge is rounding. */
    private static final double TOUCHING = 1e-12;

    /** A part smaller than this share of its cell is a crumb of the clipping, and need not be held. */
    private static final double CRUMB = 1e-10;

    /** A fragment's edge. A tile in a void has the fragment -1, and a plain cell has no tile. */
    private record Shore(
            int cell, int fragment, int owner, @Nullable Tile tile, Point from, Point to) {}

    final Map<Integer, List<Edge>> voidEdges = new HashMap<>();
    final Map<Barrier, List<Edge>> faces = new LinkedHashMap<>();
    final List<Point> parts = new ArrayList<>();

    private final Layout layout;
    private final Mesh mesh;
    private final IntUnaryOperator plainOwner;
    private final Map<Integer, List<Barrier>> barriers = new HashMap<>();

    /** A plain cell is the item of its own number. The fragments of special cells follow, from this item on. */
    private final Map<Integer, Integer> firstItem = new HashMap<>();

    private final BitSet special;
    private final int[] root;

    Adjacency(Layout layout, BitSet special, IntUnaryOperator plainOwner, List<Barrier> all) {
        this.layout = layout;
        this.mesh = layout.mesh;
        this.special = special;
        this.plainOwner = plainOwner;
        if (all.isEmpty() && layout.regions.stream().noneMatch(Region::isVoid)) {
            root = new int[0];
            parts.add(mesh.box().center());
            return;
        }
        all.forEach(barrier -> barrier.touched()
                .forEach(cell ->
                        barriers.computeIfAbsent(cell, key -> new ArrayList<>()).add(barrier)));
        int items = mesh.cells();
        for (int cell : special.stream().toArray()) {
            firstItem.put(cell, items);
            items += layout.material(cell).size();
        }
        root = IntStream.range(0, items).toArray();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (special.get(cell)) walkInside(cell);
            else if (layout.isVoid(plainOwner.applyAsInt(cell))) continue;
            for (int k = 0; k < mesh.nodeCount(cell); k++) walkAcross(cell, k);
        }
        numberParts();
    }

    int part(int cell, int fragment) {
        return root.length == 0 ? 0 : root[item(cell, fragment)];
    }

    private int item(int cell, int fragment) {
        return special.get(cell) ? Objects.requireNonNull(firstItem.get(cell)) + fragment : cell;
    }

    private int find(int start) {
        int item = start;
        while (root[item] != item) {
            root[item] = root[root[item]];
            item = root[item];
        }
        return item;
    }

    private void join(int a, int b) {
        root[Math.max(find(a), find(b))] = Math.min(find(a), find(b));
    }

    /** The edges of a special cell's tiles, by their vertices. */
    private Map<Long, Shore> shores(int cell) {
        Map<Long, Shore> shores = new LinkedHashMap<>();
        int fragments = 0;
        for (Tile tile : layout.tiling(cell).tiles) {
            int owner = layout.owner(cell, tile);
            int fragment = layout.isVoid(owner) ? -1 : fragments++;
            int n = tile.vertices().size();
            for (int k = 0; k < n; k++) {
                shores.put(
                        Tiling.edge(tile.vertices().get(k), tile.vertices().get((k + 1) % n)),
                        new Shore(
                                cell,
                                fragment,
                                owner,
                                tile,
                                tile.outline().vertex(k),
                                tile.outline().vertex(k + 1)));
            }
        }
        return shores;
    }

    private void walkInside(int cell) {
        Map<Long, Shore> shores = shores(cell);
        shores.forEach((edge, shore) -> {
            Shore other = shores.get(Long.rotateLeft(edge, 32));
            if (other != null) meet(shore, other, shore.from, shore.to);
        });
    }

    /** The edges that lie on a cell's k-th segment. */
    private List<Shore> along(int cell, int k) {
        Point from = mesh.polygon(cell).vertex(k);
        Point to = mesh.polygon(cell).vertex(k + 1);
        if (!special.get(cell)) {
            int owner = plainOwner.applyAsInt(cell);
            return List.of(new Shore(cell, layout.isVoid(owner) ? -1 : 0, owner, null, from, to));
        }
        Predicate<Point> onLine = point -> to.minus(from).cross(point.minus(from)) == 0;
        return shores(cell).values().stream()
                .filter(shore -> shore.tile != null
                        && shore.tile.triangle() == k
                        && onLine.test(shore.from)
                        && onLine.test(shore.to))
                .toList();
    }

    private void walkAcross(int cell, int k) {
        int other = mesh.neighbour(cell, k);
        if (other < 0) return;
        if (!special.get(cell) && !special.get(other) && !layout.isVoid(plainOwner.applyAsInt(other))) {
            join(cell, other);
            return;
        }
        int end = mesh.node(cell, (k + 1) % mesh.nodeCount(cell));
        int back = 0;
        while (mesh.node(other, back) != end) back++;
        List<Shore> opposite = along(other, back);
        Polygon polygon = mesh.polygon(cell);
        for (Shore shore : along(cell, k)) {
            for (Shore facing : opposite) {
                double low = Math.max(fraction(cell, k, shore.from), 1 - fraction(other, back, facing.to));
                double high = Math.min(fraction(cell, k, shore.to), 1 - fraction(other, back, facing.from));
                if (high - low > TOUCHING) {
                    meet(
                            shore,
                            facing,
                            polygon.vertex(k).towards(polygon.vertex(k + 1), low),
                            polygon.vertex(k).towards(polygon.vertex(k + 1), high));
                }
            }
        }
    }

    private double fraction(int cell, int k, Point point) {
        Polygon polygon = mesh.polygon(cell);
        return polygon.vertex(k).distance(point) / polygon.vertex(k).distance(polygon.vertex(k + 1));
    }

    private void meet(Shore shore, Shore facing, Point from, Point to) {
        if (shore.fragment < 0 || from.equals(to)) return;
        var edge = new Edge(shore.cell, shore.fragment, from, to);
        if (facing.fragment < 0) {
            voidEdges.computeIfAbsent(facing.owner, key -> new ArrayList<>()).add(edge);
            return;
        }
        for (Barrier barrier : barriers.getOrDefault(shore.cell, List.of())) {
            if (shore.tile != null
                    && facing.tile != null
                    && barrier.touched().contains(facing.cell)
                    && barrier.side(shore.cell, shore.tile) != barrier.side(facing.cell, facing.tile)
                    && barrier.reaches(mesh.toGlobal(shore.cell, from.towards(to, 0.5)))) {
                faces.computeIfAbsent(barrier, key -> new ArrayList<>()).add(edge);
                return;
            }
        }
        join(item(shore.cell, shore.fragment), item(facing.cell, facing.fragment));
    }

    /** Replaces each item's root by its part's number, which is -1 for a crumb. */
    private void numberParts() {
        Arrays.setAll(root, this::find);
        int[] number = new int[root.length];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (special.get(cell)) {
                List<Tile> tiles = layout.material(cell);
                for (int f = 0; f < tiles.size(); f++) {
                    if (tiles.get(f).outline().area()
                            > CRUMB * mesh.polygon(cell).area())
                        note(number, root[item(cell, f)], cell, tiles.get(f).outline());
                }
            } else if (!layout.isVoid(plainOwner.applyAsInt(cell))) {
                note(number, root[cell], cell, mesh.polygon(cell));
            }
        }
        Arrays.setAll(root, item -> number[root[item]] - 1);
    }

    private void note(int[] number, int representative, int cell, Polygon outline) {
        if (number[representative] > 0) return;
        parts.add(mesh.toGlobal(cell, outline.apex()));
        number[representative] = parts.size();
    }
}

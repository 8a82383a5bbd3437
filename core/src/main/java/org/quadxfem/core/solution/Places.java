package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Side;

/** Finds on the mesh what a boundary entry names, and refuses one that selects nothing. */
final class Places {
    /** A node, with a fragment that touches it. */
    record Pin(int node, int cell, int fragment) {}

    private static final double NEAR = 1e-6;

    private final Space space;
    private final Map<Side, List<Edge>> sides = new EnumMap<>(Side.class);

    Places(Space space) {
        this.space = space;
    }

    List<Edge> on(Side side) {
        return sides.computeIfAbsent(side, space::edges);
    }

    List<Edge> edges(Boundary boundary) {
        List<Edge> edges = new ArrayList<>();
        boundary.sides().forEach(side -> edges.addAll(on(side)));
        if (boundary.region().isPresent()) {
            List<String> voids = space.problem.regions().stream()
                    .map(region -> region.isVoid() ? region.name() : "")
                    .toList();
            int owner = voids.indexOf(boundary.region().get());
            if (owner < 0) throw new InputException(boundary + " names no void of this problem", boundary);
            edges.addAll(space.cuts.edgesAround(owner));
        }
        if (edges.isEmpty())
            throw new InputException(boundary + " selects nothing: the mesh finds no material there", boundary);
        return edges;
    }

    /** The fragments at an entry's node. */
    List<Pin> pins(Boundary boundary) {
        Point point = boundary.point().orElseThrow();
        Mesh mesh = space.mesh;
        Point inside = Polygon.of(mesh.box().corners()).nearest(point);
        int[] cells = mesh.cellsAt(inside);
        if (cells.length == 0)
            throw new InputException(boundary + " selects nothing: the point is not finite", boundary);
        int node = Arrays.stream(mesh.nodesOf(cells[0]))
                .boxed()
                .min(Comparator.comparingDouble(other -> mesh.point(other).distance(point)))
                .orElseThrow();
        if (mesh.point(node).distance(point) > NEAR * mesh.width(cells[0])) {
            throw new InputException(
                    boundary + " selects nothing: no node is there, and the nearest is at " + mesh.point(node),
                    boundary);
        }
        List<Pin> pins = new ArrayList<>();
        for (int cell : mesh.cellsAround(node)) {
            Point local = mesh.toLocal(cell, mesh.point(node));
            List<Cuts.Fragment> fragments = space.fragments(cell);
            for (int f = 0; f < fragments.size(); f++) {
                if (fragments.get(f).outline().nearest(local).distance(local) < 1e-9) pins.add(new Pin(node, cell, f));
            }
        }
        if (pins.isEmpty()) throw new InputException(boundary + " selects nothing: the node lies in a void", boundary);
        // Where parts meet at the node, it belongs to the one on its own side.
        Point beside = mesh.point(node).plus(space.cuts.nodeSides().getOrDefault(node, Point.of(0, 0)));
        pins.sort(Comparator.comparingDouble(pin -> {
            Point local = mesh.toLocal(pin.cell(), beside);
            return space.fragments(pin.cell())
                    .get(pin.fragment())
                    .outline()
                    .nearest(local)
                    .distance(local);
        }));
        return pins;
    }
}

package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** The segments at which the owner changes or the field jumps, for drawing. */
final class Outlines {
    /** How far beyond an edge, in cell widths, the owner on its other side is looked up. */
    private static final double BEYOND = 1e-7;

    private Outlines() {}

    static List<List<Point>> of(Layout layout, Adjacency adjacency) {
        Mesh mesh = layout.mesh;
        List<List<Point>> segments = new ArrayList<>();
        adjacency
                .faces
                .values()
                .forEach(edges -> edges.forEach(edge -> segments.add(
                        List.of(mesh.toGlobal(edge.cell(), edge.from()), mesh.toGlobal(edge.cell(), edge.to())))));
        for (int cell : layout.contours.stream()
                .flatMap(contour -> contour.touched.stream())
                .distinct()
                .sorted()
                .toList()) {
            for (Tiling.Tile tile : layout.tiling(cell).tiles) {
                Polygon outline = tile.outline();
                for (int k = 0; k < outline.size(); k++) {
                    var edge = new Cuts.Edge(cell, 0, outline.vertex(k), outline.vertex(k + 1));
                    if (edge.from().equals(edge.to())) continue;
                    Point beyond = edge.from()
                            .towards(edge.to(), 0.5)
                            .plus(edge.normal().times(BEYOND));
                    if (ownerAt(layout, cell, beyond, layout.owner(cell, tile)) < layout.owner(cell, tile)) {
                        segments.add(List.of(mesh.toGlobal(cell, edge.from()), mesh.toGlobal(cell, edge.to())));
                    }
                }
            }
        }
        return segments;
    }

    private static int ownerAt(Layout layout, int from, Point local, int outside) {
        Mesh mesh = layout.mesh;
        Point point = mesh.toGlobal(from, local);
        int[] cells = mesh.polygon(from).box().contains(local) ? new int[] {from} : mesh.cellsAt(point);
        if (cells.length == 0) return outside;
        if (!layout.crossed.get(cells[0])) return layout.cover[cells[0]];
        Point there = mesh.toLocal(cells[0], point);
        return layout.owner(
                cells[0],
                Collections.min(
                        layout.tiling(cells[0]).tiles,
                        Comparator.comparingDouble(
                                tile -> tile.outline().nearest(there).distance(there))));
    }
}

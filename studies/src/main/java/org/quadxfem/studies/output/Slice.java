package org.quadxfem.studies.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.internal.Numbers;

/**
 * The section through the middle of an octree's mesh across an axis, as a plane picture of the other two.
 *
 * @param at the coordinate along that axis, a hair past the middle, so that it lies on no face
 */
record Slice(Mesh3 mesh, int axis, double at, List<Integer> cells) {
    private static final double HAIR = 1e-7;

    static Slice of(Mesh3 mesh, int axis) {
        double at = mesh.box().start(axis) + (0.5 + HAIR) * mesh.box().length(axis);
        List<Integer> cells = new ArrayList<>();
        mesh.search(box -> box.start(axis) <= at && at < box.high().along(axis), cells::add);
        return new Slice(mesh, axis, at, cells);
    }

    private int across() {
        return axis == 0 ? 1 : 0;
    }

    private int up() {
        return axis == 2 ? 1 : 2;
    }

    /** As in "z = 0.5 (x across, y up)". */
    String name() {
        return "xyz".charAt(axis) + " = " + Numbers.brief(mesh.box().center().along(axis), 6) + " ("
                + "xyz".charAt(across()) + " across, " + "xyz".charAt(up()) + " up)";
    }

    Point flat(Position point) {
        return Point.of(point.along(across()), point.along(up()));
    }

    Box flat(Box3 box) {
        return Box.of(
                box.start(across()),
                box.start(up()),
                box.high().along(across()),
                box.high().along(up()));
    }

    /** A point of it in a cell's local coordinates, by its fractions of the cell. */
    Point3 local(int cell, Point fractions) {
        double[] shares = new double[3];
        shares[axis] = (at - mesh.box(cell).start(axis)) / mesh.box(cell).length(axis);
        shares[across()] = fractions.x();
        shares[up()] = fractions.y();
        return mesh.brick(cell).box().at(shares[0], shares[1], shares[2]);
    }

    /** The convex polygons in which it meets a piece, in the cell's local coordinates. */
    List<List<Point3>> polygons(Piece piece) {
        if (piece.isPlain())
            return List.of(Box.of(0, 0, 1, 1).corners().stream()
                    .map(corner -> local(piece.cell(), corner))
                    .toList());
        double level = local(piece.cell(), Point.of(0, 0)).along(axis);
        List<List<Point3>> polygons = new ArrayList<>();
        for (List<Point3> corners : piece.tetrahedra()) {
            List<Point3> polygon = new ArrayList<>();
            List<Point3> above = new ArrayList<>(corners.stream()
                    .filter(corner -> corner.along(axis) > level)
                    .toList());
            for (Point3 low : corners) {
                if (low.along(axis) > level) continue;
                above.forEach(high -> polygon.add(
                        low.towards(high, (level - low.along(axis)) / (high.along(axis) - low.along(axis)))));
                // So that a quadrilateral runs round.
                Collections.reverse(above);
            }
            if (polygon.size() > 2) polygons.add(polygon);
        }
        return polygons;
    }

    /** The sides of a piece's polygons that lie on no other, and not on the cell's outline. */
    List<List<Point>> rim(Piece piece) {
        Box cell = flat(mesh.brick(piece.cell()).box());
        Set<Set<Point>> lone = new LinkedHashSet<>();
        for (List<Point3> polygon : polygons(piece)) {
            for (int k = 0; k < polygon.size(); k++) {
                Set<Point> side =
                        new LinkedHashSet<>(List.of(flat(polygon.get(k)), flat(polygon.get((k + 1) % polygon.size()))));
                if (side.size() == 2 && !lone.remove(side)) lone.add(side);
            }
        }
        Point origin = flat(mesh.box(piece.cell()).low());
        return lone.stream()
                .filter(side ->
                        Side.ALL.stream().noneMatch(edge -> side.stream().allMatch(end -> edge.holds(cell, end))))
                .map(side -> side.stream()
                        .map(end -> origin.plus(end.times(mesh.width(piece.cell()))))
                        .toList())
                .toList();
    }
}

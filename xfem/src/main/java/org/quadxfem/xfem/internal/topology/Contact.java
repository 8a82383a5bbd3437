package org.quadxfem.xfem.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/** A stretch along which two pieces meet, in one cell or in two. */
public record Contact(Contact.Face first, Contact.Face second) {
    /** An overlap shorter than this part of a cell's segment is rounding. */
    private static final double TOUCHING = 1e-12;

    /** The stretch as one of the pieces has it: in its cell's local coordinates, with the piece on its left. */
    public record Face(int cell, PieceShape piece, Arc arc) {
        public Point from() {
            return arc.from();
        }

        public Point to() {
            return arc.to();
        }
    }

    public Contact reversed() {
        return new Contact(second, first);
    }

    /** Every contact among the pieces of some cells, once. */
    public static List<Contact> among(Layout layout, BitSet cells) {
        return Parallel.map(cells.stream().boxed().toList(), cell -> {
                    List<Contact> contacts = inside(layout, cell);
                    for (int k = 0; k < layout.mesh().nodeCount(cell); k++) {
                        int other = layout.mesh().neighbour(cell, k);
                        if (other > cell && cells.get(other)) addAcross(layout, cell, k, other, contacts);
                    }
                    return contacts;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Within a cell, the sides that meet have one line. Clipped pieces meet edge to edge, and traced ones may overlap in part. */
    private static List<Contact> inside(Layout layout, int cell) {
        List<Contact> contacts = new ArrayList<>();
        Map<Long, List<Face>> byLine = new HashMap<>();
        for (PieceShape piece : layout.clipping(cell).pieces()) {
            List<Arc> sides = piece.outline().sides();
            for (int k = 0; k < sides.size(); k++) {
                var face = new Face(cell, piece, sides.get(k));
                if (face.from().equals(face.to())) continue;
                List<Face> earlier = byLine.computeIfAbsent(piece.line(k), line -> new ArrayList<>(1));
                for (Face other : earlier) overlap(other, face).ifPresent(contacts::add);
                earlier.add(face);
            }
        }
        return contacts;
    }

    private static Optional<Contact> overlap(Face first, Face second) {
        if (first.from().equals(second.to()) && first.to().equals(second.from()))
            return Optional.of(new Contact(first, second));
        Point along = first.to().minus(first.from());
        Point against = second.from().minus(second.to());
        if (along.dot(against) <= 0) return Optional.empty();
        // The longer side has the surer direction.
        Point way = along.length() > against.length() ? along : against;
        Point from = second.to().minus(first.from()).dot(way) > 0 ? second.to() : first.from();
        Point to = second.from().minus(first.to()).dot(way) < 0 ? second.from() : first.to();
        return to.minus(from).dot(way) <= TOUCHING * way.length()
                ? Optional.empty()
                : Optional.of(new Contact(
                        new Face(first.cell, first.piece, Arc.straight(from, to)),
                        new Face(second.cell, second.piece, Arc.straight(to, from))));
    }

    /** Two cells may be clipped by different contours, so their edges are matched by overlap. */
    private static void addAcross(Layout layout, int cell, int k, int other, List<Contact> contacts) {
        Mesh mesh = layout.mesh();
        int end = mesh.node(cell, (k + 1) % mesh.nodeCount(cell));
        int back = 0;
        while (mesh.node(other, back) != end) back++;
        var near = new Segment(mesh.polygon(cell).vertex(k), mesh.polygon(cell).vertex(k + 1));
        var far = new Segment(
                mesh.polygon(other).vertex(back + 1), mesh.polygon(other).vertex(back));
        List<Face> opposite = along(layout, other, back, far);
        for (Face face : along(layout, cell, k, near)) {
            for (Face facing : opposite) {
                double low = Math.max(near.fraction(face.from()), far.fraction(facing.to()));
                double high = Math.min(near.fraction(face.to()), far.fraction(facing.from()));
                if (high - low <= TOUCHING) continue;
                contacts.add(new Contact(
                        new Face(cell, face.piece, Arc.straight(near.at(low), near.at(high))),
                        new Face(other, facing.piece, Arc.straight(far.at(high), far.at(low)))));
            }
        }
    }

    private record Segment(Point start, Point end) {
        double fraction(Point point) {
            return start.distance(point) / start.distance(end);
        }

        Point at(double fraction) {
            return start.towards(end, fraction);
        }

        boolean holds(Point point) {
            return end.minus(start).cross(point.minus(start)) == 0;
        }
    }

    /** The pieces' edges on a cell's k-th segment. */
    public static List<Face> along(Layout layout, int cell, int k) {
        Polygon polygon = layout.mesh().polygon(cell);
        return along(layout, cell, k, new Segment(polygon.vertex(k), polygon.vertex(k + 1)));
    }

    private static List<Face> along(Layout layout, int cell, int k, Segment segment) {
        List<Face> faces = new ArrayList<>();
        for (PieceShape piece : layout.clipping(cell).pieces()) {
            if (piece.triangle() != k && !layout.isCurved()) continue;
            for (Arc side : piece.outline().sides()) {
                if (side.isStraight() && segment.holds(side.from()) && segment.holds(side.to()))
                    faces.add(new Face(cell, piece, side));
            }
        }
        return faces;
    }
}

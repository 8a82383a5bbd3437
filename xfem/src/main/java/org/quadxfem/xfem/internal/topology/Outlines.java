package org.quadxfem.xfem.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Layout;

/** The segments at which the owner changes or the field jumps, each once. */
public final class Outlines {
    private Outlines() {}

    /** Curves are drawn to within this part of the box. */
    private static final double DRAWN = 2e-5;

    public static List<List<Point>> of(Layout layout, Seams seams) {
        Stream<Contact> jumps = seams.separated().values().stream()
                .flatMap(List::stream)
                .filter(contact -> !changesOwner(layout, contact));
        BitSet clipped = layout.withNeighbours(layout.touchedBy(region -> !layout.isAligned(region)));
        Stream<Contact> borders = Contact.among(layout, clipped).stream()
                .filter(contact -> changesOwner(layout, contact))
                .map(contact -> owner(layout, contact.first()) > owner(layout, contact.second())
                        ? contact
                        : contact.reversed());
        Stream<List<Point>> pieces = Stream.concat(jumps, borders)
                .map(Contact::first)
                .map(face -> face.arc()
                        .global(layout.mesh(), face.cell())
                        .polyline(DRAWN * layout.mesh().box().size()))
                .flatMap(points ->
                        IntStream.range(1, points.size()).mapToObj(k -> List.of(points.get(k - 1), points.get(k))))
                .filter(ends -> !ends.get(0).equals(ends.get(1)));
        return Stream.concat(pieces, betweenWholeCells(layout, clipped).stream())
                .toList();
    }

    /** The edges of the regions that are whole cells, but for those between two of the clipped cells. */
    private static List<List<Point>> betweenWholeCells(Layout layout, BitSet clipped) {
        Mesh mesh = layout.mesh();
        List<List<Point>> segments = new ArrayList<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int owner = layout.cover()[cell];
            for (int k = 0; owner >= 0 && layout.isAligned(owner) && k < mesh.nodeCount(cell); k++) {
                int other = mesh.neighbour(cell, k);
                if (other >= 0 && layout.cover()[other] < owner && !(clipped.get(cell) && clipped.get(other)))
                    segments.add(List.of(
                            mesh.point(mesh.node(cell, k)),
                            mesh.point(mesh.node(cell, (k + 1) % mesh.nodeCount(cell)))));
            }
        }
        return segments;
    }

    /** The contacts between a region and the other materials, with the region first. Only its own edge or a later region's can part them. */
    public static List<Contact> around(Layout layout, int region) {
        return Contact.among(layout, layout.withNeighbours(layout.touchedBy(other -> other >= region))).stream()
                .map(contact -> owner(layout, contact.second()) == region ? contact.reversed() : contact)
                .filter(contact -> owner(layout, contact.first()) == region
                        && changesOwner(layout, contact)
                        && !layout.isVoid(owner(layout, contact.second())))
                .toList();
    }

    private static boolean changesOwner(Layout layout, Contact contact) {
        return owner(layout, contact.first()) != owner(layout, contact.second());
    }

    private static int owner(Layout layout, Contact.Face face) {
        return layout.owner(face.cell(), face.piece());
    }
}

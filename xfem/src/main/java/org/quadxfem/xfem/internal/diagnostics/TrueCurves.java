package org.quadxfem.xfem.internal.diagnostics;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.quadrature.Boxes;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.SignSearch;
import org.quadxfem.xfem.internal.topology.Contact;
import org.quadxfem.xfem.internal.topology.NodeCopies;

/**
 * Where cuts follow the true curves, finds what the mesh still can't hold of a region: a part that tracing has missed, and
 * an edge that turns so sharply that the functions of one cell can't follow the field round it.
 */
final class TrueCurves {
    /** An arc is tight if its radius is below this part of its cell, and those of a cell may turn by so much in all. */
    private static final double TIGHT = 0.5;

    private static final double TURN = Math.PI / 4;

    /** A shorter arc, in parts of a cell, stands for a corner. */
    private static final double CORNER = 1e-3;

    /** A cell below this part of a slot's length may bridge its end. */
    private static final double HARMLESS = 0.005;

    private final Layout layout;
    private final Mesh mesh;
    private final int rank;
    private final Map<Integer, Point> misses = new TreeMap<>();

    private TrueCurves(Layout layout, int rank) {
        this.layout = layout;
        this.mesh = layout.mesh();
        this.rank = rank;
    }

    /** The cells to split for a region, each with a point of what is missed there. */
    static Map<Integer, Point> misses(Layout layout, NodeCopies copies, int rank) {
        var curves = new TrueCurves(layout, rank);
        for (Contour contour : layout.shapes().get(rank).contours()) {
            for (int cell : contour.candidates()) {
                if (layout.cover()[cell] <= rank) curves.compare(contour, cell);
            }
        }
        BitSet touched = layout.touchedBy(region -> region == rank);
        List<Contact> edge = Contact.among(layout, touched).stream()
                .filter(curves::isOnEdge)
                .map(contact ->
                        layout.owner(contact.first().cell(), contact.first().piece()) == rank
                                ? contact.reversed()
                                : contact)
                .toList();
        edge.stream()
                .map(Contact::first)
                .collect(Collectors.groupingBy(Contact.Face::cell))
                .forEach((cell, faces) ->
                        curves.judge(cell, faces.stream().map(Contact.Face::arc).toList()));
        for (List<Contact.Face> stretch :
                Stretches.of(curves.mesh, edge.stream().map(Contact::first).toList(), Contact.Face::cell)) {
            (curves.isSpeck(stretch) ? stretch : curves.bridged(stretch, copies))
                    .forEach(face -> curves.misses.put(face.cell(), curves.mesh.toGlobal(face.cell(), face.from())));
        }
        return curves.misses;
    }

    /** Looks for a point whose true side is not the one that the mesh gives it. */
    private void compare(Contour contour, int cell) {
        double margin = 1e-7 * Contour.largest(contour.values(cell));
        Stream<Point> wrong = contour.cuts(cell)
                ? layout.clipping(cell).pieces().stream().flatMap(piece -> {
                    int side = layout.clipping(cell).side(cell, piece, contour);
                    return piece.outline().rule(3, 3).stream()
                            .map(q -> mesh.toGlobal(cell, q.point()))
                            .filter(point -> side * contour.exact(point) < -margin);
                })
                : new SignSearch(contour.shape(), -Contour.side(contour.values(cell)), margin)
                        .find(mesh.box(cell)).stream();
        wrong.filter(point -> layout.isDecidedBy(rank, contour, point))
                .findFirst()
                .ifPresent(point -> misses.put(cell, point));
        if (contour.cuts(cell) && layout.clipping(cell).isRough())
            misses.put(cell, mesh.box(cell).center());
    }

    private boolean isOnEdge(Contact contact) {
        int first = layout.owner(contact.first().cell(), contact.first().piece());
        int second = layout.owner(contact.second().cell(), contact.second().piece());
        return first != second && Math.max(first, second) == rank && !(layout.isVoid(first) && layout.isVoid(second));
    }

    private void judge(int cell, List<Arc> arcs) {
        double size = mesh.polygon(cell).box().size();
        double tight = 0;
        for (Arc arc : arcs) {
            double length = arc.from().distance(arc.to());
            double turn = Math.abs(Math.atan2(
                    arc.tangent(0).cross(arc.tangent(1)), arc.tangent(0).dot(arc.tangent(1))));
            if (length > CORNER * size && length < TIGHT * size * turn) tight += turn;
        }
        if (tight > TURN) misses.put(cell, mesh.toGlobal(cell, arcs.get(0).from()));
    }

    /**
     * The faces outside a narrow part of the region that a cell's functions join across it, as round the end of a slot. The
     * slot then acts as a shorter one, whatever the order; which matters unless the cell is small beside its length.
     */
    private List<Contact.Face> bridged(List<Contact.Face> stretch, NodeCopies copies) {
        double span = Boxes.around(stretch.stream()
                        .map(face -> mesh.toGlobal(face.cell(), face.from()))
                        .toList())
                .size();
        Map<List<Integer>, List<Contact.Face>> joined = stretch.stream()
                .filter(face -> mesh.box(face.cell()).size() > HARMLESS * span
                        && face.from().distance(face.to()) > CORNER
                        && !layout.isVoid(layout.owner(face.cell(), face.piece())))
                .flatMap(face -> {
                    List<Integer> functions = copies.functionsOn(face.cell(), face.piece());
                    // The two ends of a segment, so that cells on both sides of it count together.
                    return IntStream.range(0, functions.size())
                            .mapToObj(k -> Map.entry(
                                    Stream.of(functions.get(k), functions.get((k + 1) % functions.size()))
                                            .sorted()
                                            .toList(),
                                    face));
                })
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        return joined.values().stream()
                .flatMap(faces -> faces.stream()
                        .filter(one -> faces.stream().anyMatch(other -> facesAcross(one, other)))
                        .limit(1))
                .toList();
    }

    private boolean facesAcross(Contact.Face one, Contact.Face other) {
        Point normal = one.arc().normal(0.5);
        if (normal.dot(other.arc().normal(0.5)) > -0.9) return false;
        double gap = mesh.toLocal(
                        one.cell(), mesh.toGlobal(other.cell(), other.arc().at(0.5)))
                .minus(one.arc().at(0.5))
                .dot(normal);
        return gap > 0 && gap < TIGHT * mesh.polygon(one.cell()).box().size();
    }

    /** Whether a stretch of the edge closes within less than a cell. */
    private boolean isSpeck(List<Contact.Face> stretch) {
        List<Arc> arcs = stretch.stream()
                .map(face -> face.arc().global(mesh, face.cell()))
                .toList();
        Box span = Boxes.around(arcs.stream().map(Arc::from).toList());
        Point gap = arcs.stream()
                .map(arc -> arc.to().minus(arc.from()))
                .reduce(Point::plus)
                .orElseThrow();
        return span.size() < 0.99 * mesh.box(stretch.get(0).cell()).size() && gap.length() < CORNER * span.size();
    }
}

package org.quadxfem.xfem.internal.enrich;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.topology.NodeCopies;

/** Evaluates an enrichment's own functions at the points of one piece, before any blending. */
final class PieceSites {
    /** A level set below this part of its size in the cell is on the interface, where rounding would pick its sign. */
    private static final double ON_INTERFACE = 1e-9;

    /** What it is given there instead, with the piece's sign, so that {@code abs()} has the piece's slope. */
    private static final double HAIR = 1e-17;

    private final Enriched source;
    private final int cell;
    private final PieceShape piece;
    private final Anchor.View view;
    private final Point origin;
    private final double width;
    private Contour.@Nullable Plane levelSet;
    private double largest;

    PieceSites(Enriched source, int cell, PieceShape piece) {
        this.source = source;
        this.cell = cell;
        this.piece = piece;
        view = source.anchor().view(cell, piece);
        Mesh mesh = source.layout().mesh();
        origin = mesh.point(mesh.node(cell, 0));
        width = mesh.width(cell);
    }

    Point global(Point local) {
        return Point.of(origin.x() + local.x() * width, origin.y() + local.y() * width);
    }

    /** The functions, with derivatives by x and y. */
    List<Gradient> at(Point local) {
        Point point = global(local);
        return source.enrichment()
                .at(new CellSite(
                        source, point, () -> levelSet(local, point), view, () -> new NodeCopies.Located(cell, piece)));
    }

    /** The same, with limits from within the piece for what is not a number. */
    List<Gradient> mend(List<Gradient> functions, Point local) {
        return Limit.mend(
                functions, fraction -> at(local.towards(piece.outline().middle(), fraction)));
    }

    private Gradient levelSet(Point local, Point point) {
        Contour contour = CellSite.contourOf(source.anchor());
        if (largest == 0) largest = Contour.largest(contour.values(cell));
        Gradient phi = contour.isCurved() ? source.levelSet(cell, piece.triangle(), local) : linear(contour, local);
        double value = phi.getValue();
        if (Math.abs(value) <= ON_INTERFACE * largest && value * view.side(point) <= 0)
            value = view.side(point) * HAIR * largest;
        return new Gradient(value, phi.getPartialDerivative(0) / width, phi.getPartialDerivative(1) / width);
    }

    private Gradient linear(Contour contour, Point local) {
        Polygon polygon = source.layout().mesh().polygon(cell);
        if (source.layout().isCurved())
            levelSet = Contour.interpolant(polygon, contour.values(cell), polygon.sector(polygon.apex(), local));
        else if (levelSet == null) levelSet = Contour.interpolant(polygon, contour.values(cell), piece.triangle());
        return new Gradient(levelSet.at(local), levelSet.dx(), levelSet.dy());
    }
}

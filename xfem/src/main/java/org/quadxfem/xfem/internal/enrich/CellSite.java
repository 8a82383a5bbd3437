package org.quadxfem.xfem.internal.enrich;

import java.util.function.Supplier;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.InputException;
import org.quadxfem.core.MaterialLaw;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.topology.NodeCopies;

/** A point as an enrichment's function sees it. Each quantity is worked out when it is asked for. */
record CellSite(
        Enriched source, Point point, Supplier<Gradient> phi, Anchor.View view, Supplier<NodeCopies.Located> piece)
        implements Site {
    static Contour contourOf(Anchor anchor) {
        return anchor.contour()
                .orElseThrow(() -> new InputException(
                        "an enrichment that belongs to no region has no level set; give it to a region, or split it at one",
                        anchor.subject()));
    }

    @Override
    public Gradient x() {
        return Gradient.variable(2, 0, point.x());
    }

    @Override
    public Gradient y() {
        return Gradient.variable(2, 1, point.y());
    }

    @Override
    public Gradient levelSet() {
        return phi.get();
    }

    @Override
    public Gradient radius() {
        Point offset = point.minus(pole());
        double r = offset.length();
        return new Gradient(r, offset.x() / r, offset.y() / r);
    }

    @Override
    public Gradient angle() {
        if (point.distance(pole()) == 0) return constant(0);
        return view.angle(x().subtract(pole().x()), y().subtract(pole().y()));
    }

    @Override
    public int side() {
        return view.side(point);
    }

    @Override
    public int components() {
        return source.components();
    }

    @Override
    public MaterialLaw material() {
        NodeCopies.Located located = piece.get();
        return source.media()
                .at(
                        source.layout(),
                        located.cell(),
                        located.piece(),
                        source.anchor().pole().orElseGet(this::middle));
    }

    @Override
    public Point axis() {
        return source.anchor().axis();
    }

    @Override
    public Point middle() {
        NodeCopies.Located located = piece.get();
        return source.layout()
                .mesh()
                .toGlobal(located.cell(), located.piece().outline().middle());
    }

    private Point pole() {
        return source.anchor()
                .pole()
                .orElseThrow(() -> new InputException(
                        "an enrichment has a radius and an angle only at a crack tip, or if it is graded towards a point",
                        source.anchor().subject()));
    }
}

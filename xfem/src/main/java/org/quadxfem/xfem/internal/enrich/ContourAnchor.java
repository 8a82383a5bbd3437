package org.quadxfem.xfem.internal.enrich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.topology.NodeCopies;

/** The anchor of a region's enrichment, or of one that has at most a level set to split at and a singular point. */
public final class ContourAnchor implements Anchor {
    private static final int NO_REGION = -1;

    private final Layout layout;
    private final int region;
    private final Enrichment enrichment;
    private final @Nullable Contour contour;
    private final Set<Integer> poleCells = new TreeSet<>();

    public ContourAnchor(Layout layout, int region, Enrichment enrichment) {
        this.layout = layout;
        this.region = region;
        this.enrichment = enrichment;
        contour = region != NO_REGION
                ? layout.contour(region)
                : enrichment.splits().isEmpty()
                        ? null
                        : layout.split(enrichment.splits().get(0));
        enrichment
                .singularity()
                .ifPresent(pole -> Arrays.stream(layout.mesh().cellsAt(pole)).forEach(poleCells::add));
    }

    public static ContourAnchor free(Layout layout, Enrichment enrichment) {
        return new ContourAnchor(layout, NO_REGION, enrichment);
    }

    @Override
    public Object subject() {
        return region == NO_REGION ? enrichment : layout.regions().get(region);
    }

    @Override
    public Optional<Contour> contour() {
        return Optional.ofNullable(contour);
    }

    @Override
    public Set<Integer> touched() {
        if (region != NO_REGION) return layout.touched(region);
        return contour == null ? Set.of() : contour.touched();
    }

    @Override
    public int side(int cell, PieceShape piece) {
        if (region != NO_REGION) return layout.side(cell, piece, region);
        return contour == null ? 1 : layout.clipping(cell).side(cell, piece, contour);
    }

    @Override
    public View view(NodeCopies copies, int function) {
        return point -> contour != null && contour.at(copies.node(function)) < 0 ? -1 : 1;
    }

    /**
     * Where a later material covers either side, the interface is that region's. A void hides nothing in a cell that has
     * material too: there, only all the cell's nodes together reproduce a function.
     */
    @Override
    public List<PieceShape> showing(int cell) {
        List<PieceShape> pieces = new ArrayList<>();
        boolean material = false;
        for (PieceShape piece : layout.clipping(cell).pieces()) {
            int owner = layout.owner(cell, piece);
            if (region != NO_REGION && owner > region && !layout.isVoid(owner)) continue;
            pieces.add(piece);
            material |= !layout.isVoid(owner);
        }
        return material ? pieces : List.of();
    }

    @Override
    public boolean holdsTip(int cell) {
        return poleCells.contains(cell);
    }

    @Override
    public Collection<Integer> seeds() {
        return Stream.concat(touched().stream(), poleCells.stream()).toList();
    }

    @Override
    public double distance(int node) {
        if (contour != null) {
            if (contour.at(node) == 0) return 0;
            Point gradient = contour.gradient(node);
            return Math.abs(contour.at(node)) / Math.hypot(gradient.x(), gradient.y());
        }
        return pole().orElseThrow(() -> new InputException(
                        "an enrichment that belongs to no region has no distance to choose nodes by;"
                                + " split it at a level set, grade it towards a point, or choose by the node's point",
                        enrichment))
                .distance(layout.mesh().point(node));
    }

    @Override
    public Optional<Point> pole() {
        return enrichment.singularity();
    }
}

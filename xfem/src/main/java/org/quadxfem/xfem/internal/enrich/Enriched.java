package org.quadxfem.xfem.internal.enrich;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.basis.CutBases;
import org.quadxfem.xfem.internal.basis.CutBasis;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.topology.NodeCopies;

/** One enrichment on one anchor: its carriers, its functions at the nodes, and the cells where they may live. */
final class Enriched {
    private final Layout layout;
    private final NodeCopies copies;
    private final CutBases bases;
    private final Anchor anchor;
    private final Enrichment enrichment;
    private final Enrichment given;
    private final Media media;
    private final Carriers carriers;
    private final List<Integer> cells;

    /** A power of two for each function that brings it near 1, so that no scale overflows the energy. */
    private final double[] units;

    private final Map<Integer, double[]> nodal = new HashMap<>();

    /** By cell, a curved level set at the nodes of its basis. */
    private final Map<Integer, double[]> levels = new ConcurrentHashMap<>();

    Enriched(Layout layout, NodeCopies copies, CutBases bases, Attachment attachment, Media media) {
        this.bases = bases;
        this.layout = layout;
        this.copies = copies;
        this.anchor = attachment.anchor();
        this.enrichment = attachment.enrichment();
        this.given = attachment.given();
        this.media = media;
        carriers = new Carriers(layout, anchor, enrichment);
        // Only a level set that is linear between nodes lets a function vanish on the edges of the cut cells.
        boolean confined = enrichment.isConfined() && !isOnACurve();
        cells = carriers.cells().stream()
                .filter(cell -> !confined || (anchor.touched().contains(cell) && isCut(cell)))
                .filter(cell -> !layout.owners(cell).stream().allMatch(layout::isVoid))
                .toList();
        for (int cell : cells) {
            copies.groups(cell)
                    .keySet()
                    .forEach(functions ->
                            functions.forEach(function -> nodal.computeIfAbsent(function, this::evaluate)));
        }
        units = new double
                [nodal.values().stream().mapToInt(values -> values.length).max().orElse(0)];
        nodal.forEach((function, values) -> {
            requireCount(values.length, layout.mesh().point(copies.node(function)));
            for (int f = 0; f < units.length; f++) units[f] = Math.max(units[f], Math.abs(values[f]));
        });
        // A vector's components share one.
        for (int f = 0; f < units.length; f += perVector())
            Arrays.fill(
                    units,
                    f,
                    f + perVector(),
                    Arrays.stream(units, f, f + perVector()).max().orElseThrow());
        Arrays.setAll(units, f -> units[f] > 1e-290 ? Math.scalb(1.0, -Math.getExponent(units[f])) : 1);
    }

    private boolean isCut(int cell) {
        List<PieceShape> pieces = layout.clipping(cell).pieces();
        int first = anchor.side(cell, pieces.get(0));
        return pieces.stream().anyMatch(piece -> anchor.side(cell, piece) != first);
    }

    private double[] evaluate(int function) {
        int node = copies.node(function);
        Point point = layout.mesh().point(node);
        List<Gradient> values = enrichment.at(new CellSite(
                this,
                point,
                () -> Gradient.constant(2, CellSite.contourOf(anchor).at(node)),
                anchor.view(copies, function),
                () -> copies.home(function)));
        for (Gradient value : values) {
            if (!Double.isNaN(value.getValue())) continue;
            NodeCopies.Located home = copies.home(function);
            values = new PieceSites(this, home.cell(), home.piece())
                    .mend(values, layout.mesh().toLocal(home.cell(), point));
            break;
        }
        for (Gradient value : values) requireFinite(value.getValue(), point);
        return values.stream().mapToDouble(Gradient::getValue).toArray();
    }

    boolean isOnACurve() {
        return anchor.contour().filter(Contour::isCurved).isPresent();
    }

    /** A curved level set as the cell's own functions interpolate it, so that it is smooth there; by local coordinates. */
    Gradient levelSet(int cell, int triangle, Point local) {
        CutBasis basis = bases.of(cell).orElseThrow();
        double[] values = levels.computeIfAbsent(
                cell,
                key -> basis.nodes().stream()
                        .mapToDouble(node ->
                                CellSite.contourOf(anchor).exact(layout.mesh().toGlobal(cell, node)))
                        .toArray());
        double[][] functions = {new double[values.length], new double[values.length], new double[values.length]};
        basis.write(triangle, local, functions[0], functions[1], functions[2]);
        double[] sums = new Array2DRowRealMatrix(functions, false).operate(values);
        return new Gradient(sums[0], sums[1], sums[2]);
    }

    boolean isPolynomial() {
        return anchor.pole().isEmpty() && enrichment.degree() <= 6;
    }

    /** The functions at a node, as its own function or a copy of it sees them. */
    double[] atNode(int function) {
        return Objects.requireNonNull(nodal.get(function));
    }

    void requireCount(int count, Point point) {
        if (count != units.length) {
            throw new InputException(
                    name() + " has " + count + " functions at " + point + ", and " + units.length + " elsewhere",
                    anchor.subject());
        }
    }

    void requireFinite(double value, Point point) {
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "a function of " + name() + ", or its gradient, is " + value + " at " + point
                            + ", but must be finite",
                    anchor.subject());
        }
    }

    String name() {
        return anchor.subject() instanceof Enrichment ? "an enrichment" : "the enrichment of " + anchor.subject();
    }

    Anchor anchor() {
        return anchor;
    }

    Carriers carriers() {
        return carriers;
    }

    List<Integer> cells() {
        return cells;
    }

    int components() {
        return media.components();
    }

    Media media() {
        return media;
    }

    Enrichment given() {
        return given;
    }

    /** How many of its scalar functions make one vector; 1 if each serves every component. */
    int perVector() {
        return enrichment.isVectorValued() ? components() : 1;
    }

    Enrichment enrichment() {
        return enrichment;
    }

    Layout layout() {
        return layout;
    }

    double[] units() {
        return units;
    }
}

package org.quadxfem.xfem.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.mesh.Point;

/** One enrichment on one anchor: its carriers, its functions at the nodes, and the cells where they may live. */
final class Enriched {
    final Layout layout;
    final Anchor anchor;
    final Enrichment enrichment;
    final int components;
    final Carriers carriers;
    final List<Integer> cells;

    /** A power of two for each function that brings it near 1, so that no scale overflows the energy. */
    final double[] units;

    private final Map<Integer, double[]> nodal = new HashMap<>();

    Enriched(Layout layout, Anchor anchor, Enrichment enrichment, int components) {
        this.layout = layout;
        this.anchor = anchor;
        this.enrichment = enrichment;
        this.components = components;
        carriers = new Carriers(layout, anchor, enrichment);
        cells = carriers.cells().stream()
                .filter(cell -> !enrichment.isConfined() || (anchor.touched().contains(cell) && isCut(cell)))
                .filter(cell -> !layout.owners(cell).stream().allMatch(layout::isVoid))
                .toList();
        for (int cell : cells) {
            for (int node : layout.mesh.nodesOf(cell)) nodal.computeIfAbsent(node, this::evaluate);
        }
        units = new double
                [nodal.values().stream().mapToInt(values -> values.length).max().orElse(0)];
        nodal.forEach((node, values) -> {
            requireCount(values.length, layout.mesh.point(node));
            for (int f = 0; f < units.length; f++) units[f] = Math.max(units[f], Math.abs(values[f]));
        });
        Arrays.setAll(units, f -> units[f] > 1e-290 ? Math.scalb(1.0, -Math.getExponent(units[f])) : 1);
    }

    private boolean isCut(int cell) {
        List<Tiling.Tile> tiles = layout.tiling(cell).tiles;
        int first = anchor.side(cell, tiles.get(0));
        return tiles.stream().anyMatch(tile -> anchor.side(cell, tile) != first);
    }

    private double[] evaluate(int node) {
        Point point = layout.mesh.point(node);
        var site = new CellSite(
                anchor,
                point,
                () -> Gradient.constant(2, CellSite.contourOf(anchor).at(node)),
                anchor.side(node),
                components);
        double[] values =
                enrichment.at(site).stream().mapToDouble(Gradient::getValue).toArray();
        for (double value : values) requireFinite(value, point);
        return values;
    }

    boolean isPolynomial() {
        return anchor.pole().isEmpty() && enrichment.degree() <= 6;
    }

    double[] atNode(int node) {
        return Objects.requireNonNull(nodal.get(node));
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
}

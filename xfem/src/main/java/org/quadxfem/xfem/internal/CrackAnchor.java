package org.quadxfem.xfem.internal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** The anchor of a crack's jump, or with a tip, that of the tip's functions. */
record CrackAnchor(Layout layout, CrackLine line, Optional<CrackLine.End> tip) implements Anchor {
    @Override
    public Object subject() {
        return line.crack;
    }

    @Override
    public Optional<Contour> contour() {
        return Optional.of(line.distance);
    }

    @Override
    public Set<Integer> touched() {
        return line.touched();
    }

    @Override
    public int side(int cell, Tile tile) {
        return line.side(cell, tile);
    }

    /** A cell that the crack does not touch is not clipped, so one tile may lie on both sides of its line ahead of a tip. */
    @Override
    public ToIntFunction<Point> sides(int cell, Tile tile) {
        return tip.isEmpty() || line.touched().contains(cell)
                ? Anchor.super.sides(cell, tile)
                : local -> line.side(cell, local);
    }

    @Override
    public List<Tile> showing(int cell) {
        return layout.material(cell);
    }

    @Override
    public int side(int node) {
        return line.side(node);
    }

    /** The jump must also keep off a coarse cell ahead of a tip, where the side changes though there is no crack. */
    @Override
    public boolean holdsTip(int cell) {
        if (tip.isPresent()) return tip.get().cells().contains(cell);
        if (line.touched().contains(cell))
            return line.tips.stream().anyMatch(end -> end.cells().contains(cell));
        return layout.material(cell).stream()
                        .mapToInt(tile -> side(cell, tile))
                        .distinct()
                        .count()
                > 1;
    }

    @Override
    public Collection<Integer> seeds() {
        return tip.map(CrackLine.End::cells).orElse(line.touched());
    }

    @Override
    public double distance(int node) {
        return tip.map(end -> end.point().distance(layout.mesh.point(node)))
                .orElseGet(() -> line.distance(layout.mesh.point(node)));
    }

    @Override
    public Optional<Point> pole() {
        return tip.map(CrackLine.End::point);
    }

    @Override
    public Gradient angle(Gradient dx, Gradient dy, int side) {
        return TipRing.angle(tip.orElseThrow().axis(), dx, dy, side * tip.get().orientation());
    }
}

package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** The element of a tile: the cell's explicit functions and the enriched ones, with a quadrature that suits them all. */
final class TileElements {
    private TileElements() {}

    static Cuts.Fragment fragment(Layout layout, int cell, Tile tile, List<Blended> enrichments, Medium medium) {
        Mesh mesh = layout.mesh;
        Basis basis = basis(Basis.explicit(mesh.polygon(cell), tile.triangle()), tile, enrichments);
        Polygon outline = tile.outline();
        int least = 2;
        Point nearest = null;
        double gap = Double.POSITIVE_INFINITY;
        for (Blended blended : enrichments) {
            least = Math.max(least, blended.source.enrichment.degree());
            if (blended.source.anchor.pole().isEmpty()) continue;
            Point pole = mesh.toLocal(cell, blended.source.anchor.pole().get());
            if (outline.nearest(pole).distance(pole) < gap) {
                gap = outline.nearest(pole).distance(pole);
                nearest = pole;
            }
        }
        int floor = least;
        Point pole = nearest;
        Element element = Element.of(
                basis,
                degree -> pole == null
                        ? Quadrature.over(outline, Math.max(degree, floor))
                        : GradedRule.over(outline, pole, Math.max(degree, floor)),
                floor,
                medium);
        Element measured = pole != null
                ? element
                : Element.of(basis, degree -> measuring(layout, cell, tile, Math.max(degree, floor)), floor, medium);
        return new Cuts.Fragment(outline, layout.owner(cell, tile), element, measured);
    }

    private static Basis basis(Basis standard, Tile tile, List<Blended> enrichments) {
        if (enrichments.isEmpty()) return standard;
        List<BiFunction<Point, List<Gradient>, List<Gradient>>> enriched = new ArrayList<>();
        for (Blended blended : enrichments) enriched.add(blended.on(tile));
        return point -> {
            List<Gradient> own = standard.at(point);
            List<Gradient> all = new ArrayList<>(own);
            for (var functions : enriched) all.addAll(functions.apply(point, own));
            return all;
        };
    }

    private static List<Weighted> measuring(Layout layout, int cell, Tile tile, int degree) {
        Tiling tiling = layout.tiling(cell);
        for (int c = tiling.contours.size() - 1; c >= 0; c--) {
            int edge = tiling.edgeOn(tile, c);
            if (edge < 0) continue;
            LevelSet shape = tiling.contours.get(c).shape;
            int side = tile.inside().get(c) ? -1 : 1;
            return SliverRule.over(
                    tile.outline(), edge, local -> side * shape.value(layout.mesh.toGlobal(cell, local)), degree);
        }
        return Quadrature.over(tile.outline(), degree);
    }
}

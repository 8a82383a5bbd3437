package org.quadxfem.xfem.internal.enrich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.cut.Band;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.internal.quadrature.Overlay;
import org.quadxfem.core.internal.quadrature.Peeling;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.xfem.internal.basis.CutBasis;
import org.quadxfem.xfem.internal.geometry.Clipping;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.quadrature.GradedRule;
import org.quadxfem.xfem.internal.quadrature.SliverRule;

/**
 * The element of a piece: the cell's standard functions and the enriched ones, with a quadrature that suits them all. A
 * mesh has many, so it keeps nothing that it can work out.
 *
 * @param higher above order 1, the standard functions. At any order the cell's explicit ones are the partition of unity
 * @param measuring whether its samples also find where the true interface leaves the piece
 */
record PieceElement(
        Layout layout,
        int cell,
        PieceShape piece,
        Optional<CutBasis> higher,
        List<Blended> enrichments,
        Packing packing,
        Medium medium,
        boolean measuring)
        implements Element {
    /** From so many cells away a pole needs no graded rule, if the plain one is of a high order. */
    private static final double FAR = 2;

    /** With the numbers of its functions. */
    Cuts.PieceBasis on(List<Integer> functions) {
        return new Cuts.PieceBasis(
                piece.outline(),
                layout.owner(cell, piece),
                this,
                higher.isPresent()
                        ? this
                        : new PieceElement(layout, cell, piece, higher, enrichments, packing, medium, true),
                functions);
    }

    @Override
    public RealMatrix stiffness() {
        return Sample.stiffness(samples(2), medium);
    }

    @Override
    public Sample at(Point point) {
        return at(List.of(new Weighted(point, 0))).get(0);
    }

    @Override
    public List<Sample> samples(int degree) {
        return at(rule(degree));
    }

    private List<Sample> at(List<Weighted> points) {
        if (higher.isPresent() && enrichments.isEmpty())
            return points.stream().map(q -> raised(q, PieceFunctions.NO_ROW)).toList();
        Basis basis = Basis.explicit(layout.mesh().polygon(cell), piece.triangle());
        var enriched = new PieceFunctions[enrichments.size()];
        Arrays.setAll(enriched, k -> new PieceFunctions(enrichments.get(k), piece));
        List<Sample> samples = new ArrayList<>(points.size());
        for (Weighted q : points) {
            var row = new PieceFunctions.Row(basis.at(q.point()), packing.functions());
            for (PieceFunctions functions : enriched) functions.append(q.point(), row);
            // In a piece as small as rounding, a point of the rule may fall on the pole, where it has no gradient and
            // next to no weight.
            for (int k = 0; q.weight() > 0 && k < row.dx.length; k++) {
                if (Double.isFinite(row.dx[k] + row.dy[k])) continue;
                row.dx[k] = 0;
                row.dy[k] = 0;
            }
            samples.add(higher.isPresent() ? raised(q, row) : packing.sample(q, row.value, row.dx, row.dy));
        }
        return samples;
    }

    /** The higher functions, and those of a row that follow the partition of unity. */
    private Sample raised(Weighted at, PieceFunctions.Row row) {
        double[][] from = {row.value, row.dx, row.dy};
        double[][] to = {
            new double[packing.functions()], new double[packing.functions()], new double[packing.functions()]
        };
        int standard = higher.orElseThrow().nodes().size();
        higher.get().write(piece.triangle(), at.point(), to[0], to[1], to[2]);
        for (int k = 0; row.size > 0 && k < to.length; k++)
            System.arraycopy(from[k], layout.mesh().nodeCount(cell), to[k], standard, packing.functions() - standard);
        return packing.sample(at, to[0], to[1], to[2]);
    }

    /** Above order 1 a wanted degree is one in each coordinate, as the order of a box's functions is. */
    private List<Weighted> rule(int wanted) {
        int order = higher.map(CutBasis::order).orElse(1);
        int spread = higher.map(basis -> basis.degree() / order).orElse(1);
        int enriched = enrichments.stream()
                .mapToInt(blended -> blended.source().enrichment().degree())
                .max()
                .orElse(0);
        // An enrichment's degree is that of its stiffness at order 1. Above that the standard functions rise, and with
        // them a level set.
        int rise = (order - 1)
                * (enrichments.stream().anyMatch(blended -> blended.source().isOnACurve()) ? 2 : 1);
        int each = Math.max(Math.max(2 * order, wanted), enriched + rise);
        int total = Math.max(spread * Math.max(2 * order, wanted), enriched + spread * rise + spread - 1);
        Outline outline = piece.outline();
        Optional<Point> pole = enrichments.stream()
                .flatMap(blended -> blended.source().anchor().pole().stream())
                .map(point -> layout.mesh().toLocal(cell, point))
                .min(Comparator.comparingDouble(outline::distance))
                .filter(point -> order == 1
                        || outline.distance(point)
                                < FAR * layout.mesh().polygon(cell).box().size());
        List<Mesh> finer = enrichments.stream()
                .flatMap(blended -> blended.source().enrichment().finerMesh().stream())
                .toList();
        if (pole.isEmpty()
                && (finer.isEmpty() || parts(outline.polygon(), finer).size() == 1))
            return measuring ? withSlivers(total) : outline.rule(total, each);
        return new Peeling(
                        polygon -> parts(polygon, finer).stream()
                                .flatMap(part -> (pole.isEmpty()
                                                ? Quadrature.over(part, total)
                                                : GradedRule.over(part, pole.get(), total))
                                        .stream())
                                .toList(),
                        band -> isSmooth(band, pole, finer),
                        total)
                .over(outline);
    }

    /** Split where the functions of other meshes kink. */
    private List<Polygon> parts(Polygon whole, List<Mesh> finer) {
        List<Polygon> parts = List.of(whole);
        for (Mesh other : finer)
            parts = parts.stream()
                    .flatMap(part -> Overlay.parts(layout.mesh(), cell, part, other).stream())
                    .toList();
        return parts;
    }

    private static boolean isSmooth(Band band, Optional<Point> pole, List<Mesh> finer) {
        double size = band.width() + band.height(0) + band.height(1);
        return (finer.isEmpty() || band.height(0.5) < Peeling.THIN)
                && pole.filter(point -> band.at(0.5, 0.5).distance(point) < 1.5 * size)
                        .isEmpty();
    }

    private List<Weighted> withSlivers(int degree) {
        Clipping clipping = layout.clipping(cell);
        for (int c = clipping.contours().size() - 1; c >= 0; c--) {
            int edge = clipping.edgeOn(piece, c);
            if (edge < 0) continue;
            LevelSet shape = clipping.contours().get(c).shape();
            int side = piece.inside().get(c) ? -1 : 1;
            Point origin = layout.mesh().point(layout.mesh().node(cell, 0));
            double width = layout.mesh().width(cell);
            return SliverRule.over(
                    piece.outline().polygon(),
                    edge,
                    local -> side * shape.value(origin.plus(local.times(width))),
                    degree);
        }
        return Quadrature.over(piece.outline().polygon(), degree);
    }
}

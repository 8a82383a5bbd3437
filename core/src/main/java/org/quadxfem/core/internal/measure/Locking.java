package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Tells where an enrichment locks. If its functions can't leave one side of a bent interface unstrained, a stiff material
 * there is stressed by its neighbour's strain, and the tractions on the two sides no longer balance.
 */
public final class Locking {
    /** The root mean square of the imbalance, over that of the larger stress, that is worth a warning. The worst point is then off by about 100%. */
    private static final double NOTICEABLE = 0.2;

    /** Up to this contrast an imbalance is only that of a coarse mesh. */
    private static final double CONTRAST = 4;

    /** An interface counts as stressed by at least this part of what the body's mean strain energy gives. */
    private static final double LEAST = 0.1;

    /** The cells within so many of a loaded point are left out. */
    private static final double NEAR = 3;

    private Locking() {}

    /** For the regions whose enrichment was chosen by the user; the default one does not lock. */
    public static List<String> warnings(DiscreteField field, double energy) {
        Discretisation space = field.space();
        // A term on an edge may rightly make the traction jump.
        if (space.problem().terms().stream()
                .anyMatch(term ->
                        term.domain().isTwoSided() && term.domain().crack().isEmpty())) return List.of();
        List<String> warnings = new ArrayList<>();
        for (int owner = 0; owner < space.problem().regions().size(); owner++) {
            Region region = space.problem().regions().get(owner);
            if (region.enrichment()
                            .filter(own -> !own.isPerSide() && !own.traits().contains(Trait.JUMP))
                            .isEmpty()
                    || (space.order() > 1 && !region.enrichment().get().equals(Enrichment.NONE))) continue;
            double imbalance = imbalance(field, space.cuts().interfaceOf(owner), energy);
            if (imbalance > NOTICEABLE)
                warnings.add(
                        "The enrichment of " + region
                                + " locks, as the ridge does on a bent interface at a high contrast: the "
                                + (space.components() == 1 ? "fluxes" : "tractions") + " on its two sides differ by "
                                + Math.round(100 * imbalance)
                                + "% of the stress, so the stress beside it is wrong, and the body may be too stiff. Give the region the enrichment nitsche, or refine at interfaces.");
        }
        return warnings;
    }

    private static double imbalance(DiscreteField field, List<Cuts.Facet> facets, double energy) {
        Discretisation space = field.space();
        Box box = space.mesh().box();
        double density = 2 * Math.abs(energy) / (box.width() * box.height());
        List<Point> points = space.problem().points();
        double[] sums = Parallel.sum(facets.size(), 64, 2, (from, to) -> {
            double[] own = new double[2];
            for (Cuts.Facet facet : facets.subList(from, to)) {
                Cuts.Edge inside = facet.inside();
                if (!inside.hasLength() || inside.cell() != facet.outside().cell()) continue;
                DoubleSummaryStatistics moduli = facet.sides().stream()
                        .mapToDouble(side ->
                                space.media().in(side.cell(), space.piece(side)).modulus())
                        .summaryStatistics();
                if (moduli.getMax() <= CONTRAST * moduli.getMin()) continue;
                double length =
                        inside.from().distance(inside.to()) * space.mesh().width(inside.cell());

                Point middle = space.mesh().box(inside.cell()).center();
                if (points.stream()
                        .anyMatch(point -> point.distance(middle)
                                < NEAR * space.mesh().box(inside.cell()).size())) continue;
                double[] in = stress(field, inside);
                double[] out = stress(field, facet.outside());
                double[] jump = MathArrays.ebeSubtract(in, out);
                Point normal = inside.arc().normal(0.5);
                own[0] += length
                        * (jump.length == 2
                                ? Math.pow(Point.of(jump[0], jump[1]).dot(normal), 2)
                                : Math.pow(Point.of(jump[0], jump[2]).dot(normal), 2)
                                        + Math.pow(Point.of(jump[2], jump[1]).dot(normal), 2));

                own[1] += length
                        * (Math.pow(Math.max(MathArrays.safeNorm(in), MathArrays.safeNorm(out)), 2)
                                + LEAST * LEAST * density * moduli.getMin()
                                + Math.pow(rounding(field, inside), 2));
            }
            return own;
        });
        return Math.sqrt(sums[0] / sums[1]);
    }

    /** A stress that the rounding of a rigid motion could well explain. */
    private static double rounding(DiscreteField field, Cuts.Edge edge) {
        Discretisation space = field.space();
        double modulus = space.pieces(edge.cell()).stream()
                .mapToDouble(piece -> space.medium(piece.owner()).modulus())
                .max()
                .orElseThrow();
        return 1e-11
                * modulus
                * MathArrays.safeNorm(field.of(edge.cell(), space.piece(edge)))
                / space.mesh().width(edge.cell());
    }

    /** At the middle of an edge. */
    private static double[] stress(DiscreteField field, Cuts.Edge edge) {
        Discretisation space = field.space();
        Cuts.PieceBasis piece = space.piece(edge);
        Point local = edge.arc().at(0.5);
        double[] gradient = piece.element().at(local).gradient(field.of(edge.cell(), piece));
        return space.media()
                .at(edge.cell(), piece, local)
                .stress(
                        MathArrays.scale(1 / space.mesh().width(edge.cell()), gradient),
                        field.temperature(edge.cell(), piece, local));
    }
}

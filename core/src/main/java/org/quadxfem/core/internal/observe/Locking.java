package org.quadxfem.core.internal.observe;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Position;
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
            double imbalance = imbalance(field, Locator.of(space).roughly(owner), energy);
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

    private static double imbalance(DiscreteField field, List<Locator.Facet> facets, double energy) {
        Discretisation space = field.space();
        double density = 2 * Math.abs(energy) / space.mesh().box().content();
        List<Position> points = space.problem().positions();
        double[] sums = Parallel.sum(facets.size(), 64, 2, (from, to) -> {
            double[] own = new double[2];
            for (Locator.Facet facet : facets.subList(from, to)) {
                DoubleSummaryStatistics moduli = facet.sides().stream()
                        .mapToDouble(side ->
                                space.media().in(side.cell(), space.piece(side)).modulus())
                        .summaryStatistics();
                Cuboid box = space.mesh().box(facet.sides().get(0).cell());
                if (moduli.getMax() > CONTRAST * moduli.getMin()
                        && points.stream()
                                .noneMatch(point -> Positions.distance(point, box.center()) < NEAR * box.size()))
                    add(field, facet.portion().get(), LEAST * LEAST * density * moduli.getMin(), own);
            }
            return own;
        });
        return Math.sqrt(sums[0] / sums[1]);
    }

    /** Adds the integrals of the squared imbalance, and of the larger squared stress with a floor. */
    private static void add(DiscreteField field, Portion facet, double floor, double[] sums) {
        Continuum physics = field.space().problem().continuum();
        double rounding = rounding(field, facet.first());
        for (int q = 0; q < facet.points(); q++) {
            double[] in = stress(field, facet.first(), q);
            double[] out = stress(field, facet.sides().get(1), q);
            for (int c = 0; c < physics.components(); c++) {
                double jump = 0;
                for (int axis = 0; axis < physics.axes(); axis++)
                    jump += (in[physics.entry(c, axis)] - out[physics.entry(c, axis)])
                            * facet.normals().get(q).along(axis);
                sums[0] += facet.weight(q) * jump * jump;
            }
            sums[1] += facet.weight(q)
                    * (Math.pow(Math.max(MathArrays.safeNorm(in), MathArrays.safeNorm(out)), 2)
                            + floor
                            + rounding * rounding);
        }
    }

    /** A stress that the rounding of a rigid motion could well explain. */
    private static double rounding(DiscreteField field, Portion.Trace side) {
        Discretisation space = field.space();
        double modulus = space.pieces(side.cell()).stream()
                .mapToDouble(piece -> space.medium(piece.owner()).modulus())
                .max()
                .orElseThrow();
        return 1e-11
                * modulus
                * MathArrays.safeNorm(field.of(side.cell(), side.piece()))
                / space.mesh().width(side.cell());
    }

    private static double[] stress(DiscreteField field, Portion.Trace side, int point) {
        Discretisation space = field.space();
        Sample sample = side.samples().get(point);
        double[] gradient = sample.gradient(field.of(side.cell(), side.piece()));
        return space.media()
                .at(side.cell(), side.piece(), sample.position())
                .stress(
                        MathArrays.scale(1 / space.mesh().width(side.cell()), gradient),
                        field.temperature(side.cell(), side.piece(), sample.position()));
    }
}

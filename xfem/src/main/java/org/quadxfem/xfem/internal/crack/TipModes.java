package org.quadxfem.xfem.internal.crack;

import java.util.Collections;
import java.util.Optional;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.cut.TipSite;
import org.quadxfem.core.internal.fracture.TipFields;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Point;

/** The enrichment of a tip at which the branch functions don't hold the field: the components of its two exact modes, in place of them. */
public final class TipModes {
    private TipModes() {}

    /** In an anisotropic material, and between two. */
    public static Optional<Enrichment> of(Problem problem, TipRing ring) {
        if (problem.physics().components() == 1 || ring.site().kind() == TipSite.Kind.AGAINST_AN_INTERFACE)
            return Optional.empty();
        var fields = new TipFields(problem, ring);
        if (!ring.site().isBetween() && fields.medium(fields.hand(0)).isIsotropic()) return Optional.empty();
        return Optional.of(Enrichment.ofAll(at -> {
                    Point offset =
                            Point.of(at.x().getValue(), at.y().getValue()).minus(ring.point());
                    if (offset.length() == 0) return Collections.nCopies(4, new Gradient(0, Double.NaN, Double.NaN));
                    double angle = at.angle().getValue();
                    // On the interface ahead, the piece's own side decides.
                    int hand = fields.hand(
                            Math.abs(angle) < 1e-6
                                    ? ring.axis().cross(at.middle().minus(ring.point()))
                                    : angle);
                    return fields.at(offset, angle, hand, 2).stream()
                            .flatMap(jet -> jet.components().stream())
                            .toList();
                })
                .forTips()
                .blend(Blending.RAMP)
                .degree(6)
                .declaring(Trait.JUMP));
    }
}

package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Site;

/** Three vectors, so that they fill one block of unknowns and half of another. */
@Tag("long")
class VectorEnrichmentTest extends EnrichmentContract {
    @Override
    protected Enrichment enrichment() {
        return Enrichment.ofVectors(at -> {
                    Gradient kink = at.levelSet().multiply(at.side());
                    return List.of(
                            List.of(kink, kink.multiply(0.5)),
                            List.of(at.constant(0), kink),
                            List.of(kink.multiply(at.x()), at.constant(0)));
                })
                .blend(Blending.STABLE)
                .degree(6)
                .declaring(Trait.DIMENSIONAL, Trait.ILL_CONDITIONED);
    }

    /** Williams's opening and sliding modes. */
    private static List<List<Gradient>> modes(Site at) {
        double kappa = at.material().kolosov();
        Gradient cos = at.angle().cos();
        Gradient even = at.radius().sqrt().multiply(at.angle().divide(2).cos());
        Gradient odd = at.radius().sqrt().multiply(at.angle().divide(2).sin());
        return List.of(
                at.vector(
                        even.multiply(cos.negate().add(kappa)),
                        odd.multiply(cos.negate().add(kappa))),
                at.vector(
                        odd.multiply(cos.add(kappa + 2)),
                        even.multiply(cos.add(kappa - 2)).negate()));
    }

    @Test
    void modesAtATipPass(@TempDir Path folder) {
        Enrichment modes = Enrichment.ofVectors(VectorEnrichmentTest::modes)
                .forTips()
                .degree(12)
                .declaring(Trait.JUMP);
        assertThat(new Verifier(1, folder).verify("modes", modes))
                .isNotEmpty()
                .noneMatch(verdict -> verdict.outcome() == Verdict.Outcome.FAILED);
    }
}

package org.quadxfem.xfem;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.FieldSinCos;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Nodes;

/** The built-in enrichments. They are made of the public parts alone. */
public final class Enrichments {
    private static final Enrichment KINK = Enrichment.of(at -> at.levelSet().multiply(at.side()))
            .on(Nodes.ofCutCells())
            .degree(4);

    /** |phi| less its interpolant, in the cut cells alone: the ridge of Moes et al. (2003). */
    public static final Enrichment RIDGE = KINK.blend(Blending.STABLE).confinedToCutCells();

    /** |phi|, shifted. Its blending cells cost it the optimal rate, and beside a sliver its functions are nearly dependent. */
    public static final Enrichment ABS =
            KINK.blend(Blending.SHIFT).declaring(Trait.BLENDING_ERROR, Trait.ILL_CONDITIONED);

    /** |phi| with the ramp: Fries's corrected XFEM (2008). */
    public static final Enrichment CORRECTED_ABS = KINK.blend(Blending.RAMP).degree(6);

    /**
     * The parts of phi on each side, with the ramp. Each side's strain is then free of the other's, which keeps a curved
     * interface from locking at a high contrast.
     */
    public static final Enrichment TWO_SIDED = Enrichment.ofAll(at ->
                    List.of(at.levelSet().multiply(1 + at.side()), at.levelSet().multiply(1 - at.side())))
            .on(Nodes.ofCutCells())
            .blend(Blending.RAMP)
            .degree(6);

    /** No further functions, but the standard ones once for each side, tied by Nitsche's method (Hansbo and Hansbo, 2002). It locks at no contrast, and has dependent unknowns where {@link #JUMP} has. */
    public static final Enrichment NITSCHE = Enrichment.NONE.perSide().declaring(Trait.ILL_CONDITIONED);

    /** The side, shifted: a region that has come loose. It has dependent unknowns where it cuts a corner off
     * a cell with hanging nodes, since the far nodes' functions are all alike there.
     */
    public static final Enrichment JUMP = Enrichment.of(at -> at.constant(at.side()))
            .on(Nodes.ofCutCells().except(Nodes.ofTipCells()))
            .blend(Blending.SHIFT)
            .degree(2)
            .declaring(Trait.JUMP, Trait.ILL_CONDITIONED);

    /** The field near a crack tip: sqrt(r) sin(t/2), and in elasticity also cos(t/2), and both times sin(t). */
    public static final Enrichment BRANCH = Enrichment.ofAll(at -> {
                Gradient root = at.radius().sqrt();
                FieldSinCos<Gradient> half = at.angle().divide(2).sinCos();
                Gradient opening = root.multiply(half.sin());
                if (at.components() == 1) return List.of(opening);
                Gradient even = root.multiply(half.cos());
                Gradient sine = half.sin().multiply(half.cos()).multiply(2);
                return List.of(opening, even, opening.multiply(sine), even.multiply(sine));
            })
            .forTips()
            .blend(Blending.RAMP)
            .degree(6)
            .declaring(Trait.JUMP);

    private Enrichments() {}
}

package org.quadxfem.xfem.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cutter;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.xfem.Criteria;
import org.quadxfem.xfem.Enrichments;
import org.quadxfem.xfem.Xfem;

/** Offers the cutter, and the built-in enrichments, blendings and criteria of growth by name. */
public final class XfemModule extends AbstractModule {
    @Override
    protected void configure() {
        bind(Cutter.class).toInstance(new Xfem());
        var enrichments = MapBinder.newMapBinder(binder(), String.class, Enrichment.class);
        enrichments.addBinding("ridge").toInstance(Enrichments.RIDGE);
        enrichments.addBinding("abs").toInstance(Enrichments.ABS);
        enrichments.addBinding("corrected-abs").toInstance(Enrichments.CORRECTED_ABS);
        enrichments.addBinding("two-sided").toInstance(Enrichments.TWO_SIDED);
        enrichments.addBinding("nitsche").toInstance(Enrichments.NITSCHE);
        enrichments.addBinding("jump").toInstance(Enrichments.JUMP);
        enrichments.addBinding("branch").toInstance(Enrichments.BRANCH);
        enrichments.addBinding("none").toInstance(Enrichment.NONE);
        var blendings = MapBinder.newMapBinder(binder(), String.class, Blending.class);
        blendings.addBinding("ramp").toInstance(Blending.RAMP);
        blendings.addBinding("shift").toInstance(Blending.SHIFT);
        blendings.addBinding("stable").toInstance(Blending.STABLE);
        var criteria = MapBinder.newMapBinder(binder(), String.class, Criterion.class);
        criteria.addBinding("hoop-stress").toInstance(Criteria.HOOP_STRESS);
        criteria.addBinding("straight").toInstance(Criteria.STRAIGHT);
    }
}

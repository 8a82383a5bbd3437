package org.example.layer;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Nodes;

/** Offers "layer": a kink at a region's interface, and a field that decays away from it. */
public final class LayerModule extends AbstractModule {
    static final double WIDTH = 0.02;

    static final Enrichment LAYER = Enrichment.ofAll(at -> {
                Gradient distance = at.levelSet().multiply(at.side());
                return List.of(distance, distance.divide(-WIDTH).exp());
            })
            .on(Nodes.within(5 * WIDTH).or(Nodes.ofCutCells()))
            .blend(Blending.RAMP)
            .degree(12);

    @Override
    protected void configure() {
        var enrichments = MapBinder.newMapBinder(binder(), String.class, Enrichment.class);
        enrichments.addBinding("layer").toInstance(LAYER);
    }
}

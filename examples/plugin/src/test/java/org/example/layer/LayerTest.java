package org.example.layer;

import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.validation.EnrichmentContract;

class LayerTest extends EnrichmentContract {
    @Override
    protected Enrichment enrichment() {
        return LayerModule.LAYER;
    }
}

package org.quadxfem.studies;

import com.google.inject.Inject;
import java.util.Map;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cutter;
import org.quadxfem.solvers.Solver;

/** Everything that the Guice modules offer by name. */
record Methods(
        Map<String, Formulation> formulations,
        Map<String, Enrichment> enrichments,
        Map<String, Blending> blendings,
        Map<String, Solver> solvers,
        Cutter cutter) {
    @Inject
    Methods {}
}

package org.quadxfem.studies;

import com.google.inject.Injector;
import com.google.inject.Key;
import java.util.Map;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cutter;
import org.quadxfem.core.problem.Term;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.solvers.Solver;

/** Everything that the Guice modules offer by name. */
record Methods(
        Map<String, Formulation> formulations,
        Map<String, Enrichment> enrichments,
        Map<String, Blending> blendings,
        Map<String, Solver> solvers,
        Map<String, Term> terms,
        Map<String, Criterion> criteria,
        Cutter cutter) {
    /** Not by an injected constructor, for which Guice would generate a class with calls that Java 24 and later warn of. */
    static Methods from(Injector injector) {
        return new Methods(
                injector.getInstance(new Key<Map<String, Formulation>>() {}),
                injector.getInstance(new Key<Map<String, Enrichment>>() {}),
                injector.getInstance(new Key<Map<String, Blending>>() {}),
                injector.getInstance(new Key<Map<String, Solver>>() {}),
                injector.getInstance(new Key<Map<String, Term>>() {}),
                injector.getInstance(new Key<Map<String, Criterion>>() {}),
                injector.getInstance(Cutter.class));
    }
}

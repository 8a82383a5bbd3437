package org.quadxfem.validation;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;

/**
 * A test class that extends this one, and supplies an enrichment, inherits every property of an enrichment. It is tried as it is meant: at a crack tip, on a region, or on the problem as a whole.
 */
public abstract class EnrichmentContract extends Contract {
    /** The enrichment under test. */
    protected abstract Enrichment enrichment();

    /** A problem that uses it, in which it is tried, and which tells whether it helps. By default there is none. */
    protected Optional<Setting> setting() {
        return Optional.empty();
    }

    /** One test a property. */
    @TestFactory
    protected final Stream<DynamicTest> properties() {
        return tests(
                enrichment().traits(),
                setting()
                        .map(own -> own.laws(name(), enrichment()))
                        .orElseGet(() -> EnrichmentLaws.of(name(), enrichment())));
    }
}

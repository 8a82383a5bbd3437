package org.quadxfem.validation.internal;

import java.util.Optional;

/**
 * How a method did on one law.
 *
 * @param samples those that put it to the test
 * @param worst the measure nearest to its limit; of a failure, the one past it
 * @param figure as SVG
 * @param caseFile the text of one that shows a failure
 */
public record Finding(
        String property,
        End end,
        String detail,
        int samples,
        Optional<Measure> worst,
        Optional<String> figure,
        Optional<String> caseFile) {
    /** The ways in which a search ends. */
    public enum End {
        PASSED,
        SKIPPED,
        FAILED
    }

    static Finding bare(Law<?> law, End end, String detail) {
        return new Finding(law.name(), end, detail, 0, Optional.empty(), Optional.empty(), Optional.empty());
    }
}

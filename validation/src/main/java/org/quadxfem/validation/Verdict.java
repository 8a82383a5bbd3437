package org.quadxfem.validation;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * How a method did on one property.
 *
 * @param detail for a failure: what is wrong, where and why, the smallest sample found, the seed and its picture. Else any remark
 * @param caseFile a case file that shows the failure, where there is one
 */
public record Verdict(String method, String property, Outcome outcome, String detail, Optional<Path> caseFile) {
    /** The three ways in which a property ends. */
    public enum Outcome {
        /** It held on every sample. */
        PASSED,
        /** The method declares a trait that gives it up, or it does not apply. */
        DECLARED,
        /** It did not hold, or no sample put it to the test. */
        FAILED
    }

    @Override
    public String toString() {
        return method + ": " + property + ": " + outcome.name().toLowerCase(Locale.ROOT)
                + (detail.isEmpty() ? "" : "\n  " + detail.replace("\n", "\n  "))
                + caseFile.map(file -> "\n  case file: " + file).orElse("");
    }
}

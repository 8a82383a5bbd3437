package org.quadxfem.core.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathRuntimeException;
import org.quadxfem.core.InputException;
import org.quadxfem.solvers.SolverException;

/** Says what a failure inside Hipparchus means to a user. */
public final class Breakdown {
    private Breakdown() {}

    public static <T> T explaining(Supplier<T> work) {
        try {
            return work.get();
        } catch (MathRuntimeException e) {
            throw of(e);
        }
    }

    /** It is the input's fault if the user's own function called Hipparchus. */
    public static RuntimeException of(MathRuntimeException e) {
        Optional<StackTraceElement> caller = Arrays.stream(e.getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(org\\.hipparchus|java|jdk)\\..*"))
                .findFirst();
        String what = e.getMessage(Locale.ENGLISH);
        boolean mismatch = e.getSpecifier() == LocalizedCoreFormats.DIMENSIONS_MISMATCH;
        RuntimeException told = caller.filter(frame -> !frame.getClassName().startsWith("org.quadxfem."))
                        .isPresent()
                ? new InputException("a function of yours failed"
                        + caller.map(frame -> " in " + frame.getFileName() + ":" + frame.getLineNumber())
                                .orElse("") + ": " + what
                        + (mismatch
                                ? ". Its numbers must have as many derivatives as those that it is given; make a constant by at.constant"
                                : ""))
                : new SolverException(
                        "the arithmetic broke down"
                                + caller.map(frame ->
                                                " in " + frame.getClassName().replaceAll(".*\\.|\\$.*", ""))
                                        .orElse("")
                                + " (" + what
                                + "); look for cells that are far from square, or for moduli or sizes that differ by many decades");
        told.initCause(e);
        return told;
    }
}

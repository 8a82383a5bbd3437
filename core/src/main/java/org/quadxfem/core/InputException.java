package org.quadxfem.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The input is at fault. The message says what is wrong, and what would be right. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Object subject;

    /** A fault of the input as a whole. */
    public InputException(String message) {
        this(message, null);
    }

    /** A fault of one part of the input, such as a boundary entry or a field. */
    public InputException(String message, @Nullable Object subject) {
        super(message);
        this.subject = subject;
    }

    /** The part at fault, by which a reader of files can find its line. */
    public Optional<Object> subject() {
        return Optional.ofNullable(subject);
    }
}

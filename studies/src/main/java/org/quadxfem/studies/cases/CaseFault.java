package org.quadxfem.studies.cases;

import org.quadxfem.core.InputException;

/** A fault whose message already names its place. It becomes an {@code InputException} when the reading is over. */
final class CaseFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int line;

    CaseFault(int line, String message) {
        super(message, null, false, false);
        this.line = line;
    }

    InputException refusal() {
        return new InputException(String.valueOf(getMessage()));
    }
}

package org.quadxfem.validation.internal;

import org.quadxfem.studies.internal.Numbers;

/** A number that a property bounds, from above or from below. */
public record Measure(String what, double value, double limit, boolean upper) {
    boolean holds() {
        return upper ? value <= limit : value >= limit;
    }

    /** How much of its room it uses, from 0 to 1 if it holds. */
    double strain() {
        return upper ? value / limit : limit / value;
    }

    public String bound() {
        return (upper ? "at most " : "at least ") + Numbers.brief(limit, 3);
    }

    String complaint() {
        return what + (Double.isNaN(value) ? " is not a number" : " is " + Numbers.brief(value, 3)) + ", and must be "
                + bound();
    }
}

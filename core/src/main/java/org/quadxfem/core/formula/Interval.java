package org.quadxfem.core.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The numbers from low to high. Either end may be infinite. */
public record Interval(double low, double high) {
    /** Every number: what is said when nothing is known. */
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The interval between two numbers in either order; everything, if one is not a number. */
    public static Interval of(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Interval(Math.min(a, b), Math.max(a, b));
    }

    /** Whether a number lies in the interval, ends included. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    Interval hull(Interval other) {
        return of(Math.min(low, other.low), Math.max(high, other.high));
    }

    Interval abs() {
        return contains(0) ? of(0, Math.max(-low, high)) : map(Math::abs);
    }

    /** The image under a monotonic function. */
    Interval map(DoubleUnaryOperator function) {
        return of(function.applyAsDouble(low), function.applyAsDouble(high));
    }

    /** The image under a function that is monotonic in each argument. */
    Interval map(Interval other, DoubleBinaryOperator function) {
        return map(a -> function.applyAsDouble(a, other.low)).hull(map(a -> function.applyAsDouble(a, other.high)));
    }

    /** Whether the interval holds the phase plus some multiple of the period. */
    boolean meets(double phase, double period) {
        return Math.ceil((low - phase) / period) <= (high - phase) / period;
    }
}

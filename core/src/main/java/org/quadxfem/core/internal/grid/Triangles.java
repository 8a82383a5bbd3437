package org.quadxfem.core.internal.grid;

/** Linear functions on triangles. */
public final class Triangles {
    private Triangles() {}

    /** The share of a triangle on which a linear function with these corner values is negative. */
    public static double negativeShare(double a, double b, double c) {
        double low = Math.min(a, Math.min(b, c));
        double high = Math.max(a, Math.max(b, c));
        double middle = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
        if (low >= 0 || high <= 0) return low < 0 ? 1 : 0;
        return middle >= 0
                ? low / (low - middle) * (low / (low - high))
                : 1 - high / (high - middle) * (high / (high - low));
    }
}

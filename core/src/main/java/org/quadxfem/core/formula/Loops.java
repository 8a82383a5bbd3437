package org.quadxfem.core.formula;

/** An operation over the first entries of arrays. Each common one has a loop of its own, which compiles early and vectorises. */
final class Loops {
    private Loops() {}

    static void run(Op op, double[] a, double[] b, double[] c, double[] out, int count) {
        switch (op) {
            case ADD -> add(a, 1, b, out, count);
            case SUBTRACT -> add(a, -1, b, out, count);
            case MULTIPLY -> multiply(a, b, out, count);
            case DIVIDE -> divide(a, b, out, count);
            case NEGATE -> negate(a, out, count);
            case MAX -> max(a, b, out, count);
            case SQRT -> sqrt(a, out, count);
            case AT_MOST -> atMost(a, b, out, count);
            case IF -> choose(a, b, c, out, count);
            default -> any(op, a, b, c, out, count);
        }
    }

    private static void add(double[] a, double sign, double[] b, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = a[k] + sign * b[k];
    }

    private static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = a[k] * b[k];
    }

    private static void divide(double[] a, double[] b, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = a[k] / b[k];
    }

    private static void negate(double[] a, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = -a[k];
    }

    private static void max(double[] a, double[] b, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = Math.max(a[k], b[k]);
    }

    private static void sqrt(double[] a, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = Math.sqrt(a[k]);
    }

    private static void atMost(double[] a, double[] b, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = Op.atMost(a[k], b[k]);
    }

    private static void choose(double[] a, double[] b, double[] c, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = Op.choose(a[k], b[k], c[k]);
    }

    private static void any(Op op, double[] a, double[] b, double[] c, double[] out, int count) {
        for (int k = 0; k < count; k++) out[k] = op.apply(a[k], b[k], c[k]);
    }
}

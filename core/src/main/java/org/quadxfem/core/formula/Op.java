package org.quadxfem.core.formula;

import org.hipparchus.util.FastMath;

/** The operations of a formula, each with its value. */
enum Op {
    CONSTANT,
    X("x", 0),
    Y("y", 0),
    Z("z", 0),
    /** A further name of an {@link Expression}. No {@link Formula} has one. */
    VARIABLE,
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    POWER("^", 2),
    NEGATE("-", 1),
    LESS("<", 2),
    AT_MOST("<=", 2),
    EQUAL("==", 2),
    IF("if", 3),
    MIN("min", 2),
    MAX("max", 2),
    HYPOT("hypot", 2),
    ATAN2("atan2", 2),
    ABS("abs", 1),
    SIGN("sign", 1),
    SQRT("sqrt", 1),
    EXP("exp", 1),
    LOG("log", 1),
    SIN("sin", 1),
    COS("cos", 1),
    TAN("tan", 1),
    ASIN("asin", 1),
    ACOS("acos", 1),
    ATAN("atan", 1),
    SINH("sinh", 1),
    COSH("cosh", 1),
    TANH("tanh", 1),
    ASINH("asinh", 1),
    ACOSH("acosh", 1),
    ATANH("atanh", 1);

    final String symbol;
    final int arity;

    Op() {
        this("", 0);
    }

    Op(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    boolean isFunction() {
        return arity > 0 && Character.isLetter(symbol.charAt(0));
    }

    /** A comparison with what is not a number is not one either, so that no fault turns into a branch. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case CONSTANT, X, Y, Z, VARIABLE -> a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case NEGATE -> -a;
            case LESS -> a < b ? 1 : a >= b ? 0 : Double.NaN;
            case AT_MOST -> atMost(a, b);
            case EQUAL -> a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
            case IF -> choose(a, b, c);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case HYPOT -> hypot(a, b);
            case ATAN2 -> Math.atan2(a + 0.0, b + 0.0);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> FastMath.asinh(a);
            case ACOSH -> FastMath.acosh(a);
            case ATANH -> FastMath.atanh(a);
        };
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : a > b ? 0 : Double.NaN;
    }

    static double choose(double condition, double a, double b) {
        return Double.isNaN(condition) ? condition : condition != 0 ? a : b;
    }

    private static double hypot(double a, double b) {
        double squared = a * a + b * b;
        return squared > 1e-290 && squared < 1e290 ? Math.sqrt(squared) : Math.hypot(a, b);
    }

    /** The axis of a coordinate, or else -1. */
    int axis() {
        return this == X ? 0 : this == Y ? 1 : this == Z ? 2 : -1;
    }
}

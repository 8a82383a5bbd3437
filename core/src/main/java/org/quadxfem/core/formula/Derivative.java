package org.quadxfem.core.formula;

import java.util.List;

/** The chain rule, step by step along a formula. */
final class Derivative {
    private final Tape tape = new Tape();
    private final int zero = tape.constant(0);
    private final int one = tape.constant(1);

    private Derivative() {}

    static List<Step> of(List<Step> formula, Op variable) {
        var rules = new Derivative();
        int[] value = rules.tape.copy(formula);
        int[] slope = new int[value.length];
        for (int k = 0; k < value.length; k++) {
            Step step = formula.get(k);
            slope[k] = step.op() == variable
                    ? rules.one
                    : rules.slope(step.renumbered(value), value[k], slope[step.a()], slope[step.b()], slope[step.c()]);
        }
        return rules.tape.upTo(slope[slope.length - 1]);
    }

    /** The derivative of f = op(a, b, c), given those of the operands. */
    private int slope(Step step, int f, int da, int db, int dc) {
        int a = step.a();
        int b = step.b();
        return switch (step.op()) {
            case CONSTANT, X, Y, Z, VARIABLE, LESS, AT_MOST, EQUAL, SIGN -> zero;
            case ADD -> plus(da, db);
            case SUBTRACT -> minus(da, db);
            case NEGATE -> minus(zero, da);
            case MULTIPLY -> plus(times(da, b), times(a, db));
            case DIVIDE -> over(minus(da, times(f, db)), b);
            case POWER ->
                plus(
                        times(times(b, tape.apply(Op.POWER, a, minus(b, one))), da),
                        times(times(f, tape.apply(Op.LOG, a)), db));
            case IF -> choose(a, db, dc);
            case MIN -> choose(tape.apply(Op.AT_MOST, a, b), da, db);
            case MAX -> choose(tape.apply(Op.AT_MOST, b, a), da, db);
            case HYPOT -> over(plus(times(a, da), times(b, db)), f);
            case ATAN2 -> over(minus(times(b, da), times(a, db)), plus(times(a, a), times(b, b)));
            case ABS -> times(tape.apply(Op.SIGN, a), da);
            case SQRT -> over(da, plus(f, f));
            case EXP -> times(f, da);
            case LOG -> over(da, a);
            case SIN -> times(tape.apply(Op.COS, a), da);
            case COS -> minus(zero, times(tape.apply(Op.SIN, a), da));
            case TAN -> times(plus(one, times(f, f)), da);
            case ASIN -> over(da, tape.apply(Op.SQRT, minus(one, times(a, a))));
            case ACOS -> over(minus(zero, da), tape.apply(Op.SQRT, minus(one, times(a, a))));
            case ATAN -> over(da, plus(one, times(a, a)));
            case SINH -> times(tape.apply(Op.COSH, a), da);
            case COSH -> times(tape.apply(Op.SINH, a), da);
            case TANH -> times(minus(one, times(f, f)), da);
            case ASINH -> over(da, tape.apply(Op.HYPOT, a, one));
            case ACOSH -> over(da, tape.apply(Op.SQRT, minus(times(a, a), one)));
            case ATANH -> over(da, minus(one, times(a, a)));
        };
    }

    private int plus(int a, int b) {
        return tape.apply(Op.ADD, a, b);
    }

    private int minus(int a, int b) {
        return a == zero ? tape.apply(Op.NEGATE, b) : tape.apply(Op.SUBTRACT, a, b);
    }

    /** A term with a derivative of zero is absent, even where its other factor is not finite. */
    private int times(int a, int b) {
        return a == zero || b == zero ? zero : tape.apply(Op.MULTIPLY, a, b);
    }

    private int over(int a, int b) {
        return a == zero ? zero : tape.apply(Op.DIVIDE, a, b);
    }

    private int choose(int condition, int a, int b) {
        return a == b ? a : tape.apply(Op.IF, condition, a, b);
    }
}

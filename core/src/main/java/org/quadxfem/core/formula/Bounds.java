package org.quadxfem.core.formula;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Cuboid;

/** Interval arithmetic: bounds on a formula over a box, good up to rounding. */
final class Bounds {
    private static final double TURN = 2 * Math.PI;

    private Bounds() {}

    static Interval of(List<Step> steps, Cuboid box) {
        Interval[] range = new Interval[steps.size()];
        for (int k = 0; k < range.length; k++) {
            Step step = steps.get(k);
            Op op = step.op();
            Interval a = range[step.a()];
            Interval b = range[step.b()];
            DoubleUnaryOperator unary = value -> op.apply(value, 0, 0);
            DoubleBinaryOperator binary = (left, right) -> op.apply(left, right, 0);
            range[k] = switch (op) {
                case CONSTANT -> Interval.of(step.constant(), step.constant());
                case X, Y, Z -> op.axis() < box.axes() ? span(box, op.axis()) : Interval.ALL;
                case VARIABLE -> Interval.ALL;
                case ADD, SUBTRACT, MIN, MAX, LESS, AT_MOST -> a.map(b, binary);
                case MULTIPLY -> step.a() == step.b() ? a.abs().map(value -> value * value) : a.map(b, binary);
                case DIVIDE -> b.contains(0) ? Interval.ALL : a.map(b, binary);
                case POWER -> power(a, b);
                case EQUAL -> Interval.of(0, a.low() <= b.high() && b.low() <= a.high() ? 1 : 0);
                case IF -> !a.contains(0) ? b : a.low() == a.high() ? range[step.c()] : b.hull(range[step.c()]);
                case HYPOT -> a.abs().map(b.abs(), binary);
                case ATAN2 -> a.contains(0) && b.low() <= 0 ? Interval.of(-Math.PI, Math.PI) : a.map(b, binary);
                case ABS, COSH -> a.abs().map(unary);
                case NEGATE, SIGN, EXP, ATAN, SINH, TANH, ASINH -> a.map(unary);
                // Where a value may not be a number, nothing is promised, so that the fault is met and reported.
                case SQRT, LOG, ACOSH, ASIN, ACOS, ATANH -> a.map(unary);
                case SIN -> wave(a, unary, Math.PI / 2);
                case COS -> wave(a, unary, 0);
                case TAN -> a.meets(Math.PI / 2, Math.PI) ? Interval.ALL : a.map(unary);
            };
        }
        return range[range.length - 1];
    }

    private static Interval wave(Interval a, DoubleUnaryOperator function, double crest) {
        Interval ends = a.map(function);
        return Interval.of(a.meets(crest + Math.PI, TURN) ? -1 : ends.low(), a.meets(crest, TURN) ? 1 : ends.high());
    }

    private static Interval power(Interval base, Interval exponent) {
        double n = exponent.low();
        boolean fixed = n == exponent.high();
        if (fixed && n == Math.rint(n)) {
            if (n < 0 && base.contains(0)) return Interval.ALL;
            return (n % 2 == 0 ? base.abs() : base).map(value -> Math.pow(value, n));
        }
        return base.low() < 0 ? Interval.ALL : base.map(exponent, Math::pow);
    }

    private static Interval span(Cuboid box, int axis) {
        return box instanceof Box plane
                ? Interval.of(box.start(axis), axis == 0 ? plane.x1() : plane.y1())
                : Interval.of(box.start(axis), ((Box3) box).high().along(axis));
    }
}

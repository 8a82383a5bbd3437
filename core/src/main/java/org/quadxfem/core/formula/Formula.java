package org.quadxfem.core.formula;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Position;

/**
 * A function of x and y, read from text such as {@code "x^2 * sin(pi*y)"}. It is immutable data: nothing in the text is
 * run as code. Equal subexpressions are kept, and evaluated, once.
 */
public final class Formula {
    private static final int LONGEST_PRINT = 100_000;

    final List<Step> steps;
    private final @Nullable String text;

    Formula(List<Step> steps, @Nullable String text) {
        this.steps = steps;
        this.text = text;
    }

    /** Reads a formula that uses no {@link Definitions}. */
    public static Formula parse(String text) {
        return Definitions.NONE.parse(text);
    }

    /** A constant. */
    public static Formula of(double value) {
        return new Formula(List.of(new Step(Op.CONSTANT, 0, 0, 0, value)), null);
    }

    /** Whether it depends on neither x nor y. */
    public boolean isConstant() {
        return steps.get(steps.size() - 1).op() == Op.CONSTANT;
    }

    /** The value at a point. */
    public double value(double x, double y) {
        return value(x, y, Double.NaN, false);
    }

    /** The value at a point of the plane or of space. */
    public double at(Position point) {
        return value(
                point.along(0), point.along(1), point.axes() == 3 ? point.along(2) : Double.NaN, point.axes() == 3);
    }

    static InputException notPlane(String what) {
        return new InputException(what + " uses z, but the problem is plane");
    }

    /** How many coordinates it needs: 3 if it reads z, and else 2. */
    public int axes() {
        return axes(steps);
    }

    static int axes(List<Step> steps) {
        return steps.stream().anyMatch(step -> step.op() == Op.Z) ? 3 : 2;
    }

    private double value(double x, double y, double z, boolean hasZ) {
        double[] values = new double[steps.size()];
        for (int k = 0; k < values.length; k++) {
            Step step = steps.get(k);
            values[k] = switch (step.op()) {
                case CONSTANT -> step.constant();
                case X -> x;
                case Y -> y;
                case Z -> {
                    if (!hasZ) throw notPlane(Spelling.quote(toString()));
                    yield z;
                }
                default -> step.op().apply(values[step.a()], values[step.b()], values[step.c()]);
            };
        }
        return values[values.length - 1];
    }

    /** Bounds on the values in a box. They may be wider than need be. */
    public Interval range(Box box) {
        return Bounds.of(steps, box);
    }

    /** The same in space. */
    public Interval bounds(Box3 box) {
        return Bounds.of(steps, box);
    }

    /** The derivative along an axis, counted from 0. */
    public Formula slope(int axis) {
        return new Formula(Derivative.of(steps, List.of(Op.X, Op.Y, Op.Z).get(axis)), null);
    }

    /** The derivative by x. */
    public Formula dx() {
        return new Formula(Derivative.of(steps, Op.X), null);
    }

    /** The derivative by y. */
    public Formula dy() {
        return new Formula(Derivative.of(steps, Op.Y), null);
    }

    /** This formula plus a multiple of another. */
    public Formula plus(double factor, Formula other) {
        if (factor == 0) return this;
        var tape = new Tape();
        int sum = tape.apply(
                Op.ADD, tape.include(this), tape.apply(Op.MULTIPLY, tape.constant(factor), tape.include(other)));
        return new Formula(tape.upTo(sum), null);
    }

    /**
     * Rebuilds the formula from its branches, which are what its outer {@code min}, {@code max} and {@code abs} choose
     * among: {@code abs(y) - 1} is the greater of {@code y - 1} and {@code -y - 1}. A smooth formula is its only branch.
     */
    public <T> T fold(Function<Formula, T> branch, BinaryOperator<T> min, BinaryOperator<T> max) {
        return Branches.fold(this, branch, min, max);
    }

    /** Formulas of which one changes its sign wherever this one jumps, or has a kink by a choice between branches. */
    public List<Formula> switches() {
        return Roughness.switches(this);
    }

    /** Its parts that can hold a peak or a step between any given samples: exponentials, reciprocals and the like. */
    public List<Formula> steepParts() {
        return Roughness.steepParts(this);
    }

    /** The formula that ends at one of its steps. */
    Formula part(int step) {
        return new Formula(Tape.upTo(steps, step), null);
    }

    /** The formula written out, with no defined names, as text that {@link #parse} reads. */
    public String expanded() {
        String[] texts = new String[steps.size()];
        long length = 0;
        for (int k = 0; k < texts.length; k++) {
            Step step = steps.get(k);
            Op op = step.op();
            List<String> operands = IntStream.range(0, op.arity)
                    .mapToObj(n -> texts[step.operand(n)])
                    .toList();
            if (op == Op.CONSTANT) texts[k] = number(step.constant());
            else if (op.arity == 0) texts[k] = op.symbol;
            else if (op.isFunction()) texts[k] = op.symbol + "(" + String.join(", ", operands) + ")";
            else texts[k] = "(" + (op == Op.NEGATE ? "-" : "") + String.join(" " + op.symbol + " ", operands) + ")";
            length += texts[k].length();
            if (length > 100L * LONGEST_PRINT)
                throw new InputException("written out, the formula is past the limit of length");
        }
        return texts[texts.length - 1];
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) return "(" + (Double.isNaN(value) ? 0 : (int) Math.signum(value)) + " / 0)";
        return value < 0 ? "(" + value + ")" : Double.toString(value);
    }

    /** The text that it was read from; else the formula written out, if that is short. */
    @Override
    public String toString() {
        return text != null ? text : steps.size() < 20 ? expanded() : "a derived formula";
    }
}

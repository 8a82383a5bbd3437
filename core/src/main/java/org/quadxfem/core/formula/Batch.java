package org.quadxfem.core.formula;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Evaluates several formulas at many points, one operation at a time over whole arrays, so that the loops vectorise
 * and the cost of interpreting is shared. It holds buffers: each thread needs its own {@link #copy()}.
 */
public final class Batch {
    private static final int LARGEST_PRODUCT = 64;

    private final List<Step> steps;
    private final int[] results;
    private final int[] register;
    private final double[][] registers;

    private Batch(List<Step> steps, int[] results, int[] register) {
        this.steps = steps;
        this.results = results;
        this.register = register;
        this.registers = new double[Arrays.stream(register).max().orElse(0) + 1][0];
    }

    /** A batch of the formulas, which share their common subexpressions. */
    public static Batch of(List<Formula> formulas) {
        var tape = new Tape();
        int[] results =
                formulas.stream().mapToInt(formula -> include(tape, formula)).toArray();
        List<Step> steps = tape.all();
        return new Batch(steps, results, allocate(steps, results));
    }

    /** Copies a formula with its small whole powers as products. */
    private static int include(Tape tape, Formula formula) {
        int[] index = new int[formula.steps.size()];
        for (int k = 0; k < index.length; k++) {
            Step step = formula.steps.get(k).renumbered(index);
            double n = step.op() == Op.POWER && tape.isConstant(step.b())
                    ? tape.step(step.b()).constant()
                    : 0;
            if (n != 0 && n == Math.rint(n) && Math.abs(n) <= LARGEST_PRODUCT) {
                int product = power(tape, step.a(), (int) Math.abs(n));
                index[k] = n > 0 ? product : tape.apply(Op.DIVIDE, tape.constant(1), product);
            } else {
                index[k] = step.op() == Op.CONSTANT
                        ? tape.constant(step.constant())
                        : tape.apply(step.op(), step.a(), step.b(), step.c());
            }
        }
        return index[index.length - 1];
    }

    private static int power(Tape tape, int base, int n) {
        if (n == 1) return base;
        int part = Integer.highestOneBit(n - 1);
        return tape.apply(Op.MULTIPLY, power(tape, base, part), power(tape, base, n - part));
    }

    /** Gives each step a buffer, reusing those whose last reader has passed. Constants keep theirs. */
    private static int[] allocate(List<Step> steps, int[] results) {
        int[] lastRead = new int[steps.size()];
        for (int k = 0; k < lastRead.length; k++) {
            for (int n = 0; n < steps.get(k).op().arity; n++)
                lastRead[steps.get(k).operand(n)] = k;
        }
        for (int result : results) lastRead[result] = lastRead.length;
        int[] register = new int[steps.size()];
        Deque<Integer> free = new ArrayDeque<>();
        int used = 0;
        for (int k = 0; k < register.length; k++) {
            Step step = steps.get(k);
            register[k] = free.isEmpty() || step.op() == Op.CONSTANT ? used++ : free.pop();
            for (int n = 0; n < step.op().arity; n++) {
                int operand = step.operand(n);
                if (lastRead[operand] != k || steps.get(operand).op() == Op.CONSTANT) continue;
                free.push(register[operand]);
                lastRead[operand] = -1;
            }
        }
        return register;
    }

    /** The same formulas, with buffers of their own. */
    public Batch copy() {
        return new Batch(steps, results, register);
    }

    /** The values at the first points, by formula. The arrays are overwritten by the next call. */
    public double[][] evaluate(double[] x, double[] y, int count) {
        return evaluate(new double[][] {x, y}, count);
    }

    /** The same with one array for each axis, of two or three. */
    public double[][] evaluate(double[][] coordinates, int count) {
        if (registers[0].length < count) {
            Arrays.setAll(registers, k -> new double[coordinates[0].length]);
            for (int k = 0; k < register.length; k++) {
                if (steps.get(k).op() == Op.CONSTANT)
                    Arrays.fill(registers[register[k]], steps.get(k).constant());
            }
        }
        for (int k = 0; k < register.length; k++) {
            Step step = steps.get(k);
            double[] out = registers[register[k]];
            if (step.op().axis() >= coordinates.length) throw Formula.notPlane("a formula");
            if (step.op().axis() >= 0) System.arraycopy(coordinates[step.op().axis()], 0, out, 0, count);
            else if (step.op() != Op.CONSTANT) {
                Loops.run(
                        step.op(),
                        registers[register[step.a()]],
                        registers[register[step.b()]],
                        registers[register[step.c()]],
                        out,
                        count);
            }
        }
        double[][] values = new double[results.length][];
        for (int k = 0; k < values.length; k++) values[k] = registers[register[results[k]]];
        return values;
    }
}

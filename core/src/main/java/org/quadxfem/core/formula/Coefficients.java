package org.quadxfem.core.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the largest parts of an expression that are formulas in x and y alone. */
final class Coefficients {
    private Coefficients() {}

    static List<Formula> of(List<Step> steps) {
        BitSet variable = dependents(steps, step -> step.op() == Op.VARIABLE);
        BitSet spatial = dependents(steps, step -> step.op().axis() >= 0);
        if (spatial.isEmpty()) return List.of();
        var tape = new Tape();
        int[] index = tape.copy(steps);
        int zero = tape.constant(0);
        // From the result down, each step gets a formula that is 1 where it is used, and 0 elsewhere. A part may well
        // be no number where it is not used, as in if(x > 0, log(x) * u, 0).
        int[] used = new int[steps.size()];
        Arrays.fill(used, zero);
        used[used.length - 1] = tape.constant(1);
        List<Formula> parts = new ArrayList<>();
        for (int k = used.length - 1; k >= 0; k--) {
            Step step = steps.get(k);
            if (used[k] == zero || !spatial.get(k)) continue;
            if (!variable.get(k)) {
                parts.add(new Formula(tape.upTo(tape.apply(Op.IF, used[k], index[k], zero)), null));
                continue;
            }
            for (int n = 0; n < step.op().arity; n++) {
                int here = used[k];
                if (step.op() == Op.IF && n > 0 && !variable.get(step.a())) {
                    int taken = tape.apply(
                            Op.IF, index[step.a()], tape.constant(n == 1 ? 1 : 0), tape.constant(n == 1 ? 0 : 1));
                    here = tape.apply(Op.IF, here, taken, zero);
                }
                int before = used[step.operand(n)];
                used[step.operand(n)] = before == zero || before == here ? here : tape.apply(Op.MAX, before, here);
            }
        }
        return parts;
    }

    /** The steps of a kind, and all that depend on them. */
    private static BitSet dependents(List<Step> steps, Predicate<Step> kind) {
        BitSet found = new BitSet();
        for (int k = 0; k < steps.size(); k++) {
            Step step = steps.get(k);
            found.set(
                    k,
                    kind.test(step)
                            || IntStream.range(0, step.op().arity)
                                    .map(step::operand)
                                    .anyMatch(found::get));
        }
        return found;
    }
}

package org.quadxfem.core.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads from a formula's steps where it may fail to look like a polynomial of low degree. */
final class Roughness {
    /** A whole power up to this is seen by a few samples, as any polynomial is. */
    private static final int TAME_POWER = 16;

    private Roughness() {}

    static List<Formula> switches(Formula formula) {
        Map<List<Step>, Formula> found = new LinkedHashMap<>();
        for (Step step : formula.steps) {
            Formula deciding = switch (step.op()) {
                case LESS, AT_MOST, EQUAL, MIN, MAX -> formula.part(step.a()).plus(-1, formula.part(step.b()));
                case ABS, SIGN, IF, ATAN2 -> formula.part(step.a());
                default -> Formula.of(0);
            };
            // A condition made of comparisons is constant between their switches, which are listed for themselves.
            for (Formula branch : deciding.fold(List::of, Roughness::both, Roughness::both)) {
                if (!isZero(branch.dx()) || !isZero(branch.dy()) || !isZero(branch.slope(2)))
                    found.putIfAbsent(branch.steps, branch);
            }
        }
        return List.copyOf(found.values());
    }

    private static List<Formula> both(List<Formula> some, List<Formula> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }

    private static boolean isZero(Formula formula) {
        return formula.isConstant() && formula.value(0, 0) == 0;
    }

    static List<Formula> steepParts(Formula formula) {
        List<Formula> parts = new ArrayList<>();
        for (int k = 0; k < formula.steps.size(); k++) {
            Step step = formula.steps.get(k);
            Step second = formula.steps.get(step.b());
            switch (step.op()) {
                case EXP, TANH, ATAN, ATAN2 -> parts.add(formula.part(k));
                case POWER -> {
                    if (second.op() != Op.CONSTANT || second.constant() < 0 || second.constant() > TAME_POWER)
                        parts.add(formula.part(k));
                }
                case DIVIDE -> {
                    if (second.op() != Op.CONSTANT) parts.add(reciprocal(formula.part(step.b())));
                }
                default -> {}
            }
        }
        return parts;
    }

    private static Formula reciprocal(Formula formula) {
        var tape = new Tape();
        return new Formula(tape.upTo(tape.apply(Op.DIVIDE, tape.constant(1), tape.include(formula))), null);
    }
}

package org.quadxfem.core.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;

/**
 * A formula in x, y and further variables, such as {@code "(1 + x) * u^2 / 2"} in u, whose derivatives by those variables
 * Hipparchus carries along. It is immutable, and comes from {@link Definitions#parse(String, java.util.Collection)}.
 */
public final class Expression {
    private final List<Step> steps;
    private final String text;

    Expression(List<Step> steps, String text) {
        this.steps = steps;
        this.text = text;
    }

    /** The further variables that it uses. */
    public List<String> variables() {
        return steps.stream()
                .filter(step -> step.op() == Op.VARIABLE)
                .map(Step::name)
                .toList();
    }

    /** Its largest parts that vary with x or y alone. A part is zero where an {@code if} in x and y leaves it unused. */
    public List<Formula> coefficients() {
        return Coefficients.of(steps);
    }

    /**
     * The formula as a function of whatever holds its variables. It asks only for those that it uses, once each, and
     * may be called from several threads. A choice is made by the values, and has the derivatives of the branch taken.
     *
     * @param numbers the variables that have no derivatives, with {@code x} and {@code y}
     * @param structures the variables that have them
     * @param constant gives a number the same order and parameters as those
     */
    public <T> Function<T, DerivativeStructure> bind(
            Map<String, ToDoubleFunction<T>> numbers,
            Map<String, Function<T, DerivativeStructure>> structures,
            BiFunction<T, Double, DerivativeStructure> constant) {
        List<BiConsumer<T, Evaluation>> program = new ArrayList<>();
        for (Step step : steps) {
            String name = step.op().axis() >= 0 ? step.op().symbol : step.name();
            ToDoubleFunction<T> number = numbers.get(name);
            Function<T, DerivativeStructure> structure = structures.get(name);
            if (step.op() == Op.CONSTANT) program.add((at, values) -> values.push(step.constant()));
            else if (step.op().arity > 0) program.add((at, values) -> values.apply(step));
            else if (number != null) program.add((at, values) -> values.push(number.applyAsDouble(at)));
            else if (structure != null) program.add((at, values) -> values.push(structure.apply(at)));
            else throw new InputException(Spelling.quote(text) + " uses " + name + ", which has no value");
        }
        return at -> {
            var values = new Evaluation(steps, number -> constant.apply(at, number));
            for (BiConsumer<T, Evaluation> instruction : program) instruction.accept(at, values);
            return values.result();
        };
    }

    /** The text that it was read from. */
    @Override
    public String toString() {
        return text;
    }

    /** How many coordinates it needs: 3 if it reads z, and else 2. */
    public int axes() {
        return Formula.axes(steps);
    }
}

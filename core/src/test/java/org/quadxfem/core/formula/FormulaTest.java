package org.quadxfem.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

class FormulaTest {
    /** A formula's text, and the same function on Hipparchus's gradients. */
    record Twin(String text, BinaryOperator<Gradient> function) {
        @Override
        public String toString() {
            return text;
        }
    }

    /** Each is smooth for every argument. */
    private static final List<Map.Entry<String, UnaryOperator<Gradient>>> UNARY = List.of(
            Map.entry("-(%s)", Gradient::negate),
            Map.entry("sin(%s)", Gradient::sin),
            Map.entry("cos(%s)", Gradient::cos),
            Map.entry("tan(tanh(%s))", a -> a.tanh().tan()),
            Map.entry("exp(atan(%s))", a -> a.atan().exp()),
            Map.entry("log(2 + sin(%s))", a -> a.sin().add(2).log()),
            Map.entry("sqrt(1 + (%s)^2)", a -> a.multiply(a).add(1).sqrt()),
            Map.entry("asin(sin(%s) / 2)", a -> a.sin().divide(2).asin()),
            Map.entry("acos(cos(%s) / 2)", a -> a.cos().divide(2).acos()),
            Map.entry("sinh(sin(%s))", a -> a.sin().sinh()),
            Map.entry("acosh(1 + cosh(sin(%s)))", a -> a.sin().cosh().add(1).acosh()),
            Map.entry("asinh(%s)", Gradient::asinh),
            Map.entry("atanh(sin(%s) / 2)", a -> a.sin().divide(2).atanh()),
            Map.entry("cos(%s)^3", a -> a.cos().pow(3)),
            Map.entry("abs(sin(%s) - 2)^-2", a -> a.sin().subtract(2).abs().pow(-2)));

    private static final List<Map.Entry<String, BinaryOperator<Gradient>>> BINARY = List.of(
            Map.entry("%s + (%s)", Gradient::add),
            Map.entry("%s - (%s)", Gradient::subtract),
            Map.entry("(%s) * (%s)", Gradient::multiply),
            Map.entry("(%s) / (2 + cos(%s))", (a, b) -> a.divide(b.cos().add(2))),
            Map.entry("(2 + sin(%s))^sin(%s)", (a, b) -> a.sin().add(2).pow(b.sin())),
            Map.entry("hypot(%s, 2 + sin(%s))", (a, b) -> a.hypot(b.sin().add(2))),
            Map.entry("atan2(%s, 2 + sin(%s))", (a, b) -> a.atan2(b.sin().add(2))),
            Map.entry("max(%s, 0.1234 + (%s))", (a, b) -> a.getValue() >= b.getValue() + 0.1234 ? a : b.add(0.1234)),
            Map.entry("min(%s, 0.1234 + (%s))", (a, b) -> a.getValue() <= b.getValue() + 0.1234 ? a : b.add(0.1234)));

    @Provide
    @SuppressWarnings("FormatString")
    Arbitrary<Twin> twins() {
        Arbitrary<Twin> leaves = Arbitraries.of(
                new Twin("x", (x, y) -> x), new Twin("y", (x, y) -> y), new Twin("1.5", (x, y) -> x.newInstance(1.5)));
        return Arbitraries.recursive(
                        () -> leaves,
                        inner -> Arbitraries.oneOf(
                                Combinators.combine(Arbitraries.of(UNARY), inner)
                                        .as((op, a) -> new Twin(
                                                op.getKey().formatted(a.text),
                                                (x, y) -> op.getValue().apply(a.function.apply(x, y)))),
                                Combinators.combine(Arbitraries.of(BINARY), inner, inner)
                                        .as((op, a, b) -> new Twin(
                                                op.getKey().formatted(a.text, b.text),
                                                (x, y) -> op.getValue()
                                                        .apply(a.function.apply(x, y), b.function.apply(x, y))))),
                        0,
                        4)
                .withoutEdgeCases();
    }

    @Property(tries = 300, seed = "1")
    void valuesAndDerivativesAgreeWithHipparchus(
            @ForAll("twins") Twin twin,
            @ForAll @DoubleRange(min = -2, max = 2) double x,
            @ForAll @DoubleRange(min = -2, max = 2) double y) {
        Formula formula = Formula.parse(twin.text);
        Gradient expected = twin.function.apply(Gradient.variable(2, 0, x), Gradient.variable(2, 1, y));
        List<Formula> all = List.of(formula, formula.dx(), formula.dy());
        double[] wanted = {expected.getValue(), expected.getPartialDerivative(0), expected.getPartialDerivative(1)};
        assertThat(all.stream().mapToDouble(f -> f.value(x, y)).toArray()).containsExactly(wanted, within(1e-10));
        double[][] batch = Batch.of(all).evaluate(new double[] {0, x}, new double[] {0, y}, 2);
        assertThat(Arrays.stream(batch).mapToDouble(row -> row[1]).toArray()).containsExactly(wanted, within(1e-10));
    }

    @Property(tries = 200, seed = "2")
    void printingAndParsingRoundTrip(@ForAll("twins") Twin twin) {
        for (Formula formula :
                List.of(Formula.parse(twin.text), Formula.parse(twin.text).dx())) {
            Formula again = Formula.parse(formula.expanded());
            assertThat(again.expanded()).isEqualTo(formula.expanded());
            assertThat(again.value(0.3, -1.1)).isEqualTo(formula.value(0.3, -1.1));
        }
    }

    @Property(tries = 300, seed = "3")
    void boundsHoldEveryValue(
            @ForAll("twins") Twin twin,
            @ForAll @DoubleRange(min = -3, max = 3) double corner,
            @ForAll @DoubleRange(min = 0.01, max = 4) double size) {
        Formula formula = Formula.parse(twin.text);
        Box box = Box.of(corner, -corner, corner + size, size - corner);
        Interval range = formula.range(box);
        var random = new Random(0);
        for (int k = 0; k < 30; k++) {
            Point point = box.at(random.nextDouble(), random.nextDouble());
            assertThat(formula.value(point.x(), point.y())).isBetween(range.low() - 1e-12, range.high() + 1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x^2|-9",
                "2^3^2|512",
                "2**-1|0.5",
                "8/2/2|2",
                "1 - 2 - 3|-4",
                "if(x > y, 1, 1/0)|1",
                "x <= 3|1",
                "x != 3|0",
                "max(1, x, 2)|3",
                "−2×x·y|-12",
                "LN(1) + Cos(π)|-1",
                "x² + .5E1|14",
                "(-2)^x|-8"
            })
    void readsAsMathematiciansWrite(String text, double value) {
        assertThat(Formula.parse(text).value(3, 2)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2x|operator is missing",
                "0,5*x|decimal comma",
                "sin(0,5)|decimal comma",
                "sine(x)|\"sin\"",
                "(x|')' is missing",
                "x +|value is missing",
                "0 < x < 1|chained",
                "1/0|finite",
                "w|unknown name"
            })
    void namesTheCause(String text, String cause) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void nestedDefinitionsShareTheirSubexpressions() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (int k = 200; k > 0; k--) texts.put("a" + k, "(a" + (k - 1) + " + a" + (k - 1) + ") / 2");
        texts.put("a0", "x^2");
        assertThat(Definitions.of(texts).parse("a200").dx().dx().value(1, 0)).isEqualTo(2);
        assertThatThrownBy(() -> Definitions.of(Map.of("a", "b", "b", "a + 1"))).hasMessageContaining("circular");
        assertThatThrownBy(() -> Formula.parse("(".repeat(5000) + "x")).hasMessageContaining("limit");
    }
}

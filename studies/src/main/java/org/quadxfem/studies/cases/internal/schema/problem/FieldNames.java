package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.quadxfem.core.formula.Expression;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Density;
import org.quadxfem.core.problem.Local;

/** The names that the formula of a term or an integral has for the field, in one physics. */
record FieldNames(
        Map<String, Function<Local, DerivativeStructure>> anywhere,
        Map<String, Function<Local, DerivativeStructure>> jumps,
        List<String> normal) {

    private static final Map<String, ToDoubleFunction<Local>> GEOMETRY = Map.of(
            "x",
            Local::x,
            "y",
            Local::y,
            "z",
            Local::z,
            "nx",
            at -> at.normal(0),
            "ny",
            at -> at.normal(1),
            "nz",
            at -> at.normal(2));

    static FieldNames of(Continuum physics) {
        Map<String, Function<Local, DerivativeStructure>> anywhere = new LinkedHashMap<>();
        Map<String, Function<Local, DerivativeStructure>> jumps = new LinkedHashMap<>();
        List<String> axes = List.of("x", "y", "z").subList(0, physics.axes());
        boolean scalar = physics.components() == 1;
        IntStream.range(0, physics.components()).forEach(c -> {
            String name = scalar ? "u" : "u" + axes.get(c);
            anywhere.put(name, at -> at.value(c));
            IntStream.range(0, axes.size())
                    .forEach(axis -> anywhere.put(name + "_" + axes.get(axis), at -> at.gradient(c, axis)));
        });
        for (String entry : physics.entries()) {
            int first = axes.indexOf(entry.substring(0, 1));
            if (scalar) anywhere.put("flux_" + entry, at -> at.flux(first));
            else anywhere.put("stress_" + entry, at -> at.stress(first, axes.indexOf(entry.substring(1))));
        }
        jumps.put(scalar ? "jump" : "opening", scalar ? at -> at.jump(0) : Local::opening);
        if (physics.components() == 2) jumps.put("sliding", Local::sliding);
        // In a solid it is a vector: the jump less its part along the normal.
        if (physics.components() == 3)
            IntStream.range(0, 3)
                    .forEach(axis -> jumps.put(
                            "sliding_" + axes.get(axis),
                            at -> at.jump(axis).subtract(at.opening().multiply(at.normal(axis)))));
        return new FieldNames(
                anywhere, jumps, axes.stream().map(axis -> "n" + axis).toList());
    }

    /** Those that vary with the field. */
    List<String> ofField() {
        return Stream.concat(anywhere.keySet().stream(), jumps.keySet().stream())
                .toList();
    }

    /** Those and the normal's. */
    List<String> all() {
        return Stream.concat(ofField().stream(), normal.stream()).toList();
    }

    /** A formula in these names, as a density that asks the point only for what the formula uses. */
    Density density(Expression expression) {
        Map<String, Function<Local, DerivativeStructure>> field = new HashMap<>(anywhere);
        field.putAll(jumps);
        return expression.bind(GEOMETRY, field, Local::constant)::apply;
    }
}

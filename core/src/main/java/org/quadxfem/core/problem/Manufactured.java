package org.quadxfem.core.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.mesh.Position;

/** The sources -div(stress) under which a given field is the solution, in each medium and under each temperature. */
final class Manufactured {
    private final Field exact;
    private final int axes;

    /** The gradient, and then its derivatives along each axis in turn. */
    private final Field derivatives;

    private final Map<List<Object>, Field> sources = new ConcurrentHashMap<>();

    private Manufactured(Field exact, int axes, Field derivatives) {
        this.exact = exact;
        this.axes = axes;
        this.derivatives = derivatives;
    }

    static Manufactured of(Field exact, int axes) {
        return new Manufactured(exact, axes, exact.derive(u -> {
            List<Formula> gradient = u.stream()
                    .flatMap(component -> IntStream.range(0, axes).mapToObj(component::slope))
                    .toList();
            List<Formula> all = new ArrayList<>(gradient);
            IntStream.range(0, axes).forEach(axis -> gradient.forEach(entry -> all.add(entry.slope(axis))));
            return all;
        }));
    }

    Field source(Medium medium, Optional<Field> temperature) {
        return sources.computeIfAbsent(
                List.of(medium, temperature),
                key -> medium.graded() == null
                                && temperature.stream()
                                        .noneMatch(field -> field.formulas().isEmpty())
                        ? exact.derive(u -> byFormulas(u, medium, temperature))
                        : Field.ofPosition(exact.components(), point -> at(point, medium, temperature)));
    }

    /** f_i = -C(ia, jb) d_a d_b u_j - B(ia) d_a T, where B is the stress of a unit rise without strain. */
    private List<Formula> byFormulas(List<Formula> u, Medium medium, Optional<Field> temperature) {
        List<Formula> f = new ArrayList<>(Collections.nCopies(u.size(), Formula.of(0)));
        for (int j = 0; j < u.size(); j++) {
            for (int a = 0; a < axes; a++) {
                for (int b = a; b < axes; b++) {
                    Formula second = u.get(j).slope(a).slope(b);
                    for (int i = 0; i < u.size(); i++)
                        f.set(
                                i,
                                f.get(i)
                                        .plus(
                                                -medium.tangent(axes * i + a, axes * j + b)
                                                        - (a == b ? 0 : medium.tangent(axes * i + b, axes * j + a)),
                                                second));
                }
            }
        }
        for (int k = 0; temperature.isPresent() && k < axes * u.size(); k++) {
            double unstrained = medium.stress(new double[axes * u.size()], 1)[
                    medium.continuum().entry(k / axes, k % axes)];
            f.set(
                    k / axes,
                    f.get(k / axes)
                            .plus(
                                    -unstrained,
                                    temperature.get().formulas().get(0).slope(k % axes)));
        }
        return f;
    }

    /** By the product rule: the law at the point on the derivatives of the strain, and the law's derivatives on the strain. */
    private List<Gradient> at(Position point, Medium medium, Optional<Field> temperature) {
        int size = axes * exact.components();
        double[] all = derivatives.at(point);
        Gradient rise =
                temperature.map(field -> field.gradients(point).get(0)).orElseGet(() -> Gradient.constant(axes, 0));
        Medium local = medium.at(point);
        Graded graded = medium.graded();
        double[] f = new double[exact.components()];
        for (int axis = 0; axis < axes; axis++) {
            double[] slope = local.stress(
                    Arrays.copyOfRange(all, (axis + 1) * size, (axis + 2) * size), rise.getPartialDerivative(axis));
            if (graded != null)
                slope = MathArrays.ebeAdd(slope, graded.slope(medium.continuum(), point, axis, all, rise.getValue()));
            for (int c = 0; c < f.length; c++) f[c] -= slope[medium.continuum().entry(c, axis)];
        }
        return Arrays.stream(f)
                .mapToObj(value -> Gradient.constant(axes, value))
                .toList();
    }
}

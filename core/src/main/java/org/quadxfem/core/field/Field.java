package org.quadxfem.core.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.formula.Batch;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** A scalar or vector function of x and y, and in space of z, with its gradient. */
public final class Field {
    /** Evaluates a field at many points. It holds buffers, so each thread needs its own. */
    @FunctionalInterface
    public interface Sampler {
        /**
         * The values at the first points, in one array a component; then, if they were asked for, the derivatives of
         * each component by x and by y. The next call may overwrite the arrays.
         */
        double[][] at(double[] x, double[] y, int count);
    }

    /** The same in any number of dimensions. */
    @FunctionalInterface
    public interface Values {
        /** At points given by one array for each axis. The derivatives of each component are by each of those. */
        double[][] at(double[][] coordinates, int count);
    }

    private final int components;
    private final List<Formula> formulas;
    private final BiFunction<Integer, Boolean, Values> samplers;
    private final @Nullable Field origin;
    private final Optional<Mesh> mesh;

    private Field(
            int components,
            List<Formula> formulas,
            BiFunction<Integer, Boolean, Values> samplers,
            @Nullable Field origin) {
        this(components, formulas, samplers, origin, Optional.empty());
    }

    private Field(
            int components,
            List<Formula> formulas,
            BiFunction<Integer, Boolean, Values> samplers,
            @Nullable Field origin,
            Optional<Mesh> mesh) {
        if (components == 0) throw new InputException("a field needs at least one component");
        this.components = components;
        this.formulas = formulas;
        this.samplers = samplers;
        this.origin = origin;
        this.mesh = mesh;
    }

    /** A constant field. */
    public static Field of(double... components) {
        return of(Arrays.stream(components).mapToObj(Formula::of).toList());
    }

    /** A field with one formula a component, such as {@code "x * y"}. */
    public static Field of(String... components) {
        return of(Arrays.stream(components).map(Formula::parse).toList());
    }

    /** A field with one formula a component. */
    public static Field of(List<Formula> components) {
        return ofFormulas(List.copyOf(components), null);
    }

    private static Field ofFormulas(List<Formula> formulas, @Nullable Field origin) {
        Map<Integer, Batch> batches = new ConcurrentHashMap<>();
        return new Field(
                formulas.size(),
                formulas,
                (axes, gradients) -> batches.computeIfAbsent(gradients ? axes : 0, slopes -> {
                            List<Formula> all = new ArrayList<>(formulas);
                            formulas.forEach(formula -> IntStream.range(0, slopes)
                                    .mapToObj(formula::slope)
                                    .forEach(all::add));
                            return Batch.of(all);
                        })
                        .copy()::evaluate,
                origin);
    }

    /** A field with one function of x and y a component, written on Hipparchus's {@link Gradient}. */
    @SafeVarargs
    public static Field of(BinaryOperator<Gradient>... components) {
        List<BinaryOperator<Gradient>> functions = List.of(components);
        return ofPosition(functions.size(), point -> {
            Gradient x = Gradient.variable(2, 0, point.along(0));
            Gradient y = Gradient.variable(2, 1, point.along(1));
            return functions.stream().map(function -> function.apply(x, y)).toList();
        });
    }

    /** A field whose components a function gives at each point, with their derivatives by the coordinates. Those that it leaves out are zero. */
    public static Field ofPosition(int size, Function<Position, List<Gradient>> function) {
        return new Field(
                size,
                List.of(),
                (axes, gradients) -> (coordinates, count) -> {
                    double[][] out = new double[gradients ? (1 + axes) * size : size][count];
                    for (int k = 0; k < count; k++) {
                        List<Gradient> values = function.apply(position(coordinates, k));
                        if (values.size() != size)
                            throw new InputException("a field of " + size + " components has " + values.size() + " at "
                                    + position(coordinates, k));
                        for (int c = 0; c < size; c++) {
                            Gradient value = values.get(c);
                            out[c][k] = value.getValue();
                            for (int axis = 0; gradients && axis < Math.min(axes, value.getFreeParameters()); axis++)
                                out[size + axes * c + axis][k] = value.getPartialDerivative(axis);
                        }
                    }
                    return out;
                },
                null);
    }

    private static Position position(double[][] coordinates, int k) {
        return coordinates.length == 2
                ? Point.of(coordinates[0][k], coordinates[1][k])
                : Point3.of(coordinates[0][k], coordinates[1][k], coordinates[2][k]);
    }

    /** A field worked out from this one's formulas. Its faults are reported as this field's. */
    public Field derive(UnaryOperator<List<Formula>> rule) {
        if (formulas.isEmpty())
            throw new InputException("a field must be given by formulas for another to be derived from it", this);
        return ofFormulas(List.copyOf(rule.apply(formulas)), this);
    }

    /** The same, as a field that is smooth in each cell of a mesh. An integral over an area then follows those cells, and seeks no other kinks. */
    public Field integratedOn(Mesh cells) {
        return new Field(components, formulas, samplers, origin, Optional.of(cells));
    }

    /** The mesh that it is {@link #integratedOn}. */
    public Optional<Mesh> mesh() {
        return mesh;
    }

    /** Its formulas, by component; none if it is given by functions. */
    public List<Formula> formulas() {
        return formulas;
    }

    /** The number of components. */
    public int components() {
        return components;
    }

    /** The value at a point, by component. */
    public double[] at(Point point) {
        return at((Position) point);
    }

    /** The same in any number of dimensions. */
    public double[] at(Position point) {
        double[] direct = new double[formulas.size()];
        for (int c = 0; c < direct.length; c++) direct[c] = formulas.get(c).at(point);
        return direct.length > 0 && firstFault(direct, direct.length) == direct.length ? direct : column(point, false);
    }

    /** The components at a point, with their derivatives. */
    public List<Gradient> gradients(Position point) {
        double[] all = column(point, true);
        int axes = point.axes();
        return IntStream.range(0, components)
                .mapToObj(c -> new Gradient(
                        all[c], Arrays.copyOfRange(all, components + axes * c, components + axes * (c + 1))))
                .toList();
    }

    private double[] column(Position point, boolean gradients) {
        double[][] coordinates = Arrays.stream(point.coordinates())
                .mapToObj(one -> new double[] {one})
                .toArray(double[][]::new);
        return Arrays.stream(values(point.axes(), gradients).at(coordinates, 1))
                .mapToDouble(row -> row[0])
                .toArray();
    }

    /** A new sampler. It refuses a value that is not finite, and names the point. */
    public Sampler sampler(boolean gradients) {
        Values plane = values(2, gradients);
        return (x, y, count) -> plane.at(new double[][] {x, y}, count);
    }

    /** The same for two axes or for three. */
    public Values values(int axes, boolean gradients) {
        Values unchecked = samplers.apply(axes, gradients);
        return (coordinates, count) -> {
            double[][] values = unchecked.at(coordinates, count);
            for (int row = 0; row < values.length; row++) {
                double[] line = values[row];
                int k = firstFault(line, count);
                if (k < count) {
                    Field given = origin == null ? this : origin;
                    throw new InputException(
                            (row < components && origin == null ? "" : "a derivative of ") + given + " is " + line[k]
                                    + " at " + position(coordinates, k) + ", but must be finite",
                            given);
                }
            }
            return values;
        };
    }

    private static int firstFault(double[] values, int count) {
        for (int k = 0; k < count; k++) {
            if (!(Math.abs(values[k]) <= Double.MAX_VALUE)) return k;
        }
        return count;
    }

    @Override
    public String toString() {
        if (formulas.isEmpty()) return "the field";
        String list = formulas.stream()
                .map(formula -> Spelling.quote(formula.toString()))
                .collect(Collectors.joining(", "));
        return components == 1 ? list : "[" + list + "]";
    }
}

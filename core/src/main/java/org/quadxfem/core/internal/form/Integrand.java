package org.quadxfem.core.internal.form;

import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Measure;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Density;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Local;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/**
 * Evaluates a density at the points of portions. The <i>state</i> at a point lists, side by side, the components of the
 * field and then their gradients; the density's derivatives are by those.
 */
public final class Integrand {
    private final Discretisation space;
    private final Density density;
    private final Object subject;

    /** For an integral, its field, which knows its temperature. A term has none, and is differentiated twice. */
    private final Optional<DiscreteField> reported;

    private final int perSide;
    private final int variables;
    private final DSFactory factory;

    /** Where Hipparchus keeps the derivative by a variable, and by a pair. */
    private final int[] first;

    private final int[][] second;

    private volatile boolean readsPosition;
    private volatile boolean readsJump;
    private volatile boolean readsMedium;

    /** The subject is what to name in a refusal. */
    Integrand(Discretisation space, Domain domain, Density density, Optional<DiscreteField> reported, Object subject) {
        int order = reported.isPresent() ? 0 : 2;
        this.reported = reported;
        this.space = space;
        this.density = density;
        this.subject = subject;
        perSide = (1 + space.axes()) * space.components();
        variables = domain.isTwoSided() ? 2 * perSide : perSide;
        factory = new DSFactory(variables, order);
        first = IntStream.range(0, order == 0 ? 0 : variables).map(this::index).toArray();
        second = IntStream.range(0, first.length)
                .mapToObj(
                        i -> IntStream.range(0, variables).map(j -> index(i, j)).toArray())
                .toArray(int[][]::new);
    }

    private int index(int... by) {
        int[] orders = new int[variables];
        for (int variable : by) orders[variable]++;
        return factory.getCompiler().getPartialDerivativeIndex(orders);
    }

    /** The integral of a density of a field over a domain. */
    public static double integral(DiscreteField field, Domain domain, Density density) {
        var integrand = new Integrand(field.space(), domain, density, Optional.of(field), domain);
        return Measure.of(field.space(), field.dofs(), domain, domain).sum(portion -> {
            double sum = 0;
            double[][] states = integrand.states(portion, field);
            for (int q = 0; q < states.length; q++) {
                double value = integrand.at(portion, q, states[q]).value();
                if (!Double.isFinite(value)) throw integrand.notFinite(portion, q, value);
                sum += portion.weight(q) * value;
            }
            return sum;
        });
    }

    InputException notFinite(Portion portion, int point, double value) {
        return refusal("is " + value + " at " + point(portion, point) + ", but must be finite");
    }

    private InputException refusal(String why) {
        return new InputException(Locator.name(subject) + " " + why, subject);
    }

    int variables() {
        return variables;
    }

    /** Whether the density has asked for a coordinate so far. */
    boolean readsPosition() {
        return readsPosition;
    }

    boolean readsMedium() {
        return readsMedium;
    }

    boolean readsJump() {
        return readsJump;
    }

    Position point(Portion portion, int point) {
        return portion.at(space.mesh(), point);
    }

    /** A field's state at each point. */
    double[][] states(Portion portion, DiscreteField field) {
        double[][] states = new double[portion.points()][variables];
        for (int side = 0; side < portion.sides().size(); side++) {
            Portion.Trace trace = portion.sides().get(side);
            double[] coefficients = field.of(trace.cell(), trace.piece());
            double width = space.mesh().width(trace.cell());
            for (int q = 0; q < states.length; q++) {
                double[] value = trace.samples().get(q).value(coefficients);
                // An integral reports, where a term must see the field itself.
                double[] gradient = reported.isPresent()
                        ? field.gradient(
                                trace.cell(), trace.piece(), trace.samples().get(q), coefficients)
                        : MathArrays.scale(1 / width, trace.samples().get(q).gradient(coefficients));
                System.arraycopy(value, 0, states[q], side * perSide, value.length);
                System.arraycopy(gradient, 0, states[q], side * perSide + value.length, gradient.length);
            }
        }
        return states;
    }

    /** What each unknown of its side's element adds to a variable at a point. */
    double[] row(Portion portion, int point, int variable) {
        Portion.Trace trace = portion.sides().get(variable / perSide);
        Sample sample = trace.samples().get(point);
        int entry = variable % perSide - space.components();
        double[] row = new double[sample.unknowns()];
        for (int j = 0; j < row.length; j++)
            row[j] = entry < 0
                    ? sample.value(variable % perSide, j)
                    : sample.gradient(entry, j) / space.mesh().width(trace.cell());
        return row;
    }

    int side(int variable) {
        return variable / perSide;
    }

    boolean isGradient(int variable) {
        return variable % perSide >= space.components();
    }

    Expansion at(Portion portion, int point, double[] state) {
        DerivativeStructure result =
                density.at(new View(portion, point, state, 0, portion.sides().size()));
        if (result.getFreeParameters() != variables
                || result.getOrder() != factory.getCompiler().getOrder())
            throw refusal("gave a number that was not made from its argument; make constants with at.constant");
        return new Expansion(result.getAllDerivatives(), first, second);
    }

    /** A point as the density sees it: from one side, or as the mean of the sides from one up to another. */
    private final class View implements Local {
        private final Portion portion;
        private final int point;
        private final double[] state;
        private final int from;
        private final int to;

        View(Portion portion, int point, double[] state, int from, int to) {
            this.portion = portion;
            this.point = point;
            this.state = state;
            this.from = from;
            this.to = to;
        }

        @Override
        public double x() {
            return position().along(0);
        }

        @Override
        public double y() {
            return position().along(1);
        }

        @Override
        public double z() {
            return space.axes() == 2 ? 0 : position().along(2);
        }

        private Position position() {
            if (!readsPosition) readsPosition = true;
            return point(portion, point);
        }

        @Override
        public Point normal() {
            if (space.axes() == 3)
                throw refusal(
                        "asks for a normal of the plane, or for a sliding along it; in space ask for normal(axis) and jump(component)");
            return Point.of(normal(0), normal(1));
        }

        @Override
        public double normal(int axis) {
            if (portion.normals().isEmpty()) throw refusal("has no normal, since it lies on no edge");
            return portion.normals().get(point).along(require("axis", axis, space.axes()));
        }

        @Override
        public Medium medium() {
            Portion.Trace trace = portion.sides().get(from);
            if (!readsMedium) readsMedium = true;
            return space.media()
                    .at(trace.cell(), trace.piece(), trace.samples().get(point).position());
        }

        @Override
        public DerivativeStructure value(int component) {
            return variable(require("component", component, space.components()));
        }

        @Override
        public DerivativeStructure gradient(int component, int axis) {
            return variable(space.components()
                    + space.axes() * require("component", component, space.components())
                    + require("axis", axis, space.axes()));
        }

        private int require(String what, int index, int count) {
            if (index >= 0 && index < count) return index;
            throw refusal("asks for the " + what + " " + index + ", but in "
                    + space.problem().continuum() + " the last is " + (count - 1));
        }

        private DerivativeStructure variable(int inSide) {
            int index = from * perSide + inSide;
            DerivativeStructure own = factory.variable(index, state[index]);
            return to - from == 1
                    ? own
                    : own.linearCombination(
                            portion.share(),
                            own,
                            1 - portion.share(),
                            factory.variable(index + perSide, state[index + perSide]));
        }

        @Override
        public DerivativeStructure stress(int component, int axis) {
            require("component", component, space.components());
            return to - from == 1
                    ? Local.super
                            .stress(component, require("axis", axis, space.axes()))
                            .add(thermal(space.problem().continuum().entry(component, axis)))
                    : inside().stress(component, axis)
                            .add(outside().stress(component, axis))
                            .multiply(0.5);
        }

        /** An entry of the stress that the temperature would cause without strain. */
        private double thermal(int entry) {
            Portion.Trace trace = portion.sides().get(from);
            if (!space.media().isHeated(trace.piece().owner())) return 0;
            if (reported.isEmpty())
                throw refusal(
                        "reads the stress under a temperature, which would not grow with the load; write it in the gradient");
            return medium().stress(
                            new double[9],
                            reported.get()
                                    .temperature(
                                            trace.cell(),
                                            trace.piece(),
                                            trace.samples().get(point).position()))[entry];
        }

        @Override
        public DerivativeStructure jump(int component) {
            if (!readsJump) readsJump = true;
            return Local.super.jump(component);
        }

        @Override
        public Local inside() {
            return side(0);
        }

        @Override
        public Local outside() {
            return side(1);
        }

        private Local side(int side) {
            if (portion.sides().size() < 2)
                throw refusal("has no jump and no two sides, since it lies on no interface and no crack");
            return new View(portion, point, state, side, side + 1);
        }

        @Override
        public DerivativeStructure constant(double value) {
            return factory.constant(value);
        }
    }
}

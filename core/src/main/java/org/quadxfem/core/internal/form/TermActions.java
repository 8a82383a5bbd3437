package org.quadxfem.core.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.measure.Measure;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.quadrature.Oscillation;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Position;

/** What a term does to the body point by point: the motions that it resists, and the forces that it exerts. */
public final class TermActions {
    /** A nonlinear term is asked what it resists at so many states beside zero. */
    private static final int STATES = 16;

    /** Takes the second derivatives at a point of a portion, and returns whether it has seen enough. */
    @FunctionalInterface
    public interface Restraints {
        boolean add(Portion portion, Position point, double[][] hessian);
    }

    /**
     * What a term exerts on a piece at one of its points.
     *
     * @param onField the force, by component, with the point's weight in it
     * @param strains whether it also depends on the gradient there, and so changes the material's law
     */
    public record Force(
            int cell, CellPiece piece, Position local, double weight, List<Double> onField, boolean strains) {}

    private TermActions() {}

    /** Returns whether the restraints have seen enough. */
    public static boolean resist(TermForm form, Restraints restraints) {
        Integrand integrand = form.integrand();
        int[] all = IntStream.range(0, integrand.variables()).toArray();
        List<double[]> states = Stream.concat(
                        Stream.of(new double[all.length]), form.trialStates().limit(form.isQuadratic() ? 0 : STATES))
                .toList();
        Predicate<Portion> suffices = portion -> IntStream.range(0, portion.points())
                .anyMatch(q -> states.stream()
                        .anyMatch(state -> restraints.add(
                                portion,
                                integrand.point(portion, q),
                                integrand.at(portion, q, state).hessian(all))));
        Measure measure = form.measure();
        return measure.regular().stream().mapToObj(measure::inCell).anyMatch(suffices)
                || IntStream.range(0, measure.listed())
                        .mapToObj(measure::listed)
                        .anyMatch(suffices);
    }

    /** Whether a term has a force at a field of zero. */
    public static boolean pulls(TermForm form) {
        Integrand integrand = form.integrand();
        double[] rest = new double[integrand.variables()];
        return form.measure().portions(cell -> true).stream()
                .map(Supplier::get)
                .anyMatch(portion -> IntStream.range(0, portion.points())
                        .mapToObj(q -> integrand.at(portion, q, rest))
                        .anyMatch(at -> IntStream.range(0, rest.length).anyMatch(k -> at.slope(k) != 0)));
    }

    /** Hands over each portion at which a term resists a translation of all its sides together. */
    public static void eachHolding(TermForm form, Consumer<Portion> action) {
        var unused = resist(form, (portion, point, hessian) -> {
            int perSide = hessian.length / portion.sides().size();
            for (double[] row : hessian) {
                for (int c = 0; c < form.components(); c++) {
                    double across = portion.sides().size() == 1 ? 0 : row[perSide + c];
                    if (Math.abs(row[c] + across) > 1e-9 * Math.abs(row[c])) action.accept(portion);
                }
            }
            return false;
        });
    }

    /** Adds, by cell, twice the energy of the forces that vary too fast for the cell, as for a load. */
    public static void addUnseen(TermForm form, DiscreteField field, double[] work) {
        if (form.term().domain().followed().isEmpty()) return;
        Discretisation space = field.space();
        for (int k = 0; k < form.measure().listed(); k++) {
            Portion portion = form.measure().listed(k);
            double[][] states = form.integrand().states(portion, field);
            double[][] forces = new double[space.components()][states.length];
            double[] weights = new double[states.length];
            for (int q = 0; q < states.length; q++) {
                Expansion at = form.integrand().at(portion, q, states[q]);
                for (int c = 0; c < forces.length; c++) forces[c][q] = at.slope(c);
                weights[q] = portion.weight(q);
            }
            work[portion.first().cell()] += Oscillation.work(weights, forces, space.order())
                    / space.stiffnessScale(portion.first().cell())
                    / space.medium(portion.first().piece().owner()).modulus();
        }
    }

    /** Its forces for a field, in some cells. */
    public static List<Force> forces(TermForm form, DiscreteField field, IntPredicate cells) {
        Integrand integrand = form.integrand();
        int components = field.space().components();
        List<Force> forces = new ArrayList<>();
        for (Supplier<Portion> supplier : form.measure().portions(cells)) {
            Portion portion = supplier.get();
            double[][] states = integrand.states(portion, field);
            for (int q = 0; q < states.length; q++) {
                Expansion at = integrand.at(portion, q, states[q]);
                boolean strains = Arrays.stream(at.active()).anyMatch(integrand::isGradient);
                for (int side = 0; side < portion.sides().size(); side++) {
                    Portion.Trace trace = portion.sides().get(side);
                    List<Double> onField = new ArrayList<>();
                    for (int c = 0; c < components; c++)
                        onField.add(
                                -portion.weight(q) * at.slope((1 + field.space().axes()) * components * side + c));
                    forces.add(new Force(
                            trace.cell(),
                            trace.piece(),
                            trace.samples().get(q).position(),
                            portion.weight(q),
                            onField,
                            strains));
                }
            }
        }
        return forces;
    }
}

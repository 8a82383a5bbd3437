package org.quadxfem.core.internal.form;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.linear.ArrayRealVector;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.measure.Measure;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.solvers.internal.Parallel;

/** What a rise in temperature adds to the material's energy: a part that is linear in the strain, which is a load, and a constant. */
public final class ThermalStrain {
    /** The portions that are integrated side by side before their loads are added in order. */
    private static final int WAVE = 16_384;

    private record Work(Portion.Trace trace, ArrayRealVector onUnknowns) {}

    private final Discretisation space;
    private final Measure measure;

    private ThermalStrain(Discretisation space, Measure measure) {
        this.space = space;
        this.measure = measure;
    }

    /** Nothing, if the problem has no temperature. */
    public static Optional<ThermalStrain> of(Discretisation space) {
        return space.problem()
                .temperature()
                .map(rise -> new ThermalStrain(
                        space,
                        Measure.following(
                                space,
                                owner -> Optional.of(rise)
                                        .filter(any -> space.media().isHeated(owner)),
                                2 * space.order() + 1)));
    }

    public void addTo(LoadVector loads) {
        List<Supplier<Portion>> portions = measure.portions(cell -> true);
        for (int from = 0; from < portions.size(); from += WAVE) {
            Parallel.map(portions.subList(from, Math.min(portions.size(), from + WAVE)), portion -> work(portion.get()))
                    .forEach(work -> loads.add(work.trace.cell(), work.trace.piece(), work.onUnknowns.getDataRef()));
        }
    }

    /** The load is the work of the stress that the rise would cause without strain, reversed. */
    private Work work(Portion portion) {
        Portion.Trace trace = portion.first();
        double[] work =
                new double[portion.points() == 0 ? 0 : trace.samples().get(0).unknowns()];
        double width = space.mesh().width(trace.cell());
        double[] total = new double[space.problem().continuum().entries().size()];
        double area = 0;
        for (int q = 0; q < portion.points(); q++) {
            Sample sample = trace.samples().get(q);
            double[] stress = space.media()
                    .at(trace.cell(), trace.piece(), sample.position())
                    .stress(new double[9], space.media().temperature(trace.cell(), trace.piece(), sample.position()));
            add(work, -portion.weight(q) / width, stress, sample);
            for (int k = 0; k < total.length; k++) total[k] += portion.weight(q) * stress[k];
            area += portion.weight(q);
        }
        if (space.isPlain(trace.cell()) && measure.isPatched(trace.cell())) {
            // Patches cross the kinks of a formulation's gradients, so the mean stress takes the formulation's own
            // rule.
            for (int q = 0; q < portion.points(); q++)
                add(
                        work,
                        portion.weight(q) / area / width,
                        total,
                        trace.samples().get(q));
            Portion usual = measure.inCell(trace.cell());
            for (int q = 0; q < usual.points(); q++)
                add(
                        work,
                        -usual.weight(q) / area / width,
                        total,
                        usual.first().samples().get(q));
        }
        return new Work(trace, new ArrayRealVector(work, false));
    }

    private void add(double[] work, double factor, double[] stress, Sample sample) {
        int axes = space.axes();
        for (int entry = 0; entry < axes * axes; entry++) {
            double share = factor * stress[space.problem().continuum().entry(entry / axes, entry % axes)];
            for (int j = 0; share != 0 && j < work.length; j++) work[j] += share * sample.gradient(entry, j);
        }
    }

    /** The energy of a field's elastic strain, less that of its whole strain. */
    public double energy(DiscreteField field) {
        return measure.sum(portion -> {
            Portion.Trace trace = portion.first();
            double[] coefficients = field.of(trace.cell(), trace.piece());
            double sum = 0;
            for (int q = 0; q < portion.points(); q++) {
                Sample sample = trace.samples().get(q);
                double[] gradient = sample.gradient(coefficients);
                for (int k = 0; k < gradient.length; k++)
                    gradient[k] /= space.mesh().width(trace.cell());
                Medium medium = space.media().at(trace.cell(), trace.piece(), sample.position());
                sum += portion.weight(q)
                        * (medium.work(gradient, field.temperature(trace.cell(), trace.piece(), sample.position()))
                                - medium.work(gradient));
            }
            return sum / 2;
        });
    }
}

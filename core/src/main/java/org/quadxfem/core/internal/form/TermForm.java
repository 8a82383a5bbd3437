package org.quadxfem.core.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.assembly.Contributions;
import org.quadxfem.core.internal.measure.Measure;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.problem.Term;
import org.quadxfem.solvers.internal.Parallel;

/**
 * A term on its measure. One that is quadratic and asks for no coordinate is tabulated, for each pattern, medium and size
 * of plain cell. A Java function can't be proved so: it is tried at states of every size, and again at the solution.
 */
public final class TermForm {
    /** A density is tried on so many portions, at states from 10^-DECADES to 10^DECADES. */
    private static final int TRIED = 6;

    private static final int DECADES = 12;

    /** A tabulated term is held to the solution in about so many cells. */
    private static final int CHECKED = 2000;

    /** The portions that are expanded side by side before their results are added in order. */
    private static final int WAVE = 16_384;

    private final Term term;
    private final Discretisation space;
    private final DofMap dofs;
    private final Measure measure;
    private final Integrand integrand;
    private final boolean quadratic;

    private TermForm(
            Term term, Discretisation space, DofMap dofs, Measure measure, Integrand integrand, boolean quadratic) {
        this.term = term;
        this.space = space;
        this.dofs = dofs;
        this.measure = measure;
        this.integrand = integrand;
        this.quadratic = quadratic;
    }

    public static TermForm of(Term term, Discretisation space, DofMap dofs, Caveats caveats) {
        var form = new TermForm(
                term,
                space,
                dofs,
                Measure.of(space, dofs, term.domain(), term),
                new Integrand(space, term.domain(), term.energy(), Optional.empty(), term),
                true);
        boolean quadratic = form.some(TRIED, TRIED).stream().allMatch(portion -> form.seemsQuadratic(portion.get()));
        form.requireJump(caveats);
        return quadratic ? form : form.asNonlinear();
    }

    public TermForm asNonlinear() {
        return new TermForm(term, space, dofs, measure, integrand, false);
    }

    public Term term() {
        return term;
    }

    public boolean isQuadratic() {
        return quadratic;
    }

    int components() {
        return space.components();
    }

    Measure measure() {
        return measure;
    }

    Integrand integrand() {
        return integrand;
    }

    private boolean isTabulated() {
        return quadratic
                && !integrand.readsPosition()
                && !(integrand.readsMedium() && space.media().anyIsGraded());
    }

    /** About so many of the regular portions and of the listed ones, evenly spread. */
    private List<Supplier<Portion>> some(int regular, int listed) {
        BitSet cells = measure.regular();
        List<Supplier<Portion>> some = new ArrayList<>();
        int stride = 1 + cells.length() / regular;
        for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + stride)) {
            int at = cell;
            some.add(() -> measure.inCell(at));
        }
        IntStream.iterate(0, k -> k < measure.listed(), k -> k + 1 + measure.listed() / listed)
                .forEach(k -> some.add(() -> measure.listed(k)));
        return some;
    }

    private boolean seemsQuadratic(Portion portion) {
        if (portion.points() == 0) return true;
        Expansion atZero = integrand.at(portion, 0, new double[integrand.variables()]);
        return trialStates().allMatch(state -> integrand.at(portion, 0, state).follows(atZero, state));
    }

    /** Seeded states of every size, the moderate ones first, each with its opposite. */
    Stream<double[]> trialStates() {
        var random = new Random(0);
        return IntStream.rangeClosed(-DECADES, DECADES)
                .boxed()
                .sorted(Comparator.comparingInt(Math::abs))
                .map(decade -> random.doubles(integrand.variables(), -1, 1)
                        .map(share -> share * Math.pow(10, decade))
                        .toArray())
                .flatMap(state -> Stream.of(
                        state, Arrays.stream(state).map(entry -> -entry).toArray()));
    }

    /** On a perfect interface a jump is zero, so a term of it would do nothing. */
    private void requireJump(Caveats caveats) {
        if (!integrand.readsJump() || term.domain().crack().isPresent()) return;
        List<Region> regions = space.problem().regions();

        Map<Boolean, List<Region>> byJump = space.governing(
                        measure.listed(0).first().piece().owner())
                .mapToObj(regions::get)
                .distinct()
                .collect(Collectors.partitioningBy(region -> region.interfaceStiffness()
                                .isPresent()
                        || region.enrichment()
                                .filter(enrichment -> enrichment.traits().contains(Trait.JUMP))
                                .isPresent()));
        List<Region> perfect = byJump.getOrDefault(false, List.of());
        if (perfect.isEmpty()) return;
        if (byJump.getOrDefault(true, List.of()).isEmpty())
            throw new InputException(
                    term + " asks for a jump, but the field has none there; give " + perfect.get(0)
                            + " the enrichment jump",
                    term);
        caveats.warnings()
                .add("The field has no jump for " + term + " where " + perfect.get(0)
                        + " meets it, so the contact there is perfect; give that region the enrichment jump too.");
    }

    /** Whether the term is, for a field, what it was taken for: quadratic, and if tabulated, the same everywhere. */
    public boolean holdsAt(DiscreteField field) {
        boolean tabulated = isTabulated();
        boolean follows = Parallel.map(some(tabulated ? CHECKED : Integer.MAX_VALUE, Integer.MAX_VALUE), supplier -> {
                    Portion portion = supplier.get();
                    double[][] states = integrand.states(portion, field);
                    return IntStream.range(0, states.length)
                            .allMatch(q -> integrand
                                    .at(portion, q, states[q])
                                    .follows(integrand.at(portion, q, new double[states[q].length]), states[q]));
                })
                .stream()
                .allMatch(Boolean::booleanValue);
        return follows && tabulated == isTabulated();
    }

    /** Adds its expansion about a field, of which some coefficients are the unknown part; if asked, with a positive tangent. */
    public void linearise(DiscreteField field, double[] unknown, boolean positive, Linearisation into) {
        boolean tabulated = isTabulated();
        if (tabulated && !measure.regular().isEmpty()) table(positive).linearise(field.values(), unknown, into);
        List<Supplier<Portion>> portions = tabulated
                ? IntStream.range(0, measure.listed())
                        .<Supplier<Portion>>mapToObj(k -> () -> measure.listed(k))
                        .toList()
                : measure.portions(cell -> true);
        List<Contribution> tangents = new ArrayList<>();
        for (int from = 0; from < portions.size(); from += WAVE) {
            for (LocalForm form :
                    Parallel.map(portions.subList(from, Math.min(portions.size(), from + WAVE)), supplier -> {
                        Portion portion = supplier.get();
                        return LocalForm.of(
                                integrand,
                                portion,
                                integrand.states(portion, field),
                                dofs,
                                space.components(),
                                positive);
                    })) {
                int components = space.components();
                double[] own = IntStream.range(0, form.forces().length)
                        .mapToDouble(j -> unknown[form.blocks()[j / components] * components + j % components])
                        .toArray();
                double[] load = new double[own.length];
                form.tangent().times(own, own.length, load);
                Lanes.add(load, -1, form.forces(), load.length);
                into.add(form.blocks(), form.blocks().length, form.forces(), load);
                into.note(term, form);
                tangents.add(new Contribution(form.blocks(), form.tangent()));
            }
        }
        into.add(Contributions.of(tangents));
    }

    private TermTable table(boolean positive) {
        return TermTable.of(term, space, dofs, measure.regular(), cell -> {
            Portion portion = measure.inCell(cell);
            return LocalForm.of(
                    integrand,
                    portion,
                    new double[portion.points()][integrand.variables()],
                    dofs,
                    space.components(),
                    positive);
        });
    }

    /** Its energy for a field. */
    public double energy(DiscreteField field) {
        ToDoubleFunction<Portion> part = portion -> {
            double[][] states = integrand.states(portion, field);
            return IntStream.range(0, states.length)
                    .mapToDouble(q -> portion.weight(q)
                            * integrand.at(portion, q, states[q]).value())
                    .sum();
        };
        return isTabulated() && !measure.regular().isEmpty()
                ? table(false).energy(field.values()) + measure.sumListed(part)
                : measure.sum(part);
    }
}

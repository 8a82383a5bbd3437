package org.quadxfem.core.internal.tie;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.assembly.Contributions;
import org.quadxfem.core.internal.assembly.MutualWork;
import org.quadxfem.core.internal.constraints.RigidMotion;
import org.quadxfem.core.internal.measure.TraceBounds;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.solvers.internal.Parallel;

/** A problem's ties as one form: their matrices, their load, and their forces. */
public final class Nitsche {
    /**
     * A term on a tied edge exerts a traction that the tie does not know of, which only a spring's own energy bears exactly. So with one, springs keep that up to
     * this many penalties, past which the term hardly counts.
     */
    private static final double PLAIN_BESIDE_TERMS = 100;

    /** The ties that a load has a part in, and their matrices. */
    private final List<TieForm> forms;

    private final List<Contribution> loaded;

    /** What another load on the same space can use again: the bounds, and the interfaces if no load has a part in them, of which the matrices tell all. */
    private final TraceBounds inner;

    private final List<Contribution> unloaded;
    private final int components;
    private final int nodalBlocks;
    private final boolean onBoundary;

    private Nitsche(
            List<TieForm> forms,
            List<Contribution> loaded,
            TraceBounds inner,
            List<Contribution> unloaded,
            int components,
            int nodalBlocks,
            boolean onBoundary) {
        this.forms = forms;
        this.loaded = loaded;
        this.inner = inner;
        this.unloaded = unloaded;
        this.components = components;
        this.nodalBlocks = nodalBlocks;
        this.onBoundary = onBoundary;
    }

    /**
     * Given the ties on the boundaries and across periodic sides.
     *
     * @param interfaces the ties of those, which are asked for unless an earlier form has them
     * @param earlier that of other loads on the same space
     */
    public static Nitsche of(
            Discretisation space,
            DofMap dofs,
            RigidMotion motion,
            List<Tie> ties,
            Supplier<List<Supplier<Tie>>> interfaces,
            Optional<Nitsche> earlier) {
        var outer = TraceBounds.of(
                space, ties.stream().filter(Tie::isOnBoundary).map(Tie::portion).toList());
        TraceBounds inner = earlier.map(known -> known.inner).orElseGet(() -> TraceBounds.ofInterfaces(space));
        double plainUpTo =
                space.problem().terms().stream().anyMatch(term -> term.domain().isEdge()) ? PLAIN_BESIDE_TERMS : 1;
        Function<Tie, TieForm> form =
                tie -> TieForm.of(space, dofs, Optional.of(motion), tie, tie.isOnBoundary() ? outer : inner, plainUpTo);
        // Each part has its own rigid motion, which cancels only within it.
        boolean isUnloaded = space.problem().temperature().isEmpty()
                && space.tiedSides()
                        .allMatch(sides -> space.cuts()
                                        .part(sides.get(0).cell(), sides.get(0).piece())
                                == space.cuts()
                                        .part(sides.get(1).cell(), sides.get(1).piece()));
        List<TieForm> around = Parallel.map(ties, form);
        List<TieForm> between = isUnloaded ? List.of() : Parallel.map(interfaces.get(), tie -> form.apply(tie.get()));
        List<Contribution> unloaded = !isUnloaded
                ? List.of()
                : earlier.map(known -> known.unloaded)
                        .filter(known -> !known.isEmpty())
                        .orElseGet(() -> summed(Parallel.map(
                                interfaces.get(),
                                tie -> TieForm.of(space, dofs, Optional.empty(), tie.get(), inner, plainUpTo)
                                        .matrix())));
        return new Nitsche(
                Stream.concat(around.stream(), between.stream()).toList(),
                Stream.of(around, between)
                        .flatMap(some -> summed(Parallel.map(some, TieForm::matrix)).stream())
                        .toList(),
                inner,
                unloaded,
                space.components(),
                dofs.nodalBlocks(),
                ties.stream().anyMatch(Tie::isOnBoundary));
    }

    /** Those with the same unknowns become one. */
    private static List<Contribution> summed(List<Contribution> all) {
        Map<IntBuffer, Contribution> sums = new LinkedHashMap<>();
        all.forEach(one -> sums.merge(IntBuffer.wrap(one.blocks()), one, Contribution::plus));
        return List.copyOf(sums.values());
    }

    /** Whether none of them has a load. */
    public boolean isEmpty() {
        return forms.isEmpty();
    }

    /** Whether they resist a translation of the whole body. */
    public boolean isOnBoundary() {
        return onBoundary;
    }

    public List<Contribution> matrices() {
        return Stream.concat(loaded.stream(), unloaded.stream()).toList();
    }

    /** Adds their load under a load factor. */
    public void addLoad(double[] load, double factor) {
        forms.forEach(form -> form.addLoad(load, factor));
    }

    /** The bilinear form of twice their energy, among the states of the same ties under several loads: by rows, in the lower triangle. */
    public static double[] mutualWork(List<Nitsche> all, List<double[]> states) {
        double[] work = all.get(0).unloadedWork(states);
        for (int i = 0; i < all.size(); i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < all.get(i).forms.size(); k++)
                    work[i * all.size() + j] += all.get(i)
                            .forms
                            .get(k)
                            .mutualWork(states.get(i), all.get(j).forms.get(k), states.get(j));
            }
        }
        return work;
    }

    private double[] unloadedWork(List<double[]> states) {
        return MutualWork.of(Contributions.of(unloaded), states, components, nodalBlocks);
    }

    /** In a state that lacks the rigid motion of the given values. */
    public TieForces forces(double[] state, double factor) {
        var forces = new TieForces(components);
        forms.forEach(form -> form.measure(state, factor, forces));
        forces.addEnergy(unloadedWork(List.of(state))[0] / 2, 0);
        return forces;
    }
}

package org.quadxfem.core.internal.tie;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.constraints.RigidMotion;
import org.quadxfem.core.internal.measure.TraceBounds;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.solvers.internal.Parallel;

/** A problem's ties as one form: their matrices, their load, and their forces. */
public final class Nitsche {
    /**
     * A term on a tied edge exerts a traction that the tie does not know of, which only a spring's own energy bears
     * exactly. So with one, springs keep that up to this many penalties, past which the term hardly counts.
     */
    private static final double PLAIN_BESIDE_TERMS = 100;

    private final List<TieForm> forms;
    private final int components;
    private final boolean onBoundary;

    /** What another load on the same space can use again: the bounds, and the forms of the interfaces if no load has a part in them. */
    private final TraceBounds inner;

    private final List<TieForm> unloaded;

    private Nitsche(
            List<TieForm> forms, int components, boolean onBoundary, TraceBounds inner, List<TieForm> unloaded) {
        this.inner = inner;
        this.unloaded = unloaded;
        this.forms = forms;
        this.components = components;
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
            Supplier<List<Tie>> interfaces,
            Optional<Nitsche> earlier) {
        var outer = TraceBounds.of(
                space, ties.stream().filter(Tie::isOnBoundary).map(Tie::portion).toList());
        TraceBounds inner = earlier.map(known -> known.inner).orElseGet(() -> TraceBounds.ofInterfaces(space));
        double plainUpTo =
                space.problem().terms().stream().anyMatch(term -> term.domain().isEdge()) ? PLAIN_BESIDE_TERMS : 1;
        Function<List<Tie>, List<TieForm>> forms = some -> Parallel.map(
                some, tie -> TieForm.of(space, dofs, motion, tie, tie.isOnBoundary() ? outer : inner, plainUpTo));
        // Each part has its own rigid motion, which cancels only within it.
        boolean isUnloaded = space.problem().temperature().isEmpty()
                && space.cuts().tied().stream()
                        .allMatch(facet -> space.cuts()
                                        .part(
                                                facet.inside().cell(),
                                                facet.inside().piece())
                                == space.cuts()
                                        .part(
                                                facet.outside().cell(),
                                                facet.outside().piece()));
        List<TieForm> between = earlier.map(known -> known.unloaded)
                .filter(known -> isUnloaded && !known.isEmpty())
                .orElseGet(() -> forms.apply(interfaces.get()));
        return new Nitsche(
                Stream.concat(forms.apply(ties).stream(), between.stream()).toList(),
                space.components(),
                ties.stream().anyMatch(Tie::isOnBoundary),
                inner,
                isUnloaded ? between : List.of());
    }

    public boolean isEmpty() {
        return forms.isEmpty();
    }

    /** Whether they resist a translation of the whole body. */
    public boolean isOnBoundary() {
        return onBoundary;
    }

    public List<Contribution> matrices() {
        return Parallel.map(
                List.copyOf(forms.stream()
                        .collect(Collectors.groupingBy(
                                form -> IntBuffer.wrap(form.blocks()), LinkedHashMap::new, Collectors.toList()))
                        .values()),
                TieForm::matrix);
    }

    /** Adds their load under a load factor. */
    public void addLoad(double[] load, double factor) {
        forms.forEach(form -> form.addLoad(load, factor));
    }

    /** The bilinear form of twice their energy, of a state and of the same ties' state under other loads. */
    public double mutualWork(double[] state, Nitsche other, double[] otherState) {
        return IntStream.range(0, forms.size())
                .mapToDouble(k -> forms.get(k).mutualWork(state, other.forms.get(k), otherState))
                .sum();
    }

    /** In a state that lacks the rigid motion of the given values. */
    public TieForces forces(double[] state, double factor) {
        var forces = new TieForces(components);
        forms.forEach(form -> form.measure(state, factor, forces));
        return forces;
    }
}

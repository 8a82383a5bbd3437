package org.quadxfem.core.internal.constraints;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.form.TermForm;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Term;

/** The bodies that are dropped from a problem, since nothing holds them and so nothing passes through them. */
public final class Islands {
    private final Discretisation space;
    private final Bodies bodies;
    private final BitSet dropped;
    private final double[] areas;

    private Islands(Discretisation space, Bodies bodies, BitSet dropped, double[] areas) {
        this.space = space;
        this.bodies = bodies;
        this.dropped = dropped;
        this.areas = areas;
    }

    /** All bodies but the kept ones, and but those that a crack's tip lies in. If none is kept, the largest stays. */
    public static Islands allBut(Discretisation space, Bodies bodies, BitSet kept) {
        var dropped = new BitSet();
        dropped.set(0, bodies.count());
        dropped.andNot(kept);
        for (TipRing tip : space instanceof PlaneSpace plane ? plane.cuts().tips() : List.<TipRing>of())
            Spots.touching(space, tip.point()).forEach(spot -> dropped.clear(bodies.of(spot.cell(), spot.piece())));
        double[] areas = dropped.isEmpty() ? new double[0] : bodies.areas();
        if (dropped.cardinality() == bodies.count()) dropped.clear(largest(areas));
        return new Islands(space, bodies, dropped, areas);
    }

    private static int largest(double[] areas) {
        return IntStream.range(0, areas.length)
                .boxed()
                .max(Comparator.comparingDouble(body -> areas[body]))
                .orElseThrow();
    }

    /**
     * Those on which no spring and no term acts, and whose values, if they have any, come from one entry and leave them loose. A
     * body that may carry a load stays, to be refused if it is not held.
     */
    public static Islands of(Discretisation space) {
        var dofs = DofMap.of(space);
        Bodies bodies = Bodies.connected(space);
        var locator = Locator.of(space);
        RigidBodyCheck support = Dirichlet.of(space, dofs, locator, Optional.empty(), new Caveats())
                .support();
        var kept = new BitSet();
        Map<Integer, Boundary> touched = new HashMap<>();
        for (Boundary boundary : space.problem().boundaries()) {
            if (boundary.kind() != Boundary.Kind.VALUE) continue;
            for (FacetSide spot : spots(space, locator, boundary)) {
                int body = bodies.of(spot.cell(), spot.piece());
                Boundary first = touched.putIfAbsent(body, boundary);
                if (boundary.stiffness().isPresent()
                        || support.holds(spot.cell(), spot.piece())
                        || (first != null && !first.equals(boundary))) kept.set(body);
            }
        }
        for (Term term : space.problem().terms())
            TermActions.eachHolding(
                    TermForm.of(term, space, dofs, new Caveats()),
                    portion -> kept.set(bodies.of(
                            portion.first().cell(),
                            space.pieces(portion.first().cell())
                                    .indexOf(portion.first().piece()))));
        for (int body = 0; body < bodies.count(); body++) {
            if (!bodies.windings(body).isEmpty() || !space.problem().values().isEmpty()) kept.set(body);
        }
        if (kept.cardinality() < bodies.count()) {
            int largest = largest(bodies.areas());
            if (touched.containsKey(largest)) kept.set(largest);
        }
        return allBut(space, bodies, kept);
    }

    private static List<? extends FacetSide> spots(Discretisation space, Locator locator, Boundary boundary) {
        return boundary.position().isPresent()
                ? Spots.touching(space, space.mesh().point(locator.node(boundary)))
                : locator.sides(boundary);
    }

    public int count() {
        return dropped.cardinality();
    }

    public double area() {
        return dropped.stream().mapToDouble(body -> areas[body]).sum();
    }

    /** The space of the rest. The one that they were found in may not be used afterwards. */
    public Discretisation rest(Formulation formulation) {
        if (dropped.isEmpty()) return space;
        int largest = dropped.stream()
                .boxed()
                .max(Comparator.comparingDouble(body -> areas[body]))
                .orElseThrow();
        String warning = String.format(
                Locale.ROOT,
                "%s that nothing holds %s dropped, with any load on %s: %.3g%% of the material, %s %s.",
                count() == 1 ? "1 island" : String.format(Locale.ROOT, "%,d islands", count()),
                count() == 1 ? "is" : "are",
                count() == 1 ? "it" : "them",
                100 * area() / Arrays.stream(areas).sum(),
                count() == 1 ? "around" : "the largest around",
                bodies.point(largest));
        return space.without(bodies.parts(dropped), warning, formulation);
    }
}

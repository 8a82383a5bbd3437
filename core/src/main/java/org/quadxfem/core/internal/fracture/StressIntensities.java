package org.quadxfem.core.internal.fracture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.form.LoadVector;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.solvers.internal.Parallel;

/** The stress intensity factors of a solution's tips, worked out once when they are first asked for. */
public final class StressIntensities {
    /** On the way to a tip, a finer mesh keeps so many cells of each size. */
    private static final int GRADING = 4;

    /** A K below this part of what the stress around the tip could cause counts as that much, since zero has no relative error. */
    private static final double LEAST = 0.05;

    private final LoadedField solution;
    private final PlaneSpace space;
    private final Function<Mesh, LoadedField> solver;
    private @Nullable LoadedField resolved;
    private @Nullable List<TipState> tips;

    /** The solver solves the same problem on another mesh. */
    public StressIntensities(LoadedField solution, Function<Mesh, LoadedField> solver) {
        this.solution = solution;
        this.space = solution.field().space().plane();
        this.solver = solver;
    }

    public synchronized List<TipState> tips(double share) {
        if (share == 1 && tips != null) return tips;
        LoadedField fine = resolved();
        List<TipState> found = Parallel.map(
                fine.field().space().plane().cuts().tips(),
                ring -> TipMeasure.applies(space, ring)
                        ? new TipMeasure(fine, ring, share).measure()
                        : TipState.without(
                                ring,
                                Optional.of(
                                                "it lies on an interface that it meets at an angle, or that is not bonded, and the field there has no K; end the crack before the interface or beyond it")
                                        .filter(why -> space.components() > 1)));
        if (share == 1) tips = found;
        return found;
    }

    /** The solution on a mesh that has room between each tip and its crack's last bend. */
    private synchronized LoadedField resolved() {
        if (resolved != null) return resolved;
        Mesh mesh = space.mesh();
        List<Refinement> zooms = space.cuts().tips().stream()
                .filter(ring -> ring.neededSize().isPresent())
                .<Refinement>map(ring -> cell -> cell.size() > ring.neededSize().orElseThrow()
                        && cell.distance(ring.point()) < GRADING * cell.size() / 2)
                .toList();
        resolved = zooms.isEmpty()
                ? solution
                : solver.apply(mesh.split(cell -> false)
                        .refine(Refinement.anyOf(zooms), mesh.levelLimit())
                        .balance()
                        .mesh());
        return resolved;
    }

    public List<String> warnings(double energy) {
        // A K1 that is rounding beside the body's own stresses closes nothing.
        double typical = Math.sqrt(Math.abs(energy)
                * space.medium(Cuts.REST).modulus()
                / space.mesh().box().size());
        List<String> warnings = new ArrayList<>();
        for (TipState tip : tips(1)) {
            String where = "the tip " + tip.ring().point() + " of " + tip.ring().crack();
            tip.doubt()
                    .ifPresent(doubt ->
                            warnings.add("K1 and K2 are " + (Double.isNaN(tip.k1()) ? "not given" : "unreliable")
                                    + " at " + where + ": " + doubt + "."));
            if (tip.k1() < -0.02 * Math.abs(tip.k2()) - 0.01 * typical
                    && !tip.ring().crack().hasContact())
                warnings.add("K1 is negative at " + where
                        + ", so its faces overlap; give the crack contact to keep them apart.");
        }
        return warnings;
    }

    /** The load whose work on a field is its (K1 + K2) / |K|, summed over the tips. */
    public Optional<LoadVector> functional() {
        if (space.components() == 1 || space.cuts().tips().isEmpty()) return Optional.empty();
        var load = new LoadVector(space, solution.field().dofs());
        for (TipRing ring : space.cuts().tips()) {
            if (TipMeasure.applies(space, ring)) new TipMeasure(solution, ring, 1).addTo(load, LEAST);
        }
        return Optional.of(load);
    }
}

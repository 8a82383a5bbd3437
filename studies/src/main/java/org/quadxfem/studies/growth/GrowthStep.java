package org.quadxfem.studies.growth;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.TipLoading;

/** One solved state of growing cracks. */
public final class GrowthStep {
    private final List<Crack> cracks;
    private final Map<String, Double> lengths = new LinkedHashMap<>();
    private final List<TipLoading> tips;
    private final OptionalDouble cycles;
    private final int dofs;
    private final Solution.Seconds seconds;

    GrowthStep(Solution solution, OptionalDouble cycles) {
        cracks = solution.problem().cracks();
        cracks.forEach(crack -> lengths.put(
                crack.name(),
                TrueShapes.lengthInMaterial(solution.problem(), solution.mesh().box(), crack)));
        tips = solution.tipLoadings();
        this.cycles = cycles;
        dofs = solution.dofs();
        seconds = solution.seconds();
    }

    /** The cracks as they were solved. */
    public List<Crack> cracks() {
        return cracks;
    }

    /** Each crack's length within the material, by its name. */
    public Map<String, Double> lengths() {
        return Collections.unmodifiableMap(lengths);
    }

    /** Their tips. */
    public List<TipLoading> tips() {
        return tips;
    }

    /** In fatigue, the cycles that have led to it. */
    public OptionalDouble cycles() {
        return cycles;
    }

    /** The number of its unknowns. */
    public int dofs() {
        return dofs;
    }

    /** The time of its solve. */
    public Solution.Seconds seconds() {
        return seconds;
    }
}

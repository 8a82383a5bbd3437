package org.quadxfem.core.internal.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Problem;

/** What two problems must have in common to share a matrix. */
final class SharedParts {
    private SharedParts() {}

    static void require(Problem own, Problem other) {

        Map<String, Function<Problem, Object>> shared = new LinkedHashMap<>();
        shared.put("physics", Problem::continuum);
        shared.put("material", Problem::material);
        shared.put("regions", Problem::regions);
        shared.put("enrichments", Problem::enrichments);
        shared.put("terms", Problem::terms);
        shared.put(
                "periodic sides",
                problem -> List.of(problem.isPeriodic(0), problem.isPeriodic(1), problem.isPeriodic(2)));
        shared.put(
                "cracks",
                problem -> problem.cracks().stream()
                        .map(crack -> List.of(
                                crack.name(),
                                crack.points(),
                                crack.tipEnrichment(),
                                crack.blending(),
                                crack.tipRadius(),
                                crack.widestZone(),
                                crack.referenceLength()))
                        .toList());
        shared.forEach((what, part) -> {
            if (!part.apply(own).equals(part.apply(other)))
                throw new InputException("the other problem differs in its " + what
                        + ", and not only in its loads; build both from one problem, or assemble it anew");
        });
    }
}

package org.quadxfem.studies.growth;

import java.util.List;
import java.util.OptionalDouble;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.solution.Solution;

/** What came of letting cracks grow. */
public final class Grown {
    private final Solution solution;
    private final List<GrowthStep> steps;
    private final List<Crack> cracks;
    private final OptionalDouble cycles;
    private final String stopped;
    private final List<String> warnings;

    Grown(
            Solution solution,
            List<GrowthStep> steps,
            List<Crack> cracks,
            OptionalDouble cycles,
            String stopped,
            List<String> warnings) {
        this.solution = solution;
        this.steps = List.copyOf(steps);
        this.cracks = cracks;
        this.cycles = cycles;
        this.stopped = stopped;
        this.warnings = List.copyOf(warnings);
    }

    /** That of the last step. */
    public Solution solution() {
        return solution;
    }

    /** Every step that was solved, from the cracks as they were given on. */
    public List<GrowthStep> steps() {
        return steps;
    }

    /** The cracks at the end. If a piece has come loose, they are one advance past the last step. */
    public List<Crack> cracks() {
        return cracks;
    }

    /** In fatigue, the cycles to the end; or to where K reached the toughness, between the last two steps. */
    public OptionalDouble cycles() {
        return cycles;
    }

    /** Why it ended: {@code steps}, {@code toughness}, {@code no tips}, {@code arrested} or {@code broken}. */
    public String stopped() {
        return stopped;
    }

    /** What is in doubt in the steps before the last, whose own solution has its warnings. */
    public List<String> warnings() {
        return warnings;
    }
}

package org.quadxfem.studies.cases;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.studies.adapt.Adapted;
import org.quadxfem.studies.cases.internal.result.HistoryPlot;
import org.quadxfem.studies.cases.internal.result.Measurements;
import org.quadxfem.studies.cases.internal.result.ResultJson;
import org.quadxfem.studies.cases.internal.result.Summary;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.image.Image;

/** A solved case: its solution, and the numbers that the case asks for. */
public final class Result {
    private final Case source;
    private final Optional<Field> exact;
    private final Optional<Image> image;
    private final Measurements measured;
    private final OptionalDouble condition;

    Result(Case source, Optional<Field> exact, Optional<Image> image, Measurements measured, OptionalDouble condition) {
        this.source = source;
        this.exact = exact;
        this.image = image;
        this.measured = measured;
        this.condition = condition;
    }

    /** The same result with an estimate of the system's condition number, which costs a factorisation. */
    public Result withCondition() {
        return new Result(
                source,
                exact,
                image,
                measured,
                OptionalDouble.of(solution().system().condition()));
    }

    /** The case as it was solved. */
    public Case source() {
        return source;
    }

    /** The case's title, or else its file's name. */
    public String title() {
        return measured.title();
    }

    /** The solution. */
    public Solution solution() {
        return measured.solution();
    }

    /** Every warning: the solution's, and those about the case's own text, probes and integrals. */
    public List<String> warnings() {
        return List.copyOf(measured.warnings());
    }

    /** The case's exact field. */
    public Optional<Field> exact() {
        return exact;
    }

    /** The errors against it. */
    public Optional<Solution.Errors> errors() {
        return measured.errors();
    }

    /** The adaptive loop's steps, if the case has one. */
    public Optional<Adapted> adapted() {
        return measured.adapted();
    }

    /** How its cracks grew, if it asks for that. All else describes the last step. */
    public Optional<Grown> grown() {
        return measured.grown();
    }

    /** Its effective law, if it asks for that. All else describes the first unit load. */
    public Optional<Homogenised> homogenised() {
        return measured.homogenised();
    }

    /** Its image. */
    public Optional<Image> image() {
        return image;
    }

    /** The case's integrals, by name. */
    public Map<String, Double> integrals() {
        return Collections.unmodifiableMap(measured.observed().integrals());
    }

    /** Its reactions, integrals and probes against the load factor, as SVG, if it has any and the solution has a history. */
    public Optional<String> historyPlot() {
        return HistoryPlot.of(measured.history());
    }

    /** The numbers as JSON. */
    public String json() {
        return ResultJson.of(measured, condition);
    }

    /** The numbers for a reader: a label and a text for each line. */
    public List<Map.Entry<String, String>> summary() {
        return Summary.of(measured, condition);
    }
}

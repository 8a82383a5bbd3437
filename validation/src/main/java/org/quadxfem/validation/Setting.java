package org.quadxfem.validation;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Term;
import org.quadxfem.mesh.Cells;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Refining;
import org.quadxfem.validation.internal.enrichment.Benefit;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;
import org.quadxfem.validation.internal.term.TermLaws;

/** A problem on a mesh, as the place where its methods are verified; with the field that they claim to capture. It is immutable. */
public final class Setting {
    private final Draft.Posed posed;
    private final double rate;

    private Setting(Draft.Posed posed, double rate) {
        this.posed = posed;
        this.rate = rate;
    }

    /** A problem that uses the methods, on the mesh that it will run on, or a coarser one. */
    public static Setting of(Problem problem, Cells mesh) {
        return of(new Draft.Posed(Quadxfem.load(), problem, mesh, Optional.empty()));
    }

    static Setting of(Draft.Posed posed) {
        return new Setting(posed, 0);
    }

    /** The same with its exact solution, so that the kit can measure whether an enrichment helps. */
    public Setting capturing(Field exact) {
        return new Setting(new Draft.Posed(posed.methods(), posed.problem(), posed.mesh(), Optional.of(exact)), rate);
    }

    /** The same, with the claim that the energy error falls at least as this power of the cells' size. */
    public Setting atRate(double least) {
        return new Setting(posed, least);
    }

    Problem problem() {
        return posed.problem();
    }

    List<Law<?>> laws(String name, Enrichment enrichment) {
        if (!enrichments().containsValue(enrichment))
            throw new InputException("the setting's problem does not use the enrichment " + Spelling.quote(name)
                    + "; give the problem that very object");
        return Stream.concat(
                        EnrichmentLaws.of(name, enrichment, posed.problem(), posed.mesh()).stream(),
                        Stream.of(Benefit.of(enrichment, posed, rate)))
                .toList();
    }

    /** Only this can tell a term with a wrong constant. */
    Law<?> convergence() {
        return Law.once("tends to its exact field", "the problem as given", () -> {
            Field exact = Benefit.withLimits(
                    posed.exact().orElseThrow(() -> new Law.Moot("no exact field is given")),
                    posed.mesh().box().size());
            Refining.requireFalling(Refining.finely(posed.mesh()).stream()
                    .map(mesh -> posed.methods().solve(posed.problem(), mesh).errors(exact))
                    .toList());
        });
    }

    List<Law<?>> laws(Term term) {
        return TermLaws.of(term, posed.problem().continuum(), posed.mesh().box());
    }

    /** Those that were chosen for it, by their places. */
    Map<String, Enrichment> enrichments() {
        Map<String, Enrichment> all = new LinkedHashMap<>();
        posed.problem().enrichments().forEach(enrichment -> all.put("enrichment " + (all.size() + 1), enrichment));
        posed.problem()
                .regions()
                .forEach(region -> region.enrichment()
                        .ifPresent(enrichment -> all.put("enrichment of " + region.name(), enrichment)));
        posed.problem()
                .cracks()
                .forEach(crack ->
                        crack.tipEnrichment().ifPresent(enrichment -> all.put("tips of " + crack.name(), enrichment)));
        Set<Enrichment> seen = new HashSet<>(List.of(Enrichment.NONE));
        all.values().removeIf(enrichment -> !seen.add(enrichment));
        return all;
    }
}

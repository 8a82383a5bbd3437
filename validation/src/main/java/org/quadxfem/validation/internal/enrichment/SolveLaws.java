package org.quadxfem.validation.internal.enrichment;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Law;

/** What whole solves with an enrichment must satisfy. */
final class SolveLaws {
    /** What the standard functions are in an enriched cell. */
    private static final Formulation EXPLICIT = (cell, medium) -> Element.of(
            Basis.explicit(cell),
            degree -> cell.size() == 4 ? Quadrature.over(cell.box(), degree) : Quadrature.overFan(cell, degree),
            2,
            medium);

    private SolveLaws() {}

    static void energy(Subject subject, Scene scene) {
        if (!subject.habitat().hasSides()) throw new Law.Moot("the body is held weakly, on its voids alone");
        Draft plain = subject.loaded(scene, 2);
        Draft draft = plain.with(plain.methods().offering("sfem", EXPLICIT));
        double with = draft.measure(solution -> {
            subject.requireFunctions(solution);
            return solution.energy();
        });
        double without = draft.with(draft.methods()
                        .offering(
                                subject.name(),
                                subject.enrichment().isForTips() ? Enrichment.NONE.forTips() : Enrichment.NONE))
                .measure(Solution::energy);
        if (without == 0) throw new Law.Untested("every standard unknown was given");
        // Held at zero, the potential energy is minus the stored one.
        draft.atMost("the rise of the potential energy, as a share of it,", Math.max(0, 1 - with / without), 1e-6);
    }

    static void condition(Subject subject, Scene scene) {
        double side = scene.cut().offset() < 0 ? -1 : 1;
        DoubleFunction<Draft> moved =
                offset -> subject.loaded(scene.with(scene.cut().moved(side * offset)), 1);
        ToDoubleFunction<Draft> condition =
                draft -> draft.measure(solution -> solution.system().condition());
        moved.apply(1e-2).check(subject::requireFunctions);
        if (subject.role() == Subject.Role.PROBLEM) {
            moved.apply(0).atMost("the condition number", condition.applyAsDouble(moved.apply(0)), 1e11);
            return;
        }
        double thick = Math.max(condition.applyAsDouble(moved.apply(1e-2)), condition.applyAsDouble(moved.apply(1e-4)));
        Draft thin = moved.apply(1e-8);
        thin.atMost(
                "the condition number with a sliver of 1e-8, over that with 1e-2 and 1e-4,",
                condition.applyAsDouble(thin) / thick,
                10);
        thin.atMost("the condition number with a sliver", thick, 1e11);
    }

    /** An enrichment with a length of its own is spared the change of lengths. */
    static void units(Subject subject, Scene scene) {
        Enrichment enrichment = subject.enrichment();
        boolean dimensional = enrichment.traits().contains(Trait.DIMENSIONAL)
                || (!enrichment.isForTips() && enrichment.nodes().reach() > 0)
                || !subject.roams();
        double expected = inUnits(subject, scene, 1, 0, 1).measure(solution -> {
            subject.requireFunctions(solution);
            return solution.energy();
        });
        if (expected == 0) throw new Law.Untested("every unknown was given");
        for (int sign : new int[] {-1, 1}) {
            double length = dimensional ? 1 : Math.scalb(1.0, 30 * sign);
            Draft draft = inUnits(subject, scene, length, -9 * sign, dimensional ? 1 : Math.scalb(1.0, 10 * sign));
            double energy = draft.measure(Solution::energy) / Math.pow(10, -9 * sign) / (length * length);
            try {
                draft.atMost(
                        "the relative change of the energy with "
                                + (dimensional ? "other moduli" : "lengths times " + Numbers.brief(length, 2)),
                        Math.abs(energy / expected - 1),
                        1e-5);
            } catch (Law.Violation violation) {
                throw dimensional
                        ? violation
                        : violation.and("If it has a length of its own, declare Trait.DIMENSIONAL.");
            }
        }
    }

    private static Draft inUnits(Subject subject, Scene scene, double length, int decades, double scale) {
        Matter matter = scene.matter().times(decades);
        return subject.habitat()
                .hold(subject.draft(
                        new Scene(scene.tree(), scene.cut(), matter), subject.box(scene, length), 1, scale, "sfem"))
                .loaded(matter.modulus() / length);
    }
}

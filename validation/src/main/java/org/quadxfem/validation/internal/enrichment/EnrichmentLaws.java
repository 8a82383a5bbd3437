package org.quadxfem.validation.internal.enrichment;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cells;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.internal.Finding;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Tally;

/** The properties of an enrichment: those of its functions, and those of whole solves. */
public final class EnrichmentLaws {
    private final Subject subject;
    private final int tries;

    private EnrichmentLaws(Subject subject) {
        this.subject = subject;
        tries = subject.habitat().mesh().isPresent() ? 1 : subject.role() == Subject.Role.REGION ? 20 : 5;
    }

    /** Wherever it says that it is at home. */
    public static List<Law<?>> of(String name, Enrichment enrichment) {
        return new EnrichmentLaws(Subject.of(name, enrichment)).all();
    }

    /** As a problem uses it. One that belongs to the problem as a whole is tried among its regions and cracks, on its mesh. */
    public static List<Law<?>> of(String name, Enrichment enrichment, Problem problem, Cells mesh) {
        return new EnrichmentLaws(
                        problem.enrichments().contains(enrichment)
                                ? new Subject(name, enrichment, Subject.Role.PROBLEM, Habitat.of(problem, mesh))
                                : new Subject(
                                        name,
                                        enrichment,
                                        enrichment.isForTips() ? Subject.Role.TIP : Subject.Role.REGION,
                                        Habitat.around(problem, mesh)))
                .all();
    }

    private List<Law<?>> all() {
        return Stream.concat(
                        subject.habitat().isSolid() ? Stream.empty() : inPlane().stream(),
                        SolidEnrichmentLaws.of(subject).stream())
                .toList();
    }

    private List<Law<?>> inPlane() {
        Arbitrary<Scene> any = subject.scenes(Generators.interfaces());
        Arbitrary<Scene> straight = subject.scenes(Generators.lines());
        boolean jumps = subject.enrichment().traits().contains(Trait.JUMP);
        boolean tip = subject.role() == Subject.Role.TIP;
        // A jump would cut a disc loose.
        Arbitrary<Scene> held = jumps ? straight : any;
        Optional<String> empty = reason(subject.isEmpty(), "it adds no functions");
        int few = (tries + 1) / 2;
        return List.of(
                law("continuous", any, tries, FunctionLaws::continuous).waivedBy(empty),
                (tip
                                ? Law.of("has its jump", straight, 6, scene -> BareLaws.opens(subject, scene))
                                : law("has its jump", straight.map(Scene::clear), few, FunctionLaws::jumps)
                                        .waivedBy(reason(!jumps, "it declares none")))
                        .waivedBy(empty),
                Law.of(
                                "no function twice",
                                straight.map(scene -> new Subject.Trial(subject, scene)),
                                3,
                                trial -> BareLaws.independent(subject, trial.scene()))
                        .waivedBy(empty),
                Law.of(
                                "finite energy at its pole",
                                straight.map(scene -> new Subject.Trial(subject, scene)),
                                3,
                                trial -> BareLaws.meets(subject, trial.scene()))
                        .waivedBy(empty)
                        .waivedBy(reason(!tip && subject.enrichment().pole().isEmpty(), "it has none"))
                        .waivedBy(reason(
                                !tip && (jumps || subject.isPoleInAVoid()),
                                "its pole is a dislocation's core, or lies in a void")),
                law("gradients agree with differences", any, tries, FunctionLaws::gradients)
                        .waivedBy(empty),
                law("no kink inside a piece", any, few, FunctionLaws::smooth)
                        .unless(Trait.INEXACT_PATCH)
                        .waivedBy(empty)
                        .waivedBy(reason(
                                subject.enrichment().finerMesh().isPresent(), "it is integrated on a finer mesh")),
                patch("patch test", held, tries, scene -> 1),
                patch(
                        "patch test at higher orders",
                        straight.map(Scene::clear).map(Scene::balanced),
                        Math.min(2, tries),
                        scene -> tip || subject.role() == Subject.Role.PROBLEM
                                ? 2
                                : 2 + scene.cut().j() % 2),
                law("reproduces its function", straight, tries, Reproduction::inChosenCells)
                        .waivedBy(empty),
                law("no blending error", straight, few, Reproduction::withBlendingCells)
                        .unless(Trait.BLENDING_ERROR)
                        .waivedBy(empty),
                law("never raises the energy", held.map(Scene::uniform), tries, onAFitMesh(SolveLaws::energy)),
                law("bounded condition on slivers", straight, few, onAFitMesh(SolveLaws::condition))
                        .unless(Trait.ILL_CONDITIONED),
                law("independent of units", held.map(Scene::clear), few, onAFitMesh(SolveLaws::units)),
                Law.of("turns with its crack", straight, 6, scene -> BareLaws.turns(subject, scene))
                        .unless(Trait.DIRECTIONAL)
                        .waivedBy(reason(!tip, "it is not for tips"))
                        .waivedBy(empty));
    }

    private static Optional<String> reason(boolean applies, String text) {
        return Optional.of(text).filter(any -> applies);
    }

    private Law<Subject.Trial> law(
            String property, Arbitrary<Scene> scenes, int count, BiConsumer<Subject, Scene> check) {
        BiConsumer<Subject, Scene> sought = (tried, scene) -> seeking(tried, scene, check);
        return Law.of(
                        property,
                        scenes.map(scene -> new Subject.Trial(subject, scene)),
                        count,
                        trial -> sought.accept(subject, trial.scene()))
                .explainedBy((trial, search) -> Blame.of(subject, trial.scene(), sought));
    }

    /** A narrow choice of nodes shows only on a fine mesh. */
    private static void seeking(Subject subject, Scene scene, BiConsumer<Subject, Scene> check) {
        try {
            check.accept(subject, scene);
        } catch (Law.Untested untested) {
            if (subject.role() != Subject.Role.PROBLEM) throw untested;
            seeking(subject, finer(subject, scene).orElseThrow(() -> untested), check);
        }
    }

    private static Optional<Scene> finer(Subject subject, Scene scene) {
        return scene.finer().filter(any -> subject.habitat().mesh().isEmpty());
    }

    /** A failure does not count on a mesh that is too coarse for the function, unless it is the one that it will run on. */
    private static BiConsumer<Subject, Scene> onAFitMesh(BiConsumer<Subject, Scene> check) {
        return (subject, first) -> {
            for (Scene scene = first; ; ) {
                try {
                    check.accept(subject, scene);
                    return;
                } catch (Law.Violation violation) {
                    Scene coarse = scene;
                    scene = finer(subject, scene)
                            .filter(any -> isTooCoarse(subject, coarse))
                            .orElseThrow(() -> violation);
                    Law.remark("It needs finer cells or a higher degree on some meshes, such as one whose cells are "
                            + Numbers.brief(
                                    subject.box(coarse, 1).width()
                                            / coarse.tree().across()
                                            / (1 << coarse.tree().level()),
                                    2)
                            + " wide. Those were refined.");
                }
            }
        };
    }

    private static boolean isTooCoarse(Subject subject, Scene scene) {
        return Tally.of(() -> {
                    if (PatchTest.of(subject, scene, 1).isTooCoarse()) Law.held();
                })
                .passed();
    }

    private Law<?> patch(String property, Arbitrary<Scene> scenes, int count, ToIntFunction<Scene> order) {
        BiConsumer<Subject, Scene> check = onAFitMesh((tried, scene) ->
                PatchTest.of(tried, scene, order.applyAsInt(scene)).require());
        Law<Subject.Trial> law = law(property, scenes, count, check);
        return law.explainedBy((trial, search) -> {
            OptionalInt enough = PatchTest.above(subject.enrichment().degree(), 40)
                    .filter(degree -> search.run(
                                            Law.of(
                                                    property,
                                                    scenes,
                                                    count,
                                                    other -> seeking(
                                                            subject.with(subject.enrichment()
                                                                    .degree(degree)),
                                                            other,
                                                            check)),
                                            Set.of())
                                    .end()
                            == Finding.End.PASSED)
                    .findFirst();
            return enough.isPresent()
                    ? List.of(PatchTest.advice(enough))
                    : Stream.concat(Stream.of(PatchTest.advice(enough)), law.causes().apply(trial, search).stream())
                            .toList();
        });
    }
}

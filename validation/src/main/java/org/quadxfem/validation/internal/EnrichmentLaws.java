package org.quadxfem.validation.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.generators.Cut;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;

/** The properties of an enrichment: those of its functions, and those of whole solves. */
public final class EnrichmentLaws {
    private final String name;
    private final Enrichment enrichment;
    private final Quadxfem methods;

    private EnrichmentLaws(String name, Enrichment enrichment) {
        this.name = name;
        this.enrichment = enrichment;
        methods = Quadxfem.load().offering(name, enrichment);
    }

    public static List<Law<?>> of(String name, Enrichment enrichment) {
        var functions = new FunctionLaws(name, enrichment);
        var solves = new EnrichmentLaws(name, enrichment);
        Set<Physics> physics = solves.physics();
        Predicate<Scene> fits = scene -> physics.contains(scene.matter().physics());
        Arbitrary<Scene> any = Scene.all(enrichment, Generators.interfaces()).filter(fits);
        Arbitrary<Scene> straight = Scene.all(enrichment, Generators.lines()).filter(fits);
        // A jump would cut a disc loose.
        Arbitrary<Scene> held = enrichment.traits().contains(Trait.JUMP) ? straight : any;
        int tries = enrichment.isForTips() ? 5 : 25;
        List<Law<?>> inPlane = List.of(
                Law.of("continuous", any, tries, functions::continuous),
                Law.of("gradients agree with differences", any, tries, functions::gradients),
                Law.of("patch test", held, tries, solves::patch),
                Law.of("reproduces its function", straight, tries, scene -> functions.reproduces(scene, false)),
                Law.of("no blending error", straight, tries, scene -> functions.reproduces(scene, true))
                        .unless(Trait.BLENDING_ERROR),
                Law.of("never raises the energy", held.map(EnrichmentLaws::uniform), tries, solves::energy),
                Law.of("bounded condition on slivers", straight, 1 + tries / 2, solves::condition)
                        .unless(Trait.ILL_CONDITIONED),
                Law.of("independent of units", held.map(EnrichmentLaws::clear), 1 + tries / 2, solves::units));
        return Stream.concat(inPlane.stream(), SolidEnrichmentLaws.of(name, enrichment).stream())
                .toList();
    }

    /** Vectors fit only a field of as many components. If they fit none, all are tried, so that each property says why. */
    private Set<Physics> physics() {
        Set<Physics> fitting = EnumSet.allOf(Physics.class);
        if (enrichment.isVectorValued()) fitting.removeIf(this::isRefusedIn);
        return fitting.isEmpty() ? EnumSet.allOf(Physics.class) : fitting;
    }

    private boolean isRefusedIn(Physics physics) {
        var scene = new Scene(
                new Tree(1, 1, 1, 3, List.of(), true), new Cut(4, 4, 7, 3, 0.0101, 0), new Matter(physics, 0, 0.3));
        try {
            var unused = new EnrichedSpace(scene, name, enrichment.on(node -> true), UnaryOperator.identity());
            return false;
        } catch (RuntimeException e) {
            return true;
        }
    }

    private static Scene uniform(Scene scene) {
        Tree tree = scene.tree();
        return new Scene(
                new Tree(tree.across(), tree.up(), tree.aspect(), Math.max(1, tree.level()), List.of(), true),
                scene.cut(),
                scene.matter());
    }

    /** Rounding decides whether the thinnest slivers are cut at all, so they can't be compared across units. */
    private static Scene clear(Scene scene) {
        return Math.abs(scene.cut().offset()) < 1e-4 ? scene.with(scene.cut().moved(0)) : scene;
    }

    /** A uniform stress along the cut, which a jump leaves undisturbed too. An error must vanish as the degree rises. */
    private void patch(Scene scene) {
        Box box = scene.box(enrichment, 1);
        Point t = scene.cut().tangent(box);
        Point n = scene.cut().normal(box);
        Medium medium = scene.matter().medium();
        double narrowing = medium.components() == 1 ? 0 : medium.tangent(0, 3) / medium.tangent(0, 0);
        String along = "(" + t.x() + "*x + " + t.y() + "*y)";
        String across = "(" + n.x() + "*x + " + n.y() + "*y)";
        Draft draft = scene.draft(name, enrichment, box, 0, 1)
                .exact(
                        medium.components() == 1
                                ? "1 + " + along
                                : t.x() + "*" + along + " - " + narrowing * n.x() + "*" + across,
                        t.y() + "*" + along + " - " + narrowing * n.y() + "*" + across);
        requireLinear(draft, methods, name, enrichment, 40);
    }

    /** The quadrature may be raised up to some degree, for functions that are no polynomials. */
    static void requireLinear(Draft draft, Quadxfem methods, String name, Enrichment enrichment, int most) {
        double error = draft.run(methods).errors().orElseThrow().l2();
        int degree = enrichment.degree();
        while (error > 1e-6 && degree < most) {
            degree = Math.min(most, 2 * degree + 4);
            error = draft.run(methods.offering(name, enrichment.degree(degree)))
                    .errors()
                    .orElseThrow()
                    .l2();
        }
        draft.atMost("the L2 error of a linear field, with a quadrature of degree " + degree + ",", error, 1e-6);
    }

    private void energy(Scene scene) {
        Draft draft = scene.draft(name, enrichment, scene.box(enrichment, 1), 2, 1)
                .loaded(scene.matter().modulus());
        var bilinear = methods.offering("sfem", (Polygon cell, Medium medium) -> Element.bilinear(cell.box(), medium));
        double with = draft.run(bilinear).solution().energy();
        double without = draft.run(
                        bilinear.offering(name, enrichment.isForTips() ? Enrichment.NONE.forTips() : Enrichment.NONE))
                .solution()
                .energy();
        // Held at zero, the potential energy is minus the stored one.
        draft.atMost("the rise of the potential energy", without - with, 1e-7 * without);
    }

    private void condition(Scene scene) {
        double side = scene.cut().offset() < 0 ? -1 : 1;
        DoubleFunction<Draft> moved = offset -> scene.with(scene.cut().moved(side * offset))
                .draft(name, enrichment, scene.box(enrichment, 1), 1, 1)
                .loaded(scene.matter().modulus());
        ToDoubleFunction<Draft> condition =
                draft -> draft.run(methods).solution().system().condition();
        double thick = Math.max(condition.applyAsDouble(moved.apply(1e-2)), condition.applyAsDouble(moved.apply(1e-4)));
        Draft thin = moved.apply(1e-8);
        thin.atMost(
                "the condition number with a sliver of 1e-8, over that with 1e-2 and 1e-4,",
                condition.applyAsDouble(thin) / thick,
                10);
        thin.atMost("the condition number with a sliver", thick, 1e11);
    }

    /** An enrichment with a length of its own is spared the change of lengths. */
    private void units(Scene scene) {
        boolean dimensional = enrichment.traits().contains(Trait.DIMENSIONAL)
                || (!enrichment.isForTips() && enrichment.nodes().reach() > 0)
                || enrichment.singularity().isPresent()
                || !enrichment.splits().isEmpty();
        double expected = inUnits(scene, 1, 0, 1).run(methods).solution().energy();
        for (int sign : new int[] {-1, 1}) {
            double length = dimensional ? 1 : Math.scalb(1.0, 30 * sign);
            Draft draft = inUnits(scene, length, -9 * sign, dimensional ? 1 : Math.scalb(1.0, 10 * sign));
            double energy = draft.run(methods).solution().energy() / Math.pow(10, -9 * sign) / (length * length);
            draft.atMost(
                    "the change of the energy with lengths times " + Numbers.brief(length, 2)
                            + " (if by design, declare Trait.DIMENSIONAL)",
                    Math.abs(energy - expected),
                    1e-5 * expected);
        }
    }

    private Draft inUnits(Scene scene, double length, int decades, double scale) {
        Matter matter = scene.matter().times(decades);
        return new Scene(scene.tree(), scene.cut(), matter)
                .draft(name, enrichment, scene.box(enrichment, length), 1, scale)
                .loaded(matter.modulus() / length);
    }
}

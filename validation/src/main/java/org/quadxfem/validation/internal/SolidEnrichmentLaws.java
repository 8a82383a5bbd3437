package org.quadxfem.validation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.generators.Cut;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;

/** What an enrichment owes in three dimensions, where the scene's line becomes a plane that leans or stands upright. */
final class SolidEnrichmentLaws {
    private static final int TRIES = 2;
    private static final int POINTS = 300;

    /** In widths of the box. */
    private static final double HAIR = 1e-9;

    private static final double STEP = 1e-6;

    private final String name;
    private final Enrichment enrichment;
    private final Quadxfem methods;

    private SolidEnrichmentLaws(String name, Enrichment enrichment) {
        this.name = name;
        this.enrichment = enrichment;
        methods = Quadxfem.load().offering(name, enrichment);
    }

    static List<Law<?>> of(String name, Enrichment enrichment) {
        var laws = new SolidEnrichmentLaws(name, enrichment);
        Optional<String> diffusion = laws.refusal(Physics.DIFFUSION);
        Optional<String> solid = laws.refusal(Physics.PLANE_STRAIN);
        Optional<String> both = solid.filter(reason -> diffusion.isPresent());
        Arbitrary<Scene> scenes = Combinators.combine(
                        Generators.balancedTrees(), Generators.lines(), Generators.materials())
                .as(Scene::new)
                .filter(scene -> (scene.matter().physics() == Physics.DIFFUSION ? diffusion : solid).isEmpty());
        return List.of(
                Law.of("patch test in space", scenes, TRIES, laws::patch).waivedBy(both),
                Law.of("traces and gradients in space", scenes, TRIES, laws::traces)
                        .waivedBy(both));
    }

    private Optional<String> refusal(Physics physics) {
        if (enrichment.isForTips()) return Optional.of("cracks are for the plane");
        var scene = new Scene(
                new Tree(1, 1, 1, 0, List.of(), true), new Cut(4, 4, 7, 3, 0.0101, 0), new Matter(physics, 0, 0.3));
        try {
            var unused = draft(scene, 0, 0).loaded(1).toCase().run(methods);
            return Optional.empty();
        } catch (InputException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        } catch (RuntimeException fault) { // The laws will report it.
            return Optional.empty();
        }
    }

    private static Box base(Scene scene) {
        return Box.of(0, 0, 1, scene.tree().aspect());
    }

    private static double lean(Scene scene) {
        return scene.cut().i() % 3 * 0.35;
    }

    private static double level(Scene scene, Point3 at) {
        Point3 normal = Point3.of(scene.cut().normal(base(scene)));
        return normal.dot(at.minus(Point3.of(scene.cut().point(base(scene))))) + lean(scene) * (at.z() - 0.5);
    }

    private Draft draft(Scene scene, int contrast, int level) {
        double origin = level(scene, Point3.of(0, 0, 0));
        Point normal = scene.cut().normal(base(scene));
        return Draft.inSpace(scene.matter(), scene.tree(), level)
                .key("formulation", "gupta")
                .key("solver", "direct")
                .table(
                        "[[region]]",
                        "name = \"inside\"",
                        "level_set = "
                                + Draft.quoted(origin + " + " + normal.x() + "*x + " + normal.y() + "*y + "
                                        + lean(scene) + "*z"),
                        "material = " + scene.matter().times(contrast).toml(),
                        "enrichment = " + Draft.quoted(name));
    }

    /** A pull along the interface, which loads it with nothing. */
    private void patch(Scene scene) {
        Point t = scene.cut().tangent(base(scene));
        double nu = scene.matter().poisson();
        String along = "(" + t.x() + "*x + " + t.y() + "*y)";
        EnrichmentLaws.requireLinear(
                draft(scene, 0, 1)
                        .exact(
                                scene.matter().physics() == Physics.DIFFUSION
                                        ? "1 + " + along
                                        : (1 + nu) * t.x() + "*" + along + " - " + nu + "*x",
                                (1 + nu) * t.y() + "*" + along + " - " + nu + "*y",
                                -nu + "*z"),
                methods,
                name,
                enrichment,
                12);
    }

    /** A solved field is the same from both sides of the cells' faces, and its gradient is that of its values. */
    private void traces(Scene scene) {
        Draft draft = draft(scene, 1, 1).loaded(scene.matter().modulus());
        Solution solution = draft.run(methods).solution();
        var mesh = (Mesh3) solution.cells();
        var random = new Random(0);
        double size = 0;
        double jump = 0;
        List<Double> errors = new ArrayList<>();
        for (int k = 0; k < POINTS; k++) {
            Box3 cell = mesh.box(random.nextInt(mesh.cells()));
            double[] shares = random.doubles(3, 0.01, 0.99).toArray();
            Point3 step = Point3.unit(k % 3);
            Point3 inside = cell.at(shares[0], shares[1], shares[2]);
            shares[k % 3] = 0;
            Point3 onFace = cell.at(shares[0], shares[1], shares[2]);
            State state = solution.at(inside);
            size = Math.max(size, Math.abs(state.value()[0]));
            errors.add(Math.abs(change(solution, inside, step.times(STEP)) / (2 * STEP) - state.gradient()[k % 3]));
            if (onFace.along(k % 3) > 0 && Math.abs(level(scene, onFace)) > STEP)
                jump = Math.max(jump, Math.abs(change(solution, onFace, step.times(HAIR))));
        }
        draft.atMost("the jump across a face, over the field,", jump, 1e-6 * size);
        // A few points lie on a kink, or in a sliver that takes its neighbour's gradient.
        Collections.sort(errors);
        draft.atMost("the gradient's distance from differences", errors.get(POINTS * 97 / 100), 1e-5 * size);
    }

    private static double change(Solution solution, Point3 point, Point3 step) {
        return solution.at(point.plus(step)).value()[0]
                - solution.at(point.minus(step)).value()[0];
    }
}

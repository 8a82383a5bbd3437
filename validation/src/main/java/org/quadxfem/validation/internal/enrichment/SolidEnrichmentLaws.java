package org.quadxfem.validation.internal.enrichment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Law;

/** What an enrichment owes in three dimensions, where the scene's line becomes a plane that leans or stands upright. */
final class SolidEnrichmentLaws {
    private static final int TRIES = 2;
    private static final int POINTS = 300;

    /** In widths of the box. */
    private static final double HAIR = 1e-9;

    private static final double STEP = 1e-6;

    /** The finest mesh that is tried for a sharp function. */
    private static final int LEVELS = 2;

    private final Subject subject;

    private SolidEnrichmentLaws(Subject subject) {
        this.subject = subject;
    }

    static List<Law<?>> of(Subject subject) {
        var laws = new SolidEnrichmentLaws(subject);
        Map<Physics, Optional<String>> refusals = new EnumMap<>(Physics.class);
        subject.physics().stream()
                .filter(physics ->
                        physics != Physics.PLANE_STRESS || subject.physics().size() == 1)
                .forEach(physics -> refusals.put(physics, laws.refusal(physics)));
        Optional<String> all = refusals.values().stream().allMatch(Optional::isPresent)
                ? refusals.values().iterator().next()
                : Optional.empty();
        Arbitrary<Scene> scenes = Combinators.combine(
                        Generators.balancedTrees(), Generators.lines(), Generators.materials())
                .as(Scene::new)
                .filter(scene ->
                        Optional.empty().equals(refusals.get(scene.matter().physics())));
        int tries = subject.habitat().isSolid() ? 1 : TRIES;
        return List.of(
                Law.of(
                                "patch test in space",
                                scenes.map(scene -> new Subject.Trial(subject, scene)),
                                tries,
                                trial -> laws.patch(trial.scene()))
                        .waivedBy(all),
                Law.of(
                                "traces and gradients in space",
                                scenes.map(scene -> new Subject.Trial(subject, scene)),
                                tries,
                                trial -> laws.traces(trial.scene()))
                        .waivedBy(all));
    }

    private Optional<String> refusal(Physics physics) {
        if (subject.habitat().isSolid()) return Optional.empty();
        if (subject.role() == Subject.Role.TIP) return Optional.of("cracks are for the plane");
        if (subject.habitat().box().isPresent()) return Optional.of("it is made for a plane");
        var scene = new Scene(new Tree(1, 1, 1, 0, List.of(), true), Subject.PLAIN.cut(), new Matter(physics, 0, 0.3));
        try {
            var unused = draft(scene, 0, subject.role() == Subject.Role.REGION ? 0 : 1)
                    .held(0, 0, 0)
                    .pose()
                    .solve();
            return Optional.empty();
        } catch (InputException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        } catch (RuntimeException fault) {
            // The laws will report it.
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
        Point normal = scene.cut().normal(base(scene));
        Draft draft = subject.habitat()
                .furnish(Draft.inSpace(
                                Quadxfem.load().offering(subject.name(), subject.enrichment()),
                                scene.matter(),
                                scene.tree(),
                                level)
                        .key("formulation", "gupta"));
        if (subject.role() == Subject.Role.PROBLEM)
            return draft.table("[[enrichment]]", "use = " + Draft.quoted(subject.name()));
        return draft.key("solver", "direct")
                .table(
                        "[[region]]",
                        "name = \"inside\"",
                        "level_set = "
                                + Draft.quoted(level(scene, Point3.of(0, 0, 0)) + " + " + normal.x() + "*x + "
                                        + normal.y() + "*y + " + lean(scene) + "*z"),
                        "material = " + scene.matter().times(contrast).toml(),
                        "enrichment = " + Draft.quoted(subject.name()));
    }

    /** A pull along the interface, which loads it with nothing. */
    private void patch(Scene scene) {
        Point t = scene.cut().tangent(base(scene));
        double nu = scene.matter().poisson();
        String along = "(" + t.x() + "*x + " + t.y() + "*y)";
        for (int level = 1; ; level++) {
            var test = new PatchTest(
                    subject,
                    subject.habitat()
                            .impose(
                                    draft(scene, 0, level),
                                    scene.matter().physics() == Physics.DIFFUSION
                                            ? along
                                            : (1 + nu) * t.x() + "*" + along + " - " + nu + "*x",
                                    (1 + nu) * t.y() + "*" + along + " - " + nu + "*y",
                                    -nu + "*z"),
                    12);
            try {
                test.require();
                return;
            } catch (Law.Violation violation) {
                if (subject.habitat().isSolid() || !test.isTooCoarse())
                    throw violation.and(PatchTest.advice(test.degreeFor(PatchTest.LIMIT)));
                if (level == LEVELS)
                    throw new Law.Moot(
                            "its functions are too sharp for the few cells that the kit tries in space; verify a case that uses it");
            }
        }
    }

    /** A solved field is the same from both sides of the cells' faces, and its gradient is that of its values. */
    private void traces(Scene scene) {
        subject.habitat()
                .hold(draft(scene, 1, 1))
                .loaded(scene.matter().modulus())
                .check(solution -> traces(scene, solution));
    }

    private void traces(Scene scene, Solution solution) {
        subject.requireFunctions(solution);
        var mesh = (Mesh3) solution.cells();
        double width = mesh.box().size();
        int[] cells = Arrays.stream(solution.enrichedNodes())
                .flatMap(node -> Arrays.stream(mesh.cellsAround(node)))
                .distinct()
                .filter(cell -> subject.habitat().isEmpty() || isClear(solution, cell))
                .toArray();
        var random = new Random(0);
        double size = 0;
        double jump = 0;
        List<Double> errors = new ArrayList<>();
        for (int k = 0; k < POINTS; k++) {
            Box3 cell =
                    mesh.box(cells.length == 0 ? random.nextInt(mesh.cells()) : cells[random.nextInt(cells.length)]);
            double[] shares = random.doubles(3, 0.01, 0.99).toArray();
            Point3 step = Point3.unit(k % 3).times(width);
            Point3 inside = cell.at(shares[0], shares[1], shares[2]);
            shares[k % 3] = 0;
            Point3 onFace = cell.at(shares[0], shares[1], shares[2]);
            State state = solution.at(inside);
            size = Math.max(size, Math.abs(state.value()[0]));
            errors.add(Math.abs(
                    change(solution, inside, step.times(STEP)) / (2 * STEP) - width * state.gradient()[k % 3]));
            if (onFace.along(k % 3) > mesh.box().start(k % 3)
                    && (subject.role() == Subject.Role.PROBLEM || Math.abs(level(scene, onFace)) > STEP))
                jump = Math.max(jump, Math.abs(change(solution, onFace, step.times(HAIR))));
        }
        if (size == 0) throw new Law.Untested("every unknown was given");
        Law.atMost("the jump across a face, over the field,", jump / size, 1e-6);
        // A few points lie on a kink, or in a sliver that takes its neighbour's gradient.
        Collections.sort(errors);
        Law.atMost(
                "the gradient's distance from differences, over the field,",
                errors.get(POINTS * 97 / 100) / size,
                1e-5);
    }

    /** Whether a cell is full of material. */
    private static boolean isClear(Solution solution, int cell) {
        return solution.pieces(cell).stream().mapToDouble(Piece::area).sum()
                > (1 - 1e-12) * solution.cells().box(cell).content();
    }

    private static double change(Solution solution, Point3 point, Point3 step) {
        return solution.at(point.plus(step)).value()[0]
                - solution.at(point.minus(step)).value()[0];
    }
}

package org.quadxfem.validation.internal.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.hipparchus.util.FastMath;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Polynomial;
import org.quadxfem.validation.generators.Tree;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Law;

/** What whole solves with a formulation must satisfy. */
final class Solves {
    private record Patch(Tree tree, Fabric fabric, Polynomial u, Polynomial v, int order) {
        @Override
        public String toString() {
            return tree + (order > 1 ? ", at order " + order : "") + ", in " + fabric;
        }
    }

    private record Grading(Fabric fabric, int levels, int order) {
        @Override
        public String toString() {
            return "a quarter refined by " + levels + " levels" + (order > 1 ? ", at order " + order : "") + ", in "
                    + fabric;
        }
    }

    private final String name;
    private final Set<Trait> traits;
    private final Quadxfem methods;

    Solves(String name, Formulation formulation) {
        this.name = name;
        traits = formulation.traits();
        methods = Quadxfem.load().offering(name, formulation);
    }

    Law<?> patch(String property, Arbitrary<Fabric> fabrics, Arbitrary<Integer> orders, int tries) {
        return Law.of(
                property,
                orders.flatMap(order -> patches(
                        order > 1 || traits.contains(Trait.BALANCED_ONLY)
                                ? Generators.balancedTrees()
                                : Generators.trees(),
                        fabrics,
                        order)),
                tries,
                this::patch);
    }

    private static Arbitrary<Patch> patches(Arbitrary<Tree> trees, Arbitrary<Fabric> fabrics, int order) {
        return Combinators.combine(
                        trees,
                        fabrics,
                        Generators.polynomials(order),
                        Generators.polynomials(order),
                        Arbitraries.just(order))
                .as(Patch::new);
    }

    Law<?> rate(String property, Arbitrary<Fabric> fabrics, Arbitrary<Integer> orders, int tries) {
        return Law.of(
                property,
                Combinators.combine(fabrics, Arbitraries.integers().between(0, 2), orders)
                        .as(Grading::new),
                tries,
                grading -> requireRate(level -> smooth(grading, level), grading.order > 1 ? 2 : 3, grading.order));
    }

    Law<?> patchInSpace() {
        return Law.of(
                "patch test in space",
                patches(Generators.balancedTrees(), Generators.materials().map(Fabric::isotropic), 1),
                3,
                patch -> {
                    Draft draft = Draft.inSpace(methods, patch.fabric.matter(), patch.tree, 1)
                            .key("formulation", name)
                            .exact(patch.u + " + x/2 + z", patch.v + " - 2*z", "x - y + 3*z");
                    draft.check(solution -> requireExact(draft, solution, 1));
                });
    }

    Law<?> rateInSpace() {
        var tree = new Tree(1, 1, 1, 0, List.of(), true);
        return Law.of(
                "optimal rate in space",
                Generators.materials().filter(matter -> matter.poisson() < 0.4),
                1,
                matter -> requireRate(
                        level -> Draft.inSpace(methods, matter, tree, level)
                                .key("formulation", name)
                                .table("[[mesh.refine]]", "box = [0, 0.5, 0, 0.5, 1, 0.5]", "levels = 1")
                                .table("[load]", "source = \"manufactured\"")
                                .exact("sin(2*x) * cos(y + z)", "exp(x - y) - x^2 * z", "cos(x + y - z)"),
                        2,
                        1));
    }

    private Draft draft(Fabric fabric, Tree tree, int order) {
        return Draft.of(methods, fabric.matter().physics(), fabric.toml())
                .key("formulation", name)
                .key("order", order)
                .table(tree.toml(tree.box()));
    }

    /** A polynomial of its order is exact, with its energy. */
    private void patch(Patch patch) {
        // A half keeps the field from being rigid, so that it has an energy to compare.
        Draft plain = draft(patch.fabric, patch.tree, patch.order).exact(patch.u + " + x/2", patch.v);
        Draft draft = patch.order == 1 ? plain : plain.table("[load]", "source = \"manufactured\"");
        draft.check(solution -> {
            requireExact(draft, solution, patch.order);
            Field exact = draft.pose().exact().orElseThrow();
            Medium medium =
                    solution.problem().physics().medium(solution.problem().material());
            double energy = Quadrature.over(patch.tree.box(), 2 * patch.order).stream()
                    .mapToDouble(q -> q.weight()
                            / 2
                            * medium.work(exact.gradients(q.point()).stream()
                                    .flatMapToDouble(u -> Arrays.stream(u.getGradient()))
                                    .toArray()))
                    .sum();
            Law.atMost(
                    "the relative error of its energy",
                    Math.abs(solution.energy() / energy - 1),
                    10 * tolerance(patch.order));
        });
    }

    private double tolerance(int order) {
        return traits.contains(Trait.INEXACT_PATCH) ? 3e-3 : order == 1 ? 1e-10 : 1e-8;
    }

    private void requireExact(Draft draft, Solution solution, int order) {
        Solution.Errors errors = draft.errors(solution);
        String field = order == 1 ? "a linear field" : "a polynomial of its order";
        draft.requireClose(solution, "the L2 error of " + field, errors.l2(), tolerance(order));
        draft.requireClose(solution, "the energy error of " + field, errors.energy(), 100 * tolerance(order));
    }

    private static void requireRate(IntFunction<Draft> drafts, int level, int order) {
        Draft coarse = drafts.apply(level);
        Draft fine = drafts.apply(level + 1);
        coarse.check(first -> fine.check(second -> {
            Solution.Errors before = coarse.errors(first);
            Solution.Errors after = fine.errors(second);
            String levels = " error from level " + level + " to " + (level + 1);
            Law.atLeast("the rate of the L2" + levels, FastMath.log(2, before.l2() / after.l2()), 0.9 * (order + 1));
            Law.atLeast(
                    "the rate of the energy" + levels, FastMath.log(2, before.energy() / after.energy()), 0.9 * order);
        }));
    }

    private Draft smooth(Grading grading, int level) {
        var tree = new Tree(1, 1, 1, level, List.of(), grading.order > 1 || traits.contains(Trait.BALANCED_ONLY));
        return draft(grading.fabric, tree, grading.order)
                .table("[[mesh.refine]]", "box = [0, 0.5, 0.5, 1]", "levels = " + grading.levels)
                .table("[load]", "source = \"manufactured\"")
                .exact("sin(2*x) * cos(3*y)", "exp(x - y) - x^2 * y");
    }
}

package org.quadxfem.validation.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Polynomial;
import org.quadxfem.validation.generators.Tree;

/** The properties of a formulation: those of single cells, and those of whole solves. */
public final class FormulationLaws {
    private record Patch(Tree tree, Fabric fabric, Polynomial u, Polynomial v) {
        @Override
        public String toString() {
            return tree + ", in " + fabric;
        }
    }

    private record Grading(Fabric fabric, int levels) {
        @Override
        public String toString() {
            return "a quarter refined by " + levels + " levels, in " + fabric;
        }
    }

    private static final int CELLS = 30;
    private static final int BRICKS = 4;

    private final String name;
    private final Formulation formulation;
    private final Quadxfem methods;

    private FormulationLaws(String name, Formulation formulation) {
        this.name = name;
        this.formulation = formulation;
        methods = Quadxfem.load().offering(name, formulation);
    }

    public static List<Law<?>> of(String name, Formulation formulation) {
        var laws = new FormulationLaws(name, formulation);
        List<Law<?>> inPlane = List.of(
                laws.ofCell("symmetric", CellLaws::symmetric),
                laws.ofCell("semi-definite", CellLaws::semiDefinite),
                laws.ofCell("rigid modes are free", CellLaws::rigidModesAreFree),
                laws.ofCell("no spurious modes", CellLaws::noSpuriousModes).unless(Trait.SPURIOUS_MODES),
                laws.ofCell("partition of unity", CellLaws::partitionOfUnity),
                laws.ofCell("linear on edges", CellLaws::traces),
                laws.ofCell("consistent loads", CellLaws::consistentLoads),
                laws.ofCell("unchanged by scaling", CellLaws::unchangedByScaling),
                laws.ofCell("unchanged by turning and mirroring", CellLaws::unchangedByTurning),
                laws.ofPatch("patch test", Generators.materials().map(Fabric::isotropic), 30),
                laws.ofPatch("anisotropic patch test", Fabric.orthotropic(100, "1"), 10),
                laws.ofRate(
                        "optimal rate",
                        Generators.materials()
                                .filter(matter -> matter.poisson() < 0.4)
                                .map(Fabric::isotropic),
                        4),
                laws.ofRate("optimal rate when graded", Fabric.orthotropic(4, "exp(x - y/2)"), 2));
        Optional<String> refusal = BrickLaws.refusal(formulation);
        return Stream.<Law<?>>concat(inPlane.stream(), laws.inSpace().stream().map(law -> law.waivedBy(refusal)))
                .toList();
    }

    /** A cell in space is costly, so each meets several laws. */
    private List<Law<?>> inSpace() {
        return List.of(
                ofBrick("sound stiffness in space", cell -> {
                    cell.symmetric();
                    cell.semiDefinite();
                    cell.rigidModesAreFree();
                    if (!formulation.traits().contains(Trait.SPURIOUS_MODES)) cell.noSpuriousModes();
                }),
                ofBrick("traces on faces", CellLaws::traces),
                ofBrick("unity and loads in space", cell -> {
                    cell.partitionOfUnity();
                    cell.consistentLoads();
                }),
                ofBrick("unchanged by scaling and turning in space", cell -> {
                    cell.unchangedByScaling();
                    cell.unchangedByTurning();
                }),
                Law.of(
                        "patch test in space",
                        Combinators.combine(
                                        Generators.balancedTrees(),
                                        Generators.materials().map(Fabric::isotropic),
                                        Generators.polynomials(1),
                                        Generators.polynomials(1))
                                .as(Patch::new),
                        3,
                        this::patchInSpace),
                Law.of(
                        "optimal rate in space",
                        Generators.materials().filter(matter -> matter.poisson() < 0.4),
                        1,
                        this::rateInSpace));
    }

    private Law<BrickLaws.Specimen> ofBrick(String property, Consumer<CellLaws> check) {
        return Law.of(
                property,
                Combinators.combine(Generators.bricks(), Generators.materials()).as(BrickLaws.Specimen::new),
                BRICKS,
                specimen -> check.accept(new BrickLaws(formulation, specimen)));
    }

    private void patchInSpace(Patch patch) {
        requireLinear(Draft.inSpace(patch.fabric.matter(), patch.tree, 1)
                .key("formulation", name)
                .exact(patch.u + " + x/2 + z", patch.v + " - 2*z", "x - y + 3*z"));
    }

    private void rateInSpace(Matter matter) {
        var tree = new Tree(1, 1, 1, 0, List.of(), true);
        requireRate(
                level -> Draft.inSpace(matter, tree, level)
                        .key("formulation", name)
                        .table("[[mesh.refine]]", "box = [0, 0.5, 0, 0.5, 1, 0.5]", "levels = 1")
                        .table("[load]", "source = \"manufactured\"")
                        .exact("sin(2*x) * cos(y + z)", "exp(x - y) - x^2 * z", "cos(x + y - z)"),
                2);
    }

    private Law<Patch> ofPatch(String property, Arbitrary<Fabric> fabrics, int tries) {
        Arbitrary<Tree> trees =
                formulation.traits().contains(Trait.BALANCED_ONLY) ? Generators.balancedTrees() : Generators.trees();
        return Law.of(
                property,
                Combinators.combine(trees, fabrics, Generators.polynomials(1), Generators.polynomials(1))
                        .as(Patch::new),
                tries,
                this::patch);
    }

    private Law<Grading> ofRate(String property, Arbitrary<Fabric> fabrics, int tries) {
        return Law.of(
                property,
                Combinators.combine(fabrics, Arbitraries.integers().between(0, 2))
                        .as(Grading::new),
                tries,
                this::rate);
    }

    private Law<PolygonLaws.Specimen> ofCell(String property, Consumer<CellLaws> check) {
        Arbitrary<Polygon> cells =
                formulation.traits().contains(Trait.BALANCED_ONLY) ? Generators.balancedCells() : Generators.cells();
        return Law.of(
                property,
                Combinators.combine(cells, Generators.materials()).as(PolygonLaws.Specimen::new),
                CELLS,
                specimen -> check.accept(new PolygonLaws(formulation, specimen)));
    }

    private void patch(Patch patch) {
        Box box = patch.tree.box();
        // Halves keep the field from being rigid, so that it has an energy to compare.
        Draft draft =
                Draft.of(patch.fabric, patch.tree, box).key("formulation", name).exact(patch.u + " + x/2", patch.v);
        Result result = requireLinear(draft);
        double[] gradient = result.exact().orElseThrow().formulas().stream()
                .flatMapToDouble(u -> DoubleStream.of(u.dx().value(0, 0), u.dy().value(0, 0)))
                .toArray();
        Problem problem = result.solution().problem();
        double energy = problem.physics().medium(problem.material()).work(gradient) * box.width() * box.height() / 2;
        draft.atMost(
                "the relative error of its energy",
                Math.abs(result.solution().energy() / energy - 1),
                10 * tolerance());
    }

    private double tolerance() {
        return formulation.traits().contains(Trait.INEXACT_PATCH) ? 3e-3 : 1e-10;
    }

    private Result requireLinear(Draft draft) {
        Result result = draft.run(methods);
        Solution.Errors errors = result.errors().orElseThrow();
        draft.atMost("the L2 error of a linear field", errors.l2(), tolerance());
        draft.atMost("the energy error of a linear field", errors.energy(), 100 * tolerance());
        return result;
    }

    private void rate(Grading grading) {
        requireRate(level -> smooth(grading, level), 3);
    }

    private void requireRate(IntFunction<Draft> drafts, int level) {
        Solution.Errors coarse = drafts.apply(level).run(methods).errors().orElseThrow();
        Draft draft = drafts.apply(level + 1);
        Solution.Errors fine = draft.run(methods).errors().orElseThrow();
        String levels = " at level " + (level + 1) + " over that at level " + level;
        draft.atMost("the L2 error" + levels, fine.l2() / coarse.l2(), Math.pow(2, -1.8));
        draft.atMost("the energy error" + levels, fine.energy() / coarse.energy(), Math.pow(2, -0.9));
    }

    private Draft smooth(Grading grading, int level) {
        var tree = new Tree(1, 1, 1, level, List.of(), formulation.traits().contains(Trait.BALANCED_ONLY));
        return Draft.of(grading.fabric, tree, tree.box())
                .key("formulation", name)
                .table("[[mesh.refine]]", "box = [0, 0.5, 0.5, 1]", "levels = " + grading.levels)
                .table("[load]", "source = \"manufactured\"")
                .exact("sin(2*x) * cos(3*y)", "exp(x - y) - x^2 * y");
    }
}

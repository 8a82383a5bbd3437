package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Nodes;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Anisotropic;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Graded;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.problem.Term;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.formulations.sbfem.Sbfem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.internal.CriterionLaws;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.MaterialLaws;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;
import org.quadxfem.validation.internal.formulation.FormulationLaws;
import org.quadxfem.xfem.Enrichments;
import org.quadxfem.xfem.Shape;

/** Faults that look right, and right methods that look faulty. */
class RefereeTest {
    private static final Point ORIGIN = Point.of(0, 0);

    @TempDir
    Path folder;

    private Verdict verdict(String property, Set<Trait> traits, List<Law<?>> laws) {
        return new Verifier(1, folder)
                .verify(
                        "mine",
                        traits,
                        laws.stream()
                                .filter(law -> law.name().equals(property))
                                .findFirst()
                                .orElseThrow());
    }

    private String failure(String property, Enrichment enrichment) {
        return failed(verdict(property, enrichment.traits(), EnrichmentLaws.of("mine", enrichment)));
    }

    private String failure(String property, Formulation formulation) {
        return failed(verdict(property, Set.of(), FormulationLaws.of("mine", formulation)));
    }

    private static String failed(Verdict verdict) {
        assertThat(verdict.outcome()).as(verdict.toString()).isEqualTo(Verdict.Outcome.FAILED);
        assertThat(verdict.detail()).doesNotContain("it threw", "it was refused", "at most 0\n");
        System.out.println(verdict);
        return verdict.detail();
    }

    private static void assertPasses(List<Verdict> verdicts) {
        assertThat(verdicts.stream().filter(verdict -> verdict.outcome() == Verdict.Outcome.FAILED))
                .isEmpty();
        assertThat(verdicts).anyMatch(verdict -> verdict.outcome() == Verdict.Outcome.PASSED);
    }

    /** The explicit element, whose single points see other functions. */
    private static Formulation seenAs(UnaryOperator<Gradient> change) {
        return (cell, medium) -> new Element() {
            final Element right =
                    Element.of(Basis.explicit(cell), degree -> Quadrature.overFan(cell, degree), 2, medium);

            @Override
            public RealMatrix stiffness() {
                return right.stiffness();
            }

            @Override
            public List<Sample> samples(int degree) {
                return right.samples(degree);
            }

            @Override
            public Sample at(Point point) {
                return Sample.of(
                        new Weighted(point, 0),
                        Basis.explicit(cell).at(point).stream().map(change).toList(),
                        medium.components());
            }
        };
    }

    @Test
    void anElementWhosePointsSwapTheDerivatives() {
        Formulation swapped =
                seenAs(f -> new Gradient(f.getValue(), f.getPartialDerivative(1), f.getPartialDerivative(0)));
        assertThat(failure("points agree with samples", swapped))
                .contains("at()'s gradient", "cell of 4 nodes", "picture: ");
        assertThat(failure("linear fields", swapped)).contains("strain");
        assertThat(failure(
                        "points agree with samples",
                        seenAs(f -> new Gradient(
                                f.getValue(), 1.01 * f.getPartialDerivative(0), f.getPartialDerivative(1)))))
                .contains("gradient");
    }

    @Test
    void aJumpThatIsDeclaredAndMissing() {
        Enrichment whole = Enrichment.ofAll(at -> List.of(
                        at.radius().sqrt().multiply(at.angle().sin()),
                        at.radius().sqrt().multiply(at.angle().cos())))
                .forTips();
        assertThat(failure("has its jump", whole.declaring(Trait.JUMP))).contains("half the angle");
        assertThat(failure("has its jump", whole)).contains("across the crack");
        assertThat(failure(
                        "has its jump",
                        Enrichment.of(at -> at.levelSet().multiply(at.side())).declaring(Trait.JUMP)))
                .contains("greatest jump");
    }

    private static Enrichment gaussian() {
        return Enrichment.of(at -> at.levelSet().square().divide(-0.04).exp());
    }

    @Test
    void aQuadratureThatIsTooLow() {
        assertThat(failure("patch test", gaussian().degree(2))).containsPattern("degree\\([4-8]\\) would do");
        assertThat(verdict("patch test", Set.of(), EnrichmentLaws.of("mine", gaussian()))
                        .outcome())
                .isEqualTo(Verdict.Outcome.PASSED);
    }

    @Test
    void whatIsNeverExercisedIsUntested() {
        Point far = Point.of(50, 50);
        Enrichment nonsense = Enrichment.of(at -> new Gradient(at.x().sin().getValue(), 42, -7))
                .on(node -> node.point().distance(far) < 0.3);
        assertThat(new Verifier(1, folder).verify("mine", nonsense))
                .noneMatch(verdict -> verdict.outcome() == Verdict.Outcome.PASSED
                        && !verdict.property().equals("no function twice"))
                .anyMatch(verdict -> verdict.property().startsWith("gradients")
                        && verdict.detail().contains("untested")
                        && verdict.detail().contains("madeFor"));
        assertThat(failure("gradients agree with differences", nonsense.madeFor(Box.of(49.5, 49.5, 50.5, 50.5))))
                .contains("derivative by x");
    }

    @Test
    void slipsInAFormula() {
        assertThat(failure(
                        "finite energy at its pole",
                        Enrichment.of(at -> at.radius()
                                        .pow(0)
                                        .multiply(at.angle().divide(2).sin()))
                                .forTips()))
                .contains("1/2 is 0");
        assertThat(failure("no function twice", Enrichment.of(at -> at.levelSet())))
                .contains("side()");
    }

    @Test
    void aFunctionThatIsGivenTwice() {
        Enrichment twice = Enrichment.ofAll(at ->
                List.of(at.levelSet().multiply(1 + at.side()), at.levelSet().multiply(-1 - at.side())));
        assertThat(failure("no function twice", twice)).contains("functions 1 and 2");
    }

    @Test
    void aGradientThatIsWrongOnlyLeftOfTheOrigin() {
        Enrichment careless = Enrichment.of(at -> new Gradient(
                Math.pow(Math.abs(at.x().getValue()), 3), 3 * Math.pow(at.x().getValue(), 2), 0));
        assertThat(failure("gradients agree with differences", careless)).contains("at (-");
    }

    /** As in Beirao da Veiga and others' guide: the field is its linear projection, and the rest has the trace as its stiffness. */
    private static Element virtual(Polygon cell, Medium medium) {
        Basis projected = point -> IntStream.range(0, cell.size())
                .mapToObj(i -> {
                    Point chord = cell.vertex(i + 1).minus(cell.vertex(i - 1)).times(0.5 / cell.area());
                    Point slope = Point.of(chord.y(), -chord.x());
                    return new Gradient(1.0 / cell.size() + slope.dot(point.minus(cell.apex())), slope.x(), slope.y());
                })
                .toList();
        Element consistent = Element.of(projected, degree -> Quadrature.overFan(cell, degree), 1, medium);
        RealMatrix rest = MatrixUtils.createRealIdentityMatrix(cell.size() * medium.components());
        for (int row = 0; row < rest.getRowDimension(); row++)
            rest.setRowVector(
                    row,
                    rest.getRowVector(row)
                            .subtract(consistent
                                    .at(cell.vertex(row / medium.components()))
                                    .values()
                                    .getRowVector(row % medium.components())));
        RealMatrix stiffness = consistent
                .stiffness()
                .add(rest.transposeMultiply(rest)
                        .scalarMultiply(consistent.stiffness().getTrace() / 4));
        return new Element() {
            @Override
            public RealMatrix stiffness() {
                return stiffness;
            }

            @Override
            public List<Sample> samples(int degree) {
                return consistent.samples(degree);
            }

            @Override
            public Sample at(Point point) {
                return consistent.at(point);
            }
        };
    }

    @Test
    void theTextbookVirtualElementPasses() {
        assertPasses(new Verifier(1, folder).verify("virtual", (Formulation) RefereeTest::virtual));
    }

    @Test
    void aLoadThatIsOnlyRoundingIsNoCauseForRefusal() {
        Field exact = Field.of("y - 0.5");
        Problem symmetric = Problem.diffusion(Conductive.of(1))
                .with(Region.of("a", Shape.of("0.115 - x"), Conductive.of(1)).enrichedBy(Enrichments.TWO_SIDED))
                .with(Boundary.on(Side.ALL).value(exact));
        assertThat(Quadxfem.load()
                        .solver("direct")
                        .solve(
                                symmetric,
                                Quadtree.over(Box.of(0, 0, 1, 1)).refine(1).mesh())
                        .errors(exact)
                        .energy())
                .isLessThan(1e-10);
    }

    @Test
    void aProjectedFieldBearsAUniformTraction() {
        Problem bar = Problem.diffusion(Conductive.of(1))
                .with(Boundary.on(Side.LEFT).value(Field.of(0)))
                .with(Boundary.on(Side.RIGHT).flux(Field.of(1)));
        Mesh mesh = Quadtree.over(Box.of(0, 0, 1, 1))
                .refine(1)
                .refine(Refinement.at(Point.of(0.9, 0.2)), 3)
                .mesh();
        assertThat(Quadxfem.load()
                        .formulation(RefereeTest::virtual)
                        .solve(bar, mesh)
                        .errors(Field.of("x"))
                        .energy())
                .isLessThan(1e-12);
    }

    @Test
    void aLayerThatPeaksBetweenTheNodesIsContinuous() {
        Enrichment layer =
                Enrichment.of(at -> at.levelSet().multiply(at.side() / -0.02).exp());
        assertThat(verdict("continuous", Set.of(), EnrichmentLaws.of("mine", layer))
                        .outcome())
                .isEqualTo(Verdict.Outcome.PASSED);
    }

    @Test
    void aSharpFunctionPassesOnMeshesThatSuitIt() {
        List<Verdict> verdicts = new Verifier(1, folder)
                .verify(
                        "tanh",
                        Enrichment.of(at -> at.levelSet().divide(0.05).tanh())
                                .on(Nodes.within(0.15).or(Nodes.ofCutCells())));
        assertPasses(verdicts);
        assertThat(verdicts).anyMatch(verdict -> verdict.detail().contains("finer cells"));
    }

    private static final Enrichment CORNER = Enrichment.of(at -> at.radius()
                    .pow(2.0 / 3)
                    .multiply(at.y().atan2(at.x()).multiply(2.0 / 3).sin()))
            .gradedTowards(ORIGIN)
            .on(Nodes.within(0.4));

    private static final Shape NOTCH = Shape.of("x + abs(y)");

    @Test
    void aCornersFunctionPassesInItsNotch() {
        assertThat(failure("continuous", CORNER)).contains("madeFor(box, voids)");
        assertPasses(new Verifier(1, folder).verify("corner", CORNER.madeFor(Box.of(-1, -1, 1, 1), NOTCH)));
    }

    private static Setting notched(Enrichment enrichment) {
        Field mode = Field.of("hypot(x, y)^(2/3) * sin(2/3 * atan2(y, x))");
        Problem problem = Problem.diffusion(Conductive.of(1))
                .with(Region.ofVoid("notch", NOTCH))
                .with(enrichment)
                .with(Boundary.on(Side.ALL).value(mode));
        return Setting.of(problem, Quadtree.over(Box.of(-1, -1, 1, 1)).refine(3).mesh())
                .capturing(mode)
                .atRate(0.9);
    }

    @Test
    void itTellsWhetherAMethodHelps() {
        Verdict verdict = verdict("helps", Set.of(), notched(CORNER).laws("corner", CORNER));
        assertThat(verdict.outcome()).as(verdict.toString()).isEqualTo(Verdict.Outcome.PASSED);
        // The singularity holds the standard functions to a rate of 2/3, and the Laplacian's condition number grows as
        // 1 / h^2.
        assertThat(verdict.detail())
                .containsPattern("With it: energy error \\S+ at rate (0.9|1.0)")
                .containsPattern("Without: energy error \\S+ at rate 0.6.*growing as h\\^-(1.9|2.0)");
        Enrichment even = Enrichment.of(at -> at.radius()
                        .pow(2.0 / 3)
                        .multiply(at.y().atan2(at.x()).multiply(2.0 / 3).cos()))
                .gradedTowards(ORIGIN)
                .on(Nodes.within(0.4));
        assertThat(failed(verdict("helps", Set.of(), notched(even).atRate(0).laws("even", even))))
                .contains("no better rate", "With it:", "Without:");
    }

    @Test
    void aTermWithAWrongConstantMissesItsExactField() {
        Field exact = Field.of("cosh(2 * x)");
        DoubleFunction<Law<?>> reacting = c -> Setting.of(
                        Problem.diffusion(Conductive.of(1))
                                .with(Term.on(
                                        Domain.material(),
                                        at -> at.value(0).square().multiply(c)))
                                .with(Boundary.on(Side.ALL).value(exact)),
                        Quadtree.over(Box.of(0, 0, 1, 1)).refine(3).mesh())
                .capturing(exact)
                .convergence();
        assertThat(verdict("tends to its exact field", Set.of(), List.of(reacting.apply(2)))
                        .outcome())
                .isEqualTo(Verdict.Outcome.PASSED);
        assertThat(failed(verdict("tends to its exact field", Set.of(), List.of(reacting.apply(4)))))
                .contains("terms");
    }

    @Test
    void aFailureNamesTheFunctionAndTheBlending() {
        Enrichment second = Enrichment.ofAll(at -> List.of(
                at.levelSet().multiply(at.side()),
                new Gradient(
                        Math.pow(at.levelSet().getValue(), 2), at.levelSet().getGradient()),
                at.levelSet().pow(3)));
        assertThat(failure("gradients agree with differences", second))
                .contains("At fault: function 2 of 3", "The blending is not to blame", ", at (");
        assertThat(folder.resolve("mine-gradients-agree-with-differences.svg"))
                .content()
                .contains("<circle");
        assertThat(failure(
                        "no blending error",
                        Enrichment.of(at -> at.levelSet().multiply(at.side())).blend(Blending.SHIFT)))
                .contains("The blending has a part in it");
    }

    @Test
    void aTipsVectorThatDoesNotTurnWithItsCrack() {
        Enrichment fixed = Enrichment.ofVectors(at -> List.of(List.of(
                        at.constant(0),
                        at.radius().sqrt().multiply(at.angle().divide(2).sin()))))
                .forTips();
        assertThat(failure("turns with its crack", fixed)).contains("vector(ahead, left)");
    }

    /** Scaled boundary cells, which lose a tenth of their loads above order 1. */
    private record Light(int order) implements Formulation {
        @Override
        public Formulation ofOrder(int wanted) {
            return new Light(wanted);
        }

        @Override
        public Element element(Polygon cell, Medium medium) {
            Element right = new Sbfem().ofOrder(order).element(cell, medium);
            return order == 1
                    ? right
                    : new Element() {
                        @Override
                        public RealMatrix stiffness() {
                            return right.stiffness();
                        }

                        @Override
                        public Sample at(Point point) {
                            return right.at(point);
                        }

                        @Override
                        public List<Sample> samples(int degree) {
                            return right.samples(degree).stream()
                                    .map(sample -> sample.weighted(0.9 * sample.weight()))
                                    .toList();
                        }

                        @Override
                        public int interiorModes() {
                            return right.interiorModes();
                        }
                    };
        }
    }

    @Test
    void aFaultAtAHigherOrderAlone() {
        assertThat(failure("patch test at higher orders", new Light(1))).contains("at order ");
    }

    @Test
    void materials() {
        Box box = Box.of(0, 0, 2, 1);
        assertPasses(new Verifier(1, folder)
                .verify(
                        "graded",
                        Graded.of(
                                Field.of("exp(x)", "y"),
                                p -> Anisotropic.orthotropic(3 * p[0], 1, 0.2, 0.5)
                                        .along(Point.of(1, p[1]))),
                        box));
        Function<String, List<Law<?>>> conductive =
                k -> MaterialLaws.of(Graded.of(Field.of(k), p -> Conductive.of(p[0])), box);
        assertThat(failed(verdict("continuous", Set.of(), conductive.apply("if(x < 1.3, 1, 2)"))))
                .contains("at (1.3, ", "region");
        assertThat(verdict("continuous", Set.of(), conductive.apply("70 + 310 * y^0.2"))
                        .outcome())
                .isEqualTo(Verdict.Outcome.PASSED);
        assertThat(verdict("symmetric and positive", Set.of(), conductive.apply("1.8 - x"))
                        .detail())
                .contains("must be positive");
        var random = new Random(1);
        assertThat(failed(verdict(
                        "the same on every call",
                        Set.of(),
                        MaterialLaws.of(Graded.of(Field.of("x"), p -> Conductive.of(1 + random.nextDouble())), box))))
                .contains("two calls");
    }

    @Test
    void criteria() {
        Criterion tangent = (tip, solution) ->
                2 * Math.atan(-2 * tip.k2() / (tip.k1() + Math.sqrt(tip.k1() * tip.k1() + 8 * tip.k2() * tip.k2())));
        assertPasses(new Verifier(1, folder).verifyCriterion("closed form", tangent));
        BiFunction<String, Criterion, String> caught =
                (property, criterion) -> failed(verdict(property, Set.of(), CriterionLaws.of(criterion)));
        assertThat(caught.apply("relieves a slight shear", (tip, solution) -> -tangent.turn(tip, solution)))
                .contains("-2 K2 / K1");
        assertThat(caught.apply("reversed by mirroring", (tip, solution) -> -Math.abs(tangent.turn(tip, solution))))
                .contains("mirror");
        assertThat(caught.apply(
                        "turns forwards, and is driven",
                        (tip, solution) -> Math.toDegrees(tangent.turn(tip, solution))))
                .contains("radians");
        assertThat(caught.apply(
                        "independent of units",
                        (tip, solution) -> Math.abs(tip.k2()) < 1e-6 ? 0 : tangent.turn(tip, solution)))
                .contains("other units");
    }
}

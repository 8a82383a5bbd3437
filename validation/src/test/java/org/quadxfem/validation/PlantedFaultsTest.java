package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.formulations.sbfem.OnePointSbfem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.solvers.Solver;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.SolverLaws;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;
import org.quadxfem.validation.internal.formulation.FormulationLaws;

/** Each fault is one that people make, and must be caught by the property named. */
class PlantedFaultsTest {
    private static final Enrichment KINK = Enrichment.of(at -> at.levelSet().multiply(at.side()))
            .blend(Blending.STABLE)
            .degree(6);

    @TempDir
    Path folder;

    private Verdict caught(String fault, String property, List<Law<?>> laws) {
        Law<?> law = laws.stream()
                .filter(each -> each.name().equals(property))
                .findFirst()
                .orElseThrow();
        Verdict verdict = new Verifier(1, folder).verify("faulty", Set.of(), law);
        assertThat(verdict.outcome()).as(fault).isEqualTo(Verdict.Outcome.FAILED);
        assertThat(verdict.detail()).contains("smallest: ", "seed: 1").doesNotContain("it threw", "it was refused");
        System.out.println(fault + " | " + property + " | "
                + verdict.detail().lines().skip(1).findFirst().orElseThrow());
        return verdict;
    }

    private Verdict caught(String fault, String property, Formulation formulation) {
        return caught(fault, property, FormulationLaws.of("faulty", formulation));
    }

    private Verdict caught(String fault, String property, Enrichment enrichment) {
        return caught(fault, property, EnrichmentLaws.of("faulty", enrichment));
    }

    private static Element fan(Polygon cell, Medium medium) {
        return Element.of(Basis.explicit(cell), degree -> Quadrature.overFan(cell, degree), 2, medium);
    }

    private static Formulation withStiffness(BiFunction<Polygon, Medium, RealMatrix> stiffness) {
        return (cell, medium) -> new Element() {
            @Override
            public RealMatrix stiffness() {
                return stiffness.apply(cell, medium);
            }

            @Override
            public Sample at(Point point) {
                return fan(cell, medium).at(point);
            }

            @Override
            public List<Sample> samples(int degree) {
                return fan(cell, medium).samples(degree);
            }
        };
    }

    private static Element ignoringHangingNodes(Polygon cell, Medium medium) {
        Box box = cell.box();
        Basis corners = point -> cell.vertices().stream()
                .map(box.corners()::indexOf)
                .map(k -> k < 0
                        ? Gradient.constant(2, 0)
                        : Basis.bilinear(box).at(point).get(k))
                .toList();
        return Element.of(corners, degree -> Quadrature.over(box, degree), 2, medium);
    }

    @Test
    void anIgnoredHangingNode() {
        assertThat(caught("an ignored hanging node", "linear on edges", PlantedFaultsTest::ignoringHangingNodes)
                        .detail())
                .contains("cell of 5 nodes");
    }

    @Test
    void aFailureLeavesACaseFileThatShowsIt() {
        Formulation faulty = PlantedFaultsTest::ignoringHangingNodes;
        Path file = caught("an ignored hanging node", "patch test", faulty)
                .caseFile()
                .orElseThrow();
        Result result = Case.read(file).run(Quadxfem.load().offering("faulty", faulty));
        assertThat(result.errors().orElseThrow().l2()).isGreaterThan(1e-4);
        assertThat(result.solution().mesh().cells()).isLessThanOrEqualTo(10);
    }

    @Test
    void oneGaussPointInSbfem() {
        Verdict verdict = new Verifier(1, folder)
                .verify("faulty", new OnePointSbfem()).stream()
                        .filter(each -> each.property().equals("no spurious modes"))
                        .findFirst()
                        .orElseThrow();
        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.FAILED);
        assertThat(verdict.detail()).contains("cell of 4 nodes");
        System.out.println("one Gauss point in SBFEM | " + verdict);
    }

    @Test
    void faultsOfAStiffness() {
        var unused = List.of(
                caught("reduced integration", "no spurious modes", (Formulation) (cell, medium) -> cell.size() > 4
                        ? fan(cell, medium)
                        : Element.of(
                                Basis.bilinear(cell.box()), degree -> Quadrature.over(cell.box(), degree), 1, medium)),
                caught(
                        "the stiffness's sign as the paper prints it",
                        "semi-definite",
                        withStiffness(
                                (cell, medium) -> fan(cell, medium).stiffness().scalarMultiply(-1))),
                caught("only one triangle of the matrix filled", "symmetric", withStiffness((cell, medium) -> {
                    RealMatrix k = fan(cell, medium).stiffness();
                    for (int j = 1; j < k.getRowDimension(); j++) k.setEntry(j, 0, 0);
                    return k;
                })),
                caught(
                        "a stabilisation on the whole diagonal",
                        "rigid modes are free",
                        withStiffness((cell, medium) -> fan(cell, medium)
                                .stiffness()
                                .add(MatrixUtils.createRealIdentityMatrix(cell.size() * medium.components())
                                        .scalarMultiply(1e-6 * medium.modulus())))),
                caught(
                        "a forgotten Jacobian",
                        "unchanged by scaling",
                        withStiffness(
                                (cell, medium) -> fan(cell, medium).stiffness().scalarMultiply(1 / cell.area()))),
                caught(
                        "a factor of 2 in the weights",
                        "patch test",
                        withStiffness(
                                (cell, medium) -> fan(cell, medium).stiffness().scalarMultiply(2))),
                caught(
                        "width taken for height",
                        "unchanged by turning and mirroring",
                        withStiffness((cell, medium) -> fan(cell, medium)
                                .stiffness()
                                .scalarMultiply(cell.box().width() / cell.box().height()))),
                caught("a load lumped at one point a triangle", "consistent loads", (Formulation) (cell, medium) ->
                        Element.of(
                                Basis.explicit(cell),
                                degree -> cell.fan().stream()
                                        .map(t -> new Weighted(t.apex(), t.area()))
                                        .toList(),
                                2,
                                medium)));
    }

    @Test
    void aWrongSignInAGradient() {
        Verdict verdict = caught("a wrong sign in a gradient", "gradients agree with differences", Enrichment.of(at -> {
            Gradient phi = at.levelSet();
            return new Gradient(Math.abs(phi.getValue()), phi.getGradient());
        }));
        assertThat(verdict.detail()).contains("a mesh of 1 cell ");
    }

    @Test
    void faultsOfAnEnrichment() {
        var unused = List.of(
                caught(
                        "an enrichment scaled by cell size",
                        "continuous",
                        KINK.blend(terms -> terms.function()
                                .subtract(terms.atNode())
                                .divide(1e-30
                                        + new ArrayRealVector(terms.function().getGradient()).getNorm()))),
                caught(
                        "a jump that is not declared",
                        "continuous",
                        Enrichment.of(at -> at.constant(at.side())).blend(Blending.SHIFT)),
                caught(
                        "a shifted function confined to the cut cells",
                        "continuous",
                        KINK.blend(Blending.SHIFT).confinedToCutCells()),
                caught(
                        "an unsplit cut cell",
                        "no kink inside a piece",
                        Enrichment.of(at -> at.x().subtract(0.3).abs())
                                .on(node -> true)
                                .blend(Blending.STABLE)),
                caught(
                        "an absolute tolerance on the level set",
                        "independent of units",
                        Enrichment.of(at -> Math.abs(at.levelSet().getValue()) < 1e-10
                                        ? at.constant(0)
                                        : at.levelSet().abs())
                                .blend(Blending.STABLE)),
                caught(
                        "a ramp without its ring of nodes",
                        "no blending error",
                        KINK.blend(terms ->
                                terms.function().subtract(terms.atNode()).multiply(terms.ramp()))),
                caught(
                        "a blending that squares its function",
                        "reproduces its function",
                        KINK.blend(terms ->
                                terms.function().subtract(terms.interpolant()).pow(2))),
                caught(
                        "a function that the standard ones nearly span",
                        "bounded condition on slivers",
                        Enrichment.of(at -> at.levelSet().abs())
                                .on(node -> true)
                                .blend(Blending.SHIFT)));
    }

    /** Each fault lies in the second component of the second vector alone. */
    private static Enrichment vectors(Function<Site, Gradient> last) {
        return Enrichment.ofVectors(at ->
                        List.of(List.of(KINK.at(at).get(0), at.constant(0)), List.of(at.constant(0), last.apply(at))))
                .blend(Blending.STABLE);
    }

    @Test
    void faultsOfAVector() {
        var unused = List.of(
                caught(
                        "a wrong sign in a vector's gradient",
                        "gradients agree with differences",
                        vectors(at -> new Gradient(
                                Math.abs(at.levelSet().getValue()),
                                at.levelSet().getGradient()))),
                caught("a vector's jump that is not declared", "continuous", vectors(at -> at.constant(at.side()))));
    }

    /** Conjugate gradients as first written. */
    private static Solver cg(double absolute, double relative) {
        return (matrix, hints) -> load -> {
            RealVector r = new ArrayRealVector(load);
            RealVector p = r;
            RealVector x = r.mapMultiply(0);
            double goal = absolute + relative * r.getNorm();
            for (int step = 0; step < 20 * load.length && r.getNorm() > goal; step++) {
                RealVector q = matrix.operate(p);
                double before = r.dotProduct(r);
                x = x.combine(1, before / p.dotProduct(q), p);
                r = r.combine(1, -before / p.dotProduct(q), q);
                p = r.combine(1, r.dotProduct(r) / before, p);
            }
            return x.toArray();
        };
    }

    @Test
    void faultsOfASolver() {
        var unused = List.of(
                caught(
                        "an absolute tolerance in a solver",
                        "agrees at any scale",
                        SolverLaws.of("faulty", cg(1e-12, 0))),
                caught(
                        "no check of the residual",
                        "refuses a system with no solution",
                        SolverLaws.of("faulty", cg(0, 1e-13))));
    }

    /** Trilinear bricks, with their stiffness or their samples changed. */
    private static Formulation inSpace(
            BiFunction<Brick, RealMatrix, RealMatrix> stiffness, BiFunction<Brick, Point3, Point3> moved) {
        return new Formulation() {
            @Override
            public Element element(Polygon cell, Medium medium) {
                return fan(cell, medium);
            }

            @Override
            public Element3 solid(Brick cell, Medium medium) {
                Element3 right = Element3.trilinear(cell, medium);
                return new Element3() {
                    @Override
                    public RealMatrix stiffness() {
                        return stiffness.apply(cell, right.stiffness());
                    }

                    @Override
                    public Sample at(Point3 point) {
                        return right.at(moved.apply(cell, point));
                    }

                    @Override
                    public List<Sample> samples(int degree) {
                        return right.samples(degree);
                    }
                };
            }
        };
    }

    @Test
    void faultsInSpace() {
        caught(
                "values taken a little inside",
                "traces on faces",
                inSpace(
                        (cell, k) -> k,
                        (cell, point) -> point.towards(cell.box().center(), 1e-6)));
        caught(
                "a stiffness that does not grow with the cell",
                "unchanged by scaling and turning in space",
                inSpace((cell, k) -> k.scalarMultiply(1 / cell.box().size()), (cell, point) -> point));
        caught(
                "a weight lost where nodes hang",
                "patch test in space",
                inSpace((cell, k) -> k.scalarMultiply(cell.hanging() == 0 ? 1 : 0.99), (cell, point) -> point));
        caught(
                "a derivative along z forgotten",
                "traces and gradients in space",
                Enrichment.of(at -> {
                            Gradient value = at.levelSet()
                                    .multiply(at.side())
                                    .multiply(at.z().add(1));
                            double[] slopes = value.getGradient();
                            slopes[slopes.length - 1] = 0;
                            return new Gradient(value.getValue(), slopes);
                        })
                        .blend(Blending.STABLE)
                        .degree(6));
    }
}

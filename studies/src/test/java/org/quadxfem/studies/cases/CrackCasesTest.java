package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadxfem.core.InputException;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.Tip;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.Quadxfem;

class CrackCasesTest {
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    private static void assertTip(Tip tip, double k1, double k2, double tolerance) {
        assertThat(tip.k1()).isCloseTo(k1, within(tolerance * k1));
        assertThat(tip.k2()).isCloseTo(k2, within(tolerance * k1));
    }

    @ParameterizedTest
    @CsvSource({
        "sbfem, 0.013, 0.021, 0.4",
        "sfem, 0.013, 0.021, 2.5",
        "gupta, 0, 0, 0",
        "pfem, 1e-10, -1e-10, 0",
        "sfem-1, 0, 0, pi/4",
        "sbfem, 0.03, 0, pi/2",
        "sbfem, 0.0625, 0.03, 1e-7",
        "sbfem, 0.045, -0.002, 2",
        "sfem, 1e-6, 1e-5, -3*pi/4"
    })
    void theExactFieldGivesItsFactorsAtAnyPosition(String formulation, String x, String y, String angle) {
        Result result = Cases.of(
                        "tip-field",
                        "formulation=" + formulation,
                        "define.x0=" + x,
                        "define.y0=" + y,
                        "define.angle=" + angle,
                        "mesh.refine.0={point = [-0.5, 0], levels = 2}")
                .run();
        assertTip(result.solution().tips().get(0), 1, 0.5, 2e-3);
        assertTip(result.solution().tips(0.5).get(0), 1, 0.5, 3e-3);
        assertThat(result.errors().orElseThrow().l2()).isLessThan(1e-3);
        assertThat(result.errors().orElseThrow().nodal()).isLessThan(1e-3);
    }

    @Property(tries = 60, seed = "1")
    void anyTipNearACellsEdgeGivesTheFactors(@ForAll long seed) {
        var random = new Random(seed);
        Solution u = Cases.solve(
                "tip-field",
                "mesh.level=4",
                "define.x0=" + 0.125 * random.nextDouble(),
                "define.angle=" + 7 * random.nextDouble(),
                "define.y0=" + (random.nextBoolean() ? 1 : -1) * Math.pow(10, -1 - 6 * random.nextDouble()));
        assertTip(u.tips().get(0), 1, 0.5, 0.01);
    }

    @Test
    void theRatesAreOptimal() {
        Solution.Errors coarse = Cases.errors("tip-field");
        Solution.Errors fine = Cases.errors("tip-field", "mesh.level=6");
        assertThat(Cases.rate(coarse.l2(), fine.l2())).isGreaterThan(1.7);
        assertThat(Cases.rate(coarse.energy(), fine.energy())).isGreaterThan(0.85);
    }

    @Test
    void diffusionHasItsOwnTipFunction() {
        Function<Integer, Result> run = level -> Cases.of(
                        "tip-field",
                        "physics=diffusion",
                        "material={conductivity = 1}",
                        "exact.value=size * sin(t/2)",
                        "mesh.level=" + level)
                .run();
        assertThat(Cases.rate(
                        run.apply(4).errors().orElseThrow().l2(),
                        run.apply(5).errors().orElseThrow().l2()))
                .isGreaterThan(1.7);
        assertThat(run.apply(4).json()).doesNotContain("k1");
    }

    @ParameterizedTest
    @CsvSource({"0.013, direct", "0, multigrid"})
    void theEdgeCrackHasItsHandbookValue(String height, String solver) {
        assertTip(
                Cases.solve("edge-crack", "define.height=" + height, "solver=" + solver)
                        .tips()
                        .get(0),
                2.826e6 * Math.sqrt(Math.PI / 2),
                0,
                0.006);
    }

    @Test
    void bothTipsOfAnInclinedCrackHaveTheirs() {
        assertThat(Cases.solve("inclined-crack").tips())
                .hasSize(2)
                .allSatisfy(tip -> assertTip(tip, 0.75 * ROOT_PI, 0.433013 * ROOT_PI, 0.005));
    }

    @Test
    void aPressureOnTheFacesCounts() {
        assertThat(Cases.solve("pressed-crack").tips())
                .hasSize(2)
                .allSatisfy(tip -> assertTip(tip, 3 * ROOT_PI, 0, 0.006));
    }

    /** A stress along the crack, (x^2 + x) in the tip's axes, is free of traction on the faces and needs a body load. */
    @Test
    void aBodyLoadCounts() {
        Solution u = Cases.solve(
                "tip-field",
                "define.angle=0",
                "material.poisson=0",
                "define.kappa=3",
                "define.size=sqrt(hypot(s, n) / (2*pi))",
                "exact.value=['us + s^3 + s^2', 'un']",
                "load.source=['-6*s - 2', 0]");
        assertTip(u.tips().get(0), 1, 0.5, 3e-3);
    }

    /** The ring of the whole radius takes in the kink, and a fifth of it does not. */
    @Test
    void aKinkInTheRingDoesNotMatter() {
        Solution u = Cases.solve(
                "edge-crack", "crack.notch.points=[[-1, 0.013], [0.44, 0.013], [0.5, 0.06]]", "mesh.refine.0.levels=3");
        Tip near = u.tips(0.2).get(0);
        assertTip(u.tips().get(0), near.k1(), near.k2(), 0.005);
    }

    /** One crack from a hole in tension, as long as the hole's radius: the handbook's K is 1.306 sqrt(pi a). */
    @Test
    void aCrackMayStartOnAVoidsEdge() {
        Solution u = Cases.solve(
                "inclined-crack",
                "region.0={name = 'hole', circle = {center = [0, 0], radius = 0.5}, void = true}",
                "crack.flaw.points=[[0.5, 0], [1, 0]]");
        assertThat(u.tips()).singleElement().satisfies(tip -> assertTip(tip, 1.306 * Math.sqrt(Math.PI / 2), 0, 0.01));
    }

    @Test
    void aCrackMayCrossAnInterface() {
        Function<String, Tip> with = young -> Cases.solve(
                        "edge-crack",
                        "region.0={name = 'skin', level_set = 'x - 0.2', material = {young = " + young
                                + ", poisson = 0.3}}")
                .tips()
                .get(0);
        assertTip(with.apply("210e9"), Cases.solve("edge-crack").tips().get(0).k1(), 0, 1e-3);
    }

    @Test
    void aTipNearABoundaryIsWarnedOf() {
        assertThat(Cases.solve("edge-crack", "define.a=0.99", "mesh.refine.0.levels=0")
                        .warnings())
                .singleElement()
                .asString()
                .contains("notch", "no room");
    }

    @Test
    void tipsAreRefinedOnRequest() {
        Mesh mesh = Cases.of("edge-crack", "mesh.refine.0={tips = true, levels = 4}")
                .mesh(Quadxfem.load());
        assertThat(mesh.level(mesh.cellsAt(Point.of(0.5, 0.013))[0])).isEqualTo(9);
        assertThat(mesh.level(mesh.cellsAt(Point.of(0, 0.013))[0])).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "crack.1={name = 'b', points = [[0.2, 0.013], [0.7, 0.013]]}|lies along",
                "crack.notch.points=[[0, 0], [0.5, 0], [0.3, 0.2], [0.3, -0.2]]|not held",
                "crack.notch.points=[[0.1, 1], [0.11, 1]]|shorter than the mesh",
                "crack.notch.points=[[5, 1], [6, 1]]|no material",
                "crack.notch.points=[[-1, 1], [2, 1.3]]|not held",
                "crack.notch.tip_enrichment=ridge|crack tips",
                "crack.notch.points=[[0, 0], [0.5, 0], [0.3, 0]]|itself",
                "crack.notch.points=[[0, 0], [0, 0]]|differ",
                "crack.1={name = 'b', points = [[0.3, 1], [0.6, 1]], tip_radius = 0.4}|other end"
            })
    void whatIsNotSupportedIsRefusedByName(String setting, String cause) {
        assertThatThrownBy(() -> Cases.solve("edge-crack", setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}

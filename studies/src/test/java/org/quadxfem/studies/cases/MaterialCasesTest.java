package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.xfem.Shape;

class MaterialCasesTest {
    @ParameterizedTest
    @CsvSource({
        "anisotropic, sbfem, 1",
        "anisotropic, sfem, 1",
        "anisotropic, sbfem, 3",
        "graded, sbfem, 1",
        "graded, pfem, 1",
        "graded, sbfem, 3"
    })
    void theRateIsOptimal(String name, String formulation, int order) {
        Solution.Errors coarse = Cases.errors(name, "formulation=" + formulation, "order=" + order);
        Solution.Errors fine = Cases.errors(name, "formulation=" + formulation, "order=" + order, "mesh.level=4");
        assertThat(Cases.rate(coarse.l2(), fine.l2())).isGreaterThan(order + 0.8);
        assertThat(Cases.rate(coarse.energy(), fine.energy())).isGreaterThan(order - 0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anisotropic", "graded"})
    void aManufacturedSourceAndTheEstimateFollowTheMaterial(String name) {
        Result result = Cases.of(
                        name, "exact.value=sin(3*x) * exp(y)", "load.source=manufactured", "adapt.tolerance=0.02")
                .run();
        assertThat(result.errors().orElseThrow().energy()).isBetween(0.005, 0.03);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aLaminaPulledOffItsAxisShears() {
        Result result = Cases.of("lamina").run();
        assertThat(result.errors().orElseThrow().l2()).isLessThan(1e-10);
        assertThat(result.solution().at(Point.of(0.31, 0.62)).stress())
                .containsExactly(new double[] {1, 0, 0}, within(1e-9));
    }

    @Test
    void aHotSpotHasTheNafemsStress() {
        Solution u = Cases.solve("hot-spot");
        assertThat(u.at(Point.of(1.000001, 0)).stress()[1]).isCloseTo(50, withinPercentage(1));
        assertThat(u.at(Point.of(0, 0)).stress()[0]).isCloseTo(-50, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "anisotropic|material.conductivity=[[1, 2], [2, 1]]|positive definite",
                "anisotropic|material.conductivity=[[3, 1], [0, 2]]|symmetric",
                "lamina|material.poisson=4|poisson",
                "lamina|material.shear=-1|shear",
                "lamina|physics=plane-strain|plane strain",
                "lamina|material.axis=[0, 0]|axis",
                "graded|material.conductivity=x - 0.5|at ("
            })
    void anImpossibleMaterialIsRefusedByName(String name, String setting, String cause) {
        assertThatThrownBy(() -> Cases.solve(name, setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aJumpInAGradedMaterialIsNamed() {
        assertThat(Cases.solve("graded", "material.conductivity=if(x < 0.3, 1, 100)")
                        .warnings())
                .singleElement()
                .asString()
                .contains("changes too much");
    }

    /** In a heated disc the stress is -1/2 each way, and just outside it the hoop stress is +1/2. */
    @Test
    void aTemperatureThatJumpsAtARegionsEdgeKeepsToItsSide() {
        Solution u = Cases.solve("hot-disc");
        assertThat(u.peak().value()).isCloseTo(Math.sqrt(0.75), withinPercentage(5));
        for (int k = 1; k < 30; k++) {
            double[] stress = u.at(
                            Point.of(Math.cos(k / 20.0), Math.sin(k / 20.0)).times(0.3699))
                    .stress();
            assertThat(stress[0] + stress[1]).isCloseTo(-1, within(0.1));
        }
    }

    @Test
    void aGradingNeedsNoMeaningBeyondItsEdge() {
        Solution u = Cases.solve("annulus", "material.conductivity=1 + (r - a)^1.5", "mesh.level=4");
        // The heat is 2 pi over the integral of 1 / (k r).
        double resistance = IntStream.range(0, 1000)
                .mapToDouble(k -> (k + 0.5) * 0.625e-3)
                .map(s -> 0.625e-3 / (1 + Math.pow(s, 1.5)) / (0.25 + s))
                .sum();
        assertThat(u.reactions().get("hot").get(0)).isCloseTo(2 * Math.PI / resistance, withinPercentage(1));
    }

    /** A uniform rise causes no stress in a free body. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void aSolvedTemperatureServesOnAnyMeshWithTheSameHole(int level) {
        var methods = Quadxfem.load();
        Region hole = Region.ofVoid("hole", Shape.circle(0, 0, 0.4));
        Quadtree tree = Quadtree.over(Box.of(0, 0, 1, 1));
        Solution heat = methods.solve(
                Problem.diffusion(Conductive.of(50))
                        .with(hole)
                        .with(Boundary.around(hole).value(Field.of(400))),
                tree.refine(4).mesh());
        Solution u = methods.solve(
                Problem.of(Physics.PLANE_STRESS, Elastic.of(1, 0).expanding(0.01))
                        .with(hole)
                        .withTemperature(heat.asField(), 300)
                        .with(Boundary.on(Side.LEFT).value(Field.of(0, 0)).only(0))
                        .with(Boundary.on(Side.BOTTOM).value(Field.of(0, 0)).only(1)),
                tree.refine(level).mesh());
        assertThat(u.at(Point.of(1, 1)).value()).containsExactly(new double[] {1, 1}, within(1e-9));
        assertThat(u.peak().value()).isLessThan(1e-9);
    }
}

package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.Tip;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.adapt.Adapted;

/** Orders above 1 in cut and enriched cells. */
class CurvedCutsTest {
    private static Case inclusion(int order, int level) {
        return Cases.of("inclusion", "order=" + order, "mesh.level=" + level, "mesh.refine.0.levels=0");
    }

    private static double error(Case source) {
        return source.run().errors().orElseThrow().l2();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void theInclusionConvergesAtTheFullRate(int order) {
        assertThat(Cases.rate(error(inclusion(order, 3)), error(inclusion(order, 4))))
                .isGreaterThan(order + 0.7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.4", "0.5", "0.500000001", "0.353553391"})
    void aTangencyOrASliverCostsNoDigits(String radius) {
        assertThat(error(inclusion(6, 3).set("define.a", radius))).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ridge", "two-sided"})
    void aRegionsOwnEnrichmentKeepsTheOrder(String enrichment) {
        assertThat(error(inclusion(3, 3).set("region.0.enrichment", enrichment)))
                .isLessThan(error(inclusion(3, 3)));
    }

    @ParameterizedTest
    @CsvSource({"kapitza, 4", "spring-layer, 4", "annulus, 4", "hot-disc, 3"})
    void tiesAndThermalStrainGainWithTheOrder(String name, int level) {
        Case source = Cases.of(name, "formulation=sbfem", "mesh.refine=[]", "mesh.level=" + level);
        assertThat(error(source.set("order", 4))).isLessThan(error(source.set("order", 2)) / 30);
    }

    @Test
    void aTipHasItsFactorsToFiveDigits() {
        Tip tip = Cases.solve("tip-field", "order=3", "mesh.level=4").tips().get(0);
        assertThat(tip.k1()).isCloseTo(1, withinPercentage(1e-3));
        assertThat(tip.k2()).isCloseTo(0.5, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"adaptive-corner, 2", "adaptive-corner, 5", "adaptive-inclusion, 3"})
    void everyStepsEstimateIsNearItsError(String name, int order) {
        List<Adapted.Step> steps = Cases.of(name, "order=" + order, "adapt.tolerance=3e-3")
                .run()
                .adapted()
                .orElseThrow()
                .steps();
        assertThat(steps)
                .hasSizeGreaterThan(1)
                .allSatisfy(step -> assertThat(
                                step.estimate() / step.errors().orElseThrow().energy())
                        .isBetween(0.8, 1.5));
    }

    @Test
    void aSmoothInclusionsPeakIsBoundedOnACoarseMesh() {
        assertThat(inclusion(2, 3).run().solution().peak().isBounded()).isTrue();
    }

    @Test
    void multigridStaysFlat() {
        int[] iterations = IntStream.of(4, 6)
                .map(level -> inclusion(2, level)
                        .set("solver", "multigrid")
                        .run()
                        .solution()
                        .iterations())
                .toArray();
        assertThat(iterations[1]).isBetween(1, iterations[0] + 4);
    }

    @Test
    void theDrawnEdgesLieOnTheCircle() {
        Solution u = inclusion(2, 2).run().solution();
        assertThat(u.interfaces())
                .hasSizeGreaterThan(100)
                .allSatisfy(ends -> assertThat(ends.get(0).length()).isCloseTo(0.4, withinPercentage(1e-7)));
        assertThat(IntStream.range(0, u.mesh().cells()).boxed().flatMap(cell -> u.pieces(cell).stream()))
                .allSatisfy(piece -> {
                    Point onChord =
                            piece.outline().vertex(0).towards(piece.outline().vertex(1), 0.5);
                    double beyond =
                            u.mesh().toGlobal(piece.cell(), piece.bent(onChord)).length() - 0.4;
                    assertThat(piece.region() < 0 ? beyond : -beyond).isGreaterThan(-1e-9);
                });
    }

    @ParameterizedTest
    @CsvSource({"1, 0.45, ''", "1, 0.49, Order 4", "3, 0.4999, Order 4", "4, 0.4999, Order 6", "6, 0.4999, ''"})
    void aNearlyIncompressibleMaterialIsToldWhichOrderItNeeds(int order, double poisson, String cure) {
        List<String> warnings =
                inclusion(order, 3).set("material.poisson", poisson).run().warnings();
        if (cure.isEmpty()) assertThat(warnings).isEmpty();
        else assertThat(warnings).singleElement().asString().contains("the material", cure);
    }
}

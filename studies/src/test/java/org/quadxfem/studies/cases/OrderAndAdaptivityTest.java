package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.output.Output;

class OrderAndAdaptivityTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 6, 8})
    void harmonicPolynomialsAreExactOnAnUnbalancedTree(int order) {
        Solution.Errors errors = Cases.errors("order-harmonic", "order=" + order, "define.cubic=1");
        assertThat(errors.l2()).isLessThan(1e-10);
        assertThat(errors.energy()).isLessThan(1e-9);
    }

    @Test
    void pureBendingIsExactAtOrder2(@TempDir Path folder) {
        Result result = Cases.of("order-bending").run();
        assertThat(result.solution().energy()).isCloseTo(100.0 / 3, withinPercentage(1e-8));
        assertThat(result.solution().at(Point.of(2.7, 0.3)).stress())
                .containsExactly(new double[] {60, 0, 0}, within(1e-8));
        Output.write(result, folder);
        assertThat(folder.resolve("solution.vtu")).isNotEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void aBodyLoadKeepsTheFullRate(int order) {
        assertThat(Cases.rate(
                        Cases.errors("order-body-load", "order=" + order, "mesh.level=2")
                                .l2(),
                        Cases.errors("order-body-load", "order=" + order).l2()))
                .isGreaterThan(order + 0.7);
    }

    @Test
    void theInteriorModesHoldEveryPolynomialAndItsEnergy() {
        Result result = Cases.of("poisson", "order=4", "mesh.level=0", "exact.value=x * (1 - x) * y * (1 - y)")
                .run();
        assertThat(result.errors().orElseThrow().l2()).isLessThan(1e-10);
        assertThat(result.solution().energy()).isCloseTo(1.0 / 90, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "adaptive-corner, sbfem, 3500",
        "adaptive-inclusion, sbfem, 20000",
        "adaptive-poisson, sbfem, 7000",
        "adaptive-poisson, sfem, 7000",
        "adaptive-poisson, gupta, 7000",
        "adaptive-poisson, pfem, 7000",
        "adaptive-corner, sfem-1, 3500"
    })
    void theEstimateIsWithinATenthOfTheError(String name, String formulation, int dofs) {
        Result result = Cases.of(name, "formulation=" + formulation).run();
        assertThat(result.adapted().orElseThrow().estimate())
                .isCloseTo(result.errors().orElseThrow().energy(), withinPercentage(10));
        assertThat(result.solution().dofs()).isLessThan(dofs);
    }

    @Test
    void theEstimateAllowsForEnrichedFieldsAndHigherOrders() {
        for (Case source : List.of(
                Cases.of("tip-field", "mesh.level=3", "adapt.tolerance=0.03"),
                Cases.of("corner-by-formula", "adapt.tolerance=0.01"),
                Cases.of("adaptive-poisson", "order=3", "adapt.tolerance=1e-3"))) {
            Result result = source.run();
            assertThat(result.adapted().orElseThrow().estimate())
                    .isCloseTo(result.errors().orElseThrow().energy(), withinPercentage(15));
        }
    }

    @Test
    void theEdgeCrackReachesItsFactorFromFourCells() {
        Solution u = Cases.solve("edge-crack", "mesh.level=0", "mesh.refine=[]", "adapt.tolerance=0.05");
        assertThat(u.tips().get(0).k1()).isCloseTo(2.826e6 * Math.sqrt(Math.PI / 2), withinPercentage(0.5));
    }

    @Test
    void theLoopGoesOnUntilAParticleIsFound() {
        Solution u = Cases.solve("small-particle", "mesh.refine=[]", "adapt.tolerance=0.5");
        assertThat(u.areas().get("particle")).isCloseTo(0.0025 * Math.PI, withinPercentage(5));
        assertThat(u.warnings()).isEmpty();
    }

    @Test
    void stoppingAtTheMostUnknownsIsWarnedOf() {
        Result result = Cases.of("adaptive-poisson", "adapt.max_dofs=1500").run();
        assertThat(result.solution().dofs()).isBetween(1000, 1500);
        assertThat(result.json()).contains("max_dofs");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "poisson|5|order=1",
                "poisson|3|order=4",
                "inclusion|5|region.0.material.young=0.01",
                "inclusion|5|region.0.material.young=1e4",
                "elliptic-membrane|1|order=1",
                "tip-field|5|crack.0.tip_radius=0.05"
            })
    void multigridIterationsStayFlat(String name, int level, String setting) {
        IntFunction<Solution> at =
                finer -> Cases.solve(name, setting, "solver=multigrid", "mesh.level=" + (level + finer));
        Solution coarse = at.apply(1);
        Solution fine = at.apply(2);
        assertThat(fine.iterations()).isBetween(2, 40).isLessThanOrEqualTo(coarse.iterations() + 4);
        assertThat(coarse.energy())
                .isCloseTo(
                        Cases.solve(name, setting, "solver=direct", "mesh.level=" + (level + 1))
                                .energy(),
                        withinPercentage(1e-7));
    }

    @Test
    void autoTurnsToTheDirectSolverWhenIterationsStall() {
        assertThat(Cases.solve("body-load", "mesh.level=7").solver()).isEqualTo("multigrid");
        assertThat(Cases.solve("body-load", "mesh.level=7", "material.poisson=0.49999")
                        .solver())
                .isEqualTo("direct");
    }
}

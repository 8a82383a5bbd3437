package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Point;

/** The expected errors are those of an independent implementation. */
class FormulationCasesTest {
    @ParameterizedTest
    @CsvSource({
        "gupta, 4.96968e-4, 1.48093e-3, 9.507e-3",
        "pfem, 5.58035e-4, 1.41050e-3, 9.915e-3",
        "sfem-1, 1.84927e-3, 1.66672e-3, 9.348e-3",
        "sfem, 4.96467e-4, 1.41544e-3, 9.823e-3",
        "sbfem, 5.92892e-4, 1.43028e-3, 9.801e-3"
    })
    void quadraticPatchAndPoisson(String formulation, double nodal, double l2, double poisson) {
        Solution.Errors errors = Cases.errors("quadratic-patch", "formulation=" + formulation);
        assertThat(errors.nodal()).isCloseTo(nodal, withinPercentage(0.01));
        assertThat(errors.l2()).isCloseTo(l2, withinPercentage(1));
        assertThat(Cases.errors("poisson", "formulation=" + formulation).l2()).isCloseTo(poisson, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sfem-1", "sfem", "sbfem"})
    void patchesAreExactInAnyUnits(String formulation) {
        assertThat(Cases.errors("linear-patch", "formulation=" + formulation, "mesh.balance=false")
                        .l2())
                .isLessThan(1e-13);
        Result strip = Cases.of(
                        "elastic-patch", "formulation=" + formulation, "define.modulus=2e11", "define.size=1e-9")
                .run();
        assertThat(strip.errors().orElseThrow().l2()).isLessThan(1e-12);
        assertThat(strip.solution().reactions().get("wall").get(0)).isCloseTo(-0.2, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gupta", "pfem", "sfem", "sbfem"})
    void aManufacturedBodyLoadKeepsTheRate(String formulation) {
        assertThat(Cases.rate(
                        Cases.errors("body-load", "formulation=" + formulation).l2(),
                        Cases.errors("body-load", "formulation=" + formulation, "mesh.level=4")
                                .l2()))
                .isGreaterThan(1.95);
    }

    @Test
    void theSystemIsSolvedByTheCoefficients() {
        Solution u = Cases.solve("body-load");
        assertThat(u.system().matrix().times(u.coefficients()))
                .containsExactly(u.system().load(), within(1e-11));
        Point node = u.mesh().point(17);
        assertThat(u.coefficients()[u.system().unknown(17, 1)])
                .isCloseTo(u.at(node).value()[1], within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gupta", "pfem", "sfem", "sfem-1", "sbfem"})
    void samplesAlongALineHaveTheExactFlux(String formulation) {
        List<State> line =
                Cases.solve("linear-patch", "formulation=" + formulation).along(Point.of(0, 0.5), Point.of(1, 0.5), 33);
        assertThat(line).hasSize(33).allSatisfy(state -> {
            assertThat(state.value()[0]).isCloseTo(state.point().x() + 0.5, within(1e-6));
            assertThat(state.flux())
                    .containsExactly(new double[] {-1, -1}, within(formulation.equals("pfem") ? 1e-4 : 1e-11));
        });
    }
}

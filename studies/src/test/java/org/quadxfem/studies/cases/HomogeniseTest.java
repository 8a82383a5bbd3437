package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.InputException;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Point;

/** Effective tensors, and periodic sides, against closed forms. */
class HomogeniseTest {
    static Homogenised cell(String name, String... settings) {
        return Cases.of(name, settings).run().homogenised().orElseThrow();
    }

    static void assertTensor(RealMatrix found, double tolerance, double[]... rows) {
        RealMatrix expected = MatrixUtils.createRealMatrix(rows);
        assertThat(found.subtract(expected).getFrobeniusNorm())
                .as(found.toString())
                .isLessThanOrEqualTo(tolerance * expected.getFrobeniusNorm());
    }

    @ParameterizedTest
    @CsvSource({"sbfem, 1, 0.83", "sfem, 1, 0.5", "gupta, 1, 0.75", "sbfem, 2, 0.97"})
    void layersHaveTheHarmonicAndTheArithmeticMean(String formulation, int order, double shift) {
        Homogenised layers =
                cell("periodic-layers", "formulation=" + formulation, "order=" + order, "define.shift=" + shift);
        assertTensor(layers.tensor(), 1e-8, new double[] {20.0 / 11, 0}, new double[] {0, 5.5});
        assertThat(layers.voigt().orElseThrow().getEntry(0, 0)).isCloseTo(5.5, within(1e-12));
        assertThat(layers.reuss().orElseThrow().getEntry(0, 0)).isCloseTo(20.0 / 11, within(1e-12));
    }

    @Test
    void aContactResistanceAddsInSeries() {
        for (String how :
                List.of("region.ply.interface={conductance = 4}", "term=[{region = 'ply', energy = '2 * jump^2'}]"))
            assertThat(cell(
                                    "periodic-layers",
                                    how,
                                    "region.ply.enrichment=" + (how.startsWith("term") ? "jump" : "nitsche"))
                            .tensor()
                            .getEntry(0, 0))
                    .isCloseTo(1 / (0.55 + 0.5), within(1e-8));
    }

    /** With an interface on the seam, or no node that lacks a copy. */
    @ParameterizedTest
    @CsvSource({"x - 0.5, 3", "abs(x - 0.5) - 0.25, 1"})
    void bothInterfacesOfALayerResist(String shape, int level) {
        assertThat(cell(
                                "periodic-layers",
                                "order=2",
                                "mesh={box = [0, 0, 1, 1], level = " + level + "}",
                                "region.ply.level_set=" + shape,
                                "region.ply.interface={conductance = 4}")
                        .tensor()
                        .getEntry(0, 0))
                .isCloseTo(1 / (0.55 + 0.5), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver=cg", "region.ply.enrichment=two-sided"})
    void aWeakPreconditionerAndDependentUnknownsDoNoHarm(String setting) {
        assertTensor(
                cell("periodic-layers", setting, "region.ply.material.conductivity=1e6")
                        .tensor(),
                1e-8,
                new double[] {2 / (1 + 1e-6), 0},
                new double[] {0, 500000.5});
    }

    @ParameterizedTest
    @ValueSource(strings = {"periodic", "linear", "uniform"})
    void oneMaterialIsItsOwnEffectiveOne(String conditions) {
        Homogenised plain = cell(
                "periodic-layers",
                "region=[]",
                "physics=plane-stress",
                "mesh={box = [0, 0, 1, 1]}",
                "material={stiffness = [[4, 1, 0.5], [1, 3, 0.2], [0.5, 0.2, 2]]}",
                "homogenise.boundary=" + conditions);
        assertTensor(
                plain.tensor(), 1e-10, new double[] {4, 1, 0.5}, new double[] {1, 3, 0.2}, new double[] {0.5, 0.2, 2});
    }

    @Test
    void theConstantsOfAnIsotropicPlateAreItsOwn() {
        assertThat(List.copyOf(cell(
                                "periodic-layers",
                                "region=[]",
                                "physics=plane-stress",
                                "material={young = 5, poisson = 0.25}")
                        .constants()
                        .values()))
                .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-9 ? 0 : 1)
                .containsExactly(5.0, 5.0, 0.25, 0.25, 2.0);
    }

    /** The values are by complex potentials. The example's fibre crosses two sides. */
    @Test
    void aFibreArrayHasItsStiffnessWhereverTheFibreLies() {
        double[][] expected = {{161.0229, 46.3294, 0}, {46.3294, 161.0229, 0}, {0, 0, 45.8243}};
        assertTensor(cell("fibre-cell").tensor(), 2e-6, expected);
        assertTensor(
                cell(
                                "fibre-cell",
                                "order=1",
                                "mesh.level=2",
                                "adapt.tolerance=0.05",
                                "region.fibre.circle.center=[-0.9, 1.83]")
                        .tensor(),
                5e-3,
                expected);
    }

    /** Hill (1963): with equal shear moduli, the plane bulk modulus plus that is the harmonic mean of the phases'. */
    @Test
    void equalShearModuliGiveHillsBulkModulus() {
        RealMatrix c = cell(
                        "fibre-cell",
                        "order=3",
                        "material={lambda = 1, mu = 2}",
                        "region.fibre.material={lambda = 20, mu = 2}")
                .tensor();
        assertThat(c.getEntry(0, 0)).isCloseTo(1 / (0.47 / 24 + 0.53 / 5), withinPercentage(1e-3));
    }

    /** Keller (1964): K(a, b) = a b K(b, a) / det K(b, a). */
    @Test
    void exchangedPhasesAreDual() {
        Function<String, RealMatrix> of = order -> cell(
                        "fibre-cell",
                        "order=3",
                        "physics=diffusion",
                        "mesh={box = [0, 0, 1.5, 1], level = 3}",
                        "material={conductivity = " + order.charAt(0) + "}",
                        "region=[{name = 'a', circle = {center = [0.1, 0.2], radius = 0.3}, material = {conductivity = "
                                + order.charAt(1)
                                + "}}, {name = 'b', circle = {center = [0.7, 0.6], radius = 0.25}, material = {conductivity = "
                                + order.charAt(1) + "}}]")
                .tensor();
        RealMatrix dual = of.apply("91");
        assertTensor(
                of.apply("19"),
                1e-4,
                dual.scalarMultiply(9 / new LUDecomposition(dual).getDeterminant())
                        .getData());
    }

    @ParameterizedTest
    @ValueSource(strings = {"periodic", "faces"})
    void withNoPathTheAnswerIsZeroAndAnIslandIsCounted(String conditions) {
        Homogenised blocked = cell(
                "periodic-layers",
                "homogenise.boundary=" + conditions,
                "mesh.level=4",
                "region=[{name = 'gap', level_set = 'abs(x - 0.5) - 0.2', void = true}, {name = 'island', circle = {center = [0.5, 0.5], radius = 0.1}, material = {conductivity = 1}}]");
        assertThat(blocked.tensor().getColumn(0)).containsOnly(0);
        assertThat(blocked.tensor().getEntry(1, 1)).isCloseTo(0.6, within(1e-9));
        assertThat(blocked.islands()).isEqualTo(1);
        assertThat(blocked.islandShare()).isCloseTo(blocked.shares().get("island"), within(1e-12));
        assertThat(blocked.tortuosity().get(0)).isInfinite();
        assertThat(blocked.warnings())
                .anyMatch(warning -> warning.contains("No path leads across the cell along x"))
                .anyMatch(warning -> warning.contains("1 island"));
    }

    /** Bars along a diagonal carry only their own tension: E f v v', with v = (1, 1, 1) / 2. */
    @Test
    void aSlantedPathCarriesOnlyAlongItself() {
        Homogenised bars = cell(
                "periodic-layers",
                "physics=plane-stress",
                "material={young = 8, poisson = 0.3}",
                "region=[{name = 'gap', level_set = 'abs(abs(x - y) - 0.5) - 0.2', void = true}]");
        double[] row = {1.2, 1.2, 1.2};
        assertTensor(bars.tensor(), 1e-8, row, row, row);
        assertThat(bars.constants()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "load.source=1 | does not work with [homogenise]",
                "term=[{energy = 'u^2'}] | must be quadratic in",
                "term=[{energy = 'u_x'}] | must be quadratic in",
                "homogenise.boundary=free | unknown boundary"
            })
    void whatIsNoMicrostructureIsRefused(String setting, String cause) {
        assertThatThrownBy(() -> cell("periodic-layers", setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void uniformConditionsRefuseAVoidOnASide() {
        assertThatThrownBy(() -> cell(
                        "periodic-layers",
                        "homogenise.boundary=uniform",
                        "region.ply={name = 'ply', level_set = 'x - 0.3', void = true}"))
                .hasMessageContaining("a void reaches a side");
    }

    @ParameterizedTest
    @CsvSource({"1, direct", "3, multigrid"})
    void periodicSidesKeepTheRate(int order, String solver) {
        IntToDoubleFunction error =
                level -> Cases.errors("periodic-wave", "order=" + order, "solver=" + solver, "mesh.level=" + level)
                        .l2();
        assertThat(Cases.rate(error.applyAsDouble(3), error.applyAsDouble(4))).isGreaterThan(order + 0.8);
    }

    /** A nonlinear conductor, of flux g + g^3, in load steps. */
    @Test
    void theSeamReportsWhatFlowsThroughIt() {
        Solution u = Cases.solve(
                "periodic-wave",
                "load={steps = 2}",
                "term=[{energy = 'u_x^4 / 4'}]",
                "boundary.1={point = [1, 0.5], value = 7}");
        assertThat(u.reactions().get("seam").get(0)).isCloseTo(3 + 27, within(1e-8));
        assertThat(u.at(Point.of(0, 0.1)).value()[0]).isCloseTo(4, within(1e-9));
        assertThat(Cases.solve(
                                "periodic-wave",
                                "load={}",
                                "exact.value=3 * x + 5 * y",
                                "mesh.refine.0.box=[0, 0, 0.1, 0.1]")
                        .reactions()
                        .get("seam")
                        .get(0))
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void whatTheMeshOrTheSeamLeavesOutIsWarnedOf() {
        assertThat(Cases.of(
                                "periodic-layers",
                                "define.shift=0.5",
                                "integral=[{name = 'length', region = 'ply', of = '1'}]")
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains("length", "periodic side");
        assertThat(cell(
                                "periodic-layers",
                                "mesh={box = [0, 0, 1, 1], level = 1}",
                                "region.ply.level_set=max(0.01 - x, x - 0.5)")
                        .warnings())
                .anyMatch(warning -> warning.contains("The mesh misses"));
    }

    @Test
    void aVoidHasItsEdgeOnTheSeamToo() {
        Solution u = Cases.solve(
                "periodic-wave",
                "load={}",
                "region=[{name = 'v', level_set = 'max(x - 0.3, 0.45 - y)', void = true}]",
                "boundary.1={name = 'base', sides = 'bottom', value = '3 * x'}",
                "boundary.2={region = 'v', flux = 1}");
        assertThat(u.reactions().get("base").get(0)).isCloseTo(-0.3 - 2 * 0.55, within(1e-9));
    }

    @Test
    void theSystemOfAPeriodicProblemIsSolvedByItsCoefficients() {
        Solution u = Cases.solve("periodic-wave");
        assertThat(u.system().matrix().times(u.coefficients()))
                .containsExactly(u.system().load(), within(1e-9));
        assertThat(u.system().solution(u.coefficients()).energy()).isCloseTo(u.energy(), within(1e-9));
    }

    /** Westergaard's row of cracks has K = sigma sqrt(w tan(pi a / w)). */
    @Test
    void aRowOfCracksHasItsIntensity() {
        Solution u = Case.parse("row", """
        physics = "plane-strain"
        mesh = { box = [0, -2, 1, 2], level = 4, refine = [{ tips = true, levels = 3 }] }
        material = { young = 1, poisson = 0.3 }
        crack = [{ name = "c", points = [[0.2, 0.01], [0.7, 0.01]] }]
        boundary = [
          { sides = ["left", "right"], periodic = true },
          { sides = ["bottom", "top"], pressure = -1 },
          { point = [0.5, -2], value = [0, 0] },
        ]
        """).run().solution();
        assertThat(u.tips()).hasSize(2).allSatisfy(tip -> assertThat(tip.k1()).isCloseTo(1, withinPercentage(1)));
    }

    @Test
    void periodicSidesRefuseWhatContradictsThem() {
        assertThatThrownBy(() -> Cases.solve("periodic-wave", "boundary.1.sides=all"))
                .hasMessageContaining("can't act on the periodic sides");
        assertThatThrownBy(() -> Cases.solve("periodic-wave", "boundary.0.sides=left"))
                .hasMessageContaining("come in pairs");
        assertThatThrownBy(() -> Cases.solve("periodic-wave", "boundary.1={sides = 'top', flux = 0}"))
                .hasMessageContaining("not held");
        assertThat(Cases.solve("periodic-wave", "crack=[{name = 'c', points = [[0.6, 0.6], [1.2, 0.7]]}]")
                        .warnings())
                .anyMatch(warning -> warning.contains("no crack goes on"));
        assertThat(Cases.solve("periodic-wave", "boundary.0.jump=2").warnings())
                .anyMatch(warning -> warning.contains("periodic jump"));
    }
}

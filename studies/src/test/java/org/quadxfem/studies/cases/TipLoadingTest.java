package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.xfem.Criteria;

/** K, T and G in every material, on interfaces and sides, and under contact. */
class TipLoadingTest {
    /** A crack of length 2 in a plate so wide that it is as good as infinite, under a uniform stress. */
    private static Case wide(double xx, double yy, double xy) {
        return Case.parse("wide", String.format(Locale.ROOT, """
                physics = "plane-stress"
                material = { young = 1, poisson = 0.3 }
                mesh = { box = [-64, -64, 64, 64], level = 3, refine = [
                  { box = [-20, -20, 20, 20], levels = 2 }, { box = [-5, -5, 5, 5], levels = 4 }, { box = [-1.7, -0.7, 1.7, 0.7], levels = 7 }] }
                crack = [{ name = "c", points = [[-1, 0.013], [1, 0.013]], tip_radius = 0.4 }]
                boundary = [
                  { sides = "right", traction = [%s, %s] }, { sides = "left", traction = [%s, %s] },
                  { sides = "top", traction = [%s, %s] }, { sides = "bottom", traction = [%s, %s] },
                  { point = [-64, -64], value = [0, 0] }, { point = [64, -64], value = ["free", 0] }]
                """, xx, xy, -xx, -xy, xy, yy, -xy, -yy));
    }

    private static final double ROOT = Math.sqrt(Math.PI);

    private static TipLoading last(Case source) {
        List<TipLoading> tips = source.run().solution().tipLoadings();
        return tips.get(tips.size() - 1);
    }

    @Test
    void griffithsCrackHasItsTStressAndItsEnergyReleaseRate() {
        TipLoading tip = last(wide(0.3, 1, 0.5));
        assertThat(tip.tStress()).isCloseTo(-0.7, within(0.01));
        assertThat(tip.energyReleaseRate()).isCloseTo(1.25 * Math.PI, withinPercentage(1.5));
        assertThat(Criteria.HOOP_STRESS.turn(tip, null))
                .isCloseTo(
                        2
                                * Math.atan(-2
                                        * tip.k2()
                                        / (tip.k1() + Math.sqrt(tip.k1() * tip.k1() + 8 * tip.k2() * tip.k2()))),
                        within(1e-7));
    }

    /** Sih, Paris and Irwin: an infinite plate's K is the same in any material. */
    @ParameterizedTest
    @ValueSource(strings = {"[1, 0]", "[2, 1]"})
    void anOrthotropicPlateHasTheSameK(String axis) {
        TipLoading tip = last(wide(0, 1, 0.5)
                .set("order", 2)
                .set("material", "{ young = [9, 1], poisson = 0.3, shear = 0.5, axis = " + axis + " }"));
        assertThat(tip.k1()).isCloseTo(ROOT, withinPercentage(0.3));
        assertThat(tip.k2()).isCloseTo(ROOT / 2, withinPercentage(0.3));
        if (axis.equals("[1, 0]")) assertThat(tip.tStress()).isCloseTo(-3, withinPercentage(2));
    }

    /** Rice and Sih: K = (1 + 2 i e) sqrt(pi a) (2 a)^(-i e), so at the crack's length its phase is atan(2 e). */
    @Test
    void aCrackAlongAnInterfaceHasAComplexK() {
        TipLoading tip = last(wide(0, 0, 0)
                .set("region", "[{ name = 'top', level_set = '0.013 - y', material = { young = 20, poisson = 0.3 } }]")
                .set("crack.0.pressure", 1)
                .set("crack.0.reference_length", 2));
        double kolosov = 2.7 / 1.3;
        double oscillation = Math.log((kolosov + 20) / (20 * kolosov + 1)) / (2 * Math.PI);
        assertThat(tip.k1()).isCloseTo(ROOT, withinPercentage(1));
        assertThat(tip.k2()).isCloseTo(2 * oscillation * ROOT, withinPercentage(3));
        assertThat(tip.energyReleaseRate())
                .isCloseTo(
                        (1 + 4 * oscillation * oscillation)
                                * Math.PI
                                * (1 + 1 / 20.0)
                                / 2
                                / Math.pow(Math.cosh(Math.PI * oscillation), 2),
                        withinPercentage(2));
    }

    @Test
    void aTipAgainstAnInterfaceHasNoKAndSaysSo() {
        Result result = wide(0, 1, 0)
                .set("region", "[{ name = 'beyond', level_set = '1 - x', material = { young = 5, poisson = 0.3 } }]")
                .run();
        assertThat(result.solution().tips())
                .extracting(tip -> Double.isNaN(tip.k1()))
                .containsExactly(false, true);
        assertThat(result.warnings()).singleElement().asString().contains("not given", "(1, 0.013)", "angle");
    }

    /** Under a stress of x the crack is open along two thirds of its length, with K = (2/3)^1.5 sqrt(pi). */
    @Test
    void aBentCrackClosesInPart() {
        List<TipLoading> tips = wide(0, 0, 0)
                .set("crack.0.contact", true)
                .set("boundary.2.traction", "[0, 'x']")
                .set("boundary.3.traction", "[0, '-x']")
                .run()
                .solution()
                .tipLoadings();
        assertThat(tips).extracting(TipLoading::isOpen).containsExactly(false, true);
        assertThat(tips.get(0).k1()).isCloseTo(0, within(1e-9));
        assertThat(tips.get(1).k1()).isCloseTo(Math.pow(2.0 / 3, 1.5) * ROOT, withinPercentage(1));
    }

    @Test
    void facesThatTouchWithoutALoadChangeNothing() {
        TipLoading tip = last(wide(1, 0, 0).set("crack.0.contact", true));
        assertThat(Math.hypot(tip.k1(), tip.k2())).isLessThan(1e-4);
        assertThat(tip.tStress()).isCloseTo(1, within(1e-3));
    }

    @Test
    void theSmallContactZoneOfAnInterfaceCrackLeavesItsEnergyReleaseRate() {
        Case open = wide(0, 0.5, 1)
                .set("region", "[{ name = 'top', level_set = '0.013 - y', material = { young = 10, poisson = 0.3 } }]");
        List<TipLoading> touching =
                open.set("crack.0.contact", true).run().solution().tipLoadings();
        List<TipLoading> free = open.run().solution().tipLoadings();
        for (int k = 0; k < 2; k++)
            assertThat(touching.get(k).energyReleaseRate())
                    .isCloseTo(free.get(k).energyReleaseRate(), withinPercentage(3));
    }

    private static final Case STRIP = Case.parse("strip", """
            physics = "plane-strain"
            material = { young = 1, poisson = 0.3 }
            mesh = { box = [0, -4, 1, 4], roots = [1, 8], level = 3, refine = [{ box = [0, -1, 1, 1], levels = 2 }] }
            crack = [{ name = "c", points = [[0, 0], [0.4, 0]] }]
            boundary = [{ sides = ["top", "bottom"], pressure = -1 }, { point = [1, -4], value = [0, 0] }, { point = [1, 4], value = [0, "free"] }]
            """);

    /** Erdogan and Wu (1997), for a modulus that changes tenfold across the strip. */
    @ParameterizedTest
    @CsvSource({"10^x, 1.5740", "0.1^x, 2.5699"})
    void aGradedStripHasItsPublishedK(String young, double expected) {
        assertThat(last(STRIP.set("material.young", young)).k1() / Math.sqrt(0.4 * Math.PI))
                .isCloseTo(expected, withinPercentage(1.5));
    }

    @Test
    void aThermalStressLoadsATipAsTheSameStressFromTheEndsDoes() {
        TipLoading pulled = last(STRIP);
        // Cooling between smooth walls would give a stress of 1 if the crack did not relieve it.
        Result cooled = STRIP.set("material.expansion", 1)
                .set("load.temperature", -0.7)
                .set(
                        "boundary",
                        "[{ sides = ['top', 'bottom'], value = ['free', 0], name = 'ends' }, { point = [1, 4], value = [0, 'free'] }]")
                .run();
        Result strained = STRIP.set(
                        "boundary",
                        "[{ sides = ['top', 'bottom'], value = ['free', '0.91 * y'] }, { point = [1, 4], value = [0, 'free'] }]")
                .run();
        TipLoading hot = cooled.solution().tipLoadings().get(0);
        TipLoading cold = strained.solution().tipLoadings().get(0);
        assertThat(cold.k1()).isBetween(0.5 * pulled.k1(), pulled.k1());
        assertThat(hot.k1()).isCloseTo(cold.k1(), withinPercentage(0.05));
        assertThat(hot.tStress()).isCloseTo(cold.tStress(), within(2e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void halfAModelHasTheWholeOnesTip(int order) {
        TipLoading whole = last(STRIP.set("order", order));
        Case half = STRIP.set("order", order)
                .set("mesh.box", "[0, 0, 1, 4]")
                .set("mesh.roots", "[1, 4]")
                .set(
                        "boundary",
                        "[{ sides = 'top', pressure = -1 }, { sides = 'bottom', value = ['free', 0] }, { point = [1, 4], value = [0, 'free'] }]");
        TipLoading tip = last(half);
        assertThat(tip.k1()).isCloseTo(whole.k1(), withinPercentage(0.2));
        assertThat(tip.k2()).isZero();
        assertThat(tip.tStress()).isCloseTo(whole.tStress(), withinPercentage(1));
        assertThat(tip.energyReleaseRate()).isCloseTo(whole.energyReleaseRate(), withinPercentage(0.4));
        assertThatThrownBy(() -> half.set("crack.0.contact", true).run()).hasMessageContaining("one face");
    }

    @Test
    void aClampedSideIsARigidNeighbour() {
        Case glued = STRIP.set("boundary", "[{ sides = 'top', pressure = -1 }, { sides = 'bottom', value = [0, 0] }]");
        TipLoading onWall = last(glued.set("mesh.box", "[0, 0, 1, 4]").set("mesh.roots", "[1, 4]"));
        TipLoading onStiff = last(
                glued.set("region", "[{ name = 'wall', level_set = 'y', material = { young = 1e6, poisson = 0.3 } }]"));
        assertThat(onWall.k1()).isCloseTo(onStiff.k1(), withinPercentage(0.3));
        assertThat(onWall.k2()).isCloseTo(onStiff.k2(), withinPercentage(2));
    }
}

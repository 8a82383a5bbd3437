package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.Tip;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.xfem.Shape;

/** Each connected part of a node's support has its own unknown, and K follows a crack of any shape. */
class DiscontinuitiesTest {
    /** The cells between the two layers lie wholly in the void that both cover. */
    @Test
    void laterMaterialsThatFillAVoidHangTogether() {
        Solution u = Cases.solve(
                "periodic-wave",
                "load={}",
                "boundary=[{sides = 'left', value = 0}, {name = 'hot', sides = 'right', value = 1}]",
                "mesh.level=4",
                "region=[{name = 'v', level_set = 'abs(x - 0.5) - 0.3', void = true}, {name = 'a', level_set = 'abs(x - 0.35) - 0.19', material = {conductivity = 1}}, {name = 'b', level_set = 'abs(x - 0.7) - 0.18', material = {conductivity = 1}}, {name = 'w', level_set = '0.9 - y', void = true}]");
        assertThat(u.reactions().get("hot").get(0)).isCloseTo(0.9, within(1e-9));
        assertThat(u.bodies()).isEqualTo(1);
    }

    private static final Mesh GRID = Quadtree.over(Box.of(0, 0, 1, 1)).refine(4).mesh();

    private static Solution heated(Region slot) {
        return Quadxfem.load()
                .solve(
                        Problem.diffusion(Conductive.of(1))
                                .with(slot)
                                .with(Boundary.on(Side.TOP).value(Field.of(1)).named("top"))
                                .with(Boundary.on(Side.BOTTOM).value(Field.of(0))),
                        GRID);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "abs(y - 0.5) - 0.05",
                "abs(y - 0.51) - 1e-7",
                "max(y - 0.3*x - 0.41, 0.4 + 0.3*x - y)",
                "abs(hypot(x - 0.5, y + 0.5) - 1.03) - 0.001"
            })
    void nothingFlowsAcrossASlotOfAnyWidth(String slot) {
        Solution u = Cases.solve("narrow-slot", "region.slot.level_set=" + slot);
        assertThat(u.reactions().get("top").get(0)).isCloseTo(0, within(1e-12));
        assertThat(u.warnings()).isEmpty();
    }

    @Test
    void shapesInJavaKeepTheirSlotsAndCorners() {
        Shape bent = Shape.polygon(List.of(
                Point.of(-1, 0.3),
                Point.of(0.4, 0.3),
                Point.of(0.7, 0.6),
                Point.of(2, 0.6),
                Point.of(2, 0.601),
                Point.of(0.7, 0.601),
                Point.of(0.4, 0.301),
                Point.of(-1, 0.301)));
        for (Shape slot : List.of(
                bent,
                Shape.box(Box.of(-1, 0.41, 2, 0.411)),
                Shape.of("y - 0.411").difference(Shape.of("y - 0.41")))) {
            Solution u = heated(Region.ofVoid("slot", slot));
            assertThat(u.reactions().get("top").get(0)).isCloseTo(0, within(1e-12));
            assertThat(u.areas().get("slot")).isCloseTo(1e-3, withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void partsThatTouchAtACornerPassNothing(int order) {
        Solution u = Cases.solve("narrow-slot", "region.slot.level_set=(x - 0.5) * (y - 0.5)", "order=" + order);
        assertThat(u.reactions().get("top").get(0)).isCloseTo(0, within(1e-12));
    }

    @Test
    void aVoidThatTheFieldWouldBridgeIsNamed() {
        assertThat(heated(Region.ofVoid("nick", Shape.box(Box.of(0.41, 0.41, 0.49, 0.411))))
                        .warnings())
                .singleElement()
                .asString()
                .contains("nick");
    }

    /** The holes overlap, so nothing can pass, but their chords leave a bridge. */
    @Test
    void aBridgeThatOnlyChordsLeaveIsNamed() {
        Shape holes = Shape.circle(0.11, 0.48, 0.4001).union(Shape.circle(0.91, 0.48, 0.4001));
        assertThat(heated(Region.ofVoid("holes", holes)).warnings())
                .singleElement()
                .asString()
                .contains("holes");
    }

    /** A notch and a long crack act as one crack. */
    @ParameterizedTest
    @ValueSource(strings = {"crack-from-notch-root", "crack-through-notch"})
    void aCrackOpensAtANotchsRoot(String name) {
        double alone = Cases.solve(name, "region=[]", "crack.0.points.0.0=-1")
                .tips()
                .get(0)
                .k1();
        assertThat(Cases.solve(name).tips().get(0).k1()).isCloseTo(alone, withinPercentage(0.5));
    }

    @Test
    void aCrumbBetweenACrackAndAChordNeedNotBeHeld() {
        Solution u = Cases.solve(
                "crack-through-notch",
                "region.v.level_set=hypot(x + 0.72, y - 0.1) - 0.2001",
                "crack.c.points.1.0=0.2");
        assertThat(u.tips().get(0).k1())
                .isGreaterThan(Cases.solve("crack-through-notch", "region=[]", "crack.c.points.1.0=0.2")
                                .tips()
                                .get(0)
                                .k1()
                        * 0.99);
    }

    @Test
    void aHookedCrackUnderUniformPressureHasNoK() {
        assertThat(Cases.solve("hooked-crack", "mesh.level=5").tips())
                .hasSize(2)
                .allSatisfy(tip -> assertThat(Math.hypot(tip.k1(), tip.k2())).isLessThan(1e-3));
    }

    /** Cotterell and Rice's first-order K1 for a short kink of an angle a is (3 cos(a/2) + cos(3a/2)) / 4 of the main crack's, good to 1% at 45 degrees. */
    @Test
    void aKinkFarShorterThanACellHasItsK() {
        Tip main = Cases.solve("edge-crack", "mesh.refine=[]").tips().get(0);
        Tip kinked = Cases.solve(
                        "edge-crack",
                        "mesh.refine=[]",
                        "crack.notch.points=[[0, 0.013], [0.5, 0.013], [0.5001, 0.0131]]")
                .tips()
                .get(0);
        assertThat(kinked.k1() / main.k1())
                .isCloseTo((3 * Math.cos(Math.PI / 8) + Math.cos(3 * Math.PI / 8)) / 4, withinPercentage(1));
    }

    @Test
    void theAdaptiveLoopBringsKWithinItsTolerance() {
        Result result = Cases.of("short-crack-adapt").run();
        assertThat(result.solution().tips().get(0).k1()).isCloseTo(0.1988, withinPercentage(1));
        assertThat(result.adapted().orElseThrow().warning()).isEmpty();
    }

    /** Forces of 1 at a height of a above and below a crack's middle give K1 = (2 + (1 + nu) / 2) / (2 sqrt(2 pi a)) in plane stress. */
    @Test
    void aForceBetweenNodesStaysOutOfTheRing() {
        Solution u = Cases.solve(
                "force-off-node",
                "mesh={box = [-4, -4, 4, 4], level = 5, refine = [{box = [-0.4, -0.4, 0.4, 0.4], levels = 4}]}",
                "crack.c.points=[[-0.1, 0], [0.1, 0]]",
                "define.e=0.1");
        assertThat(u.tips())
                .allSatisfy(tip ->
                        assertThat(tip.k1()).isCloseTo(2.65 / (2 * Math.sqrt(0.2 * Math.PI)), withinPercentage(2)));
    }

    @Test
    void aTipFarFromTheOriginIsLikeOneNearIt() {
        DoubleUnaryOperator k1 = shift -> Cases.solve(
                        "crack-through-notch",
                        "define.s=" + shift,
                        "region=[]",
                        "mesh.level=4",
                        "mesh.roots=[1, 2]",
                        "mesh.box=['s - 1', 's - 1', 's + 1', 's + 1']",
                        "crack.c.points=[['s - 1', 's + 0.4'], ['s - 0.2', 's + 0.6']]")
                .tips()
                .get(0)
                .k1();
        assertThat(k1.applyAsDouble(100)).isCloseTo(k1.applyAsDouble(0), withinPercentage(0.01));
    }

    /** By reciprocity, a further force changes K by its work on the influence function. */
    @Test
    void theInfluenceFunctionPredictsK() {
        Solution before = Cases.solve("force-off-node");
        Solution after = Cases.solve("force-off-node", "boundary.3={point = [2.3, 0.4], traction = [0.5, 1]}");
        double[] z = before.tipInfluence().orElseThrow().at(Point.of(2.3, 0.4)).value();
        Tip a = before.tips().get(0);
        Tip b = after.tips().get(0);
        assertThat(0.5 * z[0] + z[1])
                .isCloseTo((b.k1() + b.k2() - a.k1() - a.k2()) / Math.hypot(a.k1(), a.k2()), withinPercentage(1e-3));
    }

    @Test
    void aClosedCrackIsWarnedOfInJavaToo() {
        assertThat(Cases.solve("pressed-crack", "crack.0.pressure=-3").warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("K1 is negative"));
    }

    @Test
    void eachInterfaceIsListedOnce() {
        Solution u = Cases.solve(
                "narrow-slot",
                "region.slot={name = 'a', level_set = 'y - 0.3', material = {conductivity = 2}}",
                "crack.0={name = 'c', points = [[-1, 0.75], [0.6, 0.75]]}",
                "region.1={name = 'b', level_set = '0.9 - y', material = {conductivity = 2}, enrichment = 'jump'}");
        assertThat(u.interfaces().stream()
                        .mapToDouble(ends -> ends.get(0).distance(ends.get(1)))
                        .sum())
                .isCloseTo(2.6, within(1e-9));
    }
}

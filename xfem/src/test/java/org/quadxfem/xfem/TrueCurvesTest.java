package org.quadxfem.xfem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;

/** Above order 1, pieces and their edges have the areas of the true shapes, on a coarse mesh with hanging nodes. */
class TrueCurvesTest {
    private static final Mesh MESH = Quadtree.over(Box.of(0, 0, 1, 1))
            .refine(3)
            .refine(Refinement.in(Box.of(0.5, 0.3, 1, 1)), 4)
            .mesh();

    private static Cuts cut(LevelSet hole) {
        return new Xfem().cut(Problem.diffusion(Conductive.of(1)).with(Region.ofVoid("hole", hole)), MESH, 2);
    }

    /** The hole's area, by the quadrature of what is left, all of whose points must lie outside it. */
    private static double area(LevelSet hole) {
        Cuts cuts = cut(hole);
        double left = 0;
        for (int cell = 0; cell < MESH.cells(); cell++)
            left += cuts.cutIndex(cell) < 0 && cuts.owner(cell) == Cuts.REST ? Math.pow(MESH.width(cell), 2) : 0;
        for (Cuts.CutCell cell : cuts.cutCells()) {
            for (Cuts.PieceBasis piece : cell.pieces()) {
                for (Weighted q : piece.outline().rule(2, 2)) {
                    assertThat(q.weight() >= 0 && hole.value(MESH.toGlobal(cell.cell(), q.point())) > -1e-7)
                            .isTrue();
                    left += q.weight() * Math.pow(MESH.width(cell.cell()), 2);
                }
            }
        }
        return 1 - left;
    }

    static Stream<Map.Entry<Shape, Double>> shapes() {
        return Stream.concat(
                ShapeTest.shapes(),
                Stream.of(
                        Map.entry(
                                Shape.of("hypot(max(abs(x - 0.5) - 0.21, 0), y - 0.47) - 0.2"),
                                0.04 * Math.PI + 0.42 * 0.4),
                        Map.entry(Shape.of("(hypot(x - 0.5, y - 0.5) - 0.3)^2 - 0.01^2"), 0.012 * Math.PI),
                        Map.entry(Shape.of("y - 0.5 - 0.1 * sin(6 * pi * x)"), 0.5),
                        Map.entry(Shape.of("(x - 0.5) * (y - 0.3)"), 0.5),
                        Map.entry(Shape.of((x, y) -> Math.abs(x - 0.47) + 2 * Math.abs(y - 0.52) - 0.4), 0.16)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("shapes")
    void aShapeHasItsArea(Map.Entry<Shape, Double> shape) {
        assertThat(area(shape.getKey())).isCloseTo(shape.getValue(), within(1e-10));
    }

    @Property(tries = 25, seed = "1")
    void twoDiscsHaveTheirAreaAndTheirEdgeEnclosesIt(
            @ForAll @DoubleRange(min = 0.01, max = 0.44) @Scale(4) double apart,
            @ForAll @IntRange(max = 23) int turn,
            @ForAll @IntRange(min = 2, max = 14) int digits) {
        // The first disc passes a line of the grid by a hair.
        double radius = 0.125 + Math.pow(10, -digits);
        Point other = Point.of(
                0.5 + 0.8 * apart * Math.cos(turn * Math.PI / 12),
                0.5625 + 0.6 * apart * Math.sin(turn * Math.PI / 12));
        Shape both = Shape.circle(0.5, 0.5625, radius).union(Shape.circle(other.x(), other.y(), radius));
        double angle = 2 * Math.acos(Math.min(1, other.distance(Point.of(0.5, 0.5625)) / (2 * radius)));
        double exact = radius * radius * (2 * Math.PI - angle + Math.sin(angle));
        assertThat(area(both)).isCloseTo(exact, within(1e-10));
        double enclosed = 0;
        for (Cuts.Edge edge : cut(both).edgesAround(0)) {
            Arc arc = edge.global(MESH);
            for (Weighted q : Quadrature.unit(30))
                enclosed -= q.weight()
                        * arc.at(q.point().x()).cross(arc.tangent(q.point().x()))
                        / 2;
        }
        assertThat(enclosed).isCloseTo(exact, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hypot(x - 0.31, y - 0.2) - 1e-4",
                "hypot(x - 0.25, y - 0.25) - 0.04",
                "max(abs(x - 0.25), abs(y - 0.3)) - 0.03",
                "max(abs(x - 0.3) - 0.27, abs(y - 0.2) - 0.003)"
            })
    void aSpeckOrANarrowEndIsWarnedOf(String speck) {
        Problem problem =
                Problem.diffusion(Conductive.of(1)).with(Region.of("speck", Shape.of(speck), Conductive.of(2)));
        assertThat(new Xfem().cut(problem, MESH, 3).warnings())
                .singleElement()
                .asString()
                .contains("\"speck\"", "refine");
    }
}

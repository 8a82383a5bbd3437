package org.quadxfem.xfem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;

class ShapeTest {
    private static final Box UNIT = Box.of(0, 0, 1, 1);
    private static final Shape LEFT = Shape.circle(0.4, 0.5, 0.2);
    private static final Shape RIGHT = Shape.circle(0.6, 0.5, 0.2);
    private static final double LENS = 0.04 * (2 * Math.PI / 3 - Math.sqrt(3) / 2);

    static Stream<Map.Entry<Shape, Double>> shapes() {
        double disc = 0.04 * Math.PI;
        return Stream.of(
                Map.entry(LEFT, disc),
                Map.entry(Shape.ellipse(0.5, 0.5, 0.4, 0.15, 0.6), 0.06 * Math.PI),
                Map.entry(Shape.halfPlane(Point.of(0.3, 0.5), Point.of(5, 1)), 0.3),
                Map.entry(Shape.box(Box.of(0.1, 0.2, 0.6, 0.9)), 0.35),
                Map.entry(
                        Shape.polygon(List.of(
                                Point.of(0.1, 0.1), Point.of(0.5, 0.9), Point.of(0.9, 0.1), Point.of(0.5, 0.4))),
                        0.2),
                Map.entry(LEFT.union(RIGHT), 2 * disc - LENS),
                Map.entry(LEFT.intersection(RIGHT), LENS),
                Map.entry(LEFT.difference(RIGHT), disc - LENS),
                Map.entry(Shape.sampled(UNIT, new double[][] {{-1, 0, 2}, {-2, -1, 1}}), 0.625),
                Map.entry(Shape.of((x, y) -> Math.hypot(x - 0.33, y - 0.41) - 0.05), 0.0025 * Math.PI));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("shapes")
    void refiningAlongAShapeGivesItsArea(Map.Entry<Shape, Double> shape) {
        Mesh mesh =
                Quadtree.over(UNIT).refine(Refinements.along(shape.getKey()), 9).mesh();
        Cuts cuts =
                new Xfem().cut(Problem.diffusion(Conductive.of(1)).with(Region.ofVoid("shape", shape.getKey())), mesh);
        double area = cuts.unseenArea(0);
        for (int cell = 0; cell < mesh.cells(); cell++)
            area += cuts.cutIndex(cell) < 0 && cuts.owner(cell) == 0 ? Math.pow(mesh.width(cell), 2) : 0;
        assertThat(area).isCloseTo(shape.getValue(), withinPercentage(0.05));
        assertThat(cuts.warnings()).isEmpty();
    }

    @Test
    void aThousandFibresAreEachEvaluatedOnlyNearThemselves() {
        var calls = new AtomicLong();
        Problem problem = Problem.diffusion(Conductive.of(1));
        for (int k = 0; k < 1000; k++) {
            Shape fibre = Shape.circle((k % 32 + 0.5) / 32, (Math.floorDiv(k, 32) + 0.5) / 32, 0.01);
            problem = problem.with(Region.of(
                    "fibre " + k,
                    new LevelSet() {
                        @Override
                        public double value(double x, double y) {
                            calls.incrementAndGet();
                            return fibre.value(x, y);
                        }

                        @Override
                        public Interval range(Box box) {
                            calls.incrementAndGet();
                            return fibre.range(box);
                        }
                    },
                    Conductive.of(10)));
        }
        Mesh mesh = Quadtree.over(UNIT)
                .refine(4)
                .refine(Refinements.along(problem), 8)
                .mesh();
        Cuts cuts = new Xfem().cut(problem, mesh);
        assertThat(cuts.warnings()).isEmpty();
        assertThat(calls.get()).isLessThan(400L * cuts.cutCells().size()).isLessThan(100L * mesh.cells());
    }

    private static List<String> warnings(LevelSet shape, int level) {
        return new Xfem()
                .cut(
                        Problem.diffusion(Conductive.of(1)).with(Region.of("it", shape, Conductive.of(2))),
                        Quadtree.over(UNIT).refine(level).mesh())
                .warnings();
    }

    @Property(tries = 60, seed = "1")
    void aResolvedCircleGetsNoWarning(
            @ForAll @DoubleRange(min = 0.2, max = 0.8) double x,
            @ForAll @DoubleRange(min = 0.2, max = 0.8) double y,
            @ForAll @DoubleRange(min = 0.13, max = 0.6) double radius) {
        assertThat(warnings(Shape.circle(x, y, radius), 4)).isEmpty();
    }

    @Property(tries = 60, seed = "2")
    void aMissedPartGetsOne(
            @ForAll @DoubleRange(min = 0.6, max = 0.95) double x,
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double y,
            @ForAll @IntRange(min = 6, max = 16) int halvings,
            @ForAll boolean hole) {
        Shape both = Shape.circle(0.25, 0.5, 0.22).union(Shape.circle(x, y, Math.scalb(1.0, -halvings)));
        assertThat(warnings(hole ? both.complement() : both, 4))
                .singleElement()
                .asString()
                .contains("\"it\"", "refine");
    }

    @Test
    void aRegionOutsideTheBoxGetsOne() {
        assertThat(warnings(Shape.circle(3, 3, 1), 2))
                .singleElement()
                .asString()
                .contains("Nothing shows");
    }
}

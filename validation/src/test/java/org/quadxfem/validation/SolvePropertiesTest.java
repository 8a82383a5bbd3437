package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.validation.generators.Cut;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Polynomial;
import org.quadxfem.validation.generators.Tree;
import org.quadxfem.xfem.Shape;

class SolvePropertiesTest {
    record Scene(Tree tree, Cut cut, Matter matter) {}

    private static final Quadxfem METHODS = Quadxfem.load();

    @Provide
    Arbitrary<Scene> scenes() {
        return Combinators.combine(Generators.trees(), Generators.interfaces(), Generators.materials())
                .as(Scene::new);
    }

    @Provide
    Arbitrary<Scene> straight() {
        return Combinators.combine(Generators.trees(), Generators.lines(), Generators.materials())
                .as(Scene::new);
    }

    @Provide
    Arbitrary<List<Cut>> lines() {
        return Generators.lines().list().ofMinSize(1).ofMaxSize(4);
    }

    @Provide
    Arbitrary<Polynomial> quadratics() {
        return Generators.polynomials(2);
    }

    private static Field field(Scene scene, String first, String second) {
        return scene.matter().physics().components() == 1 ? Field.of(first) : Field.of(first, second);
    }

    private static Problem bimaterial(Scene scene, int contrast) {
        return Problem.of(scene.matter().physics(), scene.matter().material())
                .with(Region.of(
                        "inside",
                        Shape.of(scene.cut().levelSet(scene.tree().box())),
                        scene.matter().times(contrast).material()));
    }

    private static Geometry polygon(List<Point> corners) {
        return new GeometryFactory()
                .createPolygon(Stream.concat(corners.stream(), corners.stream().limit(1))
                        .map(p -> new Coordinate(p.x(), p.y()))
                        .toArray(Coordinate[]::new));
    }

    @Property(tries = 100, seed = "1")
    void areasOfOverlappingRegionsAgreeWithJts(@ForAll("straight") Scene scene, @ForAll("lines") List<Cut> cuts) {
        Box box = scene.tree().box();
        Problem problem =
                Problem.diffusion(Conductive.of(1)).with(Boundary.on(Side.ALL).value(Field.of("x")));
        for (int k = 0; k < cuts.size(); k++)
            problem = problem.with(Region.of("r" + k, Shape.of(cuts.get(k).levelSet(box)), Conductive.of(k + 2)));
        Map<String, Double> areas =
                METHODS.formulation("sfem").solve(problem, scene.tree().mesh()).areas();
        Geometry rest = polygon(box.corners());
        for (int k = cuts.size() - 1; k >= 0; k--) {
            Point at = cuts.get(k).point(box);
            Point t = cuts.get(k).tangent(box).times(9);
            Point n = cuts.get(k).normal(box).times(9);
            Geometry before = rest;
            rest = OverlayNGRobust.overlay(
                    rest,
                    polygon(List.of(
                            at.minus(t),
                            at.plus(t),
                            at.plus(t).minus(n),
                            at.minus(t).minus(n))),
                    OverlayNG.DIFFERENCE);
            assertThat(areas.get("r" + k)).isCloseTo(before.getArea() - rest.getArea(), within(1e-8));
        }
        assertThat(areas.get(Region.REST)).isCloseTo(rest.getArea(), within(1e-8));
    }

    @Property(tries = 150, seed = "2")
    void aStraightInterfaceIsExactAtAnyCutAndContrast(
            @ForAll("straight") Scene scene, @ForAll @IntRange(min = -6, max = 6) int contrast) {
        Box box = scene.tree().box();
        String phi = "(" + scene.cut().levelSet(box) + ")";
        String across = "if(" + phi + " < 0, " + Math.min(1, Math.pow(10, -contrast)) + ", "
                + Math.min(1, Math.pow(10, contrast)) + ") * " + phi;
        Point n = scene.cut().normal(box);
        Field exact = scene.matter().physics().components() == 1
                ? Field.of("1 + " + across)
                : Field.of("1 + " + n.x() + " * " + across, n.y() + " * " + across);
        Solution u = METHODS.solve(
                bimaterial(scene, contrast).with(Boundary.on(Side.ALL).value(exact)),
                scene.tree().mesh());
        assertThat(u.errors(exact).l2()).isLessThan(1e-8);
        boolean locks = scene.matter().physics() == Physics.PLANE_STRAIN
                && scene.matter().poisson() > 0.455;
        assertThat(u.warnings()).hasSize(locks ? 1 : 0).allMatch(warning -> warning.contains("near 0.5"));
    }

    @Property(tries = 100, seed = "3")
    void aVoidsEdgeCarriesAUniformStress(@ForAll("straight") Scene scene) {
        Box box = scene.tree().box();
        Region hole = Region.ofVoid("hole", Shape.of(scene.cut().levelSet(box)));
        Medium medium = scene.matter().medium();
        Field exact = field(scene, "1 + x", "y");
        Boundary load = medium.components() == 1
                ? Boundary.around(hole)
                        .flux(Field.of(
                                -medium.modulus() * scene.cut().normal(box).x()))
                : Boundary.around(hole).pressure(Field.of(-medium.stress(new double[] {1, 0, 0, 1})[0]));
        Problem problem = Problem.of(medium.physics(), scene.matter().material())
                .with(hole)
                .with(load)
                .with(Boundary.on(Side.ALL).value(exact));
        Assume.that(box.corners().stream().anyMatch(p -> hole.shape().value(p) > 0.01)
                && box.corners().stream().anyMatch(p -> hole.shape().value(p) < -0.01));
        assertThat(METHODS.solve(problem, scene.tree().mesh()).errors(exact).l2())
                .isLessThan(1e-8);
    }

    @Property(tries = 60, seed = "4")
    void reactionsBalanceTheLoads(@ForAll("scenes") Scene scene) {
        boolean scalar = scene.matter().physics().components() == 1;
        Field pull = field(scene, "3 * y", "1");
        Problem problem = bimaterial(scene, 1)
                .withSource(field(scene, "2 * x", "-1"))
                .with(Boundary.on(Side.LEFT).value(field(scene, "0", "0")).named("left"))
                .with(Boundary.on(Side.TOP).value(field(scene, "0", "0")).named("top"))
                .with(
                        scalar
                                ? Boundary.on(Side.RIGHT).flux(pull)
                                : Boundary.on(Side.RIGHT).traction(pull));
        Map<String, List<Double>> reactions =
                METHODS.solve(problem, scene.tree().mesh()).reactions();
        double height = scene.tree().box().height();
        double[] loads = {height + 1.5 * height * height, 0};
        for (int c = 0; c < (scalar ? 1 : 2); c++)
            assertThat(reactions.get("left").get(c) + reactions.get("top").get(c))
                    .isCloseTo(-loads[c], within(1e-8));
    }

    @Property(tries = 40, seed = "5")
    void solutionsSuperpose(
            @ForAll("scenes") Scene scene,
            @ForAll("quadratics") Polynomial value,
            @ForAll("quadratics") Polynomial source) {
        Mesh mesh = scene.tree().mesh();
        BiFunction<String, String, RealVector> solve = (g, f) -> {
            Solution u = METHODS.solve(
                    bimaterial(scene, 1)
                            .withSource(field(scene, scene.matter().modulus() + " * (" + f + ")", "0"))
                            .with(Boundary.on(Side.ALL).value(field(scene, g, g))),
                    mesh);
            return new ArrayRealVector(u.along(Point.of(0, 0), mesh.box().at(1, 0.9), 9).stream()
                    .flatMapToDouble(state -> Arrays.stream(state.value()))
                    .toArray());
        };
        assertThat(solve.apply(value.text(), source.text())
                        .getDistance(solve.apply(value.text(), "0").add(solve.apply("0", source.text()))))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "auto"})
    void theBitsDoNotDependOnTheThreads(String solver) throws ExecutionException, InterruptedException {
        Case inclusion = Case.read(Path.of("../examples/inclusion.toml"))
                .set("mesh.level", 7)
                .set("solver", solver)
                .set("load.source", "['x', 'y']");
        List<Result> results = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            var pool = new ForkJoinPool(threads);
            results.add(pool.submit(() -> inclusion.run()).get());
            pool.shutdown();
        }
        assertThat(Arrays.equals(
                        results.get(0).solution().coefficients(),
                        results.get(1).solution().coefficients()))
                .isTrue();
        assertThat(results.get(0).errors()).isEqualTo(results.get(1).errors());
    }
}

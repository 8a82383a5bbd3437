package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.output.Output;

class GrowthTest {
    private static final Case PLATE = Case.parse("plate", """
            physics = "plane-stress"
            material = { young = 1000, poisson = 0.3 }
            mesh = { box = [0, -1, 1, 1], roots = [1, 2], level = 3 }
            crack = [{ name = "a,b", points = [[0, 0.01], [0.4, 0.01]], tip_radius = 0.03 }]
            boundary = [{ sides = "top", pressure = -1 }, { sides = "bottom", value = ["free", 0] }, { point = [1, -1], value = [0, "free"] }]
            growth = { increment = 0.2, steps = 10 }
            """);

    private static Grown grown(Case source) {
        return source.run().grown().orElseThrow();
    }

    private static Point end(Grown grown) {
        List<Point> points = grown.cracks().get(0).points();
        return points.get(points.size() - 1);
    }

    @Test
    void aPlateBreaksAndEachStepIsWrittenAsItEnds(@TempDir Path folder) throws IOException {
        List<Integer> rows = new ArrayList<>();
        Result result = PLATE.run(
                Quadxfem.load(),
                Output.steps(folder)
                        .andThen((solution, steps) ->
                                rows.add(folder.resolve("steps").toFile().list().length)));
        Grown grown = result.grown().orElseThrow();
        assertThat(grown.stopped()).isEqualTo("broken");
        assertThat(rows).containsExactly(1, 2, 3);
        assertThat(end(grown).distance(Point.of(1, 0.01))).isLessThan(0.01);
        assertThat(Files.readAllLines(folder.resolve("growth.csv")))
                .hasSize(4)
                .last()
                .asString()
                .matches("2,,\"a,b\",0\\.(8|7999).*");
        assertThat(Files.readString(folder.resolve("growth.pvd"))).contains("steps/step-00002.vtu");
        Output.write(result, folder);
        assertThat(folder.resolve("path.svg")).isNotEmptyFile();
    }

    @Test
    void halfAPlateBreaksAlongItsSide() {
        Grown grown = grown(PLATE.set("mesh.box", "[0, 0, 1, 2]")
                .set("boundary.2.point", "[1, 2]")
                .set("crack.0.points", "[[0, 0], [0.6, 0]]"));
        assertThat(grown.stopped()).isEqualTo("broken");
        assertThat(end(grown)).isEqualTo(Point.of(1, 0));
    }

    @Test
    void theToughnessIsNotJumpedOnTheWayIntoASide() {
        assertThat(grown(PLATE.set("growth.increment", 0.5).set("growth.toughness", 20))
                        .stopped())
                .isEqualTo("toughness");
    }

    @Test
    void aTipRunsIntoAHole() {
        Grown grown = grown(PLATE.set(
                        "region", "[{ name = 'hole', circle = { center = [0.75, 0.03], radius = 0.12 }, void = true }]")
                .set("mesh.level", 4));
        assertThat(grown.stopped()).isEqualTo("no tips");
        assertThat(end(grown).distance(Point.of(0.75, 0.03))).isCloseTo(0.12, within(1e-9));
    }

    @Test
    void twoTipsThatFaceEachOtherMerge() {
        Grown grown = grown(PLATE.set(
                        "crack",
                        "[{ name = 'a', points = [[0, 0], [0.25, 0]] }, { name = 'b', points = [[0.37, 0], [0.55, 0]] }]")
                .set("growth.increment", 0.05)
                .set("growth.steps", 2));
        assertThat(grown.steps()).extracting(step -> step.tips().size()).containsExactly(3, 1, 1);
    }

    @Test
    void aClosedTipStays() {
        Grown grown = grown(PLATE.set("boundary.0.pressure", 1).set("crack.0.contact", true));
        assertThat(grown.stopped()).isEqualTo("arrested");
        assertThat(grown.steps()).hasSize(1);
    }

    @Test
    void aCriterionPlugsInByName() {
        Quadxfem methods = Quadxfem.load().offeringCriterion("left", (tip, solution) -> Math.PI / 6);
        Grown grown = PLATE.set("growth.criterion", "left")
                .set("growth.steps", 1)
                .run(methods)
                .grown()
                .orElseThrow();
        assertThat(end(grown).distance(Point.of(0.4 + 0.1 * Math.sqrt(3), 0.11)))
                .isLessThan(1e-12);
        assertThatThrownBy(() -> PLATE.set("growth.criterion", "left").run()).hasMessageContaining("hoop-stress");
    }

    /** In a wide plate K = sqrt(pi a), so the cycles from a to b are 2 (a^-0.5 - b^-0.5) / (c pi^1.5). Here is its upper half. */
    @ParameterizedTest
    @CsvSource({"1e9, steps, 5", "3.5449, toughness, 4"})
    void parissLawIsIntegratedOverLongSteps(double toughness, String stopped, double reached) {
        Grown grown = grown(Case.parse("fatigue", """
                physics = "plane-stress"
                material = { young = 1, poisson = 0.3 }
                mesh = { box = [0, 0, 256, 256], level = 3, refine = [
                  { box = [0, 0, 50, 50], levels = 3 }, { box = [0, 0, 12, 12], levels = 6 }, { box = [0, 0, 6, 2], levels = 8 }] }
                crack = [{ name = "c", points = [[0, 0], [1, 0]] }]
                boundary = [{ sides = "top", pressure = -1 }, { sides = "bottom", value = ["free", 0] }, { sides = "left", value = [0, "free"] }]
                growth = { increment = 2, steps = 2, paris = { c = 1e-6, m = 3 } }
                """).set("growth.toughness", toughness));
        assertThat(grown.stopped()).isEqualTo(stopped);
        assertThat(grown.cycles().orElseThrow())
                .isCloseTo(2e6 * (1 - 1 / Math.sqrt(reached)) / Math.pow(Math.PI, 1.5), withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({
        "growth.increment, 0, increment",
        "growth.paris, '{ c = 1 }', m",
        "crack, [], no crack",
        "growth.stepz, 3, steps"
    })
    void aBadTableIsRefusedByName(String key, String value, String word) {
        assertThatThrownBy(() -> PLATE.set(key, value).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(word);
    }
}

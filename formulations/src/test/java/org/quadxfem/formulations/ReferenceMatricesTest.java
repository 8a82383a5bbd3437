package org.quadxfem.formulations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.formulations.gupta.Gupta;
import org.quadxfem.formulations.pfem.Pfem;
import org.quadxfem.formulations.sbfem.Sbfem;
import org.quadxfem.formulations.sfem.Sfem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

class ReferenceMatricesTest {
    private static final Map<String, Formulation> FORMULATIONS = Map.of(
            "gupta",
            new Gupta(),
            "pfem",
            new Pfem(),
            "sfem",
            Sfem.onFan(),
            "sfem-1",
            Sfem.onOneCell(),
            "sbfem",
            new Sbfem());

    static Stream<String> references() throws IOException {
        try (InputStream in = ReferenceMatricesTest.class.getResourceAsStream("/cell-matrices.txt")) {
            return Arrays.stream(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("# ", -1))
                    .skip(1);
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("references")
    void matchesAnIndependentImplementation(String block) {
        String title = block.lines().findFirst().orElseThrow();
        List<Point> vertices = new ArrayList<>(Box.of(0, 0, 1, 1).corners());
        if (title.contains("[")) {
            vertices.addAll(
                    1,
                    Arrays.stream(title.replaceAll(".*\\[|]", "").split(", ", -1))
                            .map(x -> Point.of(Double.parseDouble(x), 0))
                            .toList());
        }
        Medium medium = title.contains("diffusion")
                ? Physics.DIFFUSION.medium(Conductive.of(1))
                : Physics.PLANE_STRAIN.medium(Elastic.of(1, 0.3));
        double[] expected = block.lines()
                .skip(1)
                .filter(line -> line.matches("[ 0-9.-]+"))
                .flatMap(line -> Arrays.stream(line.strip().split(" +", -1)))
                .mapToDouble(Double::parseDouble)
                .toArray();
        RealMatrix actual = FORMULATIONS
                .get(title.substring(0, title.indexOf(';')))
                .element(Polygon.of(vertices), medium)
                .stiffness();
        assertThat(Arrays.stream(actual.getData())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .as(title)
                .containsExactly(expected, within(2e-12));
    }
}

package org.quadxfem.studies.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadxfem.core.InputException;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.studies.output.Output;

/** Cases in three dimensions, against closed forms. */
class SolidCasesTest {
    private static final String CONDUCTOR =
            "physics = 'diffusion'\nmaterial = {conductivity = 1}\nmesh = {box = [0, 0, 0, 1, 1, 1], level = 2}\n";
    private static final String DROP =
            "boundary = [{name = 'in', sides = 'right', value = 1}, {sides = 'left', value = 0}]\n";

    @TempDir
    Path folder;

    private static Solution solve(String toml) {
        return Case.parse("case", toml).run().solution();
    }

    /** A prism along x over a polygon in y and z, which can be seen whole from its first corner. */
    private static List<List<Point3>> prism(double from, double to, double... outline) {
        int count = outline.length / 2;
        BiFunction<Double, Integer, Point3> at =
                (x, k) -> Point3.of(x, outline[2 * (k % count)], outline[2 * (k % count) + 1]);
        List<List<Point3>> triangles = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            triangles.add(List.of(at.apply(from, k), at.apply(from, k + 1), at.apply(to, k + 1)));
            triangles.add(List.of(at.apply(from, k), at.apply(to, k + 1), at.apply(to, k)));
            if (k == 0 || k == count - 1) continue;
            triangles.add(List.of(at.apply(to, 0), at.apply(to, k), at.apply(to, k + 1)));
            triangles.add(List.of(at.apply(from, 0), at.apply(from, k + 1), at.apply(from, k)));
        }
        return triangles;
    }

    private String stl(List<List<Point3>> triangles, boolean binary) throws IOException {
        Path file = folder.resolve("part.stl");
        var bytes = ByteBuffer.allocate(84 + 50 * triangles.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(80)
                .putInt(triangles.size());
        var text = new StringBuilder("solid part\n");
        for (List<Point3> corners : triangles) {
            bytes.put(new byte[12]);
            text.append("facet normal 0 0 0\nouter loop\n");
            for (Point3 p : corners) {
                bytes.putFloat((float) p.x()).putFloat((float) p.y()).putFloat((float) p.z());
                text.append("vertex " + p.x() + " " + p.y() + " " + p.z() + "\n");
            }
            bytes.putShort((short) 0);
            text.append("endloop\nendfacet\n");
        }
        Files.write(file, binary ? bytes.array() : (text + "endsolid part\n").getBytes(StandardCharsets.UTF_8));
        return "stl = '" + file + "'";
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAngleIronThatIsFlushWithTheBoxConductsByItsArea(boolean binary) throws IOException {
        String part = stl(prism(0, 1, 0.1, 0.15, 0.9, 0.15, 0.9, 0.4, 0.35, 0.4, 0.35, 0.8, 0.1, 0.8), binary);
        Solution u = solve(CONDUCTOR + DROP + "region = [{name = 'a', " + part + ", material = {conductivity = 7}}]");
        assertThat(u.areas().get("a")).isCloseTo(0.3, within(1e-6));
        assertThat(u.reactions().get("in").get(0)).isCloseTo(0.7 + 7 * 0.3, within(1e-6));
        assertThat(u.warnings()).isEmpty();
    }

    @Test
    void anObliqueSolidInsideTheBoxHasItsVolume() throws IOException {
        String part = stl(prism(0.2, 0.7, 0.2, 0.1, 0.9, 0.3, 0.5, 0.45, 0.3, 0.9), false);
        assertThat(solve(CONDUCTOR + DROP + "region = [{name = 'a', " + part + ", void = true}]")
                        .areas()
                        .get("a"))
                .isCloseTo(0.5 * (0.185 + 0.205) / 2, within(1e-9));
    }

    @Test
    void anOpenSurfaceIsRefused() throws IOException {
        String part = stl(prism(0.2, 0.7, 0.2, 0.1, 0.9, 0.3, 0.3, 0.9).subList(1, 8), true);
        assertThatThrownBy(() -> solve(CONDUCTOR + DROP + "region = [{name = 'a', " + part + ", void = true}]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("open");
    }

    @Test
    void aScanOfLayersHasTheMeansOfItsPhases() throws IOException {
        Path file = folder.resolve("scan.npy");
        String header = "{'descr': '|u1', 'fortran_order': False, 'shape': (5, 3, 7), }\n";
        var bytes = ByteBuffer.allocate(10 + header.length() + 105).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1));
        for (int voxel = 0; voxel < 2 * 21; voxel++) bytes.put((byte) 9);
        Files.write(file, bytes.array());
        Result result = Case.parse(
                        "scan",
                        "physics = 'diffusion'\nmaterial = {conductivity = 1}\nhomogenise = {}\nimage = {file = '"
                                + file
                                + "', pixel = [1, 2, 0.5]}\nregion = [{name = 'a', grey = 9, material = {conductivity = 4}}]")
                .run();
        JsonArray tensor =
                JsonParser.parseString(result.json()).getAsJsonObject().getAsJsonArray("effective");
        for (int axis = 0; axis < 3; axis++)
            assertThat(tensor.get(axis).getAsJsonArray().get(axis).getAsDouble())
                    .isCloseTo(axis < 2 ? 2.2 : 1 / 0.7, within(1e-9));
        assertThat(result.solution().cells().box()).isEqualTo(Box3.of(0, 0, 0, 7, 6, 2.5));
    }

    @Test
    void aLongBoxGetsCubesAndBendsLikeABeam() {
        Solution u = solve(
                "physics = 'solid'\nformulation = 'gupta'\nmaterial = {young = 1, poisson = 0}\nmesh = {box = [0, 0, 0, 20, 1, 1], level = 2}\nboundary = [{sides = 'left', value = [0, 0, 0]}, {sides = 'right', traction = [0, 0, 1]}]");
        assertThat(u.at(Point3.of(20, 0.5, 0.5)).value()[2]).isCloseTo(4 * 8000, withinPercentage(4));
    }

    @Test
    void theArrayOfSpheresApproachesRayleighsValueByMultigrid() {
        Result result = Case.read(Path.of("../examples/spheres.toml"))
                .set("solver", "multigrid")
                .run();
        assertThat(2 * result.solution().energy()).isCloseTo(1.88774, withinPercentage(1));
        assertThat(result.solution().iterations()).isBetween(2, 40);
    }

    @Test
    void oneThreadGivesTheSameBits() throws Exception {
        String toml = CONDUCTOR + DROP
                + "region = [{name = 'a', sphere = {center = [0.4, 0.5, 0.5], radius = 0.3}, material = {conductivity = 100}}]";
        var one = new ForkJoinPool(1);
        try {
            assertThat(one.submit(() -> solve(toml)).get().coefficients())
                    .isEqualTo(solve(toml).coefficients());
        } finally {
            one.shutdown();
        }
    }

    @Test
    void theOutputHasSectionsAndTheCutPieces() throws IOException {
        Output.write(
                Case.parse(
                                "case",
                                CONDUCTOR + DROP
                                        + "region = [{name = '<a>', sphere = {center = [0.4, 0.5, 0.5], radius = 0.3}, void = true}]")
                        .run(),
                folder);
        assertThat(folder.resolve("field-across-x.svg")).content().contains("x = 0.5");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("&lt;a&gt;")
                .doesNotContain("<a>");
        assertThat(Files.readString(folder.resolve("solution.vtu"), StandardCharsets.ISO_8859_1))
                .contains("UnstructuredGrid", "flux");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "order = 2",
                "formulation = 'pfem'",
                "formulation = 'sfem-1'",
                "crack = [{name = 'c', points = [[0, 0.3], [0.5, 0.3]]}]"
            })
    void whatIsForThePlaneIsRefusedByName(String line) {
        assertThatThrownBy(() -> solve(CONDUCTOR + DROP + line))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("three dimensions");
    }

    @Test
    void aRidgeBesideThePeriodicSeamIsTiedExactly() {
        Solution u = solve(
                CONDUCTOR
                        + "homogenise = {}\nregion = [{name = 'a', sphere = {center = [0.1875, 0.25, 0.75], radius = 0.187}, material = {conductivity = 1}, enrichment = 'ridge'}]");
        assertThat(2 * u.energy()).isCloseTo(1, within(1e-10));
    }
}

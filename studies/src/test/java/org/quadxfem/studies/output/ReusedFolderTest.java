package org.quadxfem.studies.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.studies.internal.WholeFile;

class ReusedFolderTest {
    @TempDir
    Path folder;

    private static Case example(String name) {
        return Case.parse(name, Case.example(name));
    }

    @Test
    void whatAnEarlierRunWroteGoesAndTheUsersFilesStay() throws IOException {
        Files.writeString(folder.resolve("mine.svg"), "<svg/>");
        Result grown = example("edge-crack")
                .set("growth", "{ increment = 0.05, steps = 1 }")
                .run(Quadxfem.load(), Output.steps(folder));
        Output.write(grown, folder);
        assertThat(folder.toFile().list()).contains("path.svg", "deformed.svg", "growth.csv", "steps");
        Output.write(example("fibre-cell").set("mesh.level", 3).run(), folder);
        assertThat(folder.toFile().list())
                .contains("load-yy.vtu")
                .doesNotContain("path.svg", "growth.csv", "growth.pvd", "steps");
        Output.write(example("poisson").set("mesh.level", 2).run(), folder);
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "mine.svg",
                        "result.json",
                        "solution.vtu",
                        "report.html",
                        "mesh.svg",
                        "field.svg",
                        "stress.svg",
                        "error.svg");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aWriteKeepsPermissionsAndSweepsWhatAKilledProcessLeft() throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        List<String> parts = new ArrayList<>();
        WholeFile.write(
                file, out -> parts.addAll(List.of(folder.toFile().list((dir, name) -> name.endsWith(".part")))));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-rw----");
        Path live = Files.createFile(folder.resolve(parts.get(0)));
        Path dead = Files.createFile(folder.resolve(
                parts.get(0).replace("." + ProcessHandle.current().pid() + ".", ".99999999.")));
        Output.prepare(folder);
        assertThat(live).exists();
        assertThat(dead).doesNotExist();
    }

    private static ByteBuffer array(String vtu, String name) {
        Matcher found = Pattern.compile("Name=\"" + name + "\"[^>]*>([^<]*)<").matcher(vtu);
        assertThat(found.find()).as(name).isTrue();
        return ByteBuffer.wrap(Base64.getDecoder().decode(found.group(1)))
                .position(8)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void theVtuHasParaViewsTensorAndItsCellsByShape() throws IOException {
        // Under a uniform strain (a, 0, g) in plane strain, zz = lambda a and xy = mu g.
        Output.write(Case.parse("patch", """
                physics = "plane-strain"
                mesh = { box = [0, 0, 1, 1], level = 2, refine = [{ point = [0.3, 0.3], levels = 2 }] }
                material = { lambda = 2, mu = 3 }
                region = [{ name = "alike", level_set = "x + y / 3 - 0.8", material = { lambda = 2, mu = 3 } }]
                boundary = [{ sides = "all", value = ["x + 0.5 * y", 0] }]
                """).run(), folder);
        String vtu = Files.readString(folder.resolve("solution.vtu"));
        ByteBuffer tensors = array(vtu, "stress_tensor");
        for (int k = 0; tensors.hasRemaining(); k++)
            assertThat(tensors.getDouble()).isCloseTo(new double[] {8, 2, 2, 1.5, 0, 0}[k % 6], within(1e-8));
        ByteBuffer offsets = array(vtu, "offsets");
        List<Integer> corners = new ArrayList<>();
        for (int before = 0; offsets.hasRemaining(); before += corners.get(corners.size() - 1))
            corners.add(offsets.getInt() - before);
        assertThat(corners).isSorted().contains(3, 4, 5);
        assertThat(array(vtu, "stress").remaining()).isEqualTo(24 * corners.size());
    }

    @Test
    void aRegionsColourLiesUnderItsCells() {
        String svg = Plots.mesh(example("inclusion").set("mesh.level", 2).run().solution(), "mesh");
        assertThat(svg.indexOf("fill=\"" + MeshDrawing.tint(0)))
                .isPositive()
                .isLessThan(svg.indexOf("stroke=\"#667\""));
    }

    @Test
    void theSummaryShowsNoRounding() {
        Result result = Case.parse("bar", """
                physics = "plane-stress"
                mesh = { box = [-1, -0.3, 1, 0.3], level = 2, refine = [{ point = [0.3, 0.1], levels = 1 }] }
                material = { young = 2.1e11, poisson = 0.3 }
                boundary = [{ name = "wall", sides = "left", value = [0, "free"] }, { name = "pin", point = [-1, 0], value = ["free", 0] }, { sides = "right", traction = [1e6, 0] }]
                probe = [{ name = "middle", point = [0.1, 0] }]
                integral = [{ name = "moment", of = "y * stress_xx" }]
                """).run();
        assertThat(result.summary())
                .contains(
                        Map.entry("reaction pin", "(0, 0)"),
                        Map.entry("integral moment", "0"),
                        Map.entry("probe middle", "point (0.1, 0), value (5.238095e-6, 0), stress (1e6, 0, 0)"));
    }

    @Test
    void aTitleStaysAsItWasTypedOrIsWarnedOf() throws IOException {
        Case poisson = example("poisson").set("mesh.level", 1);
        for (String title : List.of("1.10", "1e3", "0x10", "true", "[1]"))
            assertThat(poisson.set("title", title).run().title()).isEqualTo(title);
        Charset cyrillic = Charset.forName("windows-1251");
        String text = poisson.set("title", "\u0422\u0435\u0441\u0442").toml();
        assertThat(Case.read(Files.writeString(folder.resolve("a.toml"), text, cyrillic))
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains("a.toml:1:", "Windows-1252", "UTF-8");
        assertThat(Case.read(Files.writeString(folder.resolve("b.toml"), "# \u0422\u0435\n" + poisson.toml(), cyrillic))
                        .run()
                        .warnings())
                .isEmpty();
    }
}

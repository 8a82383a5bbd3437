package org.quadxfem.studies.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.studies.cases.Cases;
import org.quadxfem.studies.internal.WholeFile;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class OutputTest {
    private static final String HOSTILE = "=<script>\"a\" & 'b'</script>{{x}}";

    @TempDir
    Path folder;

    private Document xml(String file) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(file).toFile());
    }

    private Map<String, ByteBuffer> arrays() throws Exception {
        NodeList nodes = xml("solution.vtu").getElementsByTagName("DataArray");
        Map<String, ByteBuffer> arrays = new HashMap<>();
        for (int k = 0; k < nodes.getLength(); k++) {
            ByteBuffer bytes = ByteBuffer.wrap(
                            Base64.getDecoder().decode(nodes.item(k).getTextContent()))
                    .order(ByteOrder.LITTLE_ENDIAN);
            assertThat(bytes.getLong()).isEqualTo(bytes.remaining());
            arrays.put(
                    nodes.item(k).getAttributes().getNamedItem("Name").getNodeValue(),
                    bytes.slice().order(ByteOrder.LITTLE_ENDIAN));
        }
        return arrays;
    }

    @Test
    void theGridHoldsTheMaterialAndItsField() throws Exception {
        Output.write(
                Cases.of("void-end", "mesh.refine.0={point = [0.3, 0.3], levels = 2}")
                        .run(),
                folder);
        Map<String, ByteBuffer> arrays = arrays();
        ByteBuffer points = arrays.get("points");
        double area = 0;
        for (int from = 0; arrays.get("offsets").hasRemaining(); ) {
            int to = arrays.get("offsets").getInt();
            area += Polygon.of(IntStream.range(from, to)
                            .map(k -> 24 * arrays.get("connectivity").getInt(4 * k))
                            .mapToObj(at -> Point.of(points.getDouble(at), points.getDouble(at + 8)))
                            .toList())
                    .area();
            assertThat(arrays.get("von_mises").getDouble()).isCloseTo(0.01, within(1e-12));
            from = to;
        }
        assertThat(area).isCloseTo(0.6, within(1e-13));
        for (int at = 0; at < points.limit(); at += 24)
            assertThat(arrays.get("u").getDouble(at)).isCloseTo(0.01 * points.getDouble(at), within(1e-14));
    }

    @Test
    void namesStayText() throws Exception {
        Output.write(
                Cases.of("inclusion", "mesh.level=3")
                        .set("title", HOSTILE)
                        .set("region.0.name", HOSTILE)
                        .set("probe.0.name", HOSTILE)
                        .run(),
                folder);
        assertThat(arrays()).containsKey("region " + HOSTILE);
        assertThat(Files.readString(folder.resolve("report.html")))
                .doesNotContain("<script", "src=\"http")
                .contains("&lt;script&gt;");
        assertThat(JsonParser.parseString(Files.readString(folder.resolve("result.json")))
                        .getAsJsonObject()
                        .get("title")
                        .getAsString())
                .isEqualTo(HOSTILE);
        for (String plot : List.of("mesh", "field", "stress", "deformed", "error"))
            assertThat(xml(plot + ".svg").getDocumentElement().getTagName()).isEqualTo("svg");
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        assertThatThrownBy(() -> WholeFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("the disk is full");
                }))
                .hasMessageContaining("the disk is full");
        assertThat(folder.toFile().list()).containsExactly("a");
        assertThat(file).hasContent("old");
        assertThatThrownBy(() -> Output.prepare(file.resolve("below")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("can't be written");
    }
}

package org.quadxfem.studies.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** Files as people save them, and the shapes that are made of them. */
class ImageTest {
    private static final Path SAVED = Path.of("src/test/resources/images");

    @TempDir
    Path folder;

    private static double[][] greys(Image image) {
        return IntStream.range(0, image.up())
                .mapToObj(row -> IntStream.range(0, image.across())
                        .mapToDouble(column -> image.grey(column, row))
                        .toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "Lzw.TIF, 255",
        "alpha.png, 255",
        "big.tif, 255",
        "bool.npy, 1",
        "colour.png, 158",
        "float.tif, 0.75",
        "fortran.npy, 1",
        "grey.bmp, 255",
        "labels.png, 1",
        "one-bit.png, 1",
        "palette.png, 255",
        "predictor.tif, 40000",
        "sixteen-bit.png, 40000",
        "white-is-zero.tif, 255"
    })
    void everyFormatGivesTheStoredNumbers(String file, double bright) {
        double[][] expected = greys(Image.read(SAVED.resolve("grey.png")));
        for (double[] row : expected) Arrays.setAll(row, column -> row[column] / 255 * bright);
        assertThat(greys(Image.read(SAVED.resolve(file)))).isDeepEqualTo(expected);
    }

    private Path npy(String type, String shape, byte[] data) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
        var bytes = ByteBuffer.allocate(10 + header.length() + data.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1))
                .put(data);
        return Files.write(folder.resolve("array.npy"), bytes.array());
    }

    /** Two by two pixels, with the tags that matter here. */
    private Path tiff(int bits, int format, int orientation, Consumer<ByteBuffer> pixels) throws IOException {
        int[][] tags = {
            {256, 2},
            {257, 2},
            {258, bits},
            {259, 1},
            {262, 1},
            {273, 8},
            {274, orientation},
            {277, 1},
            {278, 2},
            {279, bits / 2},
            {339, format}
        };
        var bytes = ByteBuffer.allocate(200).put(new byte[] {'M', 'M', 0, 42}).putInt(40);
        pixels.accept(bytes);
        bytes.position(40).putShort((short) tags.length);
        for (int[] tag : tags)
            bytes.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1] << 16);
        return Files.write(folder.resolve("small.tif"), bytes.array());
    }

    @Test
    void signsAndLargeNumbersAreKept() throws IOException {
        assertThat(greys(Image.read(npy("|i1", "1, 2", new byte[] {-3, 4})))).isDeepEqualTo(new double[][] {{-3, 4}});
        assertThat(greys(Image.read(npy(">u4", "1, 1", new byte[] {-1, -1, -1, -2}))))
                .isDeepEqualTo(new double[][] {{4294967294.0}});
        assertThat(greys(Image.read(tiff(
                        32,
                        3,
                        1,
                        out -> out.putFloat(-2).putFloat(700).putFloat(0).putFloat(1)))))
                .isDeepEqualTo(new double[][] {{-2, 700}, {0, 1}});
        assertThat(greys(Image.read(tiff(32, 1, 1, out -> out.putInt(-2).putInt(16777217)))))
                .isDeepEqualTo(new double[][] {{4294967294.0, 16777217}, {0, 0}});
        assertThat(greys(Image.read(tiff(16, 2, 1, out -> out.putShort((short) -1000)))))
                .isDeepEqualTo(new double[][] {{-1000, 0}, {0, 0}});
    }

    /** As the TIFF specification places the stored first row and first column. */
    @ParameterizedTest
    @CsvSource({"1, 1234", "2, 2143", "3, 4321", "4, 3412", "5, 1324", "6, 3142", "7, 4231", "8, 2413"})
    void theOrientationIsApplied(int orientation, String seen) throws IOException {
        assertThat(Arrays.stream(greys(Image.read(tiff(8, 1, orientation, out -> out.putInt(0x01020304)))))
                        .flatMapToDouble(Arrays::stream)
                        .mapToObj(grey -> Integer.toString((int) grey))
                        .collect(Collectors.joining()))
                .isEqualTo(seen);
    }

    @Test
    void whatCannotBeReadIsRefusedByItsCause() throws IOException {
        Path cut = Files.write(
                folder.resolve("cut.jpg"), Arrays.copyOf(Files.readAllBytes(SAVED.resolve("photo.jpg")), 600));
        Map<Path, String> causes = Map.of(
                SAVED.resolve("cut-short.png"),
                "cut short",
                cut,
                "cut short",
                folder,
                "folder",
                folder.resolve("missing.png"),
                "no such file",
                Files.writeString(folder.resolve("text.png"), "words"),
                "not a PNG",
                npy("|u1", "100000, 100000", new byte[1]),
                "past the limit",
                tiff(32, 3, 1, out -> out.putFloat(Float.NaN)),
                "must be finite");
        causes.forEach((file, cause) -> assertThatThrownBy(() -> Image.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), cause));
    }

    @Test
    void transparencyIsWarnedOf() throws IOException {
        ImageIO.write(
                new BufferedImage(3, 2, BufferedImage.TYPE_INT_ARGB),
                "png",
                folder.resolve("clear.png").toFile());
        assertThat(Image.read(folder.resolve("clear.png")).warnings())
                .singleElement()
                .asString()
                .contains("6 pixels", "transparent");
        assertThat(Image.read(SAVED.resolve("alpha.png")).warnings()).isEmpty();
    }

    @Test
    void aStaircaseIsNegativeOnItsPixelsAndKeepsToItsBounds() {
        var random = new Random(4);
        for (int trial = 0; trial < 20; trial++) {
            int across = 1 + random.nextInt(150);
            double[][] rows = new double[1 + random.nextInt(9)][across];
            for (double[] row : rows) Arrays.setAll(row, column -> random.nextInt(12));
            Image image = Image.of(rows).withPixel(0.1, 0.3).periodic(trial % 2 == 0, trial % 3 == 0);
            LevelSet shape = image.greys(0, 0);
            for (int k = 0; k < 500; k++) {
                Point low = image.box().at(random.nextDouble(), random.nextDouble());
                Box box = Box.of(
                        low.x(),
                        low.y(),
                        low.x() + Math.pow(random.nextDouble(), 3),
                        low.y() + Math.pow(random.nextDouble(), 3));
                assertThat(shape.value(low) < 0)
                        .isEqualTo(rows[rows.length - 1 - (int) (low.y() / 0.3)][(int) (low.x() / 0.1)] == 0);
                assertThat(shape.range(box).contains(shape.value(box.at(random.nextDouble(), random.nextDouble()))))
                        .isTrue();
            }
        }
    }
}

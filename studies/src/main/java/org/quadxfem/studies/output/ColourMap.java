package org.quadxfem.studies.output;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.quadxfem.studies.internal.Frame;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Svg;

/** Colours a layer of a raster with viridis, the perceptually uniform map of van der Walt and Smith, and draws its bar. */
final class ColourMap {
    private static final int[] VIRIDIS = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };
    private static final int SHADES = 255;

    private final double low;
    private final double high;
    private final boolean clipped;
    private boolean whole;
    private boolean grey;

    /** Spans the values; if asked, less a singular peak that would leave the rest in one colour. */
    ColourMap(double[] values, boolean clip) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double least = sorted.length == 0 ? 0 : sorted[0];
        double most = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
        double usual = sorted.length == 0 ? 0 : sorted[(int) (0.998 * sorted.length)];
        // Rounding is not worth a picture.
        boolean uniform = most - least <= 1e-9 * Math.abs(most);
        clipped = clip && !uniform && usual > least && most - least > 2 * (usual - least);
        double margin = !uniform ? 0 : most == 0 ? 1 : 0.01 * Math.abs(most);
        low = least - margin;
        high = clipped ? usual : most + margin;
    }

    static ColourMap ofWholeNumbers(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        var map = new ColourMap(
                new double[] {Math.max(0, Math.min(range.getMin(), range.getMax() - 2)), Math.max(2, range.getMax())},
                false);
        map.whole = true;
        return map;
    }

    /** From black to white. */
    static ColourMap ofGreys(double[] values) {
        var map = new ColourMap(values, false);
        map.grey = true;
        return map;
    }

    private int colour(double fraction) {
        if (grey) return 0x010101 * (int) Math.round(255 * fraction);
        double at = fraction * (VIRIDIS.length - 1);
        int k = Math.min((int) at, VIRIDIS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (int) Math.round(
                            (k + 1 - at) * (VIRIDIS[k] >> shift & 255) + (at - k) * (VIRIDIS[k + 1] >> shift & 255))
                    << shift;
        }
        return rgb;
    }

    void draw(Svg svg, Frame frame, int across, double[] values) {
        svg.add(image(
                frame.left(),
                frame.width(),
                frame.height(),
                across,
                values.length / across,
                pixel -> (values[pixel] - low) / (high - low)));
        double x = frame.left() + frame.width() + 16;
        svg.add(image(x, 14, frame.tall(), 1, SHADES, row -> 1 - row / (SHADES - 1.0)));
        var marks = new StringBuilder(Svg.rectangle(x, Frame.TOP, 14, frame.tall()));
        List<Double> ticks = new ArrayList<>(List.of(low, high));
        Arrays.stream(Frame.ticks(low, high, frame.tall() / 70))
                .filter(tick -> Math.min(tick - low, high - tick) > 18 / frame.tall() * (high - low))
                .filter(tick -> !whole || tick == Math.rint(tick))
                .forEach(ticks::add);
        int digits = 3 + (int) Math.max(0, Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
        for (int k = 0; k < ticks.size(); k++) {
            double y = Frame.TOP + (high - ticks.get(k)) / (high - low) * frame.tall();
            marks.append(Svg.line(x + 14, y, x + 18, y));
            svg.text(x + 21, y + 4, "", (clipped && k == 1 ? "\u2265 " : "") + Numbers.brief(ticks.get(k), digits));
        }
        svg.stroke(marks, Svg.INK, 0.8, "");
    }

    private String image(double x, double width, double height, int across, int up, IntToDoubleFunction fraction) {
        int[] palette = IntStream.rangeClosed(0, SHADES)
                .map(shade -> shade == SHADES ? 0xffffff : 0xff000000 | colour(shade / (SHADES - 1.0)))
                .toArray();
        var image = new BufferedImage(
                across,
                up,
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, palette.length, palette, 0, true, SHADES, DataBuffer.TYPE_BYTE));
        image.getRaster()
                .setPixels(
                        0,
                        0,
                        across,
                        up,
                        IntStream.range(0, across * up)
                                .mapToDouble(fraction)
                                .mapToInt(at -> Double.isNaN(at)
                                        ? SHADES
                                        : (int) Math.round(Math.max(0, Math.min(1, at)) * (SHADES - 1)))
                                .toArray());
        var png = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "<image x=\"" + Svg.n(x) + "\" y=\"" + Svg.n(Frame.TOP) + "\" width=\"" + Svg.n(width) + "\" height=\""
                + Svg.n(height) + "\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png.toByteArray()) + "\"/>";
    }
}

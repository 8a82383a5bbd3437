package org.quadxfem.studies.image.internal;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.internal.Numbers;

/** Turns a decoder's samples into greys. It reads the raster, since a colour model would take a grey for a light intensity, and change it. */
final class Samples {
    private Samples() {}

    /** Colours count by their luminance, and a palette's entries by their colours. The function turns a sample into its number. */
    static void fill(Greys greys, Raster raster, ColorModel model, boolean hasPalette, DoubleUnaryOperator number) {
        int type = model.getColorSpace().getType();
        if (type != ColorSpace.TYPE_GRAY && type != ColorSpace.TYPE_RGB)
            throw new InputException("its colours are not grey or RGB, but CMYK or the like; save it as one of those");
        boolean isColour = type == ColorSpace.TYPE_RGB && !(model instanceof IndexColorModel);
        boolean isWhole =
                raster.getTransferType() != DataBuffer.TYPE_FLOAT && raster.getTransferType() != DataBuffer.TYPE_DOUBLE;
        int[] bits = raster.getSampleModel().getSampleSize();
        int bands = raster.getNumBands();
        int alpha = model.hasAlpha() && bands > (isColour ? 3 : 1) ? (isColour ? 3 : 1) : -1;
        double opaque = alpha < 0 || !isWhole ? 1 : Math.scalb(1.0, bits[alpha]) - 1;
        // A colour of few bits is scaled to 8, as viewers do.
        double[] scales = Arrays.stream(bits)
                .mapToDouble(size -> size < 8 ? 255.0 / ((1 << size) - 1) : 1)
                .toArray();
        double[] line = new double[greys.across() * bands];
        long clear = 0;
        for (int row = 0; row < greys.up(); row++) {
            raster.getPixels(0, row, greys.across(), 1, line);
            for (int column = 0, at = 0; column < greys.across(); column++, at += bands) {
                if (alpha >= 0
                        ? number.applyAsDouble(line[at + alpha]) != number.applyAsDouble(opaque)
                        : model instanceof IndexColorModel palette && palette.getAlpha((int) line[at]) < 255) clear++;
                if (hasPalette && model instanceof IndexColorModel palette) {
                    int entry = (int) line[at];
                    greys.set(
                            column,
                            row,
                            luminance(palette.getRed(entry), palette.getGreen(entry), palette.getBlue(entry), true));
                } else if (isColour)
                    greys.set(
                            column,
                            row,
                            luminance(
                                    scales[0] * number.applyAsDouble(line[at]),
                                    scales[1] * number.applyAsDouble(line[at + 1]),
                                    scales[2] * number.applyAsDouble(line[at + 2]),
                                    isWhole));
                else greys.set(column, row, number.applyAsDouble(line[at]));
            }
        }
        if (clear > 0 && greys.warnings().isEmpty())
            greys.warnings()
                    .add(
                            "The image has " + Numbers.count(clear)
                                    + " pixels that are transparent, in whole or in part. Each counts by the grey that is stored under it; flatten the image to be sure of that.");
    }

    /** That of ITU-R BT.601, rounded for whole samples. */
    private static double luminance(double red, double green, double blue, boolean isWhole) {
        double grey = green + 0.299 * (red - green) + 0.114 * (blue - green);
        return isWhole ? Math.floor(grey + 0.5) : grey;
    }
}

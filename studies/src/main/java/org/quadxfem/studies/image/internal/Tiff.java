package org.quadxfem.studies.image.internal;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.quadxfem.core.InputException;

/** TIFF and BigTIFF, by the reader of TwelveMonkeys. Only its raster has the stored numbers: its image clamps floats to 1. */
final class Tiff {
    private static final int WHITE_IS_ZERO = 0;
    private static final int PALETTE = 3;
    private static final int LUMA_AND_CHROMA = 6;

    private static final int SIGNED = 2;
    private static final int FLOATING = 3;

    /** A stack that ImageJ saves may have only one directory, and tell of its pages in words. */
    private static final Pattern IMAGEJ = Pattern.compile("(?s)ImageJ=.*\\bimages=(\\d{1,9})\\b.*");

    private Tiff() {}

    static Greys read(ImageInputStream in) throws IOException {
        var all = (CompoundDirectory) new TIFFReader().read(in);
        // Microscopes add a thumbnail.
        int[] pages = IntStream.range(0, all.directoryCount())
                .filter(k -> (number(all.getDirectory(k), TIFF.TAG_SUBFILE_TYPE, 0) & 1) == 0)
                .toArray();
        if (pages.length == 0) throw new InputException("it has no image, or is cut short");
        Directory tags = all.getDirectory(pages[0]);
        Entry words = tags.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
        Matcher stack = IMAGEJ.matcher(words == null ? "" : String.valueOf(words.getValue()));
        int bits = (int) number(tags, TIFF.TAG_BITS_PER_SAMPLE, 1);
        long format = number(tags, TIFF.TAG_SAMPLE_FORMAT, 1);
        long kind = number(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
        Greys greys = Greys.blank(
                number(tags, TIFF.TAG_IMAGE_WIDTH, 0),
                number(tags, TIFF.TAG_IMAGE_HEIGHT, 0),
                Math.max(pages.length, stack.matches() ? Integer.parseInt(stack.group(1)) : 1),
                bits > (format == FLOATING ? 32 : 24));
        if (words != null
                && Pattern.compile("(?m)^(channels=([2-9]|\\d\\d)|slices=([2-9]|\\d\\d)(?s:.*)^frames=([2-9]|\\d\\d))")
                        .matcher(String.valueOf(words.getValue()))
                        .find())
            throw new InputException(
                    "it is a stack of several channels or times; save one of them, or if its pages are depths, mark its axes as ZYX");
        for (int page : pages) {
            Directory own = all.getDirectory(page);
            if (IntStream.of(
                            TIFF.TAG_IMAGE_WIDTH,
                            TIFF.TAG_IMAGE_HEIGHT,
                            TIFF.TAG_BITS_PER_SAMPLE,
                            TIFF.TAG_SAMPLE_FORMAT,
                            TIFF.TAG_PHOTOMETRIC_INTERPRETATION)
                    .anyMatch(tag -> number(own, tag, 1) != number(tags, tag, 1)))
                throw new InputException("its page " + (page + 1)
                        + " differs from the first in its size or its kind of greys, so they make no stack");
            requireWhole(own, in.length());
        }
        if (bits > 32 && format != FLOATING)
            throw new InputException(
                    "its integers have " + bits + " bits, past the limit of 32; save it with fewer, or as .npy");
        if ((kind > PALETTE && kind != LUMA_AND_CHROMA) || (kind == WHITE_IS_ZERO && format != 1) || format > FLOATING)
            throw new InputException(
                    "its samples are not plain greys or RGB, but CMYK, Lab, complex, inverted floats or the like; save it as one of those");
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
        try {
            in.seek(0);
            reader.setInput(in);
            ColorModel model = reader.getImageTypes(pages[0]).next().getColorModel();
            Raster raster = null;
            for (int k = 0; k < greys.pages(); k++) {
                if (raster != null && k >= pages.length) raster = following(in, tags, raster, k);
                else
                    raster = kind == LUMA_AND_CHROMA
                            ? reader.read(pages[k]).getRaster()
                            : reader.readRaster(pages[k], null);
                Samples.fill(
                        greys.page(k),
                        raster,
                        model,
                        kind == PALETTE,
                        format == FLOATING
                                ? sample -> sample
                                : sample -> whole(sample, bits, format == SIGNED, kind == WHITE_IS_ZERO));
            }
        } finally {
            reader.dispose();
        }
        Entry writer = tags.getEntryById(TIFF.TAG_SOFTWARE);
        if (kind == WHITE_IS_ZERO
                && bits == 1
                && writer != null
                && String.valueOf(writer.getValue()).startsWith("tifffile"))
            greys.warnings()
                    .add(
                            "The image is a mask that tifffile has saved with True as black, so True has the grey 0, and False 1.");
        return greys.oriented((int) number(tags, TIFF.TAG_ORIENTATION, 1));
    }

    /** Java's own types have other signs than the file's. */
    private static double whole(double sample, int bits, boolean signed, boolean inverted) {
        long high = (inverted ? ~(long) sample : (long) sample) << (Long.SIZE - bits);
        return (double) (signed ? high >> (Long.SIZE - bits) : high >>> (Long.SIZE - bits));
    }

    private static void requireWhole(Directory tags, long length) throws EOFException {
        long[] starts = numbers(
                tags,
                tags.getEntryById(TIFF.TAG_TILE_OFFSETS) == null ? TIFF.TAG_STRIP_OFFSETS : TIFF.TAG_TILE_OFFSETS);
        long[] sizes = numbers(
                tags,
                tags.getEntryById(TIFF.TAG_TILE_BYTE_COUNTS) == null
                        ? TIFF.TAG_STRIP_BYTE_COUNTS
                        : TIFF.TAG_TILE_BYTE_COUNTS);
        for (int k = 0; k < Math.min(starts.length, sizes.length); k++) {
            if (starts[k] + sizes[k] > length) throw new EOFException();
        }
    }

    /** A tag's first number. */
    static long number(Directory tags, int tag, long otherwise) {
        return Arrays.stream(numbers(tags, tag)).findFirst().orElse(otherwise);
    }

    private static long[] numbers(Directory tags, int tag) {
        Entry entry = tags.getEntryById(tag);
        if (entry == null) return new long[0];
        return entry.getValue() instanceof Number one
                ? new long[] {one.longValue()}
                : IntStream.range(0, entry.valueCount())
                        .mapToLong(k -> Array.getLong(entry.getValue(), k))
                        .toArray();
    }

    /** ImageJ may write one directory, and the plain samples of all pages in a row. */
    private static Raster following(ImageInputStream in, Directory tags, Raster like, int page) throws IOException {
        int bytes = (int) number(tags, TIFF.TAG_BITS_PER_SAMPLE, 1) / Byte.SIZE;
        if (number(tags, TIFF.TAG_COMPRESSION, 1) != 1 || Integer.bitCount(bytes) != 1 || bytes > 4)
            throw new EOFException();
        double[] samples = new double[like.getWidth() * like.getHeight() * like.getNumBands()];
        ByteBuffer stored = ByteBuffer.allocate(samples.length * bytes).order(in.getByteOrder());
        in.seek(number(tags, TIFF.TAG_STRIP_OFFSETS, 0) + (long) page * stored.limit());
        in.readFully(stored.array());
        boolean floating = number(tags, TIFF.TAG_SAMPLE_FORMAT, 1) == FLOATING;
        for (int k = 0; k < samples.length; k++)
            samples[k] = bytes == 1
                    ? stored.get()
                    : bytes == 2 ? stored.getShort() : floating ? stored.getFloat() : (double) stored.getInt();
        WritableRaster raster = like.createCompatibleWritableRaster();
        raster.setPixels(0, 0, like.getWidth(), like.getHeight(), samples);
        return raster;
    }
}

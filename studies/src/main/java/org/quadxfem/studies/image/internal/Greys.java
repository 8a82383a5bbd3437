package org.quadxfem.studies.image.internal;

import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.DataBufferFloat;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.quadxfem.core.InputException;

/** The numbers of a picture, by rows from the top. */
public final class Greys {
    /** The most pixels that an image may have: 16,384 square. */
    public static final long MAX_PIXELS = 1L << 28;

    private static final int LISTED = 12;

    private final int across;
    private final int up;
    private final DataBuffer values;
    private final int pages;

    /** Where its first page starts among the values. The rows of the later ones count on from those of the first. */
    private final int first;

    private final List<String> warnings;

    private Greys(int across, int up, int pages, DataBuffer values, int first, List<String> warnings) {
        this.pages = pages;
        this.first = first;
        this.warnings = warnings;
        this.across = across;
        this.up = up;
        this.values = values;
    }

    /**
     * All zero, unless a header's numbers are past the limits.
     *
     * @param wide whether its numbers need more than 24 bits
     */
    public static Greys blank(long across, long up, long pages, boolean wide) {
        if (across < 1 || up < 1 || pages < 1) throw new InputException("it has no pixels");
        double pixels = (double) across * (double) up * (double) pages;
        if (pixels > MAX_PIXELS)
            throw new InputException(String.format(
                    Locale.ROOT,
                    "it has %,d by %,d%s pixels, past the limit of %,d; crop it, or scale it down",
                    across,
                    up,
                    pages > 1 ? " by " + pages : "",
                    MAX_PIXELS));

        // The decoder holds a copy.
        double bytes = pixels * (wide ? 16 : 8);
        if (bytes > Runtime.getRuntime().maxMemory())
            throw new InputException(String.format(
                    Locale.ROOT,
                    "its %,.0f pixels need %.3g GB, past the memory limit of %.3g GB; crop it, or give Java a larger heap",
                    pixels,
                    bytes / 1e9,
                    Runtime.getRuntime().maxMemory() / 1e9));
        return new Greys(
                (int) across,
                (int) up,
                (int) pages,
                wide ? new DataBufferDouble((int) pixels) : new DataBufferFloat((int) pixels),
                0,
                new ArrayList<>());
    }

    public int pages() {
        return pages;
    }

    /** One of them, with the same store. */
    public Greys page(int page) {
        return new Greys(across, up, 1, values, page * across * up, warnings);
    }

    /** A range of greys, with its ends as they would be stored. */
    public DoublePredicate between(double low, double high) {
        if (!(low <= high))
            throw new InputException(
                    "a range of greys runs from the lower to the higher, not from " + low + " to " + high);
        double least = stored(low);
        double most = stored(high);
        return grey -> grey >= least && grey <= most;
    }

    public String whyNone(double low, double high) {
        return "no pixel of the image has a grey from " + text(low) + " to " + text(high) + "; " + describe();
    }

    public int across() {
        return across;
    }

    public int up() {
        return up;
    }

    public double at(int column, int row) {
        return values.getElemDouble(first + row * across + column);
    }

    public void set(int column, int row, double grey) {
        if (!Double.isFinite(grey))
            throw new InputException(
                    "the pixel in row " + row + " and column " + column + " is " + grey + ", but must be finite");
        values.setElemDouble(first + row * across + column, grey);
    }

    /** A number as it would be stored, so that a range up to 0.3 takes in a pixel of 0.3. */
    private double stored(double grey) {
        return values instanceof DataBufferFloat ? (float) grey : grey;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** As a viewer shows it, by the orientation of TIFF and Exif: 1 as it is, up to 4 mirrored or upside down, and up to 8 on its side. */
    Greys oriented(int orientation) {
        if (orientation < 2 || orientation > 8) return this;
        boolean swaps = orientation > 4;
        Greys turned = blank(swaps ? up : across, swaps ? across : up, pages, values instanceof DataBufferDouble);
        turned.warnings.addAll(warnings);
        boolean fromRight = orientation % 4 == 2 || orientation % 4 == 3;
        boolean fromBottom = orientation % 4 == 3 || orientation % 4 == 0;
        for (int line = 0; line < pages * turned.up; line++) {
            int row = line % turned.up;
            int above = line / turned.up * up;
            for (int column = 0; column < turned.across; column++) {
                int i = fromRight ? turned.across - 1 - column : column;
                int j = fromBottom ? turned.up - 1 - row : row;
                turned.set(column, line, swaps ? at(j, above + i) : at(i, above + j));
            }
        }
        return turned;
    }

    /** Which there are, for a reader. */
    private String describe() {
        var few = new TreeSet<Double>();
        var all = new DoubleSummaryStatistics();
        for (int k = 0; k < values.getSize(); k++) {
            double grey = values.getElemDouble(k);
            all.accept(grey);
            if (few.size() <= LISTED && (k == 0 || grey != values.getElemDouble(k - 1))) few.add(grey);
        }
        return few.size() > LISTED
                ? "its greys run from " + text(all.getMin()) + " to " + text(all.getMax())
                : (few.size() == 1 ? "its only grey is " : "its greys are ")
                        + few.stream().map(this::text).collect(Collectors.joining(", "));
    }

    /** With all its digits. */
    private String text(double grey) {
        return grey == Math.rint(grey) && Math.abs(grey) < 1e15
                ? Long.toString((long) grey)
                : values instanceof DataBufferFloat ? Float.toString((float) grey) : Double.toString(grey);
    }
}

package org.quadxfem.studies.internal;

import java.math.BigDecimal;

/** An SVG drawing on white, with a title. It is written as text, since the charting libraries need fonts that a bare server lacks. */
public final class Svg {
    public static final String INK = "#222";

    private static final int LONGEST_TITLE = 70;

    private final StringBuilder out = new StringBuilder();

    public Svg(String title, double width, double height) {
        add("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"" + n(width)
                + "\" height=\"" + n(height) + "\" viewBox=\"0 0 " + n(width) + " " + n(height)
                + "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"" + INK
                + "\">");
        add("<title>" + Markup.xml(title) + "</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
        text(width / 2, 20, "text-anchor=\"middle\" font-size=\"15\"", shorten(title, LONGEST_TITLE));
    }

    public static String shorten(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "\u2026";
    }

    /** A coordinate, to a hundredth of a unit. */
    public static String n(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Adds markup of our own. */
    public void add(String markup) {
        out.append(markup).append('\n');
    }

    public void text(double x, double y, String attributes, String text) {
        add("<text x=\"" + n(x) + "\" y=\"" + n(y) + "\" " + attributes + ">" + Markup.xml(text) + "</text>");
    }

    public void stroke(CharSequence path, String colour, double width, String attributes) {
        if (path.length() > 0)
            add("<path d=\"" + path + "\" fill=\"none\" stroke=\"" + colour + "\" stroke-width=\"" + n(width) + "\" "
                    + attributes + "/>");
    }

    public void fill(CharSequence path, String colour) {
        if (path.length() > 0) add("<path d=\"" + path + "\" fill=\"" + colour + "\"/>");
    }

    public static String line(double x0, double y0, double x1, double y1) {
        return "M" + n(x0) + " " + n(y0) + "L" + n(x1) + " " + n(y1);
    }

    public static String rectangle(double x, double y, double width, double height) {
        return "M" + n(x) + " " + n(y) + "h" + n(width) + "v" + n(height) + "h" + n(-width) + "z";
    }

    public String finish() {
        return out + "</svg>\n";
    }
}

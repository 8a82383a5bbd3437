package org.quadxfem.studies.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** Where a part of the plane is drawn in a plot, at one scale on both axes. */
public record Frame(Box view, double scale) {
    public static final double LEFT = 64;
    public static final double TOP = 38;

    private static final double SIDE = 440;

    public static Frame of(Box view) {
        return new Frame(view, SIDE / view.size());
    }

    public double width() {
        return view.width() * scale;
    }

    public double height() {
        return view.height() * scale;
    }

    /** The height of the frame or of its colour bar, whichever is greater. */
    public double tall() {
        return Math.max(height(), 140);
    }

    /** A narrow frame stands in the middle. */
    public double left() {
        return LEFT + (SIDE - width()) / 2;
    }

    public double x(double x) {
        return left() + (x - view.x0()) * scale;
    }

    public double y(double y) {
        return TOP + (view.y1() - y) * scale;
    }

    public String line(Point from, Point to) {
        return Svg.line(x(from.x()), y(from.y()), x(to.x()), y(to.y()));
    }

    public String path(List<Point> corners) {
        return "M"
                + corners.stream()
                        .map(p -> Svg.n(x(p.x())) + " " + Svg.n(y(p.y())))
                        .collect(Collectors.joining("L")) + "z";
    }

    /** A new drawing, with so much room on the right and below. */
    public Svg start(String title, double right, double below) {
        return new Svg(title, LEFT + SIDE + right, TOP + tall() + 30 + below);
    }

    public void axes(Svg svg) {
        var marks = new StringBuilder();
        for (double x : ticks(view.x0(), view.x1(), width() / 90)) {
            marks.append(Svg.line(x(x), TOP + height(), x(x), TOP + height() + 4));
            svg.text(x(x), TOP + height() + 18, "text-anchor=\"middle\"", Numbers.brief(x, 10));
        }
        for (double y : ticks(view.y0(), view.y1(), height() / 70)) {
            marks.append(Svg.line(left() - 4, y(y), left(), y(y)));
            svg.text(left() - 7, y(y) + 4, "text-anchor=\"end\"", Numbers.brief(y, 10));
        }
        svg.stroke(marks + Svg.rectangle(left(), TOP, width(), height()), Svg.INK, 0.8, "");
    }

    /** About so many round numbers in a range. */
    public static double[] ticks(double low, double high, double count) {
        double rough = (high - low) / Math.max(count, 1);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough > 7 * decade ? 10 : rough > 3 * decade ? 5 : rough > 1.5 * decade ? 2 : 1);
        double first = Math.ceil(low / step - 1e-9);
        return IntStream.range(0, 20)
                .mapToDouble(k -> (first + k) * step)
                .filter(tick -> tick <= high + 1e-9 * step)
                .toArray();
    }
}

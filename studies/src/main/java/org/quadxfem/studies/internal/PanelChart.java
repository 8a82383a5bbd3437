package org.quadxfem.studies.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** Small plots on linear axes, side by side, each with its own scale. */
public final class PanelChart {
    private static final int MAX_PANELS = 24;
    private static final int MAX_MARKS = 30;
    private static final double WIDTH = 380;
    private static final double HEIGHT = 270;
    private static final double TOP = 30;

    /** Values that differ by less than this share are drawn as level, since the difference is the solver's noise. */
    private static final double LEVEL = 1e-6;

    /** A range whose ends are whole multiples of a round step. */
    private record Axis(long first, long last, double step) {
        static Axis over(DoubleStream values) {
            DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
            double low = range.getMin();
            double high = range.getMax();
            double size = Math.max(Math.abs(low), Math.abs(high));
            if (range.getCount() == 0 || size < Double.MIN_NORMAL) return new Axis(-1, 1, 1);
            if (high - low < LEVEL * size || high - low > size / 2) {
                low = Math.min(low, 0);
                high = Math.max(high, 0);
            }
            double least = (high - low) / 6;
            double decade = Math.pow(10, Math.floor(Math.log10(least)));
            double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
            return new Axis((long) Math.floor(low / step + LEVEL), (long) Math.ceil(high / step - LEVEL), step);
        }

        double share(double value) {
            return (value / step - first) / (last - first);
        }

        String label(long tick) {
            // Counts of cycles would run into each other.
            int decade = (int) Math.floor(Math.log10(step * Math.max(Math.abs(first), Math.abs(last))));
            return tick != 0 && decade >= 5
                    ? Numbers.brief(tick * step / Math.pow(10, decade), 8) + "e" + decade
                    : Numbers.brief(tick * step, 8);
        }
    }

    private PanelChart() {}

    /** Draws panels by their titles, each of curves by their names. A curve that is alone needs no name. */
    public static String svg(String title, String across, Map<String, Map<String, List<Point>>> panels) {
        List<Map.Entry<String, Map<String, List<Point>>>> shown =
                panels.entrySet().stream().limit(MAX_PANELS).toList();
        int columns = Math.min(shown.size(), 2);
        var svg = new Svg(
                title + (shown.size() < panels.size() ? ": the first " + shown.size() + " of " + panels.size() : ""),
                columns * WIDTH,
                TOP + HEIGHT * Math.ceil((double) shown.size() / columns));
        for (int k = 0; k < shown.size(); k++) {
            double left = WIDTH * (k % columns);
            double top = TOP + HEIGHT * Math.floorDiv(k, columns);
            Box frame = Box.of(left + 76, top + 28, left + WIDTH - 24, top + HEIGHT - 48);
            svg.text(
                    frame.x0(),
                    frame.y0() - 9,
                    "",
                    Svg.shorten(shown.get(k).getKey(), shown.get(k).getValue().size() > 1 ? 24 : 42));
            svg.text(frame.center().x(), frame.y1() + 35, "text-anchor=\"middle\"", across);
            panel(svg, frame, shown.get(k).getValue());
        }
        return svg.finish();
    }

    private static void panel(Svg svg, Box frame, Map<String, List<Point>> curves) {
        List<Point> all = curves.values().stream().flatMap(List::stream).toList();
        Axis across =
                Axis.over(DoubleStream.concat(DoubleStream.of(0), all.stream().mapToDouble(Point::x)));
        Axis up = Axis.over(all.stream().mapToDouble(Point::y));
        grid(svg, frame, across, up);
        int style = 0;
        for (Map.Entry<String, List<Point>> curve : curves.entrySet()) {
            List<Point> line = curve.getValue().stream()
                    .filter(p -> Double.isFinite(p.y()))
                    .map(p -> frame.at(across.share(p.x()), 1 - up.share(p.y())))
                    .toList();
            if (!line.isEmpty()) Chart.draw(svg, style, false, line, line.size() <= MAX_MARKS ? line : List.of());
            if (curves.size() > 1) {
                Point key = Point.of(frame.x1() - 38 * (curves.size() - style) + 12, frame.y0() - 13);
                Chart.draw(svg, style, false, List.of(key), List.of(key));
                svg.text(key.x() + 8, key.y() + 4, "", curve.getKey());
            }
            style++;
        }
    }

    private static void grid(Svg svg, Box frame, Axis across, Axis up) {
        for (long tick = across.first(); tick <= across.last(); tick++) {
            double x = frame.at(across.share(tick * across.step()), 0).x();
            svg.stroke(Svg.line(x, frame.y0(), x, frame.y1()), "#eee", 1, "");
            svg.text(x, frame.y1() + 18, "text-anchor=\"middle\"", across.label(tick));
        }
        for (long tick = up.first(); tick <= up.last(); tick++) {
            double y = frame.at(0, 1 - up.share(tick * up.step())).y();
            svg.stroke(Svg.line(frame.x0(), y, frame.x1(), y), tick == 0 ? "#bbb" : "#eee", 1, "");
            svg.text(frame.x0() - 8, y + 4, "text-anchor=\"end\"", up.label(tick));
        }
        svg.stroke(Svg.rectangle(frame.x0(), frame.y0(), frame.width(), frame.height()), Svg.INK, 1, "");
    }
}

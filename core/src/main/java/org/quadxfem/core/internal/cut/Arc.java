package org.quadxfem.core.internal.cut;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/**
 * A stretch of a line or of a smooth curve: its chord, plus an offset along one direction that is a Chebyshev series in
 * the fraction of the way.
 */
public final class Arc {
    private static final double[] STRAIGHT = {};
    private static final Point NONE = Point.of(0, 0);

    private final Point from;
    private final Point to;
    private final Point up;
    private final double[] series;

    private Arc(Point from, Point to, Point up, double[] series) {
        this.from = from;
        this.to = to;
        this.up = up;
        this.series = series;
    }

    public static Arc straight(Point from, Point to) {
        return new Arc(from, to, NONE, STRAIGHT);
    }

    /** The fractions at which a series of a degree is fitted. They crowd towards the ends. */
    public static double[] stations(int degree) {
        double[] fractions = new double[degree + 1];
        Arrays.setAll(fractions, k -> (1 - Math.cos(Math.PI * k / degree)) / 2);
        return fractions;
    }

    /** The arc with some offsets at the {@link #stations}, less the last terms that are below a tolerance. */
    public static Arc fitted(Point from, Point to, Point up, double[] offsets, double tolerance) {
        int n = offsets.length - 1;
        double[] cosines = new double[2 * n];
        Arrays.setAll(cosines, k -> Math.cos(Math.PI * k / n));
        double[] series = new double[n + 1];
        int terms = 0;
        for (int j = 2; j <= n; j++) {
            for (int k = 0; k <= n; k++)
                series[j] += (k == 0 || k == n ? 1 : 2) * offsets[n - k] * cosines[j * k % (2 * n)];
            series[j] /= j == n ? 2 * n : n;
            if (Math.abs(series[j]) > tolerance) terms = j + 1;
        }
        if (terms == 0) return straight(from, to);
        // The first two terms bring the offset to zero at both ends.
        for (int j = 2; j < terms; j++) series[j % 2] -= series[j];
        return new Arc(from, to, up, Arrays.copyOf(series, terms));
    }

    public Point from() {
        return from;
    }

    public Point to() {
        return to;
    }

    public boolean isStraight() {
        return series.length == 0;
    }

    /** What its bending adds to the degree of a rule along it. */
    public int degree() {
        return Math.max(0, series.length - 1);
    }

    /** The size of its terms from a degree on. From 0 on, that bounds its distance from its chord. */
    public double tail(int degree) {
        double sum = 0;
        for (int j = degree; j < series.length; j++) sum += Math.abs(series[j]);
        return sum;
    }

    public Point at(double fraction) {
        if (fraction == 1) return to;
        Point onChord = from.towards(to, fraction);
        return isStraight() || fraction == 0 ? onChord : onChord.plus(up.times(offset(fraction)));
    }

    /** By Clenshaw's recurrence. */
    private double offset(double fraction) {
        double x = 2 * fraction - 1;
        double next = 0;
        double after = 0;
        for (int j = series.length - 1; j > 0; j--) {
            double here = series[j] + 2 * x * next - after;
            after = next;
            next = here;
        }
        return series[0] + x * next - after;
    }

    /** The derivative by the fraction. That of the j-th polynomial is j times one of the second kind. */
    public Point tangent(double fraction) {
        if (isStraight()) return to.minus(from);
        double x = 2 * fraction - 1;
        double next = 0;
        double after = 0;
        for (int j = series.length - 1; j > 0; j--) {
            double here = j * series[j] + 2 * x * next - after;
            after = next;
            next = here;
        }
        return to.minus(from).plus(up.times(2 * next));
    }

    /** The unit normal to its right. */
    public Point normal(double fraction) {
        Point tangent = tangent(fraction);
        return Point.of(tangent.y(), -tangent.x()).times(1 / tangent.length());
    }

    /** The area between it and its chord, positive where it bulges to the right. */
    double lens() {
        double mean = 0;
        for (int j = 0; j < series.length; j += 2) mean += series[j] / (1 - j * j);
        return mean * up.cross(to.minus(from));
    }

    /** Between two fractions, which may fall. */
    public Arc part(double start, double end) {
        Point first = at(start);
        Point last = at(end);
        if (isStraight()) return straight(first, last);
        double[] offsets = stations(degree());
        Arrays.setAll(offsets, k -> offset(start + offsets[k] * (end - start)));
        return fitted(first, last, up, offsets, Math.ulp(tail(0)));
    }

    public Arc reversed() {
        double[] mirrored = series.clone();
        for (int j = 1; j < mirrored.length; j += 2) mirrored[j] = -mirrored[j];
        return new Arc(to, from, up, mirrored);
    }

    /** From a cell's local coordinates. */
    public Arc global(Mesh mesh, int cell) {
        return new Arc(mesh.toGlobal(cell, from), mesh.toGlobal(cell, to), up.times(mesh.width(cell)), series);
    }

    /** Points from end to end, whose chords stay within about a distance of it. */
    public List<Point> polyline(double gap) {
        int parts = (int) Math.max(1, Math.ceil(Math.sqrt(tail(0) * up.length() / gap)));
        return IntStream.rangeClosed(0, parts)
                .mapToObj(k -> at((double) k / parts))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Arc arc
                && from.equals(arc.from)
                && to.equals(arc.to)
                && Arrays.equals(series, arc.series);
    }

    @Override
    public int hashCode() {
        return 31 * from.hashCode() + to.hashCode();
    }
}

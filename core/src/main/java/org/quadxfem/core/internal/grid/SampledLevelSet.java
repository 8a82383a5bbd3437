package org.quadxfem.core.internal.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Box;

/** The bilinear interpolant of a grid of values. */
public final class SampledLevelSet implements LevelSet {
    private final Box box;
    private final double[][] values;
    private final int across;
    private final int up;

    /** It keeps the values. */
    public SampledLevelSet(Box box, double[][] values) {
        if (values.length < 2 || values[0].length < 2)
            throw new InputException("a sampled level set needs at least 2 by 2 values");
        for (int row = 0; row < values.length; row++) {
            if (values[row].length != values[0].length
                    || !Arrays.stream(values[row]).allMatch(Double::isFinite)) {
                throw new InputException(
                        "row " + row + " of a sampled level set must have " + values[0].length + " finite values");
            }
        }
        this.box = box;
        this.values = values;
        across = values[0].length - 1;
        up = values.length - 1;
    }

    private double column(double x) {
        return Math.max(0, Math.min(1, (x - box.x0()) / box.width())) * across;
    }

    private double row(double y) {
        return Math.max(0, Math.min(1, (y - box.y0()) / box.height())) * up;
    }

    @Override
    public double value(double x, double y) {
        return interpolate(column(x), row(y));
    }

    private double interpolate(double column, double row) {
        int i = Math.min(across - 1, (int) column);
        int j = Math.min(up - 1, (int) row);
        double s = column - i;
        double t = row - j;
        return (1 - t) * ((1 - s) * values[j][i] + s * values[j][i + 1])
                + t * ((1 - s) * values[j + 1][i] + s * values[j + 1][i + 1]);
    }

    /** The extremes lie where the grid's lines and the box's sides cross. */
    @Override
    public Interval range(Box part) {
        double left = column(part.x0());
        double right = column(part.x1());
        double bottom = row(part.y0());
        double top = row(part.y1());
        var seen = new DoubleSummaryStatistics();
        for (int j = (int) bottom; j < top + 1; j++) {
            for (int i = (int) left; i < right + 1; i++)
                seen.accept(interpolate(Math.max(left, Math.min(right, i)), Math.max(bottom, Math.min(top, j))));
        }
        return Interval.of(seen.getMin(), seen.getMax());
    }
}

package org.quadxfem.core.internal.grid;

import java.util.Optional;
import java.util.function.Supplier;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Box;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Some pixels of an image, with their own edges. Its value is the distance to those, along the axes and in pixels, up to a half.
 * Beyond the box the pixels repeat along a periodic axis, and else the outermost go on.
 */
public final class Staircase implements Pictured {
    /** A coordinate this near to a pixel's edge, in pixels, lies on it. */
    private static final double ON_AN_EDGE = 1e-8;

    private static final double DEEPEST = 0.5;

    /** Where the pixels lie, and along which axes they repeat. */
    public record Grid(Box box, int across, int up, boolean periodicX, boolean periodicY) {
        int column(int i) {
            return periodicX ? Math.floorMod(i, across) : Math.max(0, Math.min(across - 1, i));
        }

        int row(int j) {
            return periodicY ? Math.floorMod(j, up) : Math.max(0, Math.min(up - 1, j));
        }

        double s(double x) {
            return snapped((x - box.x0()) / box.width() * across);
        }

        double t(double y) {
            return snapped((y - box.y0()) / box.height() * up);
        }

        private static double snapped(double pixels) {
            double bounded = Math.max(-1e9, Math.min(1e9, pixels));
            return Math.abs(bounded - Math.rint(bounded)) < ON_AN_EDGE ? Math.rint(bounded) : bounded;
        }
    }

    /** Chooses pixels, by their column and their row from the bottom. */
    @FunctionalInterface
    public interface Choice {
        boolean has(int column, int row);
    }

    private final Grid grid;
    /** By row, a bit for each pixel. */
    private final long[][] rows;

    private final Supplier<String> whyEmpty;

    private Staircase(Grid grid, long[][] rows, Supplier<String> whyEmpty) {
        this.grid = grid;
        this.rows = rows;
        this.whyEmpty = whyEmpty;
    }

    /** With the words for a user, should it have no pixel. */
    public static Staircase of(Grid grid, Choice choice, Supplier<String> whyEmpty) {
        long[][] rows = new long[grid.up][(grid.across + Long.SIZE - 1) / Long.SIZE];
        Parallel.chunks(grid.up, 64, (from, to) -> {
            for (int j = from; j < to; j++) fill(rows[j], j, grid.across, choice);
        });
        return new Staircase(grid, rows, whyEmpty);
    }

    static void fill(long[] row, int j, int across, Choice choice) {
        for (int i = 0; i < across; i++) {
            if (choice.has(i, j)) row[i >> 6] |= 1L << i;
        }
    }

    public Grid grid() {
        return grid;
    }

    @Override
    public Staircase pixels() {
        return this;
    }

    public Optional<String> whyEmpty() {
        return side(grid.box) > 0 ? Optional.of(whyEmpty.get()) : Optional.empty();
    }

    /** Whether a cell is no larger than a pixel. */
    public boolean resolves(Box cell) {
        return grid.s(cell.x1()) - grid.s(cell.x0()) < 1.001 && grid.t(cell.y1()) - grid.t(cell.y0()) < 1.001;
    }

    boolean has(int column, int row) {
        int i = grid.column(column);
        return (rows[grid.row(row)][i >> 6] >> i & 1) != 0;
    }

    /** -1 if a box's inside lies within it, 1 if outside it, and else 0. */
    public int side(Box cell) {
        return side(cell, 0);
    }

    @Override
    public boolean touches(Box cell) {
        return side(cell, 2 * ON_AN_EDGE) == 0;
    }

    /** With a margin, in pixels. */
    private int side(Box cell, double margin) {
        int left = (int) Math.floor(grid.s(cell.x0()) - margin);
        int right = Math.max(left, (int) Math.ceil(grid.s(cell.x1()) + margin) - 1);
        int bottom = (int) Math.floor(grid.t(cell.y0()) - margin);
        int top = Math.max(bottom, (int) Math.ceil(grid.t(cell.y1()) + margin) - 1);
        boolean inside = has(left, bottom);
        if (!grid.periodicY) {
            bottom = grid.row(bottom);
            top = grid.row(top);
        }
        for (int j = bottom; j <= Math.min(top, bottom + grid.up - 1); j++) {
            if (!isAll(rows[grid.row(j)], left, right, inside)) return 0;
        }
        return inside ? -1 : 1;
    }

    private boolean isAll(long[] row, int left, int right, boolean inside) {
        int from = grid.column(left);
        int to = grid.column(right);
        if (!grid.periodicX || to - from == right - left) return isAllBetween(row, from, to, inside);
        return right - left >= grid.across
                ? isAllBetween(row, 0, grid.across - 1, inside)
                : isAllBetween(row, from, grid.across - 1, inside) && isAllBetween(row, 0, to, inside);
    }

    static boolean isAllBetween(long[] row, int from, int to, boolean inside) {
        for (int word = from >> 6; word <= to >> 6; word++) {
            long wanted = (word == from >> 6 ? -1L << from : -1L) & (word == to >> 6 ? -1L >>> ~to : -1L);
            if (((inside ? ~row[word] : row[word]) & wanted) != 0) return false;
        }
        return true;
    }

    /** Whether its edge turns within a box. */
    public boolean turnsIn(Box near) {
        Box box = grid.box;
        for (int j = (int) Math.ceil(grid.t(Math.max(box.y0(), near.y0())));
                j <= grid.t(Math.min(box.y1(), near.y1()));
                j++) {
            for (int i = (int) Math.ceil(grid.s(Math.max(box.x0(), near.x0())));
                    i <= grid.s(Math.min(box.x1(), near.x1()));
                    i++) {
                boolean level = has(i - 1, j) == has(i, j) && has(i - 1, j - 1) == has(i, j - 1);
                boolean upright = has(i, j - 1) == has(i, j) && has(i - 1, j - 1) == has(i - 1, j);
                if (!level && !upright) return true;
            }
        }
        return false;
    }

    @Override
    public double value(double x, double y) {
        double s = grid.s(x);
        double t = grid.t(y);
        int i = (int) Math.floor(s);
        int j = (int) Math.floor(t);
        boolean inside = has(i, j);
        // Only the three pixels at the nearest corner can be within half a pixel.
        int beside = s - i < 0.5 ? i - 1 : i + 1;
        int above = t - j < 0.5 ? j - 1 : j + 1;
        double across = Math.min(s - i, i + 1 - s);
        double up = Math.min(t - j, j + 1 - t);
        double distance = has(beside, above) != inside ? Math.max(across, up) : DEEPEST;
        if (has(beside, j) != inside) distance = Math.min(distance, across);
        if (has(i, above) != inside) distance = Math.min(distance, up);
        return inside ? 0 - distance : distance;
    }

    @Override
    public Interval range(Box box) {
        int deep = side(box, DEEPEST);
        if (deep != 0) return Interval.of(deep * DEEPEST, deep * DEEPEST);
        int side = side(box);
        double middle = value(box.center());
        double reach =
                Math.max(grid.s(box.x1()) - grid.s(box.x0()), grid.t(box.y1()) - grid.t(box.y0())) / 2 + 2 * ON_AN_EDGE;
        return Interval.of(
                Math.max(side > 0 ? 0 : -DEEPEST, middle - reach), Math.min(side < 0 ? 0 : DEEPEST, middle + reach));
    }
}

package org.quadxfem.core.internal.grid;

import java.util.Optional;
import java.util.function.Supplier;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.solvers.internal.Parallel;

/** Some voxels of a scan. Its value is -1 in them and 1 in the others; beyond the box, the outermost go on. */
public final class Voxels implements LevelSet3 {
    /** A coordinate this near to a voxel's face, in voxels, lies on it. */
    private static final double ON_A_FACE = 1e-8;

    /** Chooses voxels, by their column, their row from the bottom, and their page. */
    @FunctionalInterface
    public interface Choice {
        boolean has(int column, int row, int page);
    }

    private final Box3 box;
    private final int[] counts;

    /** By line along x, a bit for each voxel. */
    private final long[][] lines;

    private final Supplier<String> whyEmpty;

    private Voxels(Box3 box, int[] counts, long[][] lines, Supplier<String> whyEmpty) {
        this.box = box;
        this.counts = counts;
        this.lines = lines;
        this.whyEmpty = whyEmpty;
    }

    /** So many along each axis; with the words for a user, should it have no voxel. */
    public static Voxels of(Box3 box, int[] counts, Choice choice, Supplier<String> whyEmpty) {
        long[][] lines = new long[counts[1] * counts[2]][(counts[0] + Long.SIZE - 1) / Long.SIZE];
        Parallel.chunks(lines.length, 256, (from, to) -> {
            for (int line = from; line < to; line++)
                Staircase.fill(
                        lines[line],
                        line,
                        counts[0],
                        (column, row) -> choice.has(column, row % counts[1], row / counts[1]));
        });
        return new Voxels(box, counts.clone(), lines, whyEmpty);
    }

    public Optional<String> whyEmpty() {
        return range(box).low() > 0 ? Optional.of(whyEmpty.get()) : Optional.empty();
    }

    /** The voxel that lies a little after a coordinate, or for a negative nudge before it. */
    private int index(int axis, double coordinate, double nudge) {
        return (int) Math.max(
                0,
                Math.min(counts[axis] - 1, (coordinate - box.start(axis)) / box.length(axis) * counts[axis] + nudge));
    }

    @Override
    public double value(double x, double y, double z) {
        int i = index(0, x, ON_A_FACE);
        return (lines[index(1, y, ON_A_FACE) + counts[1] * index(2, z, ON_A_FACE)][i >> 6] >> i & 1) != 0 ? -1 : 1;
    }

    /** Of the box's inside. */
    @Override
    public Interval range(Box3 cell) {
        Point3 low = cell.low();
        Point3 high = cell.high();
        double first = value(low);
        int left = index(0, low.x(), ON_A_FACE);
        int right = Math.max(left, index(0, high.x(), -ON_A_FACE));
        int bottom = index(1, low.y(), ON_A_FACE);
        int top = index(1, high.y(), -ON_A_FACE);
        for (int k = index(2, low.z(), ON_A_FACE), front = index(2, high.z(), -ON_A_FACE); k <= front; k++) {
            for (int j = bottom; j <= top; j++) {
                if (!Staircase.isAllBetween(lines[j + counts[1] * k], left, right, first < 0))
                    return new Interval(-1, 1);
            }
        }
        return new Interval(first, first);
    }
}

package org.quadxfem.core.internal.space;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Position;

/** Plain cells of one pattern and one medium, which are integrated side by side: each has its own entry in every array. */
public final class CellBatch {
    public static final int MOST = 256;
    /** The cells that one task takes. */
    public static final int CHUNK = 8192;

    /** The cells of one kind that wait for a batch to fill. */
    private static final class Waiting {
        final int[] cells = new int[MOST];
        int size;
    }

    private final double[] width = new double[MOST];
    private final double[] area = new double[MOST];
    private int[] cells = {};
    private int size;
    private final Discretisation space;
    /** By axis: each cell's first corner, and a point in it. */
    private final double[][] origins;

    private final double[][] points;

    private CellBatch(Discretisation space) {
        this.space = space;
        origins = new double[space.axes()][MOST];
        points = new double[space.axes()][MOST];
    }

    /** Visits the chosen plain cells of a range. A batch is overwritten by the next. */
    public static void each(Discretisation space, int from, int to, IntPredicate chosen, Consumer<CellBatch> visitor) {
        var batch = new CellBatch(space);
        Map<Long, Waiting> kinds = new LinkedHashMap<>();
        long last = -1;
        Waiting waiting = null;
        for (int cell = from; cell < to; cell++) {
            if (!space.isPlain(cell) || !chosen.test(cell)) continue;
            long kind = space.kind(cell);
            if (waiting == null || kind != last) waiting = kinds.computeIfAbsent(kind, key -> new Waiting());
            last = kind;
            waiting.cells[waiting.size++] = cell;
            if (waiting.size == MOST) visitor.accept(batch.take(waiting));
        }
        for (Waiting rest : kinds.values()) {
            if (rest.size > 0) visitor.accept(batch.take(rest));
        }
    }

    private CellBatch take(Waiting waiting) {
        cells = waiting.cells;
        size = waiting.size;
        waiting.size = 0;
        for (int k = 0; k < size; k++) {
            Position origin = space.mesh().point(space.mesh().node(cells[k], 0));
            for (int axis = 0; axis < origins.length; axis++) origins[axis][k] = origin.along(axis);
            width[k] = space.mesh().width(cells[k]);
            area[k] = width[k] * width[k] * (origins.length == 2 ? 1 : width[k]);
        }
        return this;
    }

    /** One of the owners, which all have the same medium. */
    public int owner() {
        return space.cuts().owner(cells[0]);
    }

    public Medium medium() {
        return space.medium(owner());
    }

    public List<Sample> samples(int degree) {
        return space.table(cells[0]).samples(degree);
    }

    /** A field at the same local point of every cell. */
    public double[][] at(Position local, Field.Values field) {
        for (int axis = 0; axis < points.length; axis++)
            Lanes.place(points[axis], origins[axis], local.along(axis), width, size);
        return field.at(points, size);
    }

    /** The square of each width; in space, the cube. */
    public double[] area() {
        return area;
    }

    public double[] width() {
        return width;
    }

    public int size() {
        return size;
    }

    public int cell(int lane) {
        return cells[lane];
    }
}

package org.quadxfem.solvers.internal.direct;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.solvers.internal.direct.NestedDissection.Part;
import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.RowCursor;

/** Finds the front of each part of a dissection, and keeps one of each set of equal fronts. */
final class SymbolicAnalysis {
    /** A front, with the vertices around its part in rising order. It only carries a result, and is never compared. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Bordered(Front front, int[] border) {}

    /** Up to so many entries, sorting by insertion is the quickest. */
    private static final int SHORT_ROW = 40;

    private final BlockGraph graph;
    private final NestedDissection dissection;
    private final CompressedRows matrix;
    private final Map<Front, Front> distinct = new ConcurrentHashMap<>();

    private SymbolicAnalysis(CompressedRows matrix, BlockGraph graph, NestedDissection dissection) {
        this.matrix = matrix;
        this.graph = graph;
        this.dissection = dissection;
    }

    /** The last front, which has all others below it. */
    static Front root(CompressedRows matrix, BlockGraph graph, NestedDissection dissection) {
        return new SymbolicAnalysis(matrix, graph, dissection)
                .analyse(dissection.root())
                .front();
    }

    private Bordered analyse(Part part) {
        Bordered[] below = new Bordered[part.children().size()];
        NestedDissection.forEach(
                part.size(),
                below.length,
                k -> below[k] = analyse(part.children().get(k)));
        int[] border = border(part, below);
        int blockSize = graph.blockSize();
        int[][] places = new int[below.length][];
        for (int k = 0; k < below.length; k++) {
            places[k] = new int[below[k].border().length * blockSize];
            for (int b = 0; b < below[k].border().length; b++) {
                int first = local(part, border, below[k].border()[b]) * blockSize;
                for (int c = 0; c < blockSize; c++) places[k][b * blockSize + c] = first + c;
            }
        }
        List<Front> children = below.length == 0 ? List.of() : List.of(below[0].front(), below[1].front());
        Front front = gather(part, border, children, places);
        Front known = distinct.putIfAbsent(front, front);
        if (known == null) front.claimChildren();
        return new Bordered(known == null ? front : known, border);
    }

    /** The matrix's row of one of a part's pivots. */
    private int unknown(Part part, int pivot) {
        return dissection.unknown(part.separator() * graph.blockSize() + pivot);
    }

    private int pivots(Part part) {
        return (part.to() - part.separator()) * graph.blockSize();
    }

    private int entries(Part part) {
        int count = 0;
        for (int pivot = 0; pivot < pivots(part); pivot++) count += matrix.entries(unknown(part, pivot));
        return count;
    }

    private int[] border(Part part, Bordered[] below) {
        int room = entries(part);
        for (Bordered child : below) room += child.border().length;
        int[] found = new int[room];
        RowCursor cursor = matrix.cursor();
        int count = 0;
        for (Bordered child : below) {
            for (int v : child.border()) {
                if (dissection.place(v) >= part.to()) found[count++] = v;
            }
        }
        for (int pivot = 0; pivot < pivots(part); pivot++) {
            int row = unknown(part, pivot);
            if (pivot % graph.blockSize() > 0 && matrix.hasColumnsOf(row, row - 1)) continue;
            for (int k = 0, length = cursor.moveTo(row); k < length; k++) {
                int v = graph.vertex(graph.blockOf(cursor.column(k)));
                if (dissection.place(v) >= part.to() && (count == 0 || found[count - 1] != v)) found[count++] = v;
            }
        }
        Arrays.sort(found, 0, count);
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (kept == 0 || found[k] != found[kept - 1]) found[kept++] = found[k];
        }
        return Arrays.copyOf(found, kept);
    }

    /** A vertex's number in a front; negative if a child has eliminated it. */
    private int local(Part part, int[] border, int v) {
        int place = dissection.place(v);
        return place < part.to()
                ? place - part.separator()
                : part.to() - part.separator() + Arrays.binarySearch(border, v);
    }

    /** Takes the matrix's entries on and above the diagonal, each row's by rising column. */
    private Front gather(Part part, int[] border, List<Front> children, int[][] places) {
        int blockSize = graph.blockSize();
        int pivots = pivots(part);
        double[] values = new double[entries(part)];
        int[] entries = new int[2 * values.length];
        int count = 0;
        RowCursor cursor = matrix.cursor();
        for (int row = 0; row < pivots; row++) {
            int first = count;
            int block = -1;
            int moved = 0;
            for (int k = 0, length = cursor.moveTo(unknown(part, row)); k < length; k++) {
                int other = cursor.column(k);
                if (graph.blockOf(other) != block) {
                    block = graph.blockOf(other);
                    moved = (local(part, border, graph.vertex(block)) - block) * blockSize;
                }
                int column = other + moved;
                if (column < row) continue;
                entries[2 * count] = row;
                entries[2 * count + 1] = column;
                values[count++] = cursor.value(k);
            }
            if (count - first > SHORT_ROW) sortLong(entries, values, first, count);
            else sortShort(entries, values, first, count);
        }
        return new Front(
                pivots,
                pivots + border.length * blockSize,
                children,
                places,
                Arrays.copyOf(entries, 2 * count),
                Arrays.copyOf(values, count));
    }

    private static void sortShort(int[] entries, double[] values, int from, int to) {
        for (int k = from + 1; k < to; k++) {
            int column = entries[2 * k + 1];
            double value = values[k];
            int at = k;
            for (; at > from && entries[2 * at - 1] > column; at--) {
                entries[2 * at + 1] = entries[2 * at - 1];
                values[at] = values[at - 1];
            }
            entries[2 * at + 1] = column;
            values[at] = value;
        }
    }

    /** Each key is a column, and then the entry's place. */
    private static void sortLong(int[] entries, double[] values, int from, int to) {
        double[] unsorted = Arrays.copyOfRange(values, from, to);
        long[] keys = new long[unsorted.length];
        for (int k = 0; k < keys.length; k++) keys[k] = ((long) entries[2 * (from + k) + 1] << Integer.SIZE) | k;
        Arrays.sort(keys);
        for (int k = 0; k < keys.length; k++) {
            entries[2 * (from + k) + 1] = (int) (keys[k] >> Integer.SIZE);
            values[from + k] = unsorted[(int) keys[k]];
        }
    }
}

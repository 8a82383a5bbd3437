package org.quadxfem.xfem.internal.solid.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;

/**
 * A cell's tetrahedra, split until no sheet changes its sign in any. Each split is at one edge, and all tetrahedra take their edges in the same order,
 * so two of them meet in a whole triangle or not at all.
 */
public final class Dissection {
    /** The corners of the face opposite each corner, counter-clockwise as seen from outside. */
    private static final int[][] FACES = {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}};

    private static final int BITS = 21;

    /** Takes a triangle as seen from outside a tetrahedron, with the one beyond it, or -1. */
    @FunctionalInterface
    public interface Faces {
        void accept(int tetrahedron, int beyond, int face);
    }

    private final List<SheetValues> sheets;
    private final List<Point3> points = new ArrayList<>();

    /** By point and sheet. */
    private final List<double[]> values = new ArrayList<>();

    /** The place of each of the first points, which the cell's lattice gives. */
    private final int[] places = new int[Brick.PLACES];

    private int onLattice;
    private List<int[]> tetrahedra = new ArrayList<>();

    private Dissection(List<SheetValues> sheets) {
        this.sheets = sheets;
    }

    public static Dissection of(Brick cell, List<SheetValues> sheets) {
        var parts = new Dissection(sheets);
        int[] numbers = new int[Brick.PLACES];
        int step = cell.hanging() == 0 ? 2 : 1;
        for (int place = 0; place < numbers.length; place++) {
            if ((Brick.steps(place, 0) | Brick.steps(place, 1) | Brick.steps(place, 2)) % step != 0) continue;
            numbers[place] = parts.points.size();
            parts.places[parts.onLattice++] = place;
            parts.points.add(cell.point(place));
            double[] own = new double[sheets.size()];
            for (int k = 0; k < own.length; k++) own[k] = sheets.get(k).at(place);
            parts.values.add(own);
        }
        for (int k = 0; k < (step == 2 ? 6 : 48); k++) {
            int[] corners = Simplex.kuhn(k % 6);
            for (int j = 0; j < 4; j++) corners[j] = numbers[offset(k / 6) + step * offset(corners[j])];
            parts.tetrahedra.add(corners);
        }
        for (int sheet = 0; sheet < sheets.size(); sheet++) parts.splitAt(sheet);
        return parts;
    }

    private static int offset(int bits) {
        return (bits & 1) + 3 * (bits >> 1 & 1) + 9 * (bits >> 2);
    }

    private void splitAt(int sheet) {
        if (!sheets.get(sheet).cuts()) return;
        List<int[]> whole = tetrahedra;
        tetrahedra = new ArrayList<>();
        Map<Long, Integer> crossings = new HashMap<>();
        whole.forEach(corners -> split(corners, sheet, crossings));
    }

    private void split(int[] corners, int sheet, Map<Long, Integer> crossings) {
        long first = Long.MAX_VALUE;
        int inside = -1;
        int outside = -1;
        for (int i = 0; i < 4; i++) {
            if (values.get(corners[i])[sheet] >= 0) continue;
            for (int j = 0; j < 4; j++) {
                long edge = (long) corners[i] << BITS | corners[j];
                if (values.get(corners[j])[sheet] <= 0 || edge > first) continue;
                first = edge;
                inside = i;
                outside = j;
            }
        }
        if (inside < 0) {
            tetrahedra.add(corners);
            return;
        }
        int from = corners[inside];
        int to = corners[outside];
        int zero = crossings.computeIfAbsent(first, edge -> crossing(from, to, sheet));
        for (int moved : new int[] {outside, inside}) {
            int[] part = corners.clone();
            part[moved] = zero;
            split(part, sheet, crossings);
        }
    }

    private int crossing(int from, int to, int sheet) {
        double[] start = values.get(from);
        double[] end = values.get(to);
        double share = start[sheet] / (start[sheet] - end[sheet]);
        double[] own = new double[start.length];
        for (int k = 0; k < own.length; k++)
            own[k] = k == sheet ? 0 : sheets.get(k).snapped(start[k] + share * (end[k] - start[k]));
        values.add(own);
        points.add(points.get(from).towards(points.get(to), share));
        return points.size() - 1;
    }

    public int size() {
        return tetrahedra.size();
    }

    /** A bit for each sheet that a tetrahedron lies inside. */
    public long signs(int tetrahedron) {
        long signs = 0;
        for (int corner : tetrahedra.get(tetrahedron)) {
            for (int sheet = 0; sheet < sheets.size(); sheet++)
                signs |= values.get(corner)[sheet] < 0 ? 1L << sheet : 0;
        }
        return signs;
    }

    /** A bit for each place of the cell's lattice that is a corner of a tetrahedron. */
    public int places(int tetrahedron) {
        int bits = 0;
        for (int corner : tetrahedra.get(tetrahedron)) bits |= corner < onLattice ? 1 << places[corner] : 0;
        return bits;
    }

    public Simplex tetrahedron(int which) {
        int[] corners = tetrahedra.get(which);
        return new Simplex(List.of(
                points.get(corners[0]), points.get(corners[1]), points.get(corners[2]), points.get(corners[3])));
    }

    /** Counter-clockwise as seen from outside the tetrahedron. */
    public List<Point3> triangle(int tetrahedron, int face) {
        int[] corners = tetrahedra.get(tetrahedron);
        return List.of(
                points.get(corners[FACES[face][0]]),
                points.get(corners[FACES[face][1]]),
                points.get(corners[FACES[face][2]]));
    }

    /** Hands over each triangle once. */
    public void eachFace(Faces action) {
        // A table of the faces that have been met once, by open addressing.
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(8 * size());
        long[] keys = new long[1 << bits];
        int[] first = new int[keys.length];
        boolean[] paired = new boolean[4 * size()];
        for (int k = 0; k < 4 * size(); k++) {
            int[] corners = tetrahedra.get(k / 4);
            long a = corners[FACES[k % 4][0]];
            long b = corners[FACES[k % 4][1]];
            long c = corners[FACES[k % 4][2]];
            // The least, the greatest and the sum name three numbers, and an odd factor spreads them over the table.
            long key = ((Math.min(a, Math.min(b, c)) << BITS | Math.max(a, Math.max(b, c))) << BITS | (a + b + c))
                    * 0x9e3779b97f4a7c15L;
            int slot = (int) (key >>> (Long.SIZE - bits));
            while (first[slot] > 0 && keys[slot] != key) slot = (slot + 1) & (keys.length - 1);
            if (first[slot] == 0) {
                keys[slot] = key;
                first[slot] = k + 1;
                continue;
            }
            paired[k] = true;
            paired[first[slot] - 1] = true;
            action.accept(k / 4, (first[slot] - 1) / 4, k % 4);
        }
        for (int k = 0; k < paired.length; k++) {
            if (!paired[k]) action.accept(k / 4, -1, k % 4);
        }
    }
}

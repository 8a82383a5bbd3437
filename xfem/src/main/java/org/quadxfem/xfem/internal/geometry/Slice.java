package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Band;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * A part of a convex piece between two rungs, whose floor and roof are straight and are crossed by no curve.
 *
 * @param curves those that may run through it, by their places in the clipping's list
 */
record Slice(PieceShape parent, Map<Integer, CellCurve> curves, Band band, Lines lines) {
    /** The numbers of the lines round it. */
    record Lines(long floor, long end, long roof, long start) {}

    /** Rungs this near to each other are one. */
    private static final double SAME = 1e-12;

    /** The slices of a piece: one ends at each corner, and wherever a curve leaves the piece. */
    static List<Slice> across(PieceShape piece, Map<Integer, CellCurve> curves, Point up, LongSupplier newLine) {
        Polygon polygon = piece.outline().polygon();
        int n = polygon.size();
        NavigableMap<Double, Long> rungs = new TreeMap<>();
        double[] corners = new double[n];
        for (int k = 0; k < n; k++) corners[k] = note(polygon.vertex(k).cross(up), rungs, newLine);
        for (int k = 0; k < n; k++) {
            double from = corners[k];
            double to = corners[(k + 1) % n];
            if (from == to) rungs.put(from, piece.line(k));
            for (CellCurve curve : from == to ? List.<CellCurve>of() : curves.values()) {
                for (double zero : curve.zeros(polygon.vertex(k), polygon.vertex(k + 1), up))
                    note(from + zero * (to - from), rungs, newLine);
            }
        }
        List<Map.Entry<Double, Long>> sorted = List.copyOf(rungs.entrySet());
        List<Slice> slices = new ArrayList<>();
        for (int r = 1; r < sorted.size(); r++) {
            double start = sorted.get(r - 1).getKey();
            double end = sorted.get(r).getKey();
            int floor = IntStream.range(0, n)
                    .filter(k -> corners[k] <= start && end <= corners[(k + 1) % n])
                    .findFirst()
                    .orElseThrow();
            int roof = IntStream.range(0, n)
                    .filter(k -> corners[(k + 1) % n] <= start && end <= corners[k])
                    .findFirst()
                    .orElseThrow();
            IntFunction<Arc> stretch = k -> Arc.straight(polygon.vertex(k), polygon.vertex(k + 1))
                    .part(
                            (start - corners[k]) / (corners[(k + 1) % n] - corners[k]),
                            (end - corners[k]) / (corners[(k + 1) % n] - corners[k]));
            slices.add(new Slice(
                    piece,
                    curves,
                    new Band(stretch.apply(floor), stretch.apply(roof), up),
                    new Lines(
                            piece.line(floor),
                            sorted.get(r).getValue(),
                            piece.line(roof),
                            sorted.get(r - 1).getValue())));
        }
        return slices;
    }

    /** The rung at a place, which is a new one unless one is there. */
    private static double note(double place, NavigableMap<Double, Long> rungs, LongSupplier newLine) {
        Double known = rungs.floorKey(place + SAME);
        if (known != null && known >= place - SAME) return known;
        rungs.put(place, newLine.getAsLong());
        return place;
    }

    List<Slice> split(double fraction, long line) {
        return List.of(
                new Slice(
                        parent, curves, band.part(0, fraction), new Lines(lines.floor, line, lines.roof, lines.start)),
                new Slice(parent, curves, band.part(fraction, 1), new Lines(lines.floor, lines.end, lines.roof, line)));
    }

    /** How far a curve moves with the rounding of the coordinates, at a shallow crossing too. */
    double rounding() {
        return 16 * curves.values().iterator().next().rounding();
    }

    /** Points this near along a rung are one. */
    double snap() {
        return 4 * curves.values().iterator().next().snap();
    }

    /** Whether it is too narrow to be split. */
    boolean isHair() {
        return band.width() < snap();
    }
}

package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * A cell's fan, clipped by each contour in turn into convex pieces. Neighbouring pieces share their vertices, so they meet edge to edge. Above order 1 only cracks clip so, and {@link Tracing} then follows the true curves. All is in the cell's local coordinates.
 */
public final class Clipping {
    /** A value at a new vertex counts as zero below this part of the cell's, so that coincident contours leave no slivers. */
    private static final double COINCIDENT = 1e-13;

    private final List<Contour> contours;
    private final List<PieceShape> pieces;
    private final boolean rough;

    private final List<Point> points = new ArrayList<>();

    /** By vertex and contour. */
    private final List<double[]> values = new ArrayList<>();

    Clipping(Mesh mesh, int cell, List<Contour> contours, boolean curved) {
        this.contours = contours;
        Polygon polygon = mesh.polygon(cell);
        int n = polygon.size();
        List<double[]> given =
                contours.stream().map(contour -> contour.values(cell)).toList();
        for (int k = 0; k <= n; k++) {
            points.add(k < n ? polygon.vertex(k) : polygon.apex());
            double[] at = new double[given.size()];
            for (int c = 0; c < at.length; c++) at[c] = given.get(c)[k];
            values.add(at);
        }
        List<PieceShape> current = new ArrayList<>();
        for (int k = 0; k < n; k++) current.add(piece(List.of(n, k, (k + 1) % n), k, new BitSet()));
        if (curved && n == 4 && contours.stream().allMatch(Contour::isCurved))
            current = List.of(PieceShape.whole(polygon));
        for (int c = 0; c < given.size(); c++) {
            if (contours.get(c).isCurved()) continue;
            double zero = COINCIDENT * Contour.largest(given.get(c));
            for (double[] at : values.subList(n + 1, values.size())) at[c] = Math.abs(at[c]) <= zero ? 0 : at[c];
            Map<Long, Integer> crossings = new HashMap<>();
            List<PieceShape> next = new ArrayList<>();
            for (PieceShape piece : current) clip(piece, c, crossings, next);
            current = next;
        }
        Optional<Tracing> tracing = curved ? Optional.of(Tracing.of(mesh, cell, current, contours)) : Optional.empty();
        pieces = tracing.map(Tracing::pieces).orElse(current);
        rough = tracing.filter(Tracing::isRough).isPresent();
    }

    /** Names the edge between two vertices. */
    static long edge(int from, int to) {
        return ((long) Math.min(from, to) << 32) | Math.max(from, to);
    }

    private PieceShape piece(List<Integer> vertices, int triangle, BitSet inside) {
        Point[] corners = new Point[vertices.size()];
        for (int k = 0; k < corners.length; k++) corners[k] = points.get(vertices.get(k));
        return PieceShape.between(vertices, Polygon.of(List.of(corners)), triangle, inside);
    }

    private void clip(PieceShape piece, int contour, Map<Long, Integer> crossings, List<PieceShape> out) {
        double[] at = new double[piece.vertices().size()];
        for (int k = 0; k < at.length; k++) at[k] = values.get(piece.vertices().get(k))[contour];
        if (!Contour.isCut(at)) {
            piece.inside().set(contour, Contour.side(at) < 0);
            out.add(piece);
            return;
        }
        List<Integer> negative = new ArrayList<>();
        List<Integer> positive = new ArrayList<>();
        for (int k = 0; k < at.length; k++) {
            int from = piece.vertices().get(k);
            int to = piece.vertices().get((k + 1) % at.length);
            if (at[k] <= 0) negative.add(from);
            if (at[k] >= 0) positive.add(from);
            if (Math.signum(at[k]) * Math.signum(at[(k + 1) % at.length]) >= 0) continue;
            int crossing = crossings.computeIfAbsent(edge(from, to), key -> cross(from, to, contour));
            negative.add(crossing);
            positive.add(crossing);
        }
        BitSet inside = (BitSet) piece.inside().clone();
        inside.set(contour);
        out.add(piece(negative, piece.triangle(), inside));
        out.add(piece(positive, piece.triangle(), piece.inside()));
    }

    private int cross(int from, int to, int contour) {
        double[] a = values.get(from);
        double[] b = values.get(to);
        double fraction = a[contour] / (a[contour] - b[contour]);
        double[] between = new double[a.length];
        for (int c = 0; c < a.length; c++) between[c] = c == contour ? 0 : a[c] + fraction * (b[c] - a[c]);
        values.add(between);
        points.add(points.get(from).towards(points.get(to), fraction));
        return points.size() - 1;
    }

    /** The vertex from which a piece's edge runs along a contour, by its place in the list; or -1. */
    public int edgeOn(PieceShape piece, int contour) {
        int n = piece.vertices().size();
        for (int k = 0; k < n; k++) {
            if (values.get(piece.vertices().get(k))[contour] == 0
                    && values.get(piece.vertices().get((k + 1) % n))[contour] == 0) return k;
        }
        return -1;
    }

    /** The side of a contour that a piece of a cell lies on. */
    public int side(int cell, PieceShape piece, Contour contour) {
        int index = contours.indexOf(contour);
        return index < 0 ? Contour.side(contour.values(cell)) : piece.inside().get(index) ? -1 : 1;
    }

    /** Whether its curves were too intricate to be followed. */
    public boolean isRough() {
        return rough;
    }

    public List<PieceShape> pieces() {
        return pieces;
    }

    public List<Contour> contours() {
        return contours;
    }
}

package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.quadrature.Zeros;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Cuts the convex pieces of a cell along true curves. Each is halved until one direction crosses all the curves in it
 * steeply; over that direction's base they are then the heights of {@link Slice}s (Saye, 2015). Every straight edge
 * carries the number of its line, by which neighbours find each other.
 */
final class Tracing {
    /** The directions that are tried, the axes first, since polynomials have half the degree along those. */
    private static final List<Point> DIRECTIONS = Stream.concat(
                    Stream.of(Point.of(0, 1), Point.of(1, 0)),
                    IntStream.range(1, 16)
                            .filter(k -> k != 8)
                            .mapToObj(k -> Point.of(Math.cos(k * Math.PI / 16), Math.sin(k * Math.PI / 16))))
            .toList();

    /** The sines at which a direction must cross each curve: at first, and once halving has shown that it is no use. */
    private static final double STEEP = 0.5;

    private static final double SHALLOW = 0.12;
    private static final int CHOOSY_DEPTH = 5;

    /** At a cusp or a saddle no direction ever serves, so halving stops at a millionth of the cell. */
    private static final int DEPTH = 40;

    /** The halvings of polygons, and those of slices, that one cell may spend. */
    private static final int BUDGET = 600;

    /** What an arc may misplace, in parts of the cell's area: as a rule, and without a warning once the budget is spent. */
    private static final double ACCURATE = 1e-12;

    private static final double TOLERABLE = 1e-6;

    /** A convex piece, with the curves that may still cross it, by their places in the clipping's list. */
    private record Open(PieceShape piece, List<Integer> curves, int depth) {}

    private final Map<Integer, CellCurve> curves = new TreeMap<>();
    private final List<PieceShape> pieces = new ArrayList<>();
    private final Deque<Slice> slices = new ArrayDeque<>();
    private long lines;
    private boolean rough;

    private Tracing() {}

    /** Cuts some pieces by those of a cell's contours that are curved. */
    static Tracing of(Mesh mesh, int cell, List<PieceShape> convex, List<Contour> contours) {
        var tracing = new Tracing();
        for (int c = 0; c < contours.size(); c++) {
            if (contours.get(c).isCurved()) tracing.curves.put(c, new CellCurve(mesh, cell, contours.get(c)));
        }
        Deque<Open> open = new ArrayDeque<>();
        convex.forEach(piece -> open.add(new Open(piece, List.copyOf(tracing.curves.keySet()), 0)));
        for (int spent = 0; !open.isEmpty(); spent++) tracing.settle(open.remove(), open, spent < 2 * BUDGET);
        for (int spent = 0; !tracing.slices.isEmpty(); ) {
            if (tracing.cut(tracing.slices.remove(), spent < BUDGET)) spent++;
        }
        return tracing;
    }

    /** Whether a contour has material of both signs in a cell. */
    static boolean cuts(Mesh mesh, int cell, Contour contour) {
        return of(mesh, cell, List.of(PieceShape.whole(mesh.polygon(cell))), List.of(contour)).pieces.stream()
                        .map(PieceShape::inside)
                        .distinct()
                        .count()
                > 1;
    }

    List<PieceShape> pieces() {
        return pieces;
    }

    /** Whether the curves were too intricate to be followed. */
    boolean isRough() {
        return rough;
    }

    private CellCurve curve(int index) {
        return Objects.requireNonNull(curves.get(index));
    }

    /** The clipping's lines have no sign, so these can't be mistaken for them. */
    private long newLine() {
        return --lines;
    }

    private void settle(Open next, Deque<Open> open, boolean mayHalve) {
        PieceShape piece = next.piece;
        Polygon polygon = piece.outline().polygon();
        // First put aside the curves that miss the polygon: by their bounds, or since they are monotone and miss its
        // edges.
        Map<Integer, List<Point>> slopes = new TreeMap<>();
        for (int c : next.curves) {
            int side = curve(c).boundedSide(polygon);
            if (side == 0) {
                List<Point> own = curve(c).slopes(polygon);
                Point best = best(List.of(own));
                if (steepness(own, best) >= SHALLOW) side = sideOfEdges(curve(c), polygon, best);
                if (side == 0) slopes.put(c, own);
            }
            if (side != 0) piece.inside().set(c, side < 0);
        }
        if (slopes.isEmpty()) {
            pieces.add(piece);
            return;
        }
        Point up = best(slopes.values());
        boolean serves = leastSteepness(slopes.values(), up) >= (next.depth < CHOOSY_DEPTH ? STEEP : SHALLOW);
        if (serves || next.depth >= DEPTH || !mayHalve) {
            rough |= !serves && polygon.area() > TOLERABLE;
            Map<Integer, CellCurve> live = new TreeMap<>(curves);
            live.keySet().retainAll(slopes.keySet());
            slices.addAll(Slice.across(piece, live, up, this::newLine));
            return;
        }
        for (PieceShape half : piece.halves(newLine()))
            open.add(new Open(half, List.copyOf(slopes.keySet()), next.depth + 1));
    }

    /** The one side on which a polygon's edges lie, or 0. */
    private static int sideOfEdges(CellCurve curve, Polygon polygon, Point direction) {
        int side = 0;
        for (int k = 0; k < polygon.size(); k++) {
            Point from = polygon.vertex(k);
            Point to = polygon.vertex(k + 1);
            int here = Zeros.signBetween(s -> curve.sign(from.towards(to, s), direction), 0, 1);
            if (here * side < 0 || !curve.zeros(from, to, direction).isEmpty()) return 0;
            if (here != 0) side = here;
        }
        return side;
    }

    private static Point best(Collection<List<Point>> slopes) {
        Comparator<Point> bySteepness = Comparator.comparingDouble(direction -> leastSteepness(slopes, direction));
        Point axis = Collections.max(DIRECTIONS.subList(0, 2), bySteepness);
        return leastSteepness(slopes, axis) >= STEEP ? axis : Collections.max(DIRECTIONS, bySteepness);
    }

    private static double leastSteepness(Collection<List<Point>> slopes, Point direction) {
        double least = 1;
        for (List<Point> own : slopes) least = Math.min(least, steepness(own, direction));
        return least;
    }

    /** The least sine between a direction and one curve's level lines; negative if the level set both rises and falls. */
    private static double steepness(List<Point> slopes, Point direction) {
        double rising = slopes.isEmpty() ? -1 : 1;
        double falling = rising;
        for (Point slope : slopes) {
            rising = Math.min(rising, slope.dot(direction));
            falling = Math.min(falling, -slope.dot(direction));
        }
        return Math.max(rising, falling);
    }

    /** Makes a slice's pieces, or else splits it: where an arc is no good yet, or two cross. Returns whether it was split. */
    private boolean cut(Slice slice, boolean maySplit) {
        var stack = ArcStack.of(slice, ACCURATE);
        OptionalDouble split = stack.doubt() > ACCURATE + slice.rounding() ? OptionalDouble.of(0.5) : stack.crossing();
        rough |= !maySplit && (stack.doubt() > TOLERABLE || stack.crossing().isPresent());
        if (!maySplit || slice.isHair()) split = OptionalDouble.empty();
        // A piece needs three corners.
        if (split.isEmpty() && !slice.isHair() && stack.hasLens()) split = OptionalDouble.of(0.5);
        if (split.isPresent()) slices.addAll(slice.split(split.getAsDouble(), newLine()));
        else pieces.addAll(stack.pieces(this::newLine));
        return split.isPresent();
    }
}

package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * A level set as a mesh sees it: its values at the nodes and at each cell's apex, and linear on the fan between them.
 * A value that is tiny beside its neighbours counts as zero, whatever the level set's scale. A <i>curved</i> contour cuts along the true zeros instead.
 */
public final class Contour {
    public static final double SNAP = 1e-9;

    /** A level set that has this much {@link #bend} in a cell has a kink or a thin layer there, and is no arc. */
    public static final double KINK = 0.1;

    private final LevelSet shape;

    /** The cells whose bounds allow a zero, and among them those with a zero or with both signs. */
    private final List<Integer> candidates = new ArrayList<>();

    private final Set<Integer> touched = new TreeSet<>();

    private final Mesh mesh;
    private final double snap;
    private final boolean curved;

    /** The cells that a curve bulges into, or lies within, though the values there have one sign. */
    private final Set<Integer> entered = new HashSet<>();

    private final Object subject;
    private final Map<Integer, double[]> byCell = new ConcurrentHashMap<>();
    private final Map<Integer, Double> nodal = new ConcurrentHashMap<>();

    public Contour(Mesh mesh, LevelSet shape, double snap, Object subject) {
        this(mesh, shape, snap, subject, false);
    }

    /** That of a region or of an enrichment, which may be curved. */
    static Contour of(Mesh mesh, LevelSet shape, Object subject, boolean curved) {
        return new Contour(mesh, shape, SNAP, subject, curved);
    }

    private Contour(Mesh mesh, LevelSet shape, double snap, Object subject, boolean curved) {
        this.curved = curved;
        this.mesh = mesh;
        this.shape = shape;
        this.snap = snap;
        this.subject = subject;
    }

    /** The side on which the bounds put a whole cell, or 0. Without bounds, samples must do. */
    int boundedSide(int cell) {
        Interval range = shape.range(mesh.box(cell));
        Mesh.Overlap overlap = overlap(range);
        if (overlap != Mesh.Overlap.PARTIAL) return overlap == Mesh.Overlap.FULL ? -1 : 1;
        if (Double.isFinite(range.low()) || !isFar(cell)) return 0;
        return exact(mesh.box(cell).center()) < 0 ? -1 : 1;
    }

    /** Notes a cell that it may run through, and gives the side that the mesh sees there: 0 if it is cut. */
    int visit(int cell) {
        candidates.add(cell);
        double[] values = values(cell);
        if (curved && !isCut(values) && Tracing.cuts(mesh, cell, this)) entered.add(cell);
        if (cuts(cell) || hasZero(values)) touched.add(cell);
        return cuts(cell) ? 0 : side(values);
    }

    /** Whether it has both signs in a cell. A curved one must have visited that. */
    public boolean cuts(int cell) {
        return isCut(values(cell)) || entered.contains(cell);
    }

    public boolean isCurved() {
        return curved;
    }

    /** How the inside of a level set meets a box on which it has this range. */
    static Mesh.Overlap overlap(Interval range) {
        double slack = 1e-6 * (range.high() - range.low());
        return range.low() > slack
                ? Mesh.Overlap.NONE
                : range.high() < -slack ? Mesh.Overlap.FULL : Mesh.Overlap.PARTIAL;
    }

    /** Without bounds: whether a cell's values are all several times as far from zero as from each other. */
    private boolean isFar(int cell) {
        var seen = new DoubleSummaryStatistics();
        for (int node : mesh.nodesOf(cell)) seen.accept(exact(mesh.point(node)));
        seen.accept(exact(mesh.toGlobal(cell, mesh.polygon(cell).apex())));
        return Math.max(seen.getMin(), -seen.getMax()) > 4 * (seen.getMax() - seen.getMin());
    }

    public double exact(Point point) {
        double value = shape.value(point);
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "the level set of " + subject + " is " + value + " at " + point + ", but must be finite", subject);
        }
        return value;
    }

    public double at(int node) {
        Double known = nodal.get(node);
        return known != null ? known : nodal.computeIfAbsent(node, this::snapped);
    }

    private double snapped(int node) {
        double value = exact(mesh.point(node));
        double spread = 0;
        for (int cell : mesh.cellsAround(node)) {
            for (int other : mesh.nodesOf(cell)) spread = widen(spread, shape.value(mesh.point(other)) - value);
            spread = widen(spread, shape.value(mesh.box(cell).center()) - value);
        }
        return Math.abs(value) <= snap * spread ? 0 : value;
    }

    private static double widen(double spread, double change) {
        return Double.isFinite(change) ? Math.max(spread, Math.abs(change)) : spread;
    }

    /** The values at a cell's nodes, and last at its apex. */
    public double[] values(int cell) {
        double[] known = byCell.get(cell);
        return known != null ? known : byCell.computeIfAbsent(cell, this::evaluate);
    }

    private double[] evaluate(int cell) {
        int n = mesh.nodeCount(cell);
        double[] values = new double[n + 1];
        double apex = exact(mesh.toGlobal(cell, mesh.polygon(cell).apex()));
        double spread = 0;
        for (int k = 0; k < n; k++) {
            values[k] = at(mesh.node(cell, k));
            spread = Math.max(spread, Math.abs(values[k] - apex));
        }
        values[n] = Math.abs(apex) <= snap * spread ? 0 : apex;
        return values;
    }

    private static boolean hasZero(double[] values) {
        for (double value : values) {
            if (value == 0) return true;
        }
        return false;
    }

    /** The greatest size among some values. */
    public static double largest(double[] values) {
        double largest = 0;
        for (double value : values) largest = Math.max(largest, Math.abs(value));
        return largest;
    }

    public static boolean isCut(double[] values) {
        boolean negative = false;
        boolean positive = false;
        for (double value : values) {
            negative |= value < 0;
            positive |= value > 0;
        }
        return negative && positive;
    }

    /** How far a cell's values are from those of a plane, from 0 to 1. */
    public static double bend(double[] values) {
        DoubleSummaryStatistics nodes =
                Arrays.stream(values, 0, values.length - 1).summaryStatistics();
        double off = Math.abs(values[values.length - 1] - nodes.getAverage());
        return off == 0 ? 0 : Math.min(1, off / (nodes.getMax() - nodes.getMin()));
    }

    /** The side of a cell that is not cut. */
    public static int side(double[] values) {
        for (double value : values) {
            if (value < 0) return -1;
        }
        return 1;
    }

    /** A linear function, by its value at a point and its derivatives. */
    public record Plane(Point origin, double value, double dx, double dy) {
        public double at(Point point) {
            return value + dx * (point.x() - origin.x()) + dy * (point.y() - origin.y());
        }
    }

    /** The interpolant of a cell's values on one triangle of its fan, in the local coordinates. */
    public static Plane interpolant(Polygon cell, double[] values, int triangle) {
        Point apex = cell.apex();
        Point u = cell.vertex(triangle).minus(apex);
        Point v = cell.vertex(triangle + 1).minus(apex);
        double middle = values[cell.size()];
        double alongU = (values[triangle] - middle) / u.cross(v);
        double alongV = (values[(triangle + 1) % cell.size()] - middle) / u.cross(v);
        return new Plane(apex, middle, alongU * v.y() - alongV * u.y(), alongV * u.x() - alongU * v.x());
    }

    /** The exact level set's gradient at a node, by one-sided differences so that a kink there does not cancel it. */
    public Point gradient(int node) {
        Point at = mesh.point(node);
        double step = 1e-5 * mesh.width(mesh.cellsAround(node)[0]);
        double value = exact(at);
        double right = at.x() < mesh.box().x1() ? step : -step;
        double up = at.y() < mesh.box().y1() ? step : -step;
        return Point.of(slope(at, value, Point.of(right, 0)) / right, slope(at, value, Point.of(0, up)) / up);
    }

    /** For each node of some cells that lies on it, a short step to the outside. */
    public Map<Integer, Point> stepsOut(Set<Integer> cells) {
        Map<Integer, Point> steps = new HashMap<>();
        for (int cell : cells) {
            for (int node : mesh.nodesOf(cell)) {
                if (at(node) != 0) continue;
                Point out = gradient(node);
                double length = Math.hypot(out.x(), out.y());
                if (length > 0) steps.put(node, out.times(1e-7 * mesh.width(cell) / length));
            }
        }
        return steps;
    }

    /** The change over a step, extrapolated to second order. */
    private double slope(Point at, double value, Point step) {
        return 2 * (shape.value(at.plus(step)) - value) - (shape.value(at.plus(step.times(2))) - value) / 2;
    }

    public LevelSet shape() {
        return shape;
    }

    public Set<Integer> touched() {
        return touched;
    }

    public List<Integer> candidates() {
        return candidates;
    }
}

package org.quadxfem.xfem.internal.diagnostics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.grid.Triangles;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.SignSearch;

/** Compares a region with what the mesh sees of it, and words a warning where they differ by more than chords do from arcs. */
final class Resolution {
    /** A connected stretch of interface may misplace this share of the area beside it. */
    private static final double MISPLACED = 0.04;

    /** A cut cell is compared with the exact shape on so many squares each way. */
    private static final int FINER = 3;

    /** No arc that a mesh resolves takes a level set past its chord by this part of its values in the cell. */
    private static final double DEEP = 0.5;

    private static final int STEPS_TO_A_NODE = 24;
    private static final String ADVICE = "; refine at interfaces by more levels, or raise the mesh's level";

    /** The misplaced area of each cell in which the level set bends sharply. */
    private final Map<Integer, Double> rough = new TreeMap<>();

    private final Layout layout;
    private final Mesh mesh;
    private final int rank;
    private final Contour contour;

    /** For one of the contours of a region's shape. */
    Resolution(Layout layout, int rank, Contour contour) {
        this.layout = layout;
        this.mesh = layout.mesh();
        this.rank = rank;
        this.contour = contour;
    }

    /** The cells that must be split before the region can be trusted, each with a point of what is missed there. */
    Map<Integer, Point> misses() {
        Map<Integer, Point> misses = new TreeMap<>();
        Map<Integer, Double> misplaced = new TreeMap<>();
        for (int cell : contour.candidates()) {
            if (layout.cover()[cell] > rank) continue;
            double[] values = contour.values(cell);
            double spread = Contour.largest(values);
            if (Contour.isCut(values)) {
                double area = compare(cell, values, 1e-7 * spread, misses);
                if (Contour.bend(values) > Contour.KINK) rough.put(cell, LineScan.misplaced(mesh, contour, cell));
                misplaced.put(cell, Math.max(area, rough.getOrDefault(cell, 0.0)));
            } else {
                int other = -Contour.side(values);
                new SignSearch(contour.shape(), other, 1e-7 * spread)
                        .find(mesh.box(cell))
                        .ifPresent(point -> {
                            if (isMissed(cell, point, other)) misses.put(cell, point);
                            if (Contour.bend(values) <= Contour.KINK || !isUncovered(point)) return;
                            rough.put(cell, LineScan.misplaced(mesh, contour, cell));
                            misplaced.put(cell, rough.get(cell));
                        });
            }
        }
        while (!misplaced.isEmpty()) judgeStretch(misplaced, misses);
        return misses;
    }

    static String warning(Region region, Point where) {
        return "The mesh misses " + region + ", or a part of it, or sees it too coarsely, near " + where + ADVICE + ".";
    }

    /** The area on which a cut cell's interpolant has the wrong sign, roughly. */
    private double compare(int cell, double[] values, double margin, Map<Integer, Point> misses) {
        Polygon polygon = mesh.polygon(cell);
        Point origin = mesh.point(mesh.node(cell, 0));
        double width = mesh.width(cell);
        double area = 0;
        for (int k = 0; k < polygon.size(); k++) {
            Contour.Plane seen = Contour.interpolant(polygon, values, k);
            Polygon triangle = Polygon.of(List.of(polygon.apex(), polygon.vertex(k), polygon.vertex(k + 1)));
            Point u = triangle.vertex(1).minus(triangle.vertex(0)).times(1.0 / FINER);
            Point v = triangle.vertex(2).minus(triangle.vertex(0)).times(1.0 / FINER);
            double[][] exact = new double[FINER + 1][FINER + 1];
            double[][] linear = new double[FINER + 1][FINER + 1];
            for (int i = 0; i <= FINER; i++) {
                for (int j = 0; i + j <= FINER; j++) {
                    Point local = triangle.vertex(0).plus(u.times(i)).plus(v.times(j));
                    Point point = origin.plus(local.times(width));
                    exact[i][j] = contour.exact(point);
                    linear[i][j] = seen.at(local);
                    int sign = exact[i][j] < 0 ? -1 : 1;
                    // A layer between two nodes is severed there, though its middle shows in the cell.
                    boolean severed = i + j == FINER
                            && sign * exact[i][j] > DEEP * Contour.largest(values)
                            && sign * linear[i][j] <= 0;
                    if (severed
                            ? isUncovered(point)
                            : sign * exact[i][j] > margin && sign * linear[i][j] < 0 && isMissed(cell, point, sign))
                        misses.put(cell, point);
                }
            }
            area += Math.abs(negativeShare(exact) - negativeShare(linear)) * triangle.area();
        }
        return area * width * width;
    }

    private static double negativeShare(double[][] at) {
        double sum = 0;
        for (int i = 0; i < FINER; i++) {
            for (int j = 0; i + j < FINER; j++) {
                sum += Triangles.negativeShare(at[i][j], at[i + 1][j], at[i][j + 1]);
                if (i + j + 1 < FINER) sum += Triangles.negativeShare(at[i + 1][j + 1], at[i + 1][j], at[i][j + 1]);
            }
        }
        return sum / (FINER * FINER);
    }

    /** A point is missed if no straight path on its own side joins it to a node or an apex nearby, and nothing covers it. */
    private boolean isMissed(int cell, Point point, int sign) {
        for (int other : near(List.of(cell))) {
            double[] values = contour.values(other);
            for (int k = 0; k < values.length; k++) {
                Point seen = k < mesh.nodeCount(other)
                        ? mesh.point(mesh.node(other, k))
                        : mesh.toGlobal(other, mesh.polygon(other).apex());
                if (sign * values[k] > 0
                        && IntStream.range(1, STEPS_TO_A_NODE)
                                .allMatch(step -> sign
                                                * contour.shape()
                                                        .value(point.towards(seen, (double) step / STEPS_TO_A_NODE))
                                        >= 0)) {
                    return false;
                }
            }
        }
        return isUncovered(point);
    }

    private boolean isUncovered(Point point) {
        return layout.isDecidedBy(rank, contour, point);
    }

    private Set<Integer> near(Collection<Integer> cells) {
        Set<Integer> near = new LinkedHashSet<>(cells);
        for (int cell : cells) {
            for (int node : mesh.nodesOf(cell)) {
                for (int other : mesh.cellsAround(node)) near.add(other);
            }
        }
        return near;
    }

    /** Takes one connected stretch of cut cells out of the map, and weighs its misplaced area against the smaller side's. */
    private void judgeStretch(Map<Integer, Double> misplaced, Map<Integer, Point> misses) {
        List<Integer> stretch =
                new ArrayList<>(List.of(misplaced.keySet().iterator().next()));
        Set<Integer> band = new LinkedHashSet<>(stretch);
        Set<Integer> passed = new HashSet<>();
        for (int k = 0; k < stretch.size(); k++) {
            for (int node : mesh.nodesOf(stretch.get(k))) {
                if (!passed.add(node)) continue;
                for (int other : mesh.cellsAround(node)) {
                    if (band.add(other) && misplaced.containsKey(other)) stretch.add(other);
                }
            }
        }
        double wrong = stretch.stream()
                .mapToDouble(cell -> misplaced.getOrDefault(cell, 0.0))
                .sum();
        stretch.forEach(misplaced::remove);

        double[] sides = new double[2];
        for (int cell : band) {
            double[] values = contour.values(cell);
            List<Polygon> fan = mesh.polygon(cell).fan();
            for (int k = 0; k < fan.size(); k++) {
                double area = fan.get(k).area() * mesh.width(cell) * mesh.width(cell);
                double inside = Triangles.negativeShare(values[fan.size()], values[k], values[(k + 1) % fan.size()]);
                sides[0] += area * inside;
                sides[1] += area * (1 - inside);
            }
        }
        // The box's side may leave only a scrap of a well resolved shape, which is no measure of it.
        boolean clipped = stretch.stream().noneMatch(rough::containsKey)
                && stretch.stream()
                        .anyMatch(cell ->
                                IntStream.range(0, mesh.nodeCount(cell)).anyMatch(k -> mesh.neighbour(cell, k) < 0));
        double cut = stretch.stream()
                .mapToDouble(cell -> mesh.box(cell).width() * mesh.box(cell).height())
                .sum();
        if (wrong <= MISPLACED * Math.max(Math.min(sides[0], sides[1]), clipped ? cut : 1e-5 * cut)) return;
        for (int cell : stretch) {
            if (isUncovered(mesh.box(cell).center()))
                misses.putIfAbsent(cell, mesh.box(cell).center());
        }
    }

    Map<Integer, Double> rough() {
        return rough;
    }
}

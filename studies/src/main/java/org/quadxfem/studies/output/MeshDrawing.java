package org.quadxfem.studies.output;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.studies.internal.Frame;
import org.quadxfem.studies.internal.Svg;

/** The mesh as lines, with its regions, interfaces, and hanging and enriched nodes. What is too small to see is left out. */
final class MeshDrawing {
    private static final List<String> TINTS = List.of("#cfe3f3", "#f9dcc0", "#cdebdd", "#ecd5e5", "#f5eebc");
    private static final String MATERIAL = "#eeeeea";
    private static final String HANGING = "#0072b2";
    private static final String ENRICHED = "#d55e00";
    static final String INTERFACE = "#111";
    private static final int STEPS = 6;
    static final int MAX_CELLS = 20_000;
    private static final int MAX_MARKS = 2500;
    private static final int MAX_SEGMENTS = 6000;

    private final Solution solution;
    private final Mesh mesh;
    private final Frame frame;

    MeshDrawing(Solution solution) {
        this.solution = solution;
        mesh = solution.mesh();
        frame = Frame.of(mesh.box());
    }

    /** Whether there are few enough cells to draw each. */
    boolean fits() {
        return mesh.cells() <= MAX_CELLS;
    }

    String svg(String title) {
        Svg svg = frame.start(title, 24, 22);
        Map<String, StringBuilder> fills = new TreeMap<>();
        Set<Integer> hanging = new TreeSet<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            List<Piece> pieces = solution.pieces(cell);
            for (Piece piece : pieces) {
                Polygon outline = piece.isPlain()
                        ? Polygon.of(piece.outline().box().corners())
                        : solution.order() == 1 ? piece.outline() : bent(piece);
                if (piece.region() >= 0 || solution.problem().regions().stream().anyMatch(Region::isVoid)) {
                    fills.computeIfAbsent(tint(piece.region()), tint -> new StringBuilder())
                            .append(path(cell, outline));
                }
            }
            for (int k = 0; k < mesh.nodeCount(cell); k++) {
                if (!mesh.polygon(cell)
                        .box()
                        .corners()
                        .contains(mesh.polygon(cell).vertex(k))) hanging.add(mesh.node(cell, k));
            }
        }
        if (!fills.containsKey(MATERIAL)
                && solution.problem().regions().stream().noneMatch(Region::isVoid))
            svg.fill(frame.path(mesh.box().corners()), MATERIAL);
        fills.forEach((tint, path) -> svg.fill(path, tint));
        svg.stroke(LevelDrawing.of(mesh).grid(frame), "#667", mesh.cells() > 3000 ? 0.25 : 0.5, "");
        String interfaces = interfaces();
        svg.stroke(interfaces, INTERFACE, 1.4, "stroke-linecap=\"round\"");
        double x = Frame.LEFT;
        x = marks(svg, x, "hanging node", HANGING, List.copyOf(hanging), 1);
        x = marks(
                svg,
                x,
                "enriched node",
                ENRICHED,
                Arrays.stream(solution.enrichedNodes()).boxed().toList(),
                0.8);
        if (!interfaces.isEmpty()) {
            svg.stroke(Svg.line(x, legendY(), x + 18, legendY()), INTERFACE, 1.4, "");
            svg.text(x + 24, legendY() + 4, "", "interface");
        }
        frame.axes(svg);
        return svg.finish();
    }

    /** Through a few points of each true side. */
    private static Polygon bent(Piece piece) {
        Polygon outline = piece.outline();
        return Polygon.of(IntStream.range(0, STEPS * outline.size())
                .mapToObj(k -> piece.bent(
                        outline.vertex(k / STEPS).towards(outline.vertex(k / STEPS + 1), (double) (k % STEPS) / STEPS)))
                .toList());
    }

    static String tint(int region) {
        return region < 0 ? MATERIAL : TINTS.get(region % TINTS.size());
    }

    private double legendY() {
        return Frame.TOP + frame.tall() + 38;
    }

    private String path(int cell, Polygon local) {
        return frame.path(local.vertices().stream()
                .map(point -> mesh.toGlobal(cell, point))
                .toList());
    }

    private double marks(Svg svg, double x, String name, String colour, List<Integer> nodes, double size) {
        if (nodes.isEmpty() || nodes.size() > MAX_MARKS) return x;
        Map<Long, StringBuilder> bySize = new TreeMap<>();
        for (int node : nodes) {
            double width = Arrays.stream(mesh.cellsAround(node))
                            .mapToDouble(mesh::width)
                            .min()
                            .orElse(0)
                    * frame.scale();
            bySize.computeIfAbsent(
                            Math.round(2 * size * Math.max(1, Math.min(7, 0.5 * width))), key -> new StringBuilder())
                    .append("M")
                    .append(Svg.n(frame.x(mesh.point(node).x())))
                    .append(" ")
                    .append(Svg.n(frame.y(mesh.point(node).y())))
                    .append("h0.01");
        }
        bySize.forEach((twice, path) -> svg.stroke(path, colour, twice / 2.0, "stroke-linecap=\"round\""));
        svg.stroke("M" + Svg.n(x + 4) + " " + Svg.n(legendY()) + "h0.01", colour, 7, "stroke-linecap=\"round\"");
        svg.text(x + 14, legendY() + 4, "", name);
        return x + 130;
    }

    /** The interfaces, the voids' edges and the cracks, as a path; thinned to the page's resolution, or empty if still too long. */
    String interfaces() {
        return segments(frame, solution.interfaces());
    }

    static String segments(Frame frame, List<List<Point>> all) {
        Set<String> segments = new LinkedHashSet<>();
        for (double grain : new double[] {0.05, 1}) {
            segments.clear();
            UnaryOperator<Point> snap =
                    p -> Point.of(Math.rint(frame.x(p.x()) / grain) * grain, Math.rint(frame.y(p.y()) / grain) * grain);
            for (List<Point> segment : all) {
                Point from = snap.apply(segment.get(0));
                Point to = snap.apply(segment.get(1));
                if (!from.equals(to) && !segments.contains(Svg.line(to.x(), to.y(), from.x(), from.y())))
                    segments.add(Svg.line(from.x(), from.y(), to.x(), to.y()));
                if (segments.size() > MAX_SEGMENTS) break;
            }
            if (segments.size() <= MAX_SEGMENTS) return String.join("", segments);
        }
        return "";
    }
}

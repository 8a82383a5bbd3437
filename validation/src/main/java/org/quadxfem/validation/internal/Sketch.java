package org.quadxfem.validation.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.LinearSystem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Frame;
import org.quadxfem.studies.internal.Svg;
import org.quadxfem.studies.output.Plots;

/** Pictures of samples, with a ring round the place of a fault. */
public final class Sketch {
    private static final String FAULT = "#e8250c";

    private Sketch() {}

    /** The mesh as a problem cuts and enriches it; or alone, if that is what fails. */
    public static String of(Quadxfem methods, Problem problem, Cells mesh, String title, Optional<Position> where) {
        String svg;
        try {
            LinearSystem system = methods.analysis().assemble(problem, mesh);
            svg = Plots.mesh(system.solution(new double[system.load().length]), title);
        } catch (RuntimeException e) {
            svg = mesh instanceof Mesh plane ? Plots.mesh(plane, title) : new Svg(title, 528, 40).finish();
        }
        if (!(mesh instanceof Mesh plane)) return svg;
        return svg.substring(0, svg.lastIndexOf("</svg>")) + ring(Frame.of(plane.box()), where) + "</svg>\n";
    }

    /** A cell by its edges and its numbered nodes. One in space is seen obliquely. */
    public static String ofCell(Cuboid box, List<? extends Position> nodes, String title, Optional<Position> where) {
        List<Point> seen = nodes.stream().map(Sketch::flat).toList();
        Box around = Polygon.of(seen).box();
        Frame frame = Frame.of(around.grown(0.1 * around.size()));
        Svg svg = frame.start(title, 24, 0);
        var edges = new StringBuilder();
        for (int k = 0; k < box.axes() * (1 << box.axes()); k++) {
            int from = k / box.axes();
            edges.append(frame.line(corner(box, from), corner(box, from | (1 << (k % box.axes())))));
        }
        svg.stroke(edges, "#667", 1.2, "");
        for (int k = 0; k < seen.size(); k++) {
            svg.stroke(
                    "M" + Svg.n(frame.x(seen.get(k).x())) + " "
                            + Svg.n(frame.y(seen.get(k).y())) + "h0.01",
                    "#0072b2",
                    8,
                    "stroke-linecap=\"round\"");
            svg.text(frame.x(seen.get(k).x()) + 7, frame.y(seen.get(k).y()) - 7, "", Integer.toString(k));
        }
        svg.add(ring(frame, where));
        if (box.axes() == 2) frame.axes(svg);
        return svg.finish();
    }

    private static Point corner(Cuboid box, int bits) {
        return flat(Position.of(IntStream.range(0, box.axes())
                .mapToDouble(axis -> box.start(axis) + (bits >> axis & 1) * box.length(axis))
                .toArray()));
    }

    private static Point flat(Position position) {
        Point3 point = Point3.of(position);
        return Point.of(point.x() + 0.37 * point.z(), point.y() + 0.23 * point.z());
    }

    private static String ring(Frame frame, Optional<Position> where) {
        return where.map(Sketch::flat)
                .map(point -> "<circle cx=\"" + Svg.n(frame.x(point.x())) + "\" cy=\"" + Svg.n(frame.y(point.y()))
                        + "\" r=\"11\" fill=\"none\" stroke=\"" + FAULT + "\" stroke-width=\"3\"/>")
                .orElse("");
    }
}

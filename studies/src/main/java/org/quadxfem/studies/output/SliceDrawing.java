package org.quadxfem.studies.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.studies.internal.Frame;
import org.quadxfem.studies.internal.Svg;

/** Draws the cells, the regions and the interfaces in a section. */
final class SliceDrawing {
    private final Solution solution;
    private final Slice slice;
    private final Frame frame;

    SliceDrawing(Solution solution, Slice slice) {
        this.solution = solution;
        this.slice = slice;
        frame = Frame.of(slice.flat(slice.mesh().box()));
    }

    private Stream<Piece> pieces() {
        return slice.cells().stream().flatMap(cell -> solution.pieces(cell).stream());
    }

    String svg(String title) {
        var cells = LevelDrawing.of(slice);
        if (slice.cells().size() > MeshDrawing.MAX_CELLS) return cells.svg(title);
        Svg svg = frame.start(title, 24, 0);
        Map<String, StringBuilder> fills = new TreeMap<>();
        pieces().forEach(piece -> slice.polygons(piece).forEach(polygon -> {
            List<Point> flat = new ArrayList<>(polygon.stream()
                    .map(corner -> slice.flat(slice.mesh().toGlobal(piece.cell(), corner)))
                    .toList());
            // Neighbours that turn opposite ways would leave a seam.
            if (Polygon.of(flat).area() < 0) Collections.reverse(flat);
            fills.computeIfAbsent(MeshDrawing.tint(piece.region()), tint -> new StringBuilder())
                    .append(frame.path(flat));
        }));
        fills.forEach((tint, path) -> svg.fill(path, tint));
        svg.stroke(cells.grid(frame), "#667", slice.cells().size() > 3000 ? 0.25 : 0.5, "");
        svg.stroke(interfaces(), MeshDrawing.INTERFACE, 1.4, "stroke-linecap=\"round\"");
        frame.axes(svg);
        return svg.finish();
    }

    String interfaces() {
        return MeshDrawing.segments(
                frame,
                pieces().filter(piece -> !piece.isPlain())
                        .flatMap(piece -> slice.rim(piece).stream())
                        .toList());
    }
}

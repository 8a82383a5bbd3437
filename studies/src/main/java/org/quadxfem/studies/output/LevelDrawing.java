package org.quadxfem.studies.output;

import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.studies.internal.Svg;

/** A mesh without a solution: as lines if it is coarse, and else as pixels coloured by the level of refinement. */
final class LevelDrawing {
    private static final int MAX_LINES = 1500;
    private static final int SIDE = 512;

    private LevelDrawing() {}

    static String svg(Mesh mesh, String title) {
        Frame frame = Frame.of(mesh.box());
        boolean lines = mesh.cells() <= MAX_LINES;
        Svg svg = frame.start(title + (lines ? "" : ", by level"), 110, 0);
        if (lines) svg.stroke(grid(mesh, frame), "#445", 0.6, "");
        else paint(svg, mesh, frame);
        frame.axes(svg);
        return svg.finish();
    }

    /** The top and the right side of each cell, as far as it is in view. */
    static String grid(Mesh mesh, Frame frame) {
        var path = new StringBuilder();
        Box view = frame.view();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            Box box = mesh.box(cell);
            if (box.x1() <= view.x0() || box.x0() >= view.x1() || box.y1() <= view.y0() || box.y0() >= view.y1())
                continue;
            path.append("M" + Svg.n(frame.x(Math.max(view.x0(), box.x0()))) + " "
                    + Svg.n(frame.y(Math.min(view.y1(), box.y1()))) + "H"
                    + Svg.n(frame.x(Math.min(view.x1(), box.x1()))) + "V"
                    + Svg.n(frame.y(Math.max(view.y0(), box.y0()))));
        }
        return path.toString();
    }

    /** Each pixel shows the finest cell that it meets. */
    private static void paint(Svg svg, Mesh mesh, Frame frame) {
        Box whole = mesh.box();
        int across = (int) Math.ceil(SIDE * whole.width() / whole.size());
        int up = (int) Math.ceil(SIDE * whole.height() / whole.size());
        double[] levels = new double[across * up];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            Box box = mesh.box(cell);
            double right = Math.min(across, (box.x1() - whole.x0()) / whole.width() * across);
            double bottom = Math.min(up, (whole.y1() - box.y0()) / whole.height() * up);
            for (int j = (int) ((whole.y1() - box.y1()) / whole.height() * up); j < bottom; j++) {
                for (int i = (int) ((box.x0() - whole.x0()) / whole.width() * across); i < right; i++)
                    levels[j * across + i] = Math.max(levels[j * across + i], mesh.level(cell));
            }
        }
        ColourMap.ofWholeNumbers(levels).draw(svg, frame, across, levels);
    }
}

package org.quadxfem.studies.output;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.studies.internal.Frame;
import org.quadxfem.studies.internal.Svg;

/** A mesh without a solution: as lines if it is coarse, and else as pixels coloured by the level of refinement. */
record LevelDrawing(Box whole, int cells, IntFunction<Box> boxes, IntUnaryOperator levels) {
    private static final int MAX_LINES = 1500;
    private static final int SIDE = 512;

    static LevelDrawing of(Mesh mesh) {
        return new LevelDrawing(mesh.box(), mesh.cells(), mesh::box, mesh::level);
    }

    static LevelDrawing of(Slice slice) {
        return new LevelDrawing(
                slice.flat(slice.mesh().box()),
                slice.cells().size(),
                k -> slice.flat(slice.mesh().box(slice.cells().get(k))),
                k -> slice.mesh().level(slice.cells().get(k)));
    }

    String svg(String title) {
        Frame frame = Frame.of(whole);
        boolean lines = cells <= MAX_LINES;
        Svg svg = frame.start(title + (lines ? "" : ", by level"), 110, 0);
        if (lines) svg.stroke(grid(frame), "#445", 0.6, "");
        else paint(svg, frame);
        frame.axes(svg);
        return svg.finish();
    }

    /** The top and the right side of each cell, as far as it is in view. */
    String grid(Frame frame) {
        var path = new StringBuilder();
        Box view = frame.view();
        for (int cell = 0; cell < cells; cell++) {
            Box box = boxes.apply(cell);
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
    private void paint(Svg svg, Frame frame) {
        int across = (int) Math.ceil(SIDE * whole.width() / whole.size());
        int up = (int) Math.ceil(SIDE * whole.height() / whole.size());
        double[] finest = new double[across * up];
        for (int cell = 0; cell < cells; cell++) {
            Box box = boxes.apply(cell);
            double right = Math.min(across, (box.x1() - whole.x0()) / whole.width() * across);
            double bottom = Math.min(up, (whole.y1() - box.y0()) / whole.height() * up);
            for (int j = (int) ((whole.y1() - box.y1()) / whole.height() * up); j < bottom; j++) {
                for (int i = (int) ((box.x0() - whole.x0()) / whole.width() * across); i < right; i++)
                    finest[j * across + i] = Math.max(finest[j * across + i], levels.applyAsInt(cell));
            }
        }
        ColourMap.ofWholeNumbers(finest).draw(svg, frame, across, finest);
    }
}

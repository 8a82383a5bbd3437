package org.quadxfem.studies.output;

import java.util.Arrays;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.image.Image;
import org.quadxfem.studies.internal.Frame;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Page;
import org.quadxfem.studies.internal.Svg;

/** An image in its greys, under its mesh. Where the cells are too small to see, a detail shows them. */
final class ImageDrawing {
    private static final String LINES = "#e8590c";

    /** The most pixels that are embedded along a side, and the most under which cells are still drawn. */
    private static final int SIDE = 900;

    private static final int DETAIL = 96;

    private static final int MAX_CELLS = 40_000;

    private final Image image;
    private final Mesh mesh;

    private ImageDrawing(Image image, Mesh mesh) {
        this.image = image;
        this.mesh = mesh;
    }

    static void addTo(Page page, Image image, Mesh mesh) {
        var drawing = new ImageDrawing(image, mesh);
        String title = "Image of " + Numbers.count(image.across()) + " by " + Numbers.count(image.up()) + " pixels";
        boolean fits = Math.max(image.across(), image.up()) <= 1.5 * DETAIL;
        Svg whole = drawing.svg(title, 0, 0, image.across(), image.up(), fits);
        if (fits) {
            page.figure("image", whole.finish(), "The greys, and the mesh.", false);
            return;
        }
        int across = Math.min(DETAIL, image.across());
        int up = Math.min(DETAIL, image.up());
        int left = (image.across() - across) / 2;
        int top = (image.up() - up) / 2;
        whole.stroke(
                Frame.of(image.box()).path(drawing.window(left, top, across, up).corners()), LINES, 1.5, "");
        page.figure("image", whole.finish(), "The greys.", false);
        page.figure(
                "detail",
                drawing.svg("Its mesh, in the middle", left, top, across, up, true)
                        .finish(),
                "The part that is framed in the image.",
                false);
    }

    private Box window(int left, int top, int across, int up) {
        Point low = image.box().at((double) left / image.across(), 1 - (double) (top + up) / image.up());
        Point high = image.box().at((double) (left + across) / image.across(), 1 - (double) top / image.up());
        return Box.of(low.x(), low.y(), high.x(), high.y());
    }

    private Svg svg(String title, int left, int top, int across, int up, boolean withCells) {
        Frame frame = Frame.of(window(left, top, across, up));
        // A small picture is enlarged here, since a viewer would blur it.
        double zoom = Math.max(across, up) > SIDE
                ? (double) SIDE / Math.max(across, up)
                : Math.floorDiv(SIDE, Math.max(across, up));
        int width = (int) Math.ceil(zoom * across);
        int height = (int) Math.ceil(zoom * up);
        double[] greys = new double[width * height];
        Arrays.setAll(
                greys,
                k -> image.grey(
                        left + (int) ((k % width + 0.5) * across / width),
                        top + (int) ((Math.floorDiv(k, width) + 0.5) * up / height)));
        Svg svg = frame.start(title, 110, 0);
        ColourMap.ofGreys(greys).draw(svg, frame, width, greys);
        if (withCells && (double) mesh.cells() / image.across() / image.up() * across * up < MAX_CELLS)
            svg.stroke(LevelDrawing.of(mesh).grid(frame), LINES, 0.45, "");
        frame.axes(svg);
        return svg;
    }
}

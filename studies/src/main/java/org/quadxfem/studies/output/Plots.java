package org.quadxfem.studies.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.quadrature.Boxes;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.internal.Frame;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Svg;

/** Draws a solution as SVG documents. Fields are embedded as pixels, so their size does not grow with the mesh. */
public final class Plots {
    /** The largest displacement is drawn as this part of the box. */
    private static final double DEFORMATION = 0.08;

    private final Solution solution;
    private final Raster raster;
    private final String interfaces;
    private final boolean hasExact;
    private final boolean scalar;

    /** In space, the words that name the section. */
    private final String section;

    private Plots(Solution solution, Optional<Field> exact) {
        this(solution, exact, 2);
    }

    /** In space, of the section across an axis. */
    Plots(Solution solution, Optional<Field> exact, int axis) {
        this.solution = solution;
        Optional<Slice> slice =
                solution.cells() instanceof Mesh3 solid ? Optional.of(Slice.of(solid, axis)) : Optional.empty();
        raster = slice.map(own -> new Raster(solution, exact, own))
                .orElseGet(() -> new Raster(solution, exact, solution.mesh().box(), 0));
        interfaces = slice.map(own -> new SliceDrawing(solution, own).interfaces())
                .orElseGet(() -> new MeshDrawing(solution).interfaces());
        section = slice.map(own -> " at " + own.name()).orElse("");
        hasExact = exact.isPresent();
        scalar = solution.problem().continuum().components() == 1;
    }

    /** The plots of a solution. */
    public static Plots of(Solution solution) {
        return new Plots(solution, Optional.empty());
    }

    /** The plots of a solution, with its error against an exact field. */
    public static Plots of(Solution solution, Field exact) {
        return new Plots(solution, Optional.of(exact));
    }

    /** The mesh with its interfaces and its hanging and enriched nodes; past 20,000 cells, the level of refinement. */
    public static String mesh(Solution solution, String title) {
        if (solution.cells() instanceof Mesh3 solid) return new SliceDrawing(solution, Slice.of(solid, 2)).svg(title);
        var drawing = new MeshDrawing(solution);
        return drawing.fits() ? drawing.svg(title) : mesh(solution.mesh(), title);
    }

    /** A mesh alone: its lines, or past 1,500 cells its level of refinement. */
    public static String mesh(Mesh mesh, String title) {
        return LevelDrawing.of(mesh).svg(title);
    }

    /** The field; in elasticity, its length. */
    public String field() {
        return layer(scalar ? "Field u" : "Displacement |u|", raster.layers[Raster.FIELD], false);
    }

    /** Von Mises's stress; in diffusion, the flux's length. */
    public String stress() {
        return layer(scalar ? "Flux |k grad u|" : "Von Mises stress", raster.layers[Raster.STRESS], true);
    }

    /** The length of the error, if there is an exact field. */
    public Optional<String> error() {
        return hasExact
                ? Optional.of(layer("Error |u \u2212 exact|", raster.layers[Raster.ERROR], true))
                : Optional.empty();
    }

    /** In elasticity, the body moved by a stated multiple of its displacement, and coloured by its stress. */
    public Optional<String> deformed() {
        if (scalar || !section.isEmpty()) return Optional.empty();
        Box box = solution.mesh().box();
        double largest = Arrays.stream(raster.layers[Raster.FIELD])
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double warp = largest > 0 ? Double.parseDouble(Numbers.brief(DEFORMATION * box.size() / largest, 1)) : 1;
        var moved = new Raster(solution, Optional.empty(), box.grown(1.1 * warp * largest), warp);
        Svg svg = moved.frame.start(
                "Deformed shape, displacement \u00d7 " + Numbers.brief(warp, 1) + "; von Mises stress", 110, 0);
        new ColourMap(raster.layers[Raster.STRESS], true)
                .draw(svg, moved.frame, moved.across, moved.layers[Raster.STRESS]);
        svg.stroke(moved.frame.path(box.corners()), "#999", 1, "stroke-dasharray=\"4 3\"");
        moved.frame.axes(svg);
        return Optional.of(svg.finish());
    }

    /** The stress round the cracks, with their paths. */
    String path(Grown grown) {
        Box box = solution.mesh().box();
        Polygon whole = Polygon.of(box.corners());
        Box span = Boxes.around(grown.cracks().stream()
                .flatMap(crack -> crack.points().stream())
                .map(whole::nearest)
                .toList());
        Box wide = Box.of(
                span.center().x() - span.size(),
                span.center().y() - span.size(),
                span.center().x() + span.size(),
                span.center().y() + span.size());
        var near = new Raster(
                solution,
                Optional.empty(),
                Boxes.around(wide.corners().stream().map(whole::nearest).toList()),
                0);
        Svg svg = near.frame.start("Path over von Mises's stress", 110, 0);
        new ColourMap(near.layers[Raster.STRESS], true).draw(svg, near.frame, near.across, near.layers[Raster.STRESS]);
        drawCracks(svg, near.frame, grown.cracks(), "#e8250c");
        drawCracks(svg, near.frame, grown.steps().get(0).cracks(), "#000");
        near.frame.axes(svg);
        return svg.finish();
    }

    /** What lies outside the view is left out. */
    private static void drawCracks(Svg svg, Frame frame, List<Crack> cracks, String colour) {
        var path = new StringBuilder();
        for (Crack crack : cracks) {
            for (int k = 1; k < crack.points().size(); k++) {
                List<Point> ends = crack.points().subList(k - 1, k + 1);
                List<Point> seen = IntStream.rangeClosed(0, 500)
                        .mapToObj(s -> ends.get(0).towards(ends.get(1), s / 500.0))
                        .filter(frame.view()::contains)
                        .toList();
                if (!seen.isEmpty())
                    path.append(Svg.line(
                            frame.x(seen.get(0).x()),
                            frame.y(seen.get(0).y()),
                            frame.x(seen.get(seen.size() - 1).x()),
                            frame.y(seen.get(seen.size() - 1).y())));
            }
        }
        svg.stroke(path, "#fff", 3.6, "stroke-linecap=\"round\"");
        svg.stroke(path, colour, 2, "stroke-linecap=\"round\"");
    }

    private String layer(String title, double[] values, boolean clip) {
        Svg svg = raster.frame.start(title + section, 110, 0);
        new ColourMap(values, clip).draw(svg, raster.frame, raster.across, values);
        svg.stroke(interfaces, "#fff", 0.8, "stroke-linecap=\"round\"");
        raster.frame.axes(svg);
        return svg.finish();
    }

    static double[] error(State state, Field exact) {
        return MathArrays.ebeSubtract(state.value(), exact.at(state.position()));
    }
}

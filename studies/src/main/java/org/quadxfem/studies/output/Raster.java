package org.quadxfem.studies.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.solution.Piece;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.internal.Frame;

/**
 * A solution sampled on pixels, by filling small triangles of each piece, so that a plot's size does not grow with the
 * mesh. Pixels without material are not a number.
 */
final class Raster {
    /** The layers: the field or its length, the equivalent stress, the length of the error, and the region. */
    static final int FIELD = 0;

    static final int STRESS = 1;
    static final int ERROR = 2;
    static final int REGION = 3;

    private static final int SIDE = 800;
    private static final int PIXELS_A_FACET = 7;
    private static final int MAX_PARTS = 12;
    private static final int SECTION_PARTS = 3;

    final Frame frame;
    final int across;
    final int up;
    final double[][] layers = new double[4][];

    private final Cells mesh;
    private final int order;
    private final Optional<Field> exact;
    private final double warp;
    private final double perUnit;
    private final Map<List<Integer>, Facets> plainFacets = new HashMap<>();

    /** Samples a view of the body, moved by so many times its displacement. */
    private Raster(Solution solution, Optional<Field> exact, double warp, Box view) {
        this.mesh = solution.cells();
        order = solution.order();
        this.exact = exact;
        this.warp = warp;
        frame = Frame.of(view);
        perUnit = SIDE / view.size();
        across = (int) Math.max(1, Math.round(view.width() * perUnit));
        up = (int) Math.max(1, Math.round(view.height() * perUnit));
        for (int k = 0; k < layers.length; k++) {
            layers[k] = new double[across * up];
            Arrays.fill(layers[k], Double.NaN);
        }
    }

    /** Of a section. */
    Raster(Solution solution, Optional<Field> exact, Slice slice) {
        this(solution, exact, 0, slice.flat(slice.mesh().box()));
        for (int cell : slice.cells()) {
            int parts = (int) Math.min(
                    SECTION_PARTS, Math.ceil(slice.flat(slice.mesh().box(cell)).size() * perUnit / PIXELS_A_FACET / 2));
            for (Piece piece : solution.pieces(cell)) {
                if (!piece.isPlain()) slice.polygons(piece).forEach(polygon -> paint(slice, piece, polygon));
                else
                    paint(
                            slice,
                            piece,
                            plainFacets.computeIfAbsent(
                                    List.of(parts),
                                    key -> Facets.triangles(
                                            Polygon.of(Box.of(0, 0, 1, 1).corners()), parts, 1e-4)));
            }
        }
    }

    private void paint(Slice slice, Piece piece, Facets facets) {
        List<Point3> points = facets.points.stream()
                .map(point -> slice.local(piece.cell(), point))
                .toList();
        paint(piece, piece.at(points), state -> slice.flat(state.position()), facets.polygons);
    }

    private void paint(Slice slice, Piece piece, List<Point3> polygon) {
        Point3 middle = polygon.get(0).towards(polygon.get(2), 0.5).towards(polygon.get(1), 0.1);
        paint(
                piece,
                piece.at(polygon.stream()
                        .map(corner -> corner.towards(middle, 1e-4))
                        .toList()),
                state -> slice.flat(state.position()),
                IntStream.range(2, polygon.size())
                        .mapToObj(k -> new int[] {0, k - 1, k})
                        .toList());
    }

    /** Of a part of the plane, with the displacement drawn so many times as large. */
    Raster(Solution solution, Optional<Field> exact, Box view, double warp) {
        this(solution, exact, warp, view);
        Mesh plane = solution.mesh();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double pixels = mesh.box(cell).size() * perUnit;
            if ((pixels < 2 && !holdsPixel(plane.box(cell)))
                    || (warp == 0 && plane.box(cell).distance(view.center()) > view.size())) continue;
            for (Piece piece : solution.pieces(cell)) {
                if (pixels < 2 && piece.isPlain()) dab(piece);
                else paint(piece, (int) Math.min(MAX_PARTS, Math.ceil(pixels / PIXELS_A_FACET)));
            }
        }
    }

    /** In pixels, with whole numbers at their centers and rows from the top. */
    private Point pixel(Point point) {
        Box view = frame.view();
        return Point.of(
                (point.x() - view.x0()) / view.width() * across - 0.5,
                (view.y1() - point.y()) / view.height() * up - 0.5);
    }

    private Point moved(State state) {
        return warp == 0
                ? state.point()
                : state.point()
                        .plus(Point.of(state.value()[0], state.value()[1]).times(warp));
    }

    private boolean holdsPixel(Box box) {
        Point low = pixel(Point.of(box.x0(), box.y1()));
        Point high = pixel(Point.of(box.x1(), box.y0()));
        return Math.ceil(low.x()) <= high.x() && Math.ceil(low.y()) <= high.y();
    }

    private double[] quantities(Piece piece, State state) {
        double[] value = state.value();
        return new double[] {
            value.length == 1 ? value[0] : Point3.of(Position.of(value)).length(),
            state.equivalent(),
            exact.map(field -> new ArrayRealVector(Plots.error(state, field), false).getNorm())
                    .orElse(0.0),
            piece.region()
        };
    }

    /** A cell of a pixel or so, in one colour; if it has moved, with a margin against gaps. */
    private void dab(Piece piece) {
        Box local = piece.outline().box();
        State state = piece.at(List.of(local.at(0.5, 0.4))).get(0);
        Point middle = pixel(moved(state).plus(Point.of(0, 0.1 * local.height() * mesh.width(piece.cell()))));
        double[] values = quantities(piece, state);
        double reachX = mesh.width(piece.cell()) / frame.view().width() * across / 2 + (warp == 0 ? 1e-6 : 1.2);
        double reachY =
                local.height() * mesh.width(piece.cell()) / frame.view().height() * up / 2 + (warp == 0 ? 1e-6 : 1.2);
        for (int j = (int) Math.max(0, Math.ceil(middle.y() - reachY));
                j <= Math.min(up - 1, middle.y() + reachY);
                j++) {
            for (int i = (int) Math.max(0, Math.ceil(middle.x() - reachX));
                    i <= Math.min(across - 1, middle.x() + reachX);
                    i++) {
                for (int k = 0; k < layers.length; k++) layers[k][j * across + i] = values[k];
            }
        }
    }

    private void paint(Piece piece, int parts) {
        Facets facets = piece.isPlain()
                ? plainFacets.computeIfAbsent(
                        List.of(mesh.pattern(piece.cell()), parts),
                        key -> Facets.triangles(piece.outline(), parts, 1e-4))
                : Facets.triangles(piece.outline(), order == 1 ? (parts + 1) / 2 : parts, 1e-4)
                        .bentOn(piece);
        paint(piece, piece.at(facets.points), this::moved, facets.polygons);
    }

    private void paint(Piece piece, List<State> states, Function<State, Point> place, List<int[]> triangles) {
        List<Point> at = states.stream().map(state -> pixel(place.apply(state))).toList();
        List<double[]> values =
                states.stream().map(state -> quantities(piece, state)).toList();
        for (int[] t : triangles)
            fill(at.get(t[0]), at.get(t[1]), at.get(t[2]), values.get(t[0]), values.get(t[1]), values.get(t[2]));
    }

    /** Triangles overlap by a sliver, so that no pixel falls between two, even where they are cut differently. */
    private void fill(Point a, Point b, Point c, double[] atA, double[] atB, double[] atC) {
        double twiceArea = b.minus(a).cross(c.minus(a));
        if (!(Math.abs(twiceArea) > 1e-9)) return;
        double slack = (warp == 0 ? 0.05 : 0.4)
                * Math.max(a.distance(b), Math.max(b.distance(c), c.distance(a)))
                / Math.abs(twiceArea);
        double right = Math.min(across - 1, Math.max(a.x(), Math.max(b.x(), c.x())) + 0.4);
        double bottom = Math.min(up - 1, Math.max(a.y(), Math.max(b.y(), c.y())) + 0.4);
        for (int j = (int) Math.max(0, Math.ceil(Math.min(a.y(), Math.min(b.y(), c.y())) - 0.4)); j <= bottom; j++) {
            for (int i = (int) Math.max(0, Math.ceil(Math.min(a.x(), Math.min(b.x(), c.x())) - 0.4)); i <= right; i++) {
                double s = ((i - a.x()) * (c.y() - a.y()) - (j - a.y()) * (c.x() - a.x())) / twiceArea;
                double t = ((b.x() - a.x()) * (j - a.y()) - (b.y() - a.y()) * (i - a.x())) / twiceArea;
                double outside = -Math.min(1 - s - t, Math.min(s, t));
                if (outside > slack || (outside > 0 && !Double.isNaN(layers[REGION][j * across + i]))) continue;
                s = Math.max(0, s);
                t = Math.max(0, t);
                double sum = Math.max(1, s + t);
                for (int k = 0; k < layers.length; k++)
                    layers[k][j * across + i] = atA[k] + (s * (atB[k] - atA[k]) + t * (atC[k] - atA[k])) / sum;
            }
        }
    }
}

package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.internal.quadrature.Boxes;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** A part of a cell that no contour crosses. Each is equal only to itself. */
public final class PieceShape {
    private final List<Integer> vertices;
    private final List<Long> lines;
    private final Outline outline;
    private final int triangle;
    private final BitSet inside;

    private PieceShape(List<Integer> vertices, List<Long> lines, Outline outline, int triangle, BitSet inside) {
        this.vertices = vertices;
        this.lines = lines;
        this.outline = outline;
        this.triangle = triangle;
        this.inside = inside;
    }

    /** One that meets its neighbours edge to edge, so that the numbers of its corners name its lines. */
    static PieceShape between(List<Integer> vertices, Polygon polygon, int triangle, BitSet inside) {
        return new PieceShape(vertices, List.of(), Outline.of(polygon), triangle, inside);
    }

    static PieceShape whole(Polygon cell) {
        return between(IntStream.range(0, cell.size()).boxed().toList(), cell, 0, new BitSet());
    }

    /** A part of it, with the line of each side. */
    PieceShape part(Outline shape, List<Long> sides, BitSet negative) {
        return new PieceShape(List.of(), sides, shape, triangle, negative);
    }

    /** On the two sides of a new line across the middle of its longer way. */
    List<PieceShape> halves(long line) {
        Polygon polygon = outline.polygon();
        Box box = Boxes.around(polygon.vertices());
        Point axis = box.width() > box.height() ? Point.of(1, 0) : Point.of(0, 1);
        return Stream.of(axis, axis.times(-1))
                .map(outwards -> half(outwards, box.center(), line))
                .toList();
    }

    private PieceShape half(Point outwards, Point middle, long line) {
        Polygon polygon = outline.polygon();
        // A corner that rounding has put beside the line would leave an edge of no length.
        ToDoubleFunction<Point> beyond = point -> Math.abs(point.minus(middle).dot(outwards)) < 1e-13
                ? 0
                : point.minus(middle).dot(outwards);
        List<Point> corners = new ArrayList<>();
        List<Long> sides = new ArrayList<>();
        for (int k = 0; k < polygon.size(); k++) {
            double here = beyond.applyAsDouble(polygon.vertex(k));
            double next = beyond.applyAsDouble(polygon.vertex(k + 1));
            if (here <= 0) {
                corners.add(polygon.vertex(k));
                sides.add(here == 0 && next > 0 ? line : line(k));
            }
            if (here * next >= 0) continue;
            corners.add(polygon.vertex(k).towards(polygon.vertex(k + 1), here / (here - next)));
            sides.add(here < 0 ? line : line(k));
        }
        return part(Outline.of(Polygon.of(corners)), sides, (BitSet) inside.clone());
    }

    /** The numbers of its corners in its clipping, unless it was traced. */
    List<Integer> vertices() {
        return vertices;
    }

    /** A number that its k-th side shares with the sides of the cell's other pieces on the same line or arc. */
    public long line(int k) {
        return lines.isEmpty() ? Clipping.edge(vertices.get(k), vertices.get((k + 1) % vertices.size())) : lines.get(k);
    }

    public Outline outline() {
        return outline;
    }

    /** The triangle of the fan that it lies in. Above order 1 a cell of four nodes needs no fan, and this is then 0. */
    public int triangle() {
        return triangle;
    }

    /** The contours, by their place in the clipping's list, that are negative on it. */
    public BitSet inside() {
        return inside;
    }
}

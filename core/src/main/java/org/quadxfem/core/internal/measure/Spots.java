package org.quadxfem.core.internal.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** Finds the pieces at a point, or near it. */
public final class Spots {
    /** A point of a piece, in its cell's local coordinates. */
    public record Spot(int cell, int piece, Position at) implements FacetSide {
        /** In the plane. */
        public Point local() {
            return (Point) at;
        }
    }

    /** A point this near to a piece lies on it. Snapping moves a crack by less. */
    static final double ON_A_FACE = 1e-5;

    /** A void's edge may be this far, in cell widths, from where its formula puts it. */
    static final double SNAPPED = 1e-8;

    /** An arc is within this part of a cell of its chord. */
    private static final double LENS = 0.25;

    private Spots() {}

    public static List<Spot> touching(Discretisation space, Position point) {
        Cells mesh = space.mesh();
        return around(space, point)
                .filter(spot -> gap(mesh, spot, point) <= ON_A_FACE * mesh.width(spot.cell))
                .toList();
    }

    /** The mesh sees a curved edge as chords, which can leave out a point of the true material or of its edge. */
    public static Optional<Spot> nearest(Discretisation space, Position point) {
        int[] cells = space.mesh().holding(point);
        boolean inVoid = cells.length == 0
                || TrueShapes.round(point, 1e-4 * space.mesh().width(cells[0]))
                        .allMatch(near -> space.isVoid(TrueShapes.ownerAt(space.problem(), near)));
        return inVoid ? Optional.empty() : around(space, point).findFirst();
    }

    /** For a point between a chord and its arc: the nearest piece of its true owner, which does not hold it. */
    public static Optional<Spot> acrossChord(Discretisation space, Position point) {
        Cells mesh = space.mesh();
        int[] cells = mesh.holding(point);
        if (cells.length == 0 || !space.media().isNearCut(cells[0])) return Optional.empty();
        double width = mesh.width(cells[0]);
        int owner = TrueShapes.ownerAt(space.problem(), point);
        if (space.isVoid(owner)
                || isHeld(space, cells, owner, point)
                || !TrueShapes.isClear(
                        space.problem(),
                        point,
                        SNAPPED * width + 16 * Math.ulp(Point3.of(point).length()))) return Optional.empty();
        return around(space, point)
                .filter(spot -> space.pieces(spot.cell).get(spot.piece).owner() == owner)
                .findFirst()
                .filter(spot -> gap(mesh, spot, point) <= LENS * width);
    }

    private static boolean isHeld(Discretisation space, int[] cells, int owner, Position point) {
        return Arrays.stream(cells).anyMatch(cell -> {
            Position local = space.mesh().local(cell, point);
            return space.pieces(cell).stream()
                    .anyMatch(piece ->
                            piece.owner() == owner && Positions.distance(piece.nearest(local), local) <= SNAPPED);
        });
    }

    /** The nearest piece to a point that a mesh could take for material, though it may lie a little way into a void. */
    public static Optional<Spot> beside(Discretisation space, Position point) {
        Cells mesh = space.mesh();
        int[] cells = mesh.holding(point);
        return cells.length == 0
                ? Optional.empty()
                : in(space, Arrays.stream(cells).limit(1), point)
                        .filter(spot -> gap(mesh, spot, point) == 0)
                        .findFirst()
                        .or(() -> around(space, point).findFirst())
                        .filter(spot -> gap(mesh, spot, point) <= LENS * mesh.width(cells[0]))
                        .or(() -> nearest(space, point));
    }

    /** The point nearest to one in the box on each piece near it, the nearest first. */
    /** The nearest points of the pieces in some cells. */
    public static Stream<Spot> in(Discretisation space, IntStream cells, Position point) {
        return cells.boxed().flatMap(cell -> {
            List<? extends CellPiece> pieces = space.pieces(cell);
            return IntStream.range(0, pieces.size())
                    .mapToObj(f ->
                            new Spot(cell, f, pieces.get(f).nearest(space.mesh().local(cell, point))));
        });
    }

    /** Those in the cells round a point, the nearest first. */
    private static Stream<Spot> around(Discretisation space, Position point) {
        Cells mesh = space.mesh();
        return in(
                        space,
                        Arrays.stream(mesh.nodesOf(mesh.holding(point)[0]))
                                .flatMap(node -> Arrays.stream(mesh.cellsAround(node)))
                                .distinct(),
                        point)
                .sorted(Comparator.comparingDouble(spot -> gap(mesh, spot, point)));
    }

    public static double gap(Cells mesh, Spot spot, Position point) {
        return Positions.distance(mesh.local(spot.cell, point), spot.at) * mesh.width(spot.cell);
    }
}

package org.quadxfem.core.internal.cut;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/**
 * A mesh as a problem cuts it. An <i>owner</i> is a region's index, or {@link #REST}. The scalar <i>functions</i> are numbered from 0: the mesh's own, as in {@link Numbering}; then the copies of those for further parts of their supports, and those inside cut cells; then the enriched ones.
 */
public interface Cuts {
    int REST = -1;

    /** The owner of material that has been dropped. */
    int NOBODY = -2;

    /**
     * A part of a cell, in local coordinates, with its element.
     *
     * @param measured the same element, with samples that also find where the true interface leaves the outline
     * @param functions in a cut cell, those of its element: those round the cell, in a plain cell's order; those inside it; and then the enriched ones
     */
    record PieceBasis(Outline outline, int owner, Element element, Element measured, List<Integer> functions) {}

    /**
     * A cell that no formulation serves, with the pieces that have material.
     *
     * @param degree the highest that its enrichments ask for
     * @param damping above order 1, a faint energy by pair of the standard functions, for material that does not fill it
     */
    record CutCell(int cell, List<PieceBasis> pieces, boolean polynomial, int degree, Optional<RealMatrix> damping) {}

    /** A stretch of a piece's outline, in local coordinates, with the material on its left. A plain cell is its own piece 0. */
    record Edge(int cell, int piece, Arc arc) {
        /** An edge shorter than this part of its cell has no direction to speak of. */
        private static final double SHORTEST = 1e-13;

        public Point from() {
            return arc.from();
        }

        public Point to() {
            return arc.to();
        }

        public boolean hasLength() {
            return from().distance(to()) > SHORTEST;
        }

        public Arc global(Mesh mesh) {
            return arc.global(mesh, cell);
        }
    }

    /** A stretch between two pieces, as each has it; so the two run in opposite directions. */
    record Facet(Edge inside, Edge outside) {
        public List<Edge> sides() {
            return List.of(inside, outside);
        }
    }

    /** An area of a cell that the mesh puts on the wrong side of a region's edge. */
    record Misplaced(int cell, int region, double area) {}

    /** The owner of a plain cell. */
    int owner(int cell);

    /** The index of a cell in {@link #cutCells()}, or -1 if it is plain. */
    int cutIndex(int cell);

    List<CutCell> cutCells();

    /** For the plain cells that use a copy, the functions round them. */
    Map<Integer, List<Integer>> plainWithCopies();

    /** The functions past the mesh's own, in the order of their numbers. */
    List<Extra> extras();

    /** The area of an owner that no piece and no whole cell accounts for: a void's in the cut cells, and what has been dropped. */
    double unseenArea(int owner);

    /** Where the material ends at a void. */
    List<Edge> edgesAround(int owner);

    /** Along a crack, with its right face inside. */
    List<Facet> along(Crack crack);

    /** Between a region of material, which is inside, and the other materials. */
    List<Facet> interfaceOf(int region);

    /** Between the materials that have a space each, with the region whose interface it is inside. */
    List<Facet> tied();

    /** The stretches of the box's sides that cracks lie along, and so release, by the cracks' names. */
    Map<String, List<Edge>> released();

    /** Both faces of a crack, and its one along a side. */
    default List<Edge> faces(Crack crack) {
        return Stream.concat(
                        along(crack).stream().flatMap(facet -> facet.sides().stream()),
                        released().getOrDefault(crack.name(), List.of()).stream())
                .toList();
    }

    List<TipRing> tips();

    /** Numbers the parts of the material that hang together along edges. */
    int part(int cell, int piece);

    /** A point in each part. */
    List<Point> parts();

    /** What is left when some parts are dropped, with one more warning. These cuts may not be used afterwards. */
    Cuts without(BitSet parts, String warning);

    /** For each node on a jump, a short step to the side that it belongs to. */
    Map<Integer, Point> nodeSides();

    /** The segments between owners, and on jumps, for drawing. */
    List<List<Point>> interfaces();

    /** The cells in which the mesh misses some of a region, or leaves a tip no room. */
    Set<Integer> unresolved();

    /** What is misplaced at kinks and in thin layers, beyond the slivers between chords and arcs. */
    List<Misplaced> misplaced();

    List<String> warnings();

    /** The choices that were made for the user. */
    List<String> notes();
}

package org.quadxfem.core.internal.cut;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** A plane mesh as a problem cuts it. */
public interface Cuts extends Partition {

    /**
     * A part of a cell, in local coordinates, with its element.
     *
     * @param measured the same element, with samples that also find where the true interface leaves the outline
     * @param functions in a cut cell, those of its element: those round the cell, in a plain cell's order; those inside it; and then the enriched ones
     */
    record PieceBasis(Outline outline, int owner, Element element, Element measured, List<Integer> functions)
            implements CellPiece {
        @Override
        public double size() {
            return outline.area();
        }

        @Override
        public Point middle() {
            return outline.middle();
        }

        @Override
        public List<Point> corners() {
            return outline.vertices();
        }

        @Override
        public Point nearest(Position local) {
            return outline.nearest((Point) local);
        }

        @Override
        public Sample at(Position local) {
            return element.at((Point) local);
        }

        @Override
        public List<Sample> samples(int degree) {
            return element.samples(degree);
        }

        @Override
        public List<Sample> measuredSamples(int degree) {
            return measured.samples(degree);
        }
    }

    record CutCell(int cell, List<PieceBasis> pieces, boolean polynomial, int degree, Optional<RealMatrix> damping)
            implements Cut {}

    /** A stretch of a piece's outline, in local coordinates, with the material on its left. A plain cell is its own piece 0. */
    record Edge(int cell, int piece, Arc arc) implements FacetSide {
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

    @Override
    List<CutCell> cutCells();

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

    @Override
    List<Point> parts();

    /** What is left when some parts are dropped, with one more warning. These cuts may not be used afterwards. */
    Cuts without(BitSet parts, String warning);

    /** For each node on a jump, a short step to the side that it belongs to. */
    Map<Integer, Point> nodeSides();

    /** The segments between owners, and on jumps, for drawing. */
    List<List<Point>> interfaces();
}

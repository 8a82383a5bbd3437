package org.quadxfem.core.internal.cut;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;

/** An octree's mesh as a problem cuts it. */
public interface Cuts3 extends Partition {
    /** A piece of a cut cell. */
    interface Piece extends CellPiece {
        List<Simplex> tetrahedra();

        /** At a point, with a weight, as seen from a point within. That decides the gradient where it jumps. */
        Sample at(Point3 local, double weight, Point3 within);

        @Override
        default Sample at(Position local) {
            return at((Point3) local, 0, (Point3) local);
        }
    }

    record CutCell(int cell, List<Piece> pieces, boolean polynomial, int degree) implements Cut {}

    /** A facet between two materials that have a space each, with the region whose imperfect interface it is. */
    record Tied(Facet3 facet, Optional<Region> imperfect) {}

    record Seam(int axis, Facet3 facet, boolean conforms, Optional<Region> imperfect) implements Wrap {
        @Override
        public List<Facet3.Side> sides() {
            return facet.sides();
        }
    }

    @Override
    List<CutCell> cutCells();

    /** The material on a side of the box. */
    List<Facet3> on(Side3 side);

    /** Where the material ends at a void. */
    List<Facet3> around(int hole);

    /** Between a region of material, which is inside, and the other materials. */
    List<Facet3> interfaceOf(int region);

    List<Tied> tied();

    /** Where the material goes on across the periodic sides of an axis. */
    List<Seam> seams(int axis);

    /** Whether the edge of a region has a kink in a cell, or is made of voxels there. */
    boolean isKinked(int cell);

    /** What is left when some parts are dropped, with one more warning. */
    Cuts3 without(BitSet parts, String warning);
}

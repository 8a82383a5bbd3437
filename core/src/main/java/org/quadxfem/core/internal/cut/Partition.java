package org.quadxfem.core.internal.cut;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.mesh.Position;

/**
 * A mesh as a problem cuts it, in any number of dimensions. An <i>owner</i> is a region's index, or {@link #REST}. The scalar <i>functions</i> are numbered from 0:
 * the mesh's own, as in {@link Numbering}; then the copies of those for further parts of their supports, and those inside cut cells; then the enriched ones.
 */
public interface Partition {
    int REST = -1;

    /** The owner of material that has been dropped. */
    int NOBODY = -2;

    /** A cell that no formulation serves. */
    interface Cut {
        int cell();

        /** Those that have material. */
        List<? extends CellPiece> pieces();

        boolean polynomial();

        /** The highest that its enrichments ask for. */
        int degree();

        /** Above order 1, a faint energy by pair of the standard functions, for material that does not fill it. */
        default Optional<RealMatrix> damping() {
            return Optional.empty();
        }
    }

    /** An area or a volume of a cell that the mesh puts on the wrong side of a region's edge. */
    record Misplaced(int cell, int region, double area) {}

    /** The owner of a plain cell. */
    int owner(int cell);

    /** The index of a cell in {@link #cutCells()}, or -1 if it is plain. */
    int cutIndex(int cell);

    List<? extends Cut> cutCells();

    /** For the plain cells that use a copy, the functions round them. */
    Map<Integer, List<Integer>> plainWithCopies();

    /** The functions past the mesh's own, in the order of their numbers. */
    List<Extra> extras();

    /** The area or volume of an owner that no piece and no whole cell accounts for: a void's in the cut cells, and what has been dropped. */
    double unseenArea(int owner);

    /** Numbers the parts of the material that hang together along edges, or in space across faces. */
    int part(int cell, int piece);

    /** A point in each part. */
    List<? extends Position> parts();

    /** The cells in which the mesh misses some of a region, or leaves a tip no room. */
    Set<Integer> unresolved();

    /** What is misplaced at kinks and in thin layers, beyond the slivers between chords and arcs. */
    List<Misplaced> misplaced();

    List<String> warnings();

    /** The choices that were made for the user. */
    List<String> notes();
}

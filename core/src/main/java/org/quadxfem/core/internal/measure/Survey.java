package org.quadxfem.core.internal.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.CellPiece;

/** Finds the cells in which a field, such as a source, needs more than the usual rule. */
public interface Survey {
    /**
     * A field as forces at samples of a piece.
     *
     * @param forces by component and sample
     * @param unseen twice the energy, in a unit medium, of what varies too fast for the cell
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Forces(List<Sample> samples, double[][] forces, double unseen, boolean trusted) {
        public static double[][] weighted(double[][] values, double[] weights) {
            return Arrays.stream(values)
                    .map(row -> IntStream.range(0, weights.length)
                            .mapToDouble(q -> row[q] * weights[q])
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    Field field(int owner);

    /** The cells that need a rule of a higher {@link #degree}. */
    BitSet finer();

    int degree(int owner);

    /** The cells that need patches of their own. */
    BitSet patched();

    Portion onPatches(int cell, CellPiece piece, int degree);

    /** On its patches. A plain cell's functions may be dear to evaluate, so there they are gathered on points that are tabulated. */
    Forces forces(int cell, CellPiece piece);
}

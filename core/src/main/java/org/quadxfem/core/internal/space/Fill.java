package org.quadxfem.core.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.CellPiece;

/** The material of a cell that has the same functions and owner. */
public record Fill(int cell, List<? extends CellPiece> pieces) {
    /** Material that leaves less than this part of a cell empty needs no damping. */
    private static final double FULL = 2e-3;

    /** The one that a piece belongs to. */
    public static Fill of(Discretisation space, int cell, CellPiece piece) {
        List<CellPiece> alike = new ArrayList<>(2);
        for (CellPiece other : space.pieces(cell)) {
            if (isLike(other, piece)) alike.add(other);
        }
        return new Fill(cell, alike);
    }

    private static boolean isLike(CellPiece one, CellPiece other) {
        return one.owner() == other.owner() && one.functions().equals(other.functions());
    }

    /** All of a cell. */
    public static List<Fill> in(Discretisation space, int cell) {
        List<List<CellPiece>> groups = new ArrayList<>(2);
        for (CellPiece piece : space.pieces(cell)) {
            int k = 0;
            while (k < groups.size() && !isLike(groups.get(k).get(0), piece)) k++;
            if (k == groups.size()) groups.add(new ArrayList<>(2));
            groups.get(k).add(piece);
        }
        List<Fill> fills = new ArrayList<>(groups.size());
        for (List<CellPiece> group : groups) fills.add(new Fill(cell, group));
        return fills;
    }

    /** The part of its cell that it takes. */
    public double share(Discretisation space) {
        double size = 0;
        for (CellPiece piece : pieces) size += piece.size();
        return size / space.localSize();
    }

    RealMatrix stiffness(Discretisation space) {
        RealMatrix local = Sample.stiffness(
                pieces.stream()
                        .flatMap(piece -> piece.stiffnessSamples().stream())
                        .toList(),
                space.media().in(cell, pieces.get(0)));
        return space.axes() == 2 ? local : local.scalarMultiply(space.stiffnessScale(cell));
    }

    /** Adds its cell's damping to a matrix of its unknowns, unless its functions have material all over the cell. */
    public void addDamping(Discretisation space, double[][] matrix) {
        Optional<RealMatrix> damping =
                space.cuts().cutCells().get(space.cuts().cutIndex(cell)).damping();
        if (damping.isEmpty()) return;
        var alike = new Fill(
                cell,
                space.pieces(cell).stream()
                        .filter(other -> other.functions().equals(pieces.get(0).functions()))
                        .toList());
        if (alike.share(space) > 1 - FULL) return;
        int components = space.components();
        int size = damping.get().getRowDimension() * components;
        RealMatrix stiffness = space.stiffness(this, true);
        double largest = IntStream.range(0, size)
                .mapToDouble(k -> stiffness.getEntry(k, k))
                .max()
                .orElseThrow();
        for (int i = 0; i < size; i++) {
            double[] row = damping.get().getRow(i / components);
            for (int k = 0; k < row.length; k++) matrix[i][k * components + i % components] += largest * row[k];
        }
    }
}

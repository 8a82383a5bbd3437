package org.quadxfem.solvers.internal.multigrid;

import org.quadxfem.solvers.internal.sparse.CompressedRows;
import org.quadxfem.solvers.internal.sparse.RowCursor;
import org.quadxfem.solvers.internal.sparse.RowWriter;

/**
 * The coarse operator P'AP. Each row of P'A is summed first, and then multiplied by P. Along a uniform line of nodes,
 * where all the rows that went into a block repeat, so does the result, and nothing is summed. A function that is zero gets a row of the identity.
 */
public final class GalerkinProduct {
    private static final int BLOCKS = 4096;

    private final CompressedRows restriction;
    private final CompressedRows a;
    private final CompressedRows p;
    private final int blockSize;
    private final RepeatBreaks breaksOfRestriction;
    private final RepeatBreaks breaksOfMatrix;
    private final RepeatBreaks breaksOfProlongation;

    /** One coarse block further along a line is two fine blocks further. */
    private GalerkinProduct(CompressedRows restriction, CompressedRows a, CompressedRows p, int blockSize) {
        this.restriction = restriction;
        this.a = a;
        this.p = p;
        this.blockSize = blockSize;
        breaksOfRestriction = new RepeatBreaks(restriction, blockSize, 2 * blockSize);
        breaksOfMatrix = new RepeatBreaks(a, 2 * blockSize, 2 * blockSize);
        breaksOfProlongation = new RepeatBreaks(p, 2 * blockSize, blockSize);
    }

    public static CompressedRows product(
            CompressedRows restriction, CompressedRows a, CompressedRows p, int blockSize) {
        int size = p.columns();
        return RowWriter.matrix(
                size, size, BLOCKS * blockSize, new GalerkinProduct(restriction, a, p, blockSize)::write);
    }

    private void write(int from, int to, RowWriter rows) {
        var half = new RowSum(a, blockSize);
        var coarse = new RowSum(p, blockSize);
        RowCursor ofRestriction = restriction.cursor();
        RowCursor ofMatrix = a.cursor();
        RowCursor ofProlongation = p.cursor();
        int row = from;
        while (row < to) {
            int blocks = (to - row) / blockSize - 1;
            for (int end = Math.min(to, row + blockSize); row < end; row++) {
                if (restriction.entries(row) == 0) {
                    rows.add(row, 1);
                    rows.endRow();
                    blocks = 0;
                } else if (restriction.entries(row) == 1) {
                    carry(row, ofMatrix, ofProlongation, rows);
                    blocks = 0;
                } else {
                    // The components of a block most often have the same weights, and are then summed together.
                    int count = 1;
                    while (row + count < end && restriction.repeats(row + count, row, count)) count++;
                    sum(row, count, ofRestriction, half, coarse, rows);
                    for (int k = 0; k < count; k++) blocks = repeats(row + k, ofRestriction, half, blocks);
                    row += count - 1;
                }
            }
            for (int end = row + blocks * blockSize; row < end; row++) rows.repeat(blockSize, blockSize);
        }
    }

    /** For how many further blocks a row repeats, up to a limit. The half product is its row of P'A. */
    private int repeats(int row, RowCursor ofRestriction, RowSum half, int limit) {
        int blocks = Math.min(limit, breaksOfRestriction.clearAfter(row) / blockSize);
        for (int k = 0, count = ofRestriction.moveTo(row); blocks > 0 && k < count; k++)
            blocks = Math.min(blocks, breaksOfMatrix.clearAfter(ofRestriction.column(k)) / (2 * blockSize));
        for (int k = 0; blocks > 0 && k < half.entries(); k++)
            blocks = Math.min(blocks, breaksOfProlongation.clearAfter(half.column(k)) / (2 * blockSize));
        return blocks;
    }

    /** A function that stays as it is has one row of A to carry over, with its columns nearly in order. */
    private void carry(int row, RowCursor ofMatrix, RowCursor ofProlongation, RowWriter rows) {
        double weight = restriction.value(row, 0);
        for (int k = 0, count = ofMatrix.moveTo(restriction.firstColumn(row)); k < count; k++) {
            double term = weight * ofMatrix.value(k);
            for (int j = 0, parents = ofProlongation.moveTo(ofMatrix.column(k)); j < parents; j++)
                rows.add(ofProlongation.column(j), term * ofProlongation.value(j));
        }
        rows.endRow();
    }

    private static void sum(
            int row, int together, RowCursor ofRestriction, RowSum half, RowSum coarse, RowWriter rows) {
        half.clear();
        coarse.clear();
        for (int k = 0, count = ofRestriction.moveTo(row); k < count; k++)
            half.addInTurn(ofRestriction.value(k), ofRestriction.column(k), together);
        for (int k = 0; k < half.entries(); k++) coarse.addAlike(half, k, together);
        for (int which = 0; which < together; which++) {
            for (int k = 0; k < coarse.entries(); k++) rows.add(coarse.column(k), coarse.value(which, k));
            rows.endRow();
        }
    }
}

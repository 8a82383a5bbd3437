package org.quadxfem.core.internal.assembly;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;

/** A matrix of its own on some distinct blocks. */
public final class Contribution {
    private final int[] blocks;
    private final LocalMatrix matrix;

    public Contribution(int[] blocks, LocalMatrix matrix) {
        this.blocks = blocks;
        this.matrix = matrix;
    }

    /** Whether another has the same blocks and entries. */
    public boolean isLike(Contribution other) {
        return Arrays.equals(blocks, other.blocks) && Arrays.equals(matrix.entries(), other.matrix.entries());
    }

    public int[] blocks() {
        return blocks;
    }

    public LocalMatrix matrix() {
        return matrix;
    }

    /** The sum with another on the same blocks. */
    public Contribution plus(Contribution other) {
        return new Contribution(blocks, new LocalMatrix(MathArrays.ebeAdd(matrix.entries(), other.matrix.entries())));
    }
}

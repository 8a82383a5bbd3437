package org.quadxfem.core.internal.space;

import java.util.Optional;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.mesh.Position;

/** The coefficient of every function of a space. */
public final class DiscreteField {

    private final Discretisation space;
    private final DofMap dofs;
    private final double[] values;

    private final double[] interior;
    private final int modes;
    private final double factor;

    public DiscreteField(Discretisation space, DofMap dofs, double[] values, double[] interior, double factor) {
        this.factor = factor;
        this.interior = interior;
        this.modes = interior.length / space.mesh().cells();
        this.space = space;
        this.dofs = dofs;
        this.values = values;
    }

    /** An array that can hold any plain cell's. */
    public double[] buffer() {
        return new double[dofs.widest() * space.components() + modes];
    }

    /** Writes a plain cell's, in the order of its element. */
    public void gather(int cell, int[] blocks, double[] out) {
        int components = space.components();
        int count = dofs.gather(cell, blocks, 0);
        for (int k = 0; k < count; k++) {
            for (int c = 0; c < components; c++) out[k * components + c] = values[blocks[k] * components + c];
        }
        if (modes > 0) System.arraycopy(interior, cell * modes, out, count * components, modes);
    }

    /** Those of a piece's element. */
    public double[] of(int cell, CellPiece piece) {
        if (space.isPlain(cell)) {
            double[] local = buffer();
            gather(cell, new int[dofs.widest()], local);
            return local;
        }
        int components = space.components();
        int[] blocks = dofs.blocksOf(cell, piece);
        double[] local = new double[blocks.length * components];
        for (int j = 0; j < local.length; j++) local[j] = values[blocks[j / components] * components + j % components];
        return local;
    }

    /** The gradient that is reported at a sample of a piece with these coefficients: its own, unless it is one of the {@link Slivers}. */
    public double[] gradient(int cell, CellPiece piece, Sample sample, double[] coefficients) {
        Optional<Fill> host = space.host(piece);
        if (host.isEmpty()) return MathArrays.scale(1 / space.mesh().width(cell), sample.gradient(coefficients));
        return space.gradientNear(
                host.get(),
                space.mesh().global(cell, sample.position()),
                other -> of(host.get().cell(), other));
    }

    /** The factor on the problem's loads that it stands under. */
    public double factor() {
        return factor;
    }

    /** The rise in temperature that strains a piece at a local point. */
    public double temperature(int cell, CellPiece piece, Position local) {
        return factor == 0 ? 0 : factor * space.media().temperature(cell, piece, local);
    }

    public DofMap dofs() {
        return dofs;
    }

    public Discretisation space() {
        return space;
    }

    public double[] values() {
        return values;
    }
}

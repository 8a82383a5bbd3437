package org.quadxfem.core.internal.form;

import java.util.List;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;

/** The work of loads on each unknown, and on those interior modes of the plain cells that are no unknowns. */
public final class LoadVector {
    private final double[] onUnknowns;

    /** By cell and mode. */
    private final double[] onModes;

    private final int modes;
    private final Discretisation space;
    private final DofMap dofs;

    public LoadVector(Discretisation space, DofMap dofs) {
        this.space = space;
        this.dofs = dofs;
        modes = space.keepsModes() ? 0 : space.interiorModes();
        onUnknowns = new double[dofs.unknowns()];
        onModes = new double[Math.multiplyExact(modes, space.mesh().cells())];
    }

    /** The work of forces at samples of one element, by its unknowns. The forces are by component and sample. */
    static double[] work(List<Sample> samples, double[][] forces) {
        double[] work = new double[samples.isEmpty() ? 0 : samples.get(0).unknowns()];
        for (int q = 0; q < samples.size(); q++) {
            for (int c = 0; c < forces.length; c++) {
                for (int j = 0; forces[c][q] != 0 && j < work.length; j++)
                    work[j] += forces[c][q] * samples.get(q).value(c, j);
            }
        }
        return work;
    }

    /** Adds the work on the unknowns of a piece's element. */
    public void add(int cell, CellPiece piece, double[] work) {
        int components = space.components();
        int[] blocks = dofs.blocksOf(cell, piece);
        for (int j = 0; j < work.length; j++) {
            if (j < blocks.length * components)
                onUnknowns[blocks[j / components] * components + j % components] += work[j];
            else onModes[cell * modes + j - blocks.length * components] += work[j];
        }
    }

    /** Turns the work on the modes, which are orthonormal in a unit medium, into their coefficients; and returns their share of u'Ku. */
    public double solveModes() {
        double work = 0;
        for (int k = 0; k < onModes.length; k++) {
            if (onModes[k] == 0) continue;
            double load = onModes[k];
            onModes[k] /= space.medium(space.cuts().owner(k / modes)).modulus();
            work += load * onModes[k];
        }
        return work;
    }

    int modes() {
        return modes;
    }

    public double[] onModes() {
        return onModes;
    }

    public double[] onUnknowns() {
        return onUnknowns;
    }
}

package org.quadxfem.core.internal.form;

import java.util.Optional;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.assembly.LocalMatrix;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.measure.Unknowns;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.mesh.Position;

/** A term on one portion, expanded about a state: its energy, its forces and its tangent on the portion's unknowns. */
final class LocalForm {
    /** An energy that is not finite at any of these states is at fault itself, and not the state. */
    private static final double[] ANY_STATES = {0, 1e-3, -1e-3, 1, -1, 1e3, -1e3};

    private final int[] blocks;
    private final double[] forces;
    private final double[] entries;
    private final LocalMatrix tangent;
    private double energy;
    private boolean semiDefinite = true;
    private Optional<Position> fault = Optional.empty();

    private LocalForm(int[] blocks, int components) {
        this.blocks = blocks;
        forces = new double[blocks.length * components];
        entries = new double[forces.length * forces.length];
        tangent = new LocalMatrix(entries);
    }

    /** If asked, with the tangent made positive point by point. A point at which the energy is not finite adds nothing, and is noted. */
    static LocalForm of(
            Integrand integrand, Portion portion, double[][] states, DofMap dofs, int components, boolean positive) {
        var unknowns = Unknowns.of(portion, dofs, components);
        var form = new LocalForm(unknowns.blocks(), components);
        for (int q = 0; q < states.length; q++) {
            Expansion at = integrand.at(portion, q, states[q]);
            if (!at.isFinite()) {
                form.note(integrand, portion, q, at.value());
                continue;
            }
            int[] active = at.active();
            double[][] rows = new double[active.length][form.forces.length];
            for (int a = 0; a < active.length; a++) {
                double[] own = integrand.row(portion, q, active[a]);
                int side = integrand.side(active[a]);
                for (int j = 0; j < own.length; j++) rows[a][unknowns.place(side, j)] += own[j];
            }
            form.add(portion.weight(q), at, active, rows, positive);
        }
        form.mirror();
        return form;
    }

    private void note(Integrand integrand, Portion portion, int point, double value) {
        fault = Optional.of(integrand.point(portion, point));
        for (double size : ANY_STATES) {
            if (integrand
                    .at(
                            portion,
                            point,
                            IntStream.range(0, integrand.variables())
                                    .mapToDouble(k -> size / (k + 1))
                                    .toArray())
                    .isFinite()) return;
        }
        throw integrand.notFinite(portion, point, value);
    }

    /** With B the rows, the forces gain w B'g and the tangent's lower triangle w B'HB. */
    private void add(double weight, Expansion at, int[] active, double[][] rows, boolean positive) {
        int n = forces.length;
        double[][] hessian = positive ? Hessians.absolute(at.hessian(active)) : at.hessian(active);
        semiDefinite = semiDefinite && Hessians.isSemiDefinite(hessian);
        energy += weight * at.value();
        for (int a = 0; a < active.length; a++) {
            Lanes.add(forces, weight * at.slope(active[a]), rows[a], n);
            double[] response = new double[n];
            for (int b = 0; b < active.length; b++) Lanes.add(response, weight * hessian[a][b], rows[b], n);
            for (int i = 0; i < n; i++) {
                double factor = rows[a][i];
                for (int j = 0; factor != 0 && j <= i; j++) entries[i * n + j] += factor * response[j];
            }
        }
    }

    private void mirror() {
        int n = forces.length;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) entries[j * n + i] = entries[i * n + j];
        }
    }

    int[] blocks() {
        return blocks;
    }

    double energy() {
        return energy;
    }

    double[] forces() {
        return forces;
    }

    LocalMatrix tangent() {
        return tangent;
    }

    boolean isSemiDefinite() {
        return semiDefinite;
    }

    Optional<Position> fault() {
        return fault;
    }
}

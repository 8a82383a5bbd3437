package org.quadxfem.core.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.assembly.Contributions;
import org.quadxfem.core.internal.assembly.LocalMatrix;
import org.quadxfem.core.internal.assembly.Newton;
import org.quadxfem.core.internal.form.Linearisation;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.solvers.SparseMatrix;

/**
 * The equations under a load factor, linearised about a field; for a linear problem, the equations themselves. Its unknowns
 * are the field less the rigid motion of the given values, and its vectors are zero at the fixed ones.
 */
public final class Tangent implements Newton.Tangent {
    private final Equations equations;
    private final double factor;
    private final SystemMatrix system;
    private final Optional<Linearisation> terms;
    private final double[] applied;
    private final double[] load;
    private final Function<Contributions, SystemMatrix> stiffened;

    /** The function assembles the matrix again with further contributions. */
    Tangent(
            Equations equations,
            double factor,
            SystemMatrix system,
            Optional<Linearisation> terms,
            double[] applied,
            Function<Contributions, SystemMatrix> stiffened) {
        this.equations = equations;
        this.factor = factor;
        this.system = system;
        this.terms = terms;
        this.applied = applied;
        this.stiffened = stiffened;
        load = system.assembly()
                .load(applied, unknown -> factor * equations.dirichlet().value(unknown));
    }

    public SystemMatrix system() {
        return system;
    }

    public double factor() {
        return factor;
    }

    /** The matrices of the terms. */
    List<Contributions> ofTerms() {
        return terms.map(Linearisation::tangents).orElse(List.of());
    }

    /** The load on every function, before any is constrained. */
    double[] applied() {
        return applied;
    }

    @Override
    public SparseMatrix matrix() {
        return system.assembly().matrix();
    }

    @Override
    public double[] load() {
        return load;
    }

    /** The load for the whole field, with each fixed unknown's value, in a new array. */
    public double[] wholeLoad() {
        double[] motion = new double[load.length];
        equations.dirichlet().motion().addTo(motion, factor);
        equations.twins().toUnknowns(motion);
        double[] whole = equations.withGiven(load, factor);
        Lanes.add(whole, 1, matrix().times(motion), whole.length);
        return equations.withNodal(whole, factor);
    }

    @Override
    public double[] forces() {
        return terms.map(some -> equations.twins().gather(some.forces().clone()))
                .orElseGet(() -> new double[load.length]);
    }

    @Override
    public Optional<String> fault() {
        return terms.flatMap(Linearisation::fault)
                .or(() -> SystemMatrix.bears(load) ? Optional.empty() : Optional.of("the forces grow without bound"));
    }

    @Override
    public double[] solve(double[] state, double damping) {
        if (!SystemMatrix.bears(load)) throw new SolverException(fault().orElseThrow());
        if (damping == 0) return system.solve(load);
        int size = equations.space().components();
        double[] pulled = load.clone();
        List<Contribution> springs = new ArrayList<>();
        for (int block = 0; block < load.length / size; block++) {
            double[] entries = new double[size * size];
            for (int c = 0, row = block * size; c < size; c++, row++) {
                entries[c * size + c] = damping * Math.abs(matrix().get(row, row));
                pulled[row] += entries[c * size + c] * state[row];
            }
            springs.add(new Contribution(new int[] {block}, new LocalMatrix(entries)));
        }
        if (!SystemMatrix.bears(pulled)) throw new SolverException("the forces grow without bound");
        return stiffened.apply(Contributions.of(springs)).solve(pulled);
    }
}

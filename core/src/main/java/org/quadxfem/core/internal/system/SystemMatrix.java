package org.quadxfem.core.internal.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.assembly.Assembly;
import org.quadxfem.core.internal.assembly.Contributions;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.solvers.Hints;
import org.quadxfem.solvers.Inverse;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.solvers.SparseMatrix;

/** An assembled matrix with its solver, which is prepared once for any number of loads. */
public final class SystemMatrix {
    /** How a load was solved. */
    public record Effort(String method, int iterations) {}

    private final Assembly assembly;
    private final Hints hints;
    private final Solver solver;
    private @Nullable Inverse inverse;
    private Effort last = new Effort("none", 0);

    private SystemMatrix(Assembly assembly, Hints hints, Solver solver) {
        this.assembly = assembly;
        this.hints = hints;
        this.solver = solver;
    }

    /** If the sum may be indefinite, it comes with contributions whose sum is positive and bounds it. */
    static SystemMatrix of(
            Equations equations, List<Contributions> all, Optional<Supplier<List<Contributions>>> positive) {
        return new SystemMatrix(
                Assembly.of(equations.dirichlet().constraints(), all), hints(equations, positive), equations.solver());
    }

    private static Hints hints(Equations equations, Optional<Supplier<List<Contributions>>> positive) {
        Discretisation space = equations.space();
        DofMap dofs = equations.dofs();
        Dirichlet dirichlet = equations.dirichlet();
        return new Hints() {
            @Override
            public int blockSize() {
                return space.components();
            }

            @Override
            public int axes() {
                return space.axes();
            }

            @Override
            public int doubtful() {
                return (dofs.blocks() - dofs.standardBlocks()) * space.components();
            }

            @Override
            public List<double[]> coordinates() {
                return dofs.coordinates();
            }

            @Override
            public List<SparseMatrix> prolongations() {
                return Prolongations.of(space, dofs, dirichlet);
            }

            @Override
            public Optional<BitSet> acrossInterfaces() {
                return !Microstructure.isMild(space) && Microstructure.crossInterfaces(space)
                        ? Optional.of(Microstructure.cutBlocks(space, dofs))
                        : Optional.empty();
            }

            @Override
            public boolean indefinite() {
                return positive.isPresent();
            }

            @Override
            public Optional<SparseMatrix> definite() {
                return positive.map(bound ->
                        Assembly.of(dirichlet.constraints(), bound.get()).matrix());
            }
        };
    }

    public Assembly assembly() {
        return assembly;
    }

    public Hints hints() {
        return hints;
    }

    /** Whether the solvers can square these forces without overflow. */
    static boolean bears(double[] load) {
        for (double force : load) {
            if (!(Math.abs(force) < 1e140)) return false;
        }
        return true;
    }

    synchronized double[] solve(double[] load) {
        Inverse prepared = preparedFor(load);
        double[] x = Inverse.checkedSolve(prepared, assembly.matrix(), load);
        last = new Effort(prepared.method(), prepared.iterations());
        return x;
    }

    private Inverse preparedFor(double[] load) {
        if (!bears(load))
            throw new InputException(
                    "the loads and given values make forces past the limit of 1e140; choose other units");
        if (inverse == null) inverse = solver.prepare(assembly.matrix(), hints);
        return inverse;
    }

    /** Each until the energy of its error is at most a share of its own, if the solver can. The effort is the most that one took. */
    synchronized Optional<List<double[]>> solveTogether(List<double[]> loads, double share) {
        Inverse prepared = loads.stream().map(this::preparedFor).toList().get(0);
        Optional<List<double[]>> together = prepared.solveTogether(loads, share);
        last = new Effort(prepared.method(), prepared.iterations());
        return together;
    }

    /** Whether the solver, told that it is, finds it positive. That costs a solve, unless it is a sum of positive parts. */
    boolean isPositive(Equations equations) {
        if (!hints.indefinite()) return true;
        SparseMatrix matrix = assembly.matrix();
        double[] load = matrix.times(
                new Random(0).doubles(matrix.getRowDimension(), 0, 1).toArray());
        try {
            var unused = Inverse.checkedSolve(solver.prepare(matrix, hints(equations, Optional.empty())), matrix, load);
            return true;
        } catch (SolverException notPositive) {
            return false;
        }
    }

    synchronized Effort last() {
        return last;
    }

    /** Lets go of the factorisation, which may be far larger than the matrix. */
    public synchronized void release() {
        inverse = null;
    }
}

package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.internal.Breakdown;
import org.quadxfem.core.internal.system.Equations;
import org.quadxfem.core.internal.system.Equilibrium;
import org.quadxfem.core.internal.system.LoadPath;
import org.quadxfem.core.internal.system.Tangent;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Unknown;
import org.quadxfem.mesh.Cells;
import org.quadxfem.solvers.Condition;
import org.quadxfem.solvers.Hints;
import org.quadxfem.solvers.SparseMatrix;

/**
 * The constrained system K u = f. A fixed unknown has a row of the identity, and its value as its load. With a term that
 * is not quadratic, it is the system of one of Newton's iterations.
 */
public final class LinearSystem {
    private final Assembler assembler;
    private final Equations equations;
    private final Tangent tangent;
    private final double seconds;
    private @Nullable IntFunction<Unknown> names;

    LinearSystem(Assembler assembler, Equations equations, Tangent tangent, double seconds) {
        this.assembler = assembler;
        this.equations = equations;
        this.tangent = tangent;
        this.seconds = seconds;
    }

    /** The work on it began at that time. */
    static LinearSystem atRest(Assembler assembler, Equations equations, long start) {
        Tangent tangent = equations.atRest(1);
        return new LinearSystem(assembler, equations, tangent, (System.nanoTime() - start) / 1e9);
    }

    /** The matrix. */
    public SparseMatrix matrix() {
        return tangent.matrix();
    }

    /** The load, in a new array. */
    public double[] load() {
        return tangent.wholeLoad();
    }

    /** The unknown of a component at a node, or -1 if the node has no material around it. */
    public int unknown(int node, int component) {
        int block = equations.dofs().ofNode(node);
        int components = equations.space().components();
        return block < 0 ? -1 : block * components + Objects.checkIndex(component, components);
    }

    /** What an unknown stands for. {@link Problem#withValues} gives values by the same names. */
    public synchronized Unknown describe(int unknown) {
        if (names == null) names = equations.dofs().names();
        return names.apply(unknown);
    }

    /** What a solver may like to know of it. */
    public Hints hints() {
        return tangent.system().hints();
    }

    /** An estimate of the condition number, once the matrix is scaled to a unit diagonal. It costs a factorisation. */
    public double condition() {
        return Breakdown.explaining(() -> Condition.estimate(matrix(), hints()));
    }

    /**
     * The system of a problem that differs only in its loads, and in the size of its given values. The two share their
     * matrix, and so one factorisation or one set-up of multigrid.
     */
    public LinearSystem withLoadsOf(Problem other) {
        long start = System.nanoTime();
        return atRest(assembler, equations.withLoadsOf(other), start);
    }

    /** Solves its problem. The system keeps the solver's set-up for further loads. */
    public Solution solve() {
        long start = System.nanoTime();
        LoadPath path = Breakdown.explaining(() -> LoadPath.solve(equations, underTheWholeLoad()));
        var spent = new Solution.Seconds(seconds, (System.nanoTime() - start) / 1e9);
        List<LoadStep> history = new ArrayList<>();
        for (int k = 0;
                (path.steps().size() > 1 || path.newtonIterations() > 0)
                        && k < path.steps().size();
                k++) {
            Equilibrium step = path.steps().get(k);
            history.add(new LoadStep(step.factor(), new Solution(assembler, step, again(k), List.of(), 0, spent)));
        }
        return new Solution(
                assembler,
                path.last(),
                again(path.steps().size() - 1),
                List.copyOf(history),
                path.newtonIterations(),
                spent);
    }

    /** Solves the same problem on another mesh, as far as a load step. */
    private Function<Cells, Equilibrium> again(int step) {
        return again(assembler, equations.space().problem(), step);
    }

    private static Function<Cells, Equilibrium> again(Assembler methods, Problem problem, int step) {
        return mesh -> {
            LinearSystem system = atRest(methods, methods.equations(problem, mesh), 0);
            Equilibrium found =
                    LoadPath.solve(system.equations, system.tangent).steps().get(step);
            system.release();
            return found;
        };
    }

    /** The solution of an equilibrium that was found in another way. */
    static Solution solution(Assembler assembler, Equilibrium state, Solution.Seconds spent) {
        return new Solution(
                assembler, state, again(assembler, state.equations().space().problem(), 0), List.of(), 0, spent);
    }

    /** The solution that has these values for the system's unknowns, whether or not they solve it. */
    public Solution solution(double[] coefficients) {
        Equilibrium given = Equilibrium.of(equations, underTheWholeLoad(), coefficients);
        return new Solution(assembler, given, mesh -> given, List.of(), 0, new Solution.Seconds(seconds, 0));
    }

    private Tangent underTheWholeLoad() {
        return tangent.factor() == 1 ? tangent : equations.atRest(1);
    }

    void release() {
        tangent.system().release();
    }
}

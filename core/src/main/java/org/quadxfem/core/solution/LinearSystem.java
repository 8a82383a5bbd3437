package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import org.hipparchus.linear.ArrayRealVector;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.solvers.Condition;
import org.quadxfem.solvers.Hints;
import org.quadxfem.solvers.Inverse;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.SparseMatrix;

/** The constrained system K u = f. A fixed unknown has a row of the identity, and its value as its load. */
public final class LinearSystem {
    private final Space space;
    private final Numbering numbering;
    private final Constraints constraints;
    private final SparseMatrix matrix;
    private final double[] load;
    private final double[] applied;
    private final Map<Integer, SortedMap<Integer, Double>> fixedRows;

    LinearSystem(Space space, Numbering numbering, Constraints constraints, Assembly assembly, double[] applied) {
        this.space = space;
        this.numbering = numbering;
        this.constraints = constraints;
        this.applied = applied;

        matrix = assembly.matrix;
        load = assembly.load;
        fixedRows = assembly.fixedRows;
    }

    /** The matrix. */
    public SparseMatrix matrix() {
        return matrix;
    }

    /** The load, in a new array. */
    public double[] load() {
        return withGiven(load.clone());
    }

    private double[] withGiven(double[] vector) {
        constraints.given.forEach((unknown, given) -> vector[unknown] = given.value());
        return vector;
    }

    /** The unknown of a component at a node, or -1 if the node has no material around it. */
    public int unknown(int node, int component) {
        int block = numbering.ofNode(node);
        return block < 0 ? -1 : block * space.components + Objects.checkIndex(component, space.components);
    }

    /** What a solver may like to know of it. */
    public Hints hints() {
        return new Hints() {
            @Override
            public int blockSize() {
                return space.components;
            }

            @Override
            public int doubtful() {
                return (numbering.blocks - numbering.standardBlocks) * space.components;
            }

            @Override
            public List<double[]> coordinates() {
                return numbering.coordinates();
            }

            @Override
            public List<SparseMatrix> prolongations() {
                return Prolongations.of(space, numbering, constraints);
            }
        };
    }

    /** An estimate of the condition number, once the matrix is scaled to a unit diagonal. It costs a factorisation. */
    public double condition() {
        return Condition.estimate(matrix, hints());
    }

    /** The given values stay out of the solve, so that the residual is measured against the forces alone. */
    Solved solve(Solver solver, double interiorWork) {
        for (double force : load) {
            if (Math.abs(force) < 1e140) continue;
            throw new InputException(
                    "the loads and given values make forces past the limit of 1e140; choose other units");
        }
        Inverse inverse = solver.prepare(matrix, hints());
        double[] x = Inverse.checkedSolve(inverse, matrix, load);
        withGiven(x);

        // u'Ku = u'f + u'(Ku - f), and Ku - f is zero but at the fixed unknowns.
        double work = interiorWork
                + new ArrayRealVector(constraints.untie(x), false).dotProduct(new ArrayRealVector(applied, false));
        Map<String, List<Double>> reactions = new LinkedHashMap<>();
        for (Boundary boundary : space.problem.boundaries()) {
            if (boundary.kind() != Boundary.Kind.VALUE) continue;
            boundary.name()
                    .ifPresent(
                            name -> reactions.put(name, new ArrayList<>(Collections.nCopies(space.components, 0.0))));
        }
        for (Map.Entry<Integer, Constraints.Given> entry : constraints.given.entrySet()) {
            int unknown = entry.getKey();
            double force = Objects.requireNonNull(fixedRows.get(unknown)).entrySet().stream()
                            .mapToDouble(term -> term.getValue() * x[term.getKey()])
                            .sum()
                    - applied[unknown];
            work += force * x[unknown];
            List<Double> sum =
                    entry.getValue().boundary().name().map(reactions::get).orElse(null);
            int c = unknown % space.components;
            if (sum != null && unknown / space.components < numbering.standardBlocks) sum.set(c, sum.get(c) + force);
        }
        if (!Double.isFinite(work))
            throw new InputException("the energy is past the limit of floating-point numbers; choose other units");
        reactions.replaceAll((name, sum) -> List.copyOf(sum));
        return new Solved(
                x,
                inverse.method(),
                inverse.iterations(),
                Math.max(0, work / 2),
                Collections.unmodifiableMap(reactions));
    }
}

package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.internal.Breakdown;
import org.quadxfem.core.internal.homogenise.Conditions;
import org.quadxfem.core.internal.homogenise.Mixture;
import org.quadxfem.core.internal.homogenise.UnitCell;
import org.quadxfem.core.internal.system.Equations;
import org.quadxfem.core.internal.system.JointLoads;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.solvers.internal.Parallel;

/**
 * Finds the effective law of a microstructure, as in {@code Homogenisation.periodic().solve(analysis, problem, mesh)}. The problem
 * gives the materials, regions and cracks, and has no loads or boundary entries of its own. Islands are dropped.
 */
public final class Homogenisation {
    private final Conditions conditions;

    private Homogenisation(Conditions conditions) {
        this.conditions = conditions;
    }

    /** The box repeats without end. */
    public static Homogenisation periodic() {
        return new Homogenisation(Conditions.PERIODIC);
    }

    /** A linear field is given on all sides, which gives an upper bound. */
    public static Homogenisation linear() {
        return new Homogenisation(Conditions.LINEAR);
    }

    /** A uniform flux or traction acts on all sides, which gives a lower bound. No void may reach a side. */
    public static Homogenisation uniform() {
        return new Homogenisation(Conditions.UNIFORM);
    }

    /** In diffusion, values are given on two opposite sides, and the others are sealed, as in a measurement. */
    public static Homogenisation faces() {
        return new Homogenisation(Conditions.FACES);
    }

    /** Whether the box repeats, so that shapes should wrap round. */
    public boolean isPeriodic() {
        return conditions == Conditions.PERIODIC;
    }

    /** Solves for each unit load. */
    public Homogenised solve(Analysis analysis, Problem problem, Mesh mesh) {
        return solve(analysis, problem, (Cells) mesh);
    }

    /** The same in any number of dimensions. */
    public Homogenised solve(Analysis analysis, Problem problem, Cells mesh) {
        conditions.requireFit(problem);
        return Breakdown.explaining(() -> underUnitLoads(analysis, problem, mesh));
    }

    private Homogenised underUnitLoads(Analysis analysis, Problem problem, Cells mesh) {
        int size = problem.continuum().entries().size();
        RealMatrix tensor = new Array2DRowRealMatrix(size, size);
        List<Solution> loads = new ArrayList<>();
        List<UnitCell> cells = new ArrayList<>();
        // Under face conditions each load has its own matrix, and its own islands.
        while (loads.size() < size) {
            long start = System.nanoTime();
            UnitCell cell = cell(analysis, problem, mesh, loads.size());
            cells.add(cell);
            loads.addAll(solve(
                    analysis,
                    problem,
                    cell,
                    IntStream.range(loads.size(), conditions == Conditions.FACES ? loads.size() + 1 : size)
                            .toArray(),
                    tensor,
                    start));
        }
        return Homogenised.of(
                conditions,
                conditions == Conditions.UNIFORM ? Mixture.inverse(tensor.scalarMultiply(-1)) : tensor,
                loads,
                cells);
    }

    private UnitCell cell(Analysis analysis, Problem problem, Cells mesh, int load) {
        return UnitCell.of(conditions, problem, load, laid -> analysis.space(laid, mesh), analysis.formulation());
    }

    /** Solves some loads that share a matrix, and fills in their columns. */
    private List<Solution> solve(
            Analysis analysis, Problem problem, UnitCell cell, int[] loads, RealMatrix tensor, long start) {
        Equations first = cell.equations(loads[0], analysis.solver());
        List<Equations> all = Arrays.stream(loads)
                .mapToObj(load -> load == loads[0] ? first : first.withLoadsOf(cell.problem(load)))
                .toList();
        List<double[]> coordinates = first.dofs().coordinates();
        var joint = JointLoads.of(
                all,
                Arrays.stream(loads)
                        .mapToObj(load -> conditions == Conditions.UNIFORM
                                ? new double[first.dofs().unknowns()]
                                : cell.strained(load, first.dofs(), coordinates))
                        .toList());
        long assembled = System.nanoTime();
        joint.solve(
                isPeriodic() && !cell.spans(),
                !cell.paths().isEmpty() || !(isPeriodic() || conditions == Conditions.FACES));
        double area = first.space().mesh().box().content();
        for (int other = 0; conditions == Conditions.FACES && other < tensor.getRowDimension(); other++) {
            if (other != loads[0])
                tensor.setEntry(
                        other, loads[0], joint.workOn(0, cell.strained(other, first.dofs(), coordinates)) / area);
        }
        tensor.setSubMatrix(joint.work().scalarMultiply(1 / area).getData(), loads[0], loads[0]);
        var spent = new Solution.Seconds(
                (assembled - start) / 1e9 / loads.length, (System.nanoTime() - assembled) / 1e9 / loads.length);
        return Parallel.map(
                IntStream.range(0, loads.length).boxed().toList(),
                k -> LinearSystem.solution(
                        (any, other) -> cell(analysis, problem, other, loads[k]).equations(loads[k], analysis.solver()),
                        joint.equilibrium(k),
                        spent));
    }

    /** The name of its conditions, as a case file has it. */
    @Override
    public String toString() {
        return conditions.toString();
    }
}

package org.quadxfem.validation.internal;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.solvers.Hints;
import org.quadxfem.solvers.Inverse;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.solvers.SparseMatrix;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.generators.Cut;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;

/** The properties of a solver. */
public final class SolverLaws {
    /** A chain of springs with further links, with its matrix and its load scaled by powers of 10. */
    private record Springs(int size, int links, int matrixDecade, int loadDecade) {
        /** With no spring to the ground, the matrix is singular. */
        RealMatrix matrix(boolean grounded) {
            var random = new Random(size);
            RealMatrix matrix = new Array2DRowRealMatrix(size, size);
            for (int k = 1; k < size + links; k++) {
                int i = k < size ? k : random.nextInt(size);
                int j = k < size ? k - 1 : (i + 1 + random.nextInt(size - 1)) % size;
                double stiffness = Math.pow(10, matrixDecade) * (1 + random.nextInt(20));
                matrix.addToEntry(i, i, stiffness);
                matrix.addToEntry(j, j, stiffness);
                matrix.addToEntry(i, j, -stiffness);
                matrix.addToEntry(j, i, -stiffness);
            }
            if (grounded) matrix.addToEntry(0, 0, Math.pow(10, matrixDecade));
            return matrix;
        }

        double[] load(int seed) {
            return new Random(seed)
                    .doubles(size, 0.5, 2)
                    .map(value -> value * Math.pow(10, loadDecade))
                    .toArray();
        }

        @Override
        public String toString() {
            return size + " unknowns, with the matrix near 1e" + matrixDecade + " and the load near 1e" + loadDecade;
        }
    }

    private record Inclusion(Tree tree, Cut cut, Matter matter) {
        @Override
        public String toString() {
            return tree + ", cut by " + cut + ", in " + matter;
        }
    }

    private static final double CLOSE = 1e-7;

    private final String name;
    private final Solver solver;

    private SolverLaws(String name, Solver solver) {
        this.name = name;
        this.solver = solver;
    }

    public static List<Law<?>> of(String name, Solver solver) {
        var laws = new SolverLaws(name, solver);
        Arbitrary<Integer> decades =
                Arbitraries.integers().between(-30, 30).withDistribution(RandomDistribution.uniform());
        Arbitrary<Springs> springs = Combinators.combine(
                        Arbitraries.integers().between(2, 120),
                        Arbitraries.integers().between(0, 100),
                        decades,
                        decades)
                .as(Springs::new);
        return List.of(
                Law.of(
                        "agrees with the dense reference",
                        Combinators.combine(Generators.trees(), Generators.interfaces(), Generators.materials())
                                .as(Inclusion::new),
                        15,
                        laws::agreesOn),
                Law.of("agrees at any scale", springs, 40, laws::agreesAtAnyScale),
                Law.of("solves with dependent unknowns", springs, 20, laws::solvesDependent),
                Law.of("refuses a system with no solution", springs, 20, laws::refuses));
    }

    private void agreesOn(Inclusion scene) {
        Tree tree = scene.tree();
        Draft draft = Draft.of(Quadxfem.load().offering(name, solver), scene.matter(), tree, tree.box())
                .key("formulation", "sfem")
                .key("solver", name)
                .held(0, 0)
                .loaded(1)
                .table(
                        "[[region]]",
                        "name = \"inside\"",
                        "level_set = \"" + scene.cut().levelSet(tree.box()) + "\"",
                        "material = " + scene.matter().times(2).toml());
        draft.check(SolverLaws::agrees);
    }

    private static void agrees(Solution solution) {
        SparseMatrix matrix = solution.system().matrix();
        RealVector reference = new ArrayRealVector(Solver.dense()
                .prepare(matrix, Hints.NONE)
                .solve(solution.system().load()));
        RealVector error = reference.subtract(new ArrayRealVector(solution.coefficients()));
        double size = reference.dotProduct(matrix.operate(reference));
        if (size == 0) throw new Law.Untested("every unknown is given");
        Law.atMost(
                "the relative error in the energy norm",
                Math.sqrt(Math.abs(error.dotProduct(matrix.operate(error))) / size),
                10 * CLOSE);
    }

    private void agreesAtAnyScale(Springs springs) {
        RealMatrix matrix = springs.matrix(true);
        Inverse inverse = solver.prepare(SparseMatrix.of(matrix), Hints.NONE);
        for (int seed = 0; seed < 2; seed++) {
            RealVector expected = new LUDecomposition(matrix, Double.MIN_NORMAL)
                    .getSolver()
                    .solve(new ArrayRealVector(springs.load(seed)));
            Law.atMost(
                    "the relative error for load " + (seed + 1),
                    expected.getDistance(new ArrayRealVector(inverse.solve(springs.load(seed)))) / expected.getNorm(),
                    CLOSE);
        }
    }

    private void solvesDependent(Springs springs) {
        SparseMatrix matrix = SparseMatrix.of(springs.matrix(false));
        RealVector load = matrix.operate(new ArrayRealVector(springs.load(0)));
        RealVector x = new ArrayRealVector(solver.prepare(matrix, Hints.NONE).solve(load.toArray()));
        Law.atMost("the relative residual", matrix.operate(x).getDistance(load) / load.getNorm(), CLOSE);
    }

    private void refuses(Springs springs) {
        double[] x;
        try {
            x = solver.prepare(SparseMatrix.of(springs.matrix(false)), Hints.NONE)
                    .solve(springs.load(0));
        } catch (SolverException expected) {
            Law.held();
            return;
        }
        throw new Law.Violation(
                "it gave " + x[0] + " for a load on springs that nothing holds, and must throw SolverException");
    }
}

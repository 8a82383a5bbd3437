package org.quadxfem.solvers;

import java.util.function.BiConsumer;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;

/** Hipparchus's conjugate gradients, on operators that reuse their buffers. */
final class PreconditionedCg implements CheckedInverse {
    private static final double TOLERANCE = 1e-11;
    private static final double BACKWARD_GOAL = 1e-11;

    private final String name;
    private final SparseMatrix matrix;
    private final double[] scale;
    private final int limit;
    private final RealLinearOperator operator;
    private final RealLinearOperator preconditioner;
    private int iterations;

    PreconditionedCg(
            String name, SparseMatrix matrix, Hints hints, int limit, BiConsumer<double[], double[]> precondition) {
        this.name = name;
        this.matrix = matrix;
        this.scale = matrix.scaling();
        int firstDoubtful = scale.length - hints.doubtful();
        this.limit = limit;
        // An iteration is done with the preconditioned residual before it asks for a product, so one buffer serves
        // both.
        var buffer = new ArrayRealVector(scale.length);
        var products = new Product(matrix, hints.blockSize());
        this.operator = new Buffered(buffer, (x, product) -> {
            products.set(x, product);
            // The factorisations' shift, where it is needed. Refinement removes its effect.
            for (int row = firstDoubtful; row < x.length; row++)
                product[row] += IterativeRefinement.SHIFT * x[row] / (scale[row] * scale[row]);
        });
        this.preconditioner = new Buffered(buffer, precondition);
    }

    @Override
    public double[] solve(double[] load) {
        iterations = 0;
        return IterativeRefinement.solve(matrix, scale, load, this::iterate, BACKWARD_GOAL);
    }

    private double[] iterate(double[] load) {
        var x = new ParallelVector(new double[load.length]);
        var cg = new ConjugateGradient(limit + 1, TOLERANCE, false);
        try {
            cg.solveInPlace(operator, preconditioner, new ParallelVector(load), x);
        } catch (MathIllegalStateException e) {
            // Dependent unknowns can keep the tolerance out of reach of a good answer.
            var residual = new Residual(matrix, scale, x.getDataRef(), load, new double[0]);
            if (!(residual.backward <= BACKWARD_GOAL)) {
                throw new SolverException(name + " did not converge in " + limit
                        + " iterations: the system has no solution, or needs the direct solver");
            }
        }
        iterations += cg.getIterationManager().getIterations() - 1;
        return x.getDataRef();
    }

    @Override
    public String method() {
        return name;
    }

    @Override
    public int iterations() {
        return iterations;
    }

    private static final class Buffered implements RealLinearOperator {
        private final BiConsumer<double[], double[]> action;
        private final ArrayRealVector result;

        Buffered(ArrayRealVector result, BiConsumer<double[], double[]> action) {
            this.action = action;
            this.result = result;
        }

        @Override
        public int getRowDimension() {
            return result.getDimension();
        }

        @Override
        public int getColumnDimension() {
            return result.getDimension();
        }

        @Override
        public RealVector operate(RealVector x) {
            if (!Double.isFinite(x.getEntry(0)))
                throw new SolverException("the iteration broke down: the system has no solution");
            action.accept(x instanceof ArrayRealVector array ? array.getDataRef() : x.toArray(), result.getDataRef());
            return result;
        }
    }
}

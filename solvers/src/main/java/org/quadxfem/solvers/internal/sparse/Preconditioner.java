package org.quadxfem.solvers.internal.sparse;

/** An approximate inverse that is symmetric and positive. */
@FunctionalInterface
public interface Preconditioner {
    /** Fills in the step for a residual, which it leaves alone. */
    void apply(double[] residual, double[] step);

    /** The same for three residuals, laid out as {@link Triples} has them. */
    default void applyToThree(double[] residuals, double[] steps) {
        double[] step = new double[residuals.length / Triples.LANES];
        for (int lane = 0; lane < Triples.LANES; lane++) {
            apply(Triples.lane(residuals, lane), step);
            Triples.setLane(steps, lane, step, 0, step.length);
        }
    }

    /** Whether it reduces every kind of error about alike, so that the last steps of an iteration tell what is left. */
    default boolean isEven() {
        return false;
    }

    /** Spends more on itself, for an iteration that turns out slow; and returns whether that has changed it. */
    default boolean strengthen() {
        return false;
    }

    /** Whether a few dozen steps cost as much as a factorisation. */
    default boolean costly() {
        return false;
    }
}

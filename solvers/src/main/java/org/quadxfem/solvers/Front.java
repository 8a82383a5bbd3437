package org.quadxfem.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One dense step of the elimination: the unknowns of a separator, and then those around its part that they couple to.
 * It is described in its own numbering alone, so two parts of a mesh with the same numbers have equal fronts.
 */
final class Front {
    final int pivots;
    final int size;
    final List<Front> children;

    /** For each child, where its remaining unknowns stand in this front. */
    final int[][] places;

    /** The rows of the upper Cholesky factor, one for each pivot. */
    double[][] factor = {};

    /** The matrix's own entries in the pivots' rows, as (row, column) pairs. */
    private int[] entries;

    private double[] values;
    private final int hash;

    /** The rows of the Schur complement, until the last parent has taken them. */
    private double[][] complement = {};

    private final AtomicInteger parents = new AtomicInteger();
    private boolean done;

    Front(int pivots, int size, List<Front> children, int[][] places, int[] entries, double[] values) {
        this.pivots = pivots;
        this.size = size;
        this.children = children;
        this.places = places;
        this.entries = entries;
        this.values = values;
        this.hash = Objects.hash(
                size, children, Arrays.deepHashCode(places), Arrays.hashCode(entries), Arrays.hashCode(values));
    }

    /** Notes that this front will need its children's complements. */
    void claimChildren() {
        children.forEach(child -> child.parents.incrementAndGet());
    }

    /** Factorises this front and those below it, unless that has been done. */
    synchronized void factorise(double shift, boolean parallel) {
        if (done) return;
        for (Front child : children) child.factorise(shift, parallel);
        double[][] rows = new double[size][size];
        for (int k = 0; k < values.length; k++) rows[entries[2 * k]][entries[2 * k + 1]] = values[k];
        for (int k = 0; k < pivots; k++) rows[k][k] *= 1 + shift;
        for (int k = 0; k < children.size(); k++) children.get(k).addTo(rows, places[k]);
        DenseCholesky.eliminate(rows, pivots, parallel);
        factor = Arrays.copyOf(rows, pivots);
        complement = Arrays.copyOfRange(rows, pivots, size);
        entries = new int[0];
        values = new double[0];
        done = true;
    }

    private void addTo(double[][] rows, int[] place) {
        for (int i = 0; i < place.length; i++) {
            double[] source = complement[i];
            int row = place[i];
            double[] target = rows[row];
            for (int j = i; j < place.length; j++) {
                if (place[j] >= row) target[place[j]] += source[pivots + j];
                else rows[place[j]][row] += source[pivots + j];
            }
        }
        if (parents.decrementAndGet() == 0) complement = new double[0][];
    }

    /** Children are compared as objects, since equal ones have been made one before their parents meet. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Front front
                && hash == front.hash
                && pivots == front.pivots
                && size == front.size
                && Arrays.deepEquals(places, front.places)
                && IntStream.range(0, children.size()).allMatch(k -> children.get(k) == front.children.get(k))
                && Arrays.equals(entries, front.entries)
                && Arrays.equals(values, front.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}

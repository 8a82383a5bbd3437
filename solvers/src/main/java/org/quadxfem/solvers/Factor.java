package org.quadxfem.solvers;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.quadxfem.solvers.Dissection.Part;
import org.quadxfem.solvers.internal.Parallel;

/** A = U'U, as a tree of fronts, and the two triangular solves with it. */
final class Factor {
    private final Part root;
    private final Front rootFront;
    private final int width;

    /** The matrix's number of each unknown, in the order of elimination. */
    private final int[] unknown;

    Factor(Fronts fronts, double shift) {
        root = fronts.dissection.root;
        rootFront = fronts.root;
        width = fronts.graph.blockSize;
        unknown = new int[root.size() * width];
        for (int k = 0; k < unknown.length; k++)
            unknown[k] = fronts.graph.block[fronts.dissection.order[k / width]] * width + k % width;
        // Small subtrees run side by side; then the few large fronts above them share out their own rows.
        Set<Front> subtrees = new LinkedHashSet<>();
        collect(root, rootFront, Math.max(Dissection.TASK / 4, root.size() / 32), subtrees);
        List<Front> tasks = List.copyOf(subtrees);
        Parallel.each(tasks.size(), k -> tasks.get(k).factorise(shift, false));
        rootFront.factorise(shift, true);
    }

    private static void collect(Part part, Front front, int small, Set<Front> subtrees) {
        if (part.size() <= small) subtrees.add(front);
        else
            for (int k = 0; k < front.children.size(); k++)
                collect(part.children().get(k), front.children.get(k), small, subtrees);
    }

    double[] solve(double[] load) {
        double[] x = load.clone();
        forward(root, rootFront, x);
        backward(root, rootFront, new double[rootFront.size], x);
        return x;
    }

    /** Solves U'y = b on a part, and returns the front's vector, whose tail is the load left for the border. */
    private double[] forward(Part part, Front front, double[] x) {
        double[][] below = new double[front.children.size()][];
        Dissection.forEach(
                part.size(),
                below.length,
                k -> below[k] = forward(part.children().get(k), front.children.get(k), x));
        int first = part.separator() * width;
        double[] local = new double[front.size];
        for (int k = 0; k < front.pivots; k++) local[k] = x[unknown[first + k]];
        for (int k = 0; k < below.length; k++) {
            int[] place = front.places[k];
            int skip = front.children.get(k).pivots;
            for (int j = 0; j < place.length; j++) local[place[j]] += below[k][skip + j];
        }
        DenseCholesky.forward(front.factor, local);
        for (int k = 0; k < front.pivots; k++) x[unknown[first + k]] = local[k];
        return local;
    }

    /** Solves U x = y on a part, given the border's values in the tail of the front's vector. */
    private void backward(Part part, Front front, double[] local, double[] x) {
        int first = part.separator() * width;
        for (int k = 0; k < front.pivots; k++) local[k] = x[unknown[first + k]];
        DenseCholesky.backward(front.factor, local);
        for (int k = 0; k < front.pivots; k++) x[unknown[first + k]] = local[k];
        Dissection.forEach(part.size(), front.children.size(), k -> {
            Front child = front.children.get(k);
            double[] below = new double[child.size];
            for (int j = 0; j < front.places[k].length; j++) below[child.pivots + j] = local[front.places[k][j]];
            backward(part.children().get(k), child, below, x);
        });
    }
}

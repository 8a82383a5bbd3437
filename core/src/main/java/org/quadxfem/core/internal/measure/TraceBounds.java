package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.Fill;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.solvers.internal.Parallel;

/**
 * For each side of some facets, a C such that the integral of the squared traction is at most C times u'Au. Here u is
 * any field of the side's functions, and A is their stiffness in its cell and its material. So C is large on a sliver
 * and in a stiff material, and Nitsche's method takes its weights and its penalty from it.
 */
public final class TraceBounds {
    /** This share of its diagonal makes a stiffness definite. The tractions of its null space are zero. */
    private static final double SHIFT = 1e-13;

    /** The pieces of a cell that have the same functions and material. */
    private record Group(int cell, List<Integer> functions, int owner) {
        static Group of(int cell, CellPiece piece) {
            return new Group(cell, piece.functions(), piece.owner());
        }
    }

    private record Seen(Supplier<Portion> facet, int side) {}

    private record Face(Portion facet, Portion.Trace trace) {}

    private final Map<Group, Double> bounds;

    private TraceBounds(Map<Group, Double> bounds) {
        this.bounds = bounds;
    }

    public static TraceBounds of(Discretisation space, List<Portion> facets) {
        Map<Integer, List<Seen>> cells = new LinkedHashMap<>();
        for (Portion facet : facets) {
            Supplier<Portion> portion = () -> facet;
            for (int side = 0; side < facet.sides().size(); side++)
                cells.computeIfAbsent(facet.sides().get(side).cell(), key -> new ArrayList<>())
                        .add(new Seen(portion, side));
        }
        return of(space, cells);
    }

    private static TraceBounds of(Discretisation space, Map<Integer, List<Seen>> cells) {
        Map<Group, Double> bounds = new HashMap<>();
        Parallel.map(List.copyOf(cells.values()), sides -> inCell(space, sides)).forEach(bounds::putAll);
        return new TraceBounds(bounds);
    }

    /** The two sides of a cut through the cell share one portion. */
    private static Map<Group, Double> inCell(Discretisation space, List<Seen> sides) {
        IdentityHashMap<Supplier<Portion>, Portion> portions = new IdentityHashMap<>(2);
        Map<Group, List<Face>> groups = new HashMap<>(4);
        for (Seen seen : sides) {
            Portion portion = portions.computeIfAbsent(seen.facet, Supplier::get);
            Portion.Trace trace = portion.sides().get(seen.side);
            groups.computeIfAbsent(Group.of(trace.cell(), trace.piece()), key -> new ArrayList<>())
                    .add(new Face(portion, trace));
        }
        Map<Group, Double> bounds = new HashMap<>(4);
        groups.forEach((group, faces) -> bounds.put(group, bound(space, group, faces)));
        return bounds;
    }

    /** Of the facets between the materials that have a space each. Every caller gets the same, so all weigh their sides alike. */
    public static TraceBounds ofInterfaces(Discretisation space) {
        Map<Integer, List<Seen>> cells = new LinkedHashMap<>();
        for (Locator.Facet facet : Locator.of(space).joined()) {
            for (int side = 0; side < facet.sides().size(); side++)
                cells.computeIfAbsent(facet.sides().get(side).cell(), key -> new ArrayList<>())
                        .add(new Seen(facet.portion(), side));
        }
        return of(space, cells);
    }

    private double at(Portion.Trace trace) {
        return Objects.requireNonNull(bounds.get(Group.of(trace.cell(), trace.piece())));
    }

    /** H = 1 / sum(1 / C), which bounds the mean traction. */
    public double combined(Portion facet) {
        return 1 / facet.sides().stream().mapToDouble(trace -> 1 / at(trace)).sum();
    }

    /** A side's weight in the mean traction, H / C. */
    public double weight(Portion facet, int side) {
        return facet.sides().size() == 1
                ? 1
                : combined(facet) / at(facet.sides().get(side));
    }

    /**
     * The least bound is the largest eigenvalue of M = inv(L) T inv(L'), where A = LL' and T integrates the squared
     * tractions. M has few that count, so its Frobenius norm is little more.
     */
    private static double bound(Discretisation space, Group group, List<Face> faces) {
        Portion.Trace first = faces.get(0).trace;
        Medium medium = space.media().in(group.cell, first.piece());
        double[][] lower = factor(stiffness(space, first, medium));
        int n = lower.length;
        double[][] m = Lanes.blank(n, n);
        for (Face face : faces) {
            Portion facet = face.facet;
            for (int q = 0; q < facet.points(); q++) {
                for (double[] traction :
                        face.trace.tractions(space, q, facet.normals().get(q))) {
                    double[] y = solve(lower, traction);
                    double weight = facet.weight(q);
                    for (int i = 0; i < n; i++) Lanes.add(m[i], weight * y[i], y, i + 1);
                }
            }
        }
        double squares = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) squares += (j < i ? 2 : 1) * m[i][j] * m[i][j];
        }
        Cuboid box = space.mesh().box(group.cell);
        // The second part holds a side whose functions have no traction.
        return Math.sqrt(squares) + space.order() * space.order() * medium.modulus() / box.size();
    }

    private static double[][] stiffness(Discretisation space, Portion.Trace trace, Medium medium) {
        if (space.isPlain(trace.cell()))
            return space.table(trace.cell()).stiffness().times(medium.modulus() * space.stiffnessScale(trace.cell()));
        var fill = Fill.of(space, trace.cell(), trace.piece());
        double[][] matrix = space.stiffness(fill, true).getData();
        fill.addDamping(space, matrix);
        return matrix;
    }

    /** Cholesky's, in place. Rounding can't take a pivot below the shift, and a function without energy gets an infinite one. */
    private static double[][] factor(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            double shift = SHIFT * a[i][i];
            for (int j = 0; j <= i; j++) {
                double sum = a[i][j];
                for (int k = 0; k < j; k++) sum -= a[i][k] * a[j][k];
                a[i][j] = j < i
                        ? sum / a[j][j]
                        : shift > 0 ? Math.sqrt(Math.max(0, sum) + shift) : Double.POSITIVE_INFINITY;
            }
        }
        return a;
    }

    private static double[] solve(double[][] lower, double[] right) {
        double[] y = Arrays.copyOf(right, lower.length);
        for (int i = 0; i < y.length; i++) {
            for (int k = 0; k < i; k++) y[i] -= lower[i][k] * y[k];
            y[i] /= lower[i][i];
        }
        return y;
    }
}

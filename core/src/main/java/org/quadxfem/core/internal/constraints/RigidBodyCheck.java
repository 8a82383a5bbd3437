package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/**
 * Decides before the solve whether every part of the material is held, since no residual tells a body that is free to
 * move from dependent enrichments. The parts are held if no rigid motion of them keeps all given values and costs no term anything.
 */
public final class RigidBodyCheck {
    private static final double INDEPENDENT = 1e-10;

    /** The same for springs and terms, whose normals may come from differences. */
    private static final double RESISTED = 1e-7;

    /** The subject of the refusal, by which a caller can tell it from others. */
    public enum Loose {
        PART
    }

    private final Discretisation space;
    private final int motions;
    private final Bodies bodies;

    /** For each part, an orthonormal basis of the rigid motions that its given values stop. */
    private final List<List<RealVector>> stopped;

    /** Terms may join parts, so theirs is a basis over all the parts that values leave loose, which have these places in it. */
    private final Map<Integer, Integer> loose = new LinkedHashMap<>();

    private final List<RealVector> resisted = new ArrayList<>();

    RigidBodyCheck(Discretisation space) {
        this.space = space;
        motions = modes(space.mesh().box().center()).length;
        bodies = Bodies.rigid(space);
        stopped = Stream.<List<RealVector>>generate(ArrayList::new)
                .limit(bodies.count())
                .toList();
        // A body that meets itself in another period can't turn.
        for (int body = 0; body < bodies.count(); body++) {
            Point center = space.mesh().box().center();
            for (Point step : bodies.windings(body)) {
                for (int c = 0; c < space.components(); c++)
                    extend(stopped.get(body), row(center.plus(step), c).subtract(row(center, c)), INDEPENDENT);
            }
        }
    }

    private RealVector row(Point point, int component) {
        return new ArrayRealVector(
                Arrays.stream(modes(point)).mapToDouble(mode -> mode[component]).toArray());
    }

    /** Whether the values given so far hold the body of a piece. */
    boolean holds(int cell, int piece) {
        return stopped.get(bodies.of(cell, piece)).size() == motions;
    }

    private double[][] modes(Point point) {
        Box box = space.mesh().box();
        return space.problem().physics().rigidModes(point.minus(box.center()).times(1 / box.size()));
    }

    void hold(int cell, int piece, Point point, int component) {
        extend(stopped.get(bodies.of(cell, piece)), row(bodies.unwrapped(cell, piece, point), component), INDEPENDENT);
    }

    /** Gram and Schmidt's step, twice over. */
    private static void extend(List<RealVector> basis, RealVector row, double least) {
        if (basis.size() == row.getDimension()) return;
        for (int pass = 0; pass < 2; pass++) {
            for (RealVector known : basis) row.combineToSelf(1, -row.dotProduct(known), known);
        }
        if (row.getNorm() > least) basis.add(row.unitVector());
    }

    /** Whether the given values alone hold every part. No more may be given after this. */
    public boolean isHeldByValues() {
        for (int part = 0; part < stopped.size(); part++) {
            if (stopped.get(part).size() < motions) loose.putIfAbsent(part, loose.size() * motions);
        }
        resisted.clear();
        loose.forEach((part, first) -> stopped.get(part).forEach(row -> resisted.add(placed(row, first))));
        return loose.isEmpty();
    }

    private RealVector placed(RealVector row, int first) {
        RealVector whole = new ArrayRealVector(loose.size() * motions);
        whole.setSubVector(first, row);
        return whole;
    }

    /**
     * Notes what a term or a tie resists at a point, and returns whether all is held now. Its second derivatives are by the field
     * and then its gradient, on each of the portion's sides in turn.
     */
    public boolean resist(Portion portion, Point point, double[][] hessian) {
        int components = space.components();
        for (double[] curvatures : hessian) {
            RealVector row = new ArrayRealVector(loose.size() * motions);
            double terms = 0;
            for (int side = 0; side < portion.sides().size(); side++) {
                Portion.Trace trace = portion.sides().get(side);
                int piece = space.pieces(trace.cell()).indexOf(trace.piece());
                Integer first = loose.get(bodies.of(trace.cell(), piece));
                for (int mode = 0; first != null && mode < motions; mode++) {
                    double[] state = state(bodies.unwrapped(trace.cell(), piece, point), mode);
                    for (int k = 0; k < state.length; k++) {
                        row.addToEntry(first + mode, curvatures[3 * components * side + k] * state[k]);
                        terms += Math.abs(curvatures[3 * components * side + k] * state[k]);
                    }
                }
            }
            if (terms > 0) extend(resisted, row.mapDivideToSelf(terms), RESISTED);
        }
        return resisted.size() == loose.size() * motions;
    }

    /** A mode's components at a point, and their gradients. */
    private double[] state(Point point, int mode) {
        int components = space.components();
        double step = space.mesh().box().size();
        double[] state = Arrays.copyOf(modes(point)[mode], 3 * components);
        for (int entry = 0; entry < 2 * components; entry++) {
            Point beside = point.plus(entry % 2 == 0 ? Point.of(step, 0) : Point.of(0, step));
            state[components + entry] = (modes(beside)[mode][entry / 2] - state[entry / 2]) / step;
        }
        return state;
    }

    /** Names a part that is still loose, and a way in which it can move. */
    public InputException refusal() {
        for (Map.Entry<Integer, Integer> part : loose.entrySet()) {
            List<Integer> free = IntStream.range(0, motions)
                    .filter(mode -> isFree(part.getValue() + mode))
                    .boxed()
                    .toList();
            if (free.isEmpty()) continue;
            String what =
                    stopped.size() == 1 ? "the body" : "the part of the body around " + bodies.point(part.getKey());
            IntPredicate slides = axis ->
                    resisted.stream().allMatch(row -> Math.abs(row.getEntry(part.getValue() + axis)) < RESISTED);
            String why = stopped.get(part.getKey()).isEmpty()
                            && free.size() == motions
                            && IntStream.range(0, motions).allMatch(slides)
                    ? "no value is given on it"
                    : motions == 1
                            ? "it floats with the parts that it is joined to"
                            : slides.test(0)
                                    ? "it can slide along x"
                                    : slides.test(1)
                                            ? "it can slide along y"
                                            : loose.size() > 1
                                                            && !space.problem()
                                                                    .terms()
                                                                    .isEmpty()
                                                    ? "it can move"
                                                    : "it can turn";
            return new InputException(
                    what + " is not held: " + why + "; give a value "
                            + (space.problem().periodic().size() == 2 ? "" : "on a side or ") + "at a point of it",
                    Loose.PART);
        }
        throw new IllegalStateException("every part is held");
    }

    /** Whether one mode of one part has a share in a motion that nothing resists. */
    private boolean isFree(int index) {
        return resisted.stream()
                        .mapToDouble(row -> Math.pow(row.getEntry(index), 2))
                        .sum()
                < 1 - INDEPENDENT;
    }
}

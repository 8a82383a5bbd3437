package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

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

    private final List<FreeMotions> left;

    /** Terms may join parts, so theirs is a basis over all the parts that values leave loose, which have these places in it. */
    private final Map<Integer, Integer> loose = new LinkedHashMap<>();

    private final List<RealVector> resisted = new ArrayList<>();

    RigidBodyCheck(Discretisation space) {
        this.space = space;
        motions = space.problem().continuum().motions(space.mesh().box().center()).length;
        bodies = Bodies.rigid(space);
        left = IntStream.range(0, bodies.count())
                .mapToObj(body -> new FreeMotions(space, bodies.windings(body)))
                .toList();
    }

    /** Whether the values given so far hold the body of a piece. */
    boolean holds(int cell, int piece) {
        return left.get(bodies.of(cell, piece)).count() == 0;
    }

    void hold(int cell, int piece, Position point, int component) {
        left.get(bodies.of(cell, piece)).hold(bodies.unwrapped(cell, piece, point), component);
    }

    /** Whether the given values alone hold every part. No more may be given after this. */
    public boolean isHeldByValues() {
        for (int part = 0; part < left.size(); part++) {
            if (left.get(part).count() > 0) loose.putIfAbsent(part, loose.size() * motions);
        }
        resisted.clear();
        loose.forEach((part, first) -> left.get(part).stopped().forEach(row -> resisted.add(placed(row, first))));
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
    public boolean resist(Portion portion, Position point, double[][] hessian) {
        int perSide = (1 + space.axes()) * space.components();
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
                        row.addToEntry(first + mode, curvatures[perSide * side + k] * state[k]);
                        terms += Math.abs(curvatures[perSide * side + k] * state[k]);
                    }
                }
            }
            if (terms > 0) FreeMotions.extend(resisted, row.mapDivideToSelf(terms), RESISTED);
        }
        return resisted.size() == loose.size() * motions;
    }

    /** A mode's components at a point, and their gradients. */
    private double[] state(Point3 point, int mode) {
        int components = space.components();
        int axes = space.axes();
        double step = space.mesh().box().size();
        double[] state = Arrays.copyOf(FreeMotions.modes(space, point)[mode], (1 + axes) * components);
        for (int entry = 0; entry < axes * components; entry++)
            state[components + entry] = (FreeMotions.modes(
                                    space, point.plus(Point3.unit(entry % axes).times(step)))[mode][entry / axes]
                            - state[entry / axes])
                    / step;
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
            String what = left.size() == 1 ? "the body" : "the part of the body around " + bodies.point(part.getKey());
            IntPredicate slides = axis ->
                    resisted.stream().allMatch(row -> Math.abs(row.getEntry(part.getValue() + axis)) < RESISTED);
            String why = left.get(part.getKey()).count() == motions
                            && free.size() == motions
                            && IntStream.range(0, motions).allMatch(slides)
                    ? "no value is given on it"
                    : motions == 1
                            ? "it floats with the parts that it is joined to"
                            : IntStream.range(0, space.axes())
                                    .filter(slides)
                                    .mapToObj(axis -> "it can slide along " + "xyz".charAt(axis))
                                    .findFirst()
                                    .orElse(
                                            loose.size() > 1
                                                            && !space.problem()
                                                                    .terms()
                                                                    .isEmpty()
                                                    ? "it can move"
                                                    : "it can turn");
            return new InputException(
                    what + " is not held: " + why + "; give a value "
                            + (space.problem().periodic().size() == space.axes() ? "" : "on a side or ")
                            + "at a point of it",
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

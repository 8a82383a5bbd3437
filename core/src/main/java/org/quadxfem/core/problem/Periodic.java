package org.quadxfem.core.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Side;
import org.quadxfem.mesh.Side3;

/**
 * Joins two opposite sides of the box, as in {@code problem.with(Periodic.alongX().withJump(1))}. The field on the right or the
 * top is that on the side opposite plus a jump, and what flows out of one side flows into the other. The mesh need not match
 * there. Some point must still be held.
 */
public final class Periodic {
    private final int axis;
    private final List<Double> jump;
    private final Optional<String> name;

    private Periodic(int axis, List<Double> jump, Optional<String> name) {
        this.axis = axis;
        this.jump = jump;
        this.name = name;
    }

    /** Joins the left side and the right. */
    public static Periodic alongX() {
        return new Periodic(0, List.of(), Optional.empty());
    }

    /** Joins the bottom and the top. */
    public static Periodic alongY() {
        return new Periodic(1, List.of(), Optional.empty());
    }

    /** In space, joins the back and the front. */
    public static Periodic alongZ() {
        return along(2);
    }

    /** Joins the sides at the two ends of an axis, counted from 0. */
    public static Periodic along(int axis) {
        return new Periodic(Objects.checkIndex(axis, 3), List.of(), Optional.empty());
    }

    /** The same, with the field's rise over one period, by component. It grows with the loads. */
    public Periodic withJump(double... rise) {
        if (!Arrays.stream(rise).allMatch(Double::isFinite))
            throw new InputException("the jump of " + this + " must be finite", this);
        return new Periodic(axis, Arrays.stream(rise).boxed().toList(), name);
    }

    /** The same with a name, under which the force on the right side or the top is reported, or what flows in there. */
    public Periodic named(String reported) {
        return new Periodic(axis, jump, Optional.of(reported));
    }

    /** 0 for x, 1 for y, and 2 for z. */
    public int axis() {
        return axis;
    }

    /** The side that the period starts at, and the one that it ends at. */
    public List<Side> sides() {
        if (axis == 2) throw new InputException(this + " lie in space; ask faces()", this);
        return axis == 0 ? List.of(Side.LEFT, Side.RIGHT) : List.of(Side.BOTTOM, Side.TOP);
    }

    /** The same in any number of dimensions. */
    public List<Side3> faces() {
        return List.of(Side3.of(axis, false), Side3.of(axis, true));
    }

    /** A component of the jump. */
    public double jump(int component) {
        return jump.isEmpty() ? 0 : jump.get(component);
    }

    /** Its name. */
    public Optional<String> name() {
        return name;
    }

    /** Refuses it if a problem can't have it. */
    void requireFit(Problem problem) {
        if (axis >= problem.continuum().axes())
            throw new InputException(this + " lie in space, but the problem is plane", this);
        if (!jump.isEmpty() && jump.size() != problem.continuum().components())
            throw new InputException(
                    "the jump of " + this + " needs " + problem.continuum().components() + " numbers in "
                            + problem.continuum() + ", but has " + jump.size(),
                    this);
        if (problem.periodic().stream()
                .anyMatch(other -> other.axis == axis || (name.isPresent() && name.equals(other.name))))
            throw new InputException(this + " are given twice, or under a name that is taken", this);
        problem.boundaries().forEach(this::requireApart);
    }

    void requireApart(Boundary boundary) {
        if (!Collections.disjoint(boundary.faces(), faces()))
            throw new InputException(
                    boundary + " can't act on " + this
                            + ", which are no edge of the body; give a value at a point, or a jump",
                    boundary);
        if (name.isPresent() && name.equals(boundary.name()))
            throw new InputException(
                    "two boundary entries are named " + Spelling.quote(name.get()) + "; give each its own name",
                    boundary);
    }

    @Override
    public String toString() {
        return "the periodic sides " + faces().toString().toLowerCase(Locale.ROOT);
    }
}

package org.quadxfem.core.internal.homogenise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.constraints.Bodies;
import org.quadxfem.core.internal.constraints.Islands;
import org.quadxfem.core.internal.constraints.Pins;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.form.TermForm;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.system.Equations;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;
import org.quadxfem.solvers.Solver;

/** A microstructure on a mesh, without its islands, and ready for the loads that act on the same sides. */
public final class UnitCell {
    private final Conditions conditions;
    private final Problem cell;
    private final Discretisation space;
    private final List<Side3> sides;
    private final BiFunction<Problem, Field, Problem> pins;
    private final Islands islands;
    private final boolean spans;
    private final List<Point3> paths;

    private UnitCell(
            Conditions conditions,
            Problem cell,
            Discretisation space,
            List<Side3> sides,
            BiFunction<Problem, Field, Problem> pins,
            Islands islands,
            List<Point3> paths,
            boolean spans) {
        this.spans = spans;
        this.conditions = conditions;
        this.cell = cell;
        this.space = space;
        this.sides = sides;
        this.pins = pins;
        this.islands = islands;
        this.paths = paths;
    }

    /** For a load. The function lays a problem over the mesh. */
    public static UnitCell of(
            Conditions conditions,
            Problem cell,
            int load,
            Function<Problem, Discretisation> lay,
            Formulation formulation) {
        int axes = cell.continuum().axes();
        Problem joined = cell;
        for (int axis = 0; conditions == Conditions.PERIODIC && axis < axes; axis++)
            joined = joined.with(Periodic.along(axis));
        Discretisation whole = lay.apply(joined);
        Bodies bodies = Bodies.connected(whole);
        if (bodies.count() == 0) throw new InputException("the voids leave no material in the box");
        List<Side3> sides = conditions.sides(axes, load).stream()
                .filter(side -> !whole.touching(side).isEmpty())
                .toList();
        BitSet kept = touching(whole, bodies, sides);
        if (conditions == Conditions.UNIFORM) requireWholeSides(whole, kept);
        List<Point3> paths = new ArrayList<>();
        for (int body = 0; body < bodies.count(); body++) {
            bodies.windings(body).forEach(step -> Bodies.addIfIndependent(step, paths));
            if (!bodies.windings(body).isEmpty()) kept.set(body);
        }
        if (conditions == Conditions.FACES
                && sides.size() == 2
                && touching(whole, bodies, sides.subList(0, 1))
                        .intersects(touching(whole, bodies, sides.subList(1, 2)))) paths.add(Point3.unit(load));
        var islands = Islands.allBut(whole, bodies, kept);
        Discretisation space = islands.rest(formulation);
        Bodies left = islands.count() == 0 ? bodies : Bodies.connected(space);
        var floating = new BitSet();
        floating.set(0, left.count());
        if (conditions != Conditions.UNIFORM) floating.andNot(touching(space, left, sides));
        return new UnitCell(
                conditions,
                cell,
                space,
                sides,
                Pins.of(space, left, floating),
                islands,
                paths,
                left.count() == 1 && paths.size() == axes);
    }

    private static BitSet touching(Discretisation space, Bodies bodies, List<Side3> sides) {
        var found = new BitSet();
        sides.forEach(side -> space.touching(side).forEach(edge -> found.set(bodies.of(edge))));
        return found;
    }

    /** A uniform load on less would not be in balance. */
    private static void requireWholeSides(Discretisation space, BitSet touching) {
        Cuboid box = space.mesh().box();
        if (touching.cardinality() > 1
                || Side3.in(box.axes()).stream()
                        .anyMatch(side -> space.sizeOn(side) < (1 - 1e-9) * box.content() / box.length(side.axis())))
            throw new InputException(
                    "uniform conditions need one body along all sides, but a void reaches a side, or the cell falls apart; their bound is then zero. Choose periodic, linear or faces",
                    "boundary");
    }

    /** The problem of a load. */
    public Problem problem(int load) {
        Cuboid box = space.mesh().box();
        return pins.apply(
                conditions.loaded(cell, box, load, sides),
                conditions == Conditions.UNIFORM
                        ? Field.of(new double[space.components()])
                        : Conditions.field(cell.continuum(), box, load));
    }

    public Equations equations(int load, Solver solver) {
        Equations equations = Equations.of(space.with(problem(load)), solver);
        equations.terms().forEach(UnitCell::requireFit);
        return equations;
    }

    private static void requireFit(TermForm form) {
        Runnable refuse = () -> {
            throw new InputException(
                    "to homogenise, " + form.term()
                            + " must be quadratic in the field's gradient or its jump, with no load and no part that depends on the field's own value",
                    form.term());
        };
        if (!form.isQuadratic() || TermActions.pulls(form)) refuse.run();
        TermActions.eachHolding(form, portion -> refuse.run());
    }

    /** Each block's value in the field of a load's unit strain, given where the blocks lie. */
    public double[] strained(int load, DofMap dofs, List<double[]> coordinates) {
        int size = space.components();
        double[] g = Conditions.gradient(cell.continuum(), load);

        Cuboid box = space.mesh().box();
        double[] values = new double[dofs.unknowns()];
        for (int k = 0; k < g.length; k++) {
            double[] along = coordinates.get(k % box.axes());
            double start = box.start(k % box.axes());
            for (int block = 0, c = k / box.axes(); g[k] != 0 && block < dofs.nodalBlocks(); block++)
                values[block * size + c] += g[k] * (along[block] - start);
        }
        return values;
    }

    public Discretisation space() {
        return space;
    }

    public Islands islands() {
        return islands;
    }

    /** Under periodic or face conditions, independent directions in which the material leads across the cell. */
    public List<Point3> paths() {
        return paths;
    }

    /** Whether it is one body, which leads across the cell in all directions. */
    public boolean spans() {
        return spans;
    }
}

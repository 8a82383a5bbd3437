package org.quadxfem.core.solution;

import java.util.Locale;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.internal.Breakdown;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.constraints.Islands;
import org.quadxfem.core.internal.cut.Cutter;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.internal.system.Equations;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.SolverException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A formulation and a solver, ready to solve problems: cut, number, constrain, assemble, solve. */
public final class Analysis {
    private static final Logger LOG = LoggerFactory.getLogger(Analysis.class);

    private static final int BYTES_A_CELL = 60;
    private static final int BYTES_AN_UNKNOWN = 24;
    private static final int BYTES_AN_ENTRY = 4;

    private final Formulation formulation;
    private final Solver solver;
    private final Cutter cutter;

    /** An analysis from its parts. The cutter is {@code new Xfem()}. */
    public Analysis(Formulation formulation, Solver solver, Cutter cutter) {
        this.formulation = formulation;
        this.solver = solver;
        this.cutter = cutter;
    }

    /** Solves a problem on a mesh. With periodic sides, the solution's mesh is that one made {@linkplain Mesh#periodic periodic}.
     *
     * @throws InputException if the problem is at fault, as when a body is not held
     * @throws SolverException if the solver's answer does not solve the system, or Newton's method does not converge
     */
    public Solution solve(Problem problem, Mesh mesh) {
        return solve(problem, (Cells) mesh);
    }

    /** The same in any number of dimensions. */
    public Solution solve(Problem problem, Cells mesh) {
        LinearSystem system = assemble(problem, mesh);
        Solution solution = system.solve();
        system.release();
        return solution;
    }

    /** Assembles a problem's system without solving it. With a term that is not quadratic, it is the tangent at a field of zero. */
    public LinearSystem assemble(Problem problem, Mesh mesh) {
        return assemble(problem, (Cells) mesh);
    }

    /** The same in any number of dimensions. */
    public LinearSystem assemble(Problem problem, Cells mesh) {
        long start = System.nanoTime();
        return Breakdown.explaining(() -> LinearSystem.atRest(this::equations, equations(problem, mesh), start));
    }

    private Equations equations(Problem problem, Cells mesh) {
        Discretisation space = space(problem, mesh);
        return Equations.of(
                problem.dropsIslands() && space.cuts().parts().size() > 1
                        ? Islands.of(space).rest(formulation)
                        : space,
                solver);
    }

    Discretisation space(Problem problem, Cells given) {
        long start = System.nanoTime();
        if (given.axes() != problem.continuum().axes())
            throw new InputException(
                    given.axes() == 2
                            ? "a problem in three dimensions needs the mesh of an Octree"
                            : "a plane problem needs the mesh of a Quadtree; in space choose a Physics3",
                    given);
        Discretisation space = given instanceof Mesh3 solid ? inSpace(problem, solid) : inPlane(problem, (Mesh) given);
        LOG.debug("cut {} cells after {} s", space.mesh().cells(), (System.nanoTime() - start) / 1e9);
        return space;
    }

    private Discretisation inPlane(Problem problem, Mesh given) {
        Mesh mesh = given.periodic(problem.isPeriodic(0), problem.isPeriodic(1));
        requireRoom(problem, mesh.cells());
        PlaneSpace.requireFewNodes(mesh, formulation.order());
        return PlaneSpace.of(problem, mesh, cutter.cut(problem, mesh, formulation.order()), formulation);
    }

    private Discretisation inSpace(Problem problem, Mesh3 given) {
        if (formulation.order() > 1) throw Plane.refusal("an order of " + formulation.order(), formulation);
        // A formulation of the plane refuses here, even if every cell is cut.
        var unused =
                formulation.solid(Brick.of(Box3.of(0, 0, 0, 1, 1, 1), 0), Physics3.DIFFUSION.medium(Conductive.of(1)));
        Mesh3 mesh = given.periodic(problem.isPeriodic(0), problem.isPeriodic(1), problem.isPeriodic(2));
        requireRoom(problem, mesh.cells());
        return SolidSpace.of(problem, mesh, cutter.cutSolid(problem, mesh), formulation);
    }

    Formulation formulation() {
        return formulation;
    }

    Solver solver() {
        return solver;
    }

    /** Refuses a problem on so many cells if it can't fit in the heap, before any long work. */
    public void requireRoom(Problem problem, double cells) {
        int components = problem.continuum().components();
        double unknowns = cells * components * (2 * formulation.order() - 1);
        // At order 1 most rows share their entries.
        int entries = formulation.order() == 1 ? 0 : (7 * formulation.order() + 2) * components;
        double bytes = cells * BYTES_A_CELL
                + unknowns * (BYTES_AN_UNKNOWN + BYTES_AN_ENTRY * entries)
                + solver.bytes(unknowns, components, problem.continuum().axes());
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "about %,.0f unknowns need %.3g GB or more, past the memory limit of %.3g GB; refine less, or give Java a larger heap",
                    unknowns,
                    bytes / 1e9,
                    heap / 1e9));
        }
    }
}

package org.quadxfem.core.solution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Breakdown;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.form.Integrand;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.fracture.LoadedField;
import org.quadxfem.core.internal.fracture.StressIntensities;
import org.quadxfem.core.internal.measure.DomainFacets;
import org.quadxfem.core.internal.observe.ErrorNorms;
import org.quadxfem.core.internal.observe.Locking;
import org.quadxfem.core.internal.observe.OblongCells;
import org.quadxfem.core.internal.observe.SplitChange;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.system.Equilibrium;
import org.quadxfem.core.problem.Density;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** A solved problem. It is immutable, and safe to read from several threads. */
public final class Solution {
    /**
     * Errors relative to the exact field; absolute, where that field's own norm is zero.
     *
     * @param l2 of the field, integrated over the material
     * @param energy of the formulation's strain, in the energy norm
     * @param nodal of the values at the nodes in the material, in the Euclidean norm
     */
    public record Errors(double l2, double energy, double nodal) {}

    /**
     * Where the time went.
     *
     * @param assemble cutting, dofs, loads and assembly
     * @param solve the solver, with its ordering and set-up
     */
    public record Seconds(double assemble, double solve) {}

    private final Assembler assembler;
    private final Equilibrium state;
    private final DiscreteField coefficients;
    private final Discretisation space;
    private final Caveats caveats;
    private final Function<Cells, Equilibrium> again;
    private final List<LoadStep> history;
    private final int newtonIterations;
    private final Seconds seconds;
    private final Optional<StressIntensities> intensities;

    /** The function finds the same state on another mesh. */
    Solution(
            Assembler assembler,
            Equilibrium state,
            Function<Cells, Equilibrium> again,
            List<LoadStep> history,
            int newtonIterations,
            Seconds seconds) {
        this.assembler = assembler;
        this.state = state;
        this.coefficients = state.field();
        this.space = coefficients.space();
        this.caveats = state.caveats();
        this.again = again;
        this.history = history;
        this.newtonIterations = newtonIterations;
        this.seconds = seconds;
        intensities = space.axes() == 3
                ? Optional.empty()
                : Optional.of(new StressIntensities(loaded(state), mesh -> loaded(again.apply(mesh))));
    }

    private static LoadedField loaded(Equilibrium state) {
        return new LoadedField(state.field(), state.equations().terms());
    }

    /** The problem that it solves. */
    public Problem problem() {
        return space.problem();
    }

    /** The mesh that it was solved on, in the plane. */
    public Mesh mesh() {
        if (space.mesh() instanceof Mesh plane) return plane;
        throw new InputException("the solution lies in space; ask for its cells(), which are a Mesh3");
    }

    /** The same in any number of dimensions. */
    public Cells cells() {
        return space.mesh();
    }

    /** The degree of the field along the cells' edges. */
    public int order() {
        return space.order();
    }

    /** The interfaces, the voids' edges and the cracks as the mesh sees them: segments, each listed once by its two ends. */
    public List<List<Point>> interfaces() {
        return space.plane().cuts().interfaces();
    }

    /** The number of unknowns, with the fixed ones; without those in voids, interior modes, and those that only fill a block. */
    public int dofs() {
        long inside =
                space.cuts().extras().stream().filter(extra -> !extra.isAdded()).count();
        return (coefficients.dofs().standardBlocks() + (int) inside) * space.components() + enrichedDofs();
    }

    /** How many of them are enriched, or are a node's copies beyond a crack or a narrow void. They are numbered last. */
    public int enrichedDofs() {
        return (int) space.cuts().extras().stream()
                .filter(Extra::isAdded)
                .flatMap(extra -> extra.slots().stream())
                .filter(Optional::isPresent)
                .count();
    }

    /** The nodes that carry an enrichment or have a copy, rising. */
    public int[] enrichedNodes() {
        return space.cuts().extras().stream()
                .flatMapToInt(extra -> extra.node().stream())
                .sorted()
                .distinct()
                .toArray();
    }

    /** The matrix and the load; after Newton's method, the tangent at the solution. */
    public LinearSystem system() {
        return new LinearSystem(assembler, state.equations(), state.tangent(), seconds.assemble());
    }

    /** The solution of {@link #system()}, in a new array. Of two nodes that periodic sides join, the later has its jump from the earlier. */
    public double[] coefficients() {
        return state.equations().twins().toUnknowns(coefficients.values().clone());
    }

    /** The material's energy, of its elastic strain, and that of the springs, the interfaces and the terms. */
    public double energy() {
        return state.energy();
    }

    /** The integral of a density over a domain. */
    public double integral(Domain domain, Density density) {
        return Breakdown.explaining(() -> Integrand.integral(coefficients, domain, density));
    }

    /** The facets of a domain that is an edge. */
    public List<Facet> facets(Domain edge) {
        return DomainFacets.of(space.plane(), edge, edge).stream()
                .map(sides -> new Facet(coefficients, sides))
                .toList();
    }

    /** The greatest von Mises stress, or flux. */
    public Peak peak() {
        return Peak.of(state);
    }

    /** The solution at the end of each load step; nothing for a linear problem in one step. */
    public List<LoadStep> history() {
        return history;
    }

    /** The iterations of Newton's method in all load steps; 0 for a linear problem. */
    public int newtonIterations() {
        return newtonIterations;
    }

    /**
     * The solution as a field, for the values, the source or the exact field of another problem. At order 1 a plain cell
     * interpolates its nodes, bilinearly or on its fan. It refuses a point outside the material.
     */
    public Field asField() {
        return SolvedField.of(coefficients);
    }

    /**
     * The solution as an enrichment for a coarser mesh, as in Duarte and Kim's global-local method: each component with an
     * unknown of its own, on the nodes inside this mesh's box, with the stable blending, and integrated on this mesh's cells.
     */
    public Enrichment asEnrichment() {
        return SolvedField.enrichment(coefficients);
    }

    /** The errors against an exact field. */
    public Errors errors(Field exact) {
        double[] errors = Breakdown.explaining(() -> ErrorNorms.errors(coefficients, exact));
        return new Errors(errors[0], errors[1], errors[2]);
    }

    /** The area, or in space the volume, of each region as far as it shows, and under {@link Region#REST} that of the rest. */
    public Map<String, Double> areas() {
        return Areas.of(space);
    }

    /**
     * For each named value, spring or convection, by component: its force on the body, or what flows in. At a shared node, that counts for the entry that won.
     */
    public Map<String, List<Double>> reactions() {
        return state.reactions();
    }

    /**
     * Each crack's tips, its start before its end, with K1 and K2 by the interaction integral. Where a crack bends within a
     * few cells of its tip, they come from a second solve, on this mesh refined there.
     */
    public List<Tip> tips() {
        return tips(1);
    }

    /** The same on rings shrunk to a share of their radius, which shows how little the ring matters. */
    public List<Tip> tips(double share) {
        if (!(share > 0 && share <= 1))
            throw new InputException("a ring's share is " + share + ", but must be above 0 and at most 1");
        return intensities.stream()
                .flatMap(own -> own.tips(share).stream())
                .map(tip -> new Tip(tip.ring().crack().name(), tip.ring().point(), tip.k1(), tip.k2()))
                .toList();
    }

    /** The same tips as {@link #tips()}, with their axes, T-stresses and energy release rates. */
    public List<TipLoading> tipLoadings() {
        return intensities.stream()
                .flatMap(own -> own.tips(1).stream())
                .map(TipLoading::new)
                .toList();
    }

    /** How many parts the material falls into. */
    public int bodies() {
        return space.cuts().parts().size();
    }

    /**
     * The influence function of the stress intensity factors: the field on which a further load does as much work as it
     * adds to (K1 + K2) / |K|, summed over the tips. Its error times this solution's, cell by cell, bounds that of K. It
     * costs a solve, and there is none without tips or in diffusion.
     */
    public Optional<Solution> tipInfluence() {
        return intensities
                .flatMap(StressIntensities::functional)
                .map(state::respond)
                .map(dual -> new Solution(assembler, dual, mesh -> dual, List.of(), 0, seconds));
    }

    /** The solution at a point of the material. On a node or an edge it is the mean of the pieces there, by area. */
    public State at(Point point) {
        return at((Position) point);
    }

    /** The same in any number of dimensions. */
    public State at(Position point) {
        return Probing.at(coefficients, point)
                .orElseThrow(() -> new InputException(
                        "the point " + point + " lies outside the material, "
                                + (Positions.distance(cells().box(), point) == 0 ? "in a void" : "beyond the box"),
                        point));
    }

    /** The solution at evenly spaced points from one end of a line to the other, less those outside the material. */
    public List<State> along(Point from, Point to, int points) {
        return along((Position) from, to, points);
    }

    /** The same in any number of dimensions. */
    public List<State> along(Position from, Position to, int points) {
        if (points < 2) throw new InputException("a line needs 2 points or more, not " + points);
        return IntStream.range(0, points)
                .mapToObj(k -> k == points - 1 ? to : Positions.towards(from, to, k / (points - 1.0)))
                .flatMap(point -> Probing.at(coefficients, point).stream())
                .toList();
    }

    /** The solution in a cell, piece by piece. A cell in a void has none. */
    public List<Piece> pieces(int cell) {
        return Piece.in(coefficients, cell);
    }

    /** The cells in which the mesh misses part of a region or of a boundary entry, or leaves a crack tip no room for its ring. */
    public int[] unresolvedCells() {
        return Stream.concat(space.cuts().unresolved().stream(), caveats.unresolved().stream())
                .mapToInt(Integer::intValue)
                .sorted()
                .distinct()
                .toArray();
    }

    /**
     * By cell, about the squared error in the energy norm that no look at the field can show: that of loads and given
     * values which vary too fast for the cell, and of corners and layers that it misplaces. An estimator adds it to its own.
     */
    public double[] unseenErrors() {
        double[] errors = new double[cells().cells()];
        caveats.unseenWork().forEach((cell, work) -> errors[cell] = work);
        state.equations().terms().forEach(term -> TermActions.addUnseen(term, coefficients, errors));
        space.cuts().misplaced().forEach(part -> errors[part.cell()] += Areas.misplacedWork(coefficients, part));
        return errors;
    }

    /**
     * By cell, twice the energy of the change in the field when every cell is split. That solves the problem again, on four
     * times the cells. It is empty for a solution that was not solved for, such as one from given coefficients, and in space.
     */
    public Optional<double[]> changeOnSplitting() {
        if (space.axes() == 3) return Optional.empty();
        return Optional.of(again.apply(mesh().split(cell -> mesh().level(cell) < mesh().levelLimit())
                                .mesh())
                        .field())
                .filter(finer -> finer.space().mesh().cells() > mesh().cells())
                .map(finer -> SplitChange.byCell(coefficients, finer));
    }

    /** Where the exact energy is infinite: under a concentrated load, at a held point that carries one, and where given values jump. */
    public List<Point> singularPoints() {
        return singularPositions().stream().map(Plane::point).toList();
    }

    /** The same in any number of dimensions. */
    public List<Position> singularPositions() {
        return List.copyOf(caveats.singularPoints());
    }

    /** What the user should know before trusting the numbers. */
    public List<String> warnings() {
        return Stream.of(
                        space.cuts().warnings(),
                        space.media().warnings(order()),
                        caveats.warnings(),
                        OblongCells.warnings(space),
                        Locking.warnings(coefficients, energy()),
                        intensities.map(own -> own.warnings(energy())).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    /** The choices that were made for the user, such as another method than the ridge. They are no cause for doubt. */
    public List<String> notes() {
        return space.cuts().notes();
    }

    /** How the system was solved. */
    public String solver() {
        return state.effort().method();
    }

    /** The solver's iterations; 0 for a factorisation. */
    public int iterations() {
        return state.effort().iterations();
    }

    /** Where the time went. */
    public Seconds seconds() {
        return seconds;
    }
}

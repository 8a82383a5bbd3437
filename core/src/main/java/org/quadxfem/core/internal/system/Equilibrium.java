package org.quadxfem.core.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.assembly.Assembly;
import org.quadxfem.core.internal.assembly.Reactions;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.form.LoadVector;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.form.TermForm;
import org.quadxfem.core.internal.form.ThermalStrain;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.tie.TieForces;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.SolverException;
import org.slf4j.LoggerFactory;

/** A state of the equations, with what follows from the system alone: the energy, the reactions, and the points of infinite energy. */
public final class Equilibrium {
    /** A force that would store this part of the energy, on each halving of its cells, is a concentrated load. */
    private static final double CONCENTRATED = 1e-4;

    /** The share of the forces that rounding may be before the reactions are corrected, and before it is worth a warning. */
    private static final double NOTICEABLE = 1e-9;

    private static final double SPOILT = 1e-3;

    private final Equations equations;
    private final double factor;
    private final SystemMatrix.Effort effort;
    private final Supplier<Tangent> tangent;
    private final Caveats caveats;
    private final DiscreteField field;
    private final TieForces tied;
    private double energy;
    private Map<Integer, Double> forces = Map.of();

    private Equilibrium(
            Equations equations,
            double factor,
            SystemMatrix.Effort effort,
            Supplier<Tangent> tangent,
            Caveats caveats,
            DiscreteField field,
            TieForces tied) {
        this.equations = equations;
        this.factor = factor;
        this.effort = effort;
        this.tangent = tangent;
        this.caveats = caveats;
        this.field = field;
        this.tied = tied;
    }

    /** Of a state that solves a tangent's equations. It takes the state's array over. */
    static Equilibrium of(
            Equations equations, Tangent tangent, double[] state, SystemMatrix.Effort effort, Supplier<Tangent> kept) {
        double factor = tangent.factor();
        Dirichlet dirichlet = equations.dirichlet();
        dirichlet.given().forEach((unknown, given) -> state[unknown] = factor * given.value());
        Caveats caveats = equations.caveats().copy();
        double[] values = valuesOf(equations, state);
        TieForces tied = equations.ties().forces(values, factor);
        Map<Integer, Double> forces = reactions(equations, tangent, state, tied, caveats);
        double range = range(equations, values);
        // Without terms, u'Ku = u'f + u'(Ku - f), and Ku - f is zero but at the fixed unknowns and the ties.
        double stored = !equations.terms().isEmpty()
                ? equations.storedEnergy(values) + tied.energy()
                : tied.work()
                        + (factor * equations.work(values)
                                        + forces.entrySet().stream()
                                                .mapToDouble(force -> force.getValue() * state[force.getKey()])
                                                .sum())
                                / 2;
        var found = new Equilibrium(equations, factor, effort, kept, caveats, equations.field(state, factor), tied);
        equations.withNodal(found.field.values(), factor);
        if (factor == 1) dirichlet.holds().check(found.field, range, caveats);
        return found.measured(stored, forces);
    }

    private static double[] valuesOf(Equations equations, double[] state) {
        return equations.twins().isEmpty() ? state : equations.twins().toValues(state.clone());
    }

    /** Of anyone's values for the system's unknowns, under the whole load. */
    public static Equilibrium of(Equations equations, Tangent atRest, double[] values) {
        if (values.length != equations.dofs().unknowns()
                || !Arrays.stream(values).allMatch(Double::isFinite))
            throw new InputException("the system needs " + equations.dofs().unknowns()
                    + " finite coefficients, and was given "
                    + (values.length == equations.dofs().unknowns() ? "some that are not finite" : values.length));
        double[] relative = equations.twins().toValues(values.clone());
        equations.dirichlet().motion().addTo(relative, -1);
        return ofRelative(
                equations,
                atRest,
                equations.twins().toUnknowns(relative),
                new SystemMatrix.Effort("given", 0),
                OptionalDouble.empty());
    }

    /** Of a state that lacks the rigid motion, and need not solve the equations exactly. It takes the state's array over, and may be told the energy of the material and the ties. */
    static Equilibrium ofRelative(
            Equations equations, Tangent atRest, double[] relative, SystemMatrix.Effort effort, OptionalDouble known) {
        Tangent tangent = equations.isLinear() ? atRest : equations.about(relative, 1, 1);
        Map<Integer, Double> forces = Reactions.of(tangent.system().assembly(), tangent.applied(), relative)
                .forces();
        double[] values = valuesOf(equations, relative);
        TieForces tied = equations.ties().forces(values, 1);
        double stored = known.orElseGet(() -> equations.storedEnergy(values) + tied.energy());
        return new Equilibrium(
                        equations,
                        1,
                        effort,
                        () -> tangent,
                        equations.caveats().copy(),
                        equations.field(relative, 1),
                        tied)
                .measured(stored, forces);
    }

    /** The answer of this state's tangent to another load, with every given value zero. */
    public Equilibrium respond(LoadVector load) {
        SystemMatrix system = tangent.get().system();
        double interior = load.solveModes();
        double[] right = system.assembly()
                .load(equations.twins().gather(load.onUnknowns().clone()), unknown -> 0);
        double[] answer = equations.twins().toValues(system.solve(right));
        var field = new DiscreteField(equations.space(), equations.dofs(), answer, load.onModes(), 0);
        var response = new Equilibrium(
                equations,
                0,
                system.last(),
                tangent,
                new Caveats(),
                field,
                equations.ties().forces(answer, 0));
        response.energy = equations.storedEnergy(field.values()) + interior / 2;
        system.release();
        return response;
    }

    private Equilibrium measured(double stored, Map<Integer, Double> onFixed) {
        forces = onFixed;
        double material = Math.max(
                0,
                stored
                        + factor * factor * equations.interiorWork() / 2
                        + ThermalStrain.of(equations.space())
                                .map(heat -> heat.energy(field))
                                .orElse(0.0));
        energy = material
                + equations.terms().stream()
                        .mapToDouble(term -> term.energy(field))
                        .sum();
        if (!Double.isFinite(energy))
            throw new InputException("the energy is past the limit of floating-point numbers; choose other units");
        Dirichlet dirichlet = equations.dirichlet();
        dirichlet.pinned().stream()
                .forEach(unknown -> noteForce(
                        Objects.requireNonNull(dirichlet.nodal().get(unknown)).point(),
                        forces.getOrDefault(unknown, 0.0),
                        material));
        for (TermForm term : equations.terms()) {
            term.term()
                    .domain()
                    .position()
                    .ifPresent(point -> TermActions.forces(term, field, cell -> true)
                            .forEach(force ->
                                    force.onField().forEach(component -> noteForce(point, component, material))));
        }
        return this;
    }

    private void noteForce(Position point, double force, double stored) {
        Problem problem = equations.space().problem();
        int owner = problem.regionAt(point)
                .filter(region -> !region.isVoid())
                .map(problem.regions()::indexOf)
                .orElse(Partition.REST);
        if (force
                        * force
                        / equations.space().medium(owner).modulus()
                        / (point.axes() == 2
                                ? 1
                                : equations.space().mesh().box().size())
                > CONCENTRATED * 2 * stored) caveats.singularPoints().add(point);
    }

    private static Map<Integer, Double> reactions(
            Equations equations, Tangent tangent, double[] x, TieForces tied, Caveats caveats) {
        Assembly assembly = tangent.system().assembly();
        Reactions reactions = Reactions.of(assembly, tangent.applied(), x);
        double size = reactions.size() + tied.size() + equations.loadSize(tangent);
        double rounding = reactions.rounding() + tied.rounding();
        if (rounding <= NOTICEABLE * size) return reactions.forces();
        DofMap dofs = equations.dofs();
        int components = equations.space().components();
        try {
            if (equations.terms().isEmpty()
                    && equations.twins().isEmpty()
                    && equations.space().movesFreely()
                    && !equations.ties().isOnBoundary()) {
                return Reactions.corrected(
                                assembly,
                                tangent.applied(),
                                (unknown, row) -> x[unknown]
                                        - (unknown / components < dofs.nodalBlocks()
                                                ? x[dofs.nodalAt(row / components) * components + unknown % components]
                                                : 0),
                                tangent.system()::solve)
                        .forces();
            }
        } catch (SolverException e) {
            LoggerFactory.getLogger(Equilibrium.class).debug("the reactions could not be corrected", e);
        }
        // A field that is only the rounding of a rigid motion has no reactions to spoil.
        if (rounding > SPOILT * size && largest(equations, x) > 1e-10 * largestGiven(equations)) {
            caveats.warnings()
                    .add("Rounding may change the reactions by " + (float) rounding
                            + ", and the energy with them, since a far stiffer material is held; lower the contrast.");
        }
        return reactions.forces();
    }

    /** The size of a field less its rigid motion, with what rounding the motion brings. */
    private static double range(Equations equations, double[] x) {
        return 2 * largest(equations, x) + 1e-10 * largestGiven(equations);
    }

    private static double largest(Equations equations, double[] x) {
        return Arrays.stream(
                        x, 0, equations.dofs().nodeBlocks() * equations.space().components())
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private static double largestGiven(Equations equations) {
        return equations.dirichlet().nodal().values().stream()
                .mapToDouble(given -> Math.abs(given.value()))
                .max()
                .orElse(0);
    }

    /** For each named value or spring, by component, the sum of the forces on the nodes' unknowns that it fixes, and of its ties'. */
    public Map<String, List<Double>> reactions() {
        int components = equations.space().components();
        Map<String, List<Double>> sums = new LinkedHashMap<>();
        for (Boundary boundary : equations.space().problem().boundaries()) {
            if (boundary.kind() == Boundary.Kind.VALUE)
                boundary.name()
                        .ifPresent(name -> sums.put(
                                name,
                                IntStream.range(0, components)
                                        .mapToObj(c -> tied.of(name, c))
                                        .collect(Collectors.toCollection(ArrayList::new))));
        }
        forces.forEach((unknown, force) -> {
            List<Double> sum = Objects.requireNonNull(
                            equations.dirichlet().given().get(unknown))
                    .name()
                    .map(sums::get)
                    .orElse(null);
            if (sum != null && unknown / components < equations.dofs().nodalBlocks())
                sum.set(unknown % components, sum.get(unknown % components) + force);
        });
        for (Periodic sides : equations.space().problem().periodic())
            sides.name()
                    .ifPresent(name -> sums.put(
                            name,
                            IntStream.range(0, components)
                                    .mapToObj(c -> tied.of(name, c)
                                            + equations.dirichlet().periodic().force(sides, c, forces))
                                    .toList()));
        sums.replaceAll((name, sum) -> List.copyOf(sum));
        return Collections.unmodifiableMap(sums);
    }

    /** Whether the stress is infinite in or beside a cell because a hold ends there. */
    public boolean holdEndsAt(int cell) {
        return equations.dirichlet().holds().endsAt(cell);
    }

    public Equations equations() {
        return equations;
    }

    public double factor() {
        return factor;
    }

    public SystemMatrix.Effort effort() {
        return effort;
    }

    /** The equations about this state. */
    public Tangent tangent() {
        return tangent.get();
    }

    public Caveats caveats() {
        return caveats;
    }

    public DiscreteField field() {
        return field;
    }

    public double energy() {
        return energy;
    }
}

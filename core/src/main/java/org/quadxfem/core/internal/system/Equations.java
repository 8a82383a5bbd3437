package org.quadxfem.core.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.assembly.Contributions;
import org.quadxfem.core.internal.assembly.MutualWork;
import org.quadxfem.core.internal.assembly.Newton;
import org.quadxfem.core.internal.assembly.Twins;
import org.quadxfem.core.internal.constraints.Dirichlet;
import org.quadxfem.core.internal.constraints.RigidBodyCheck;
import org.quadxfem.core.internal.form.Linearisation;
import org.quadxfem.core.internal.form.LoadVector;
import org.quadxfem.core.internal.form.Loads;
import org.quadxfem.core.internal.form.Stiffness;
import org.quadxfem.core.internal.form.TermActions;
import org.quadxfem.core.internal.form.TermForm;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.tie.Nitsche;
import org.quadxfem.core.internal.tie.Tie;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.solvers.internal.sparse.Vectors;

/** A problem on a mesh: its space, its constraints, and its forms, ready to be linearised about any field. */
public final class Equations implements Newton.Equations<Tangent> {
    /** What problems that differ only in their loads and values share. */
    private static final class Operator {
        private final List<Contributions> stiffness;
        private final List<Contribution> ties;
        private final Caveats caveats;
        private final List<TermForm> terms;
        private final Solver solver;

        /** If every term is quadratic, the one matrix. */
        private @Nullable SystemMatrix linear;

        Operator(
                List<Contributions> stiffness,
                List<Contribution> ties,
                Caveats caveats,
                List<TermForm> terms,
                Solver solver) {
            this.ties = ties;
            this.caveats = caveats;
            this.stiffness = stiffness;
            this.terms = terms;
            this.solver = solver;
        }

        synchronized SystemMatrix linear(Supplier<SystemMatrix> assemble) {
            if (linear == null) linear = assemble.get();
            return linear;
        }
    }

    private final Discretisation space;
    private final DofMap dofs;
    private final Dirichlet dirichlet;
    private final Twins twins;
    private final Nitsche ties;
    private final LoadVector loads;
    private final double interiorWork;
    private final Caveats caveats;
    private final Operator operator;

    private Equations(
            Discretisation space,
            DofMap dofs,
            Dirichlet dirichlet,
            Nitsche ties,
            LoadVector loads,
            double interiorWork,
            Caveats caveats,
            Operator operator) {
        this.space = space;
        this.dofs = dofs;
        this.dirichlet = dirichlet;
        twins = dirichlet.periodic().twins();
        this.ties = ties;
        this.loads = loads;
        this.interiorWork = interiorWork;
        this.caveats = caveats;
        this.operator = operator;
    }

    public static Equations of(Discretisation space, Solver solver) {
        var dofs = DofMap.of(space);
        var caveats = new Caveats();
        List<TermForm> terms = space.problem().terms().stream()
                .map(term -> TermForm.of(term, space, dofs, caveats))
                .toList();
        return loaded(
                space,
                dofs,
                terms,
                Optional.empty(),
                ties -> new Operator(Stiffness.of(space, dofs, caveats), ties.matrices(), caveats, terms, solver));
    }

    private static Equations loaded(
            Discretisation space,
            DofMap dofs,
            List<TermForm> terms,
            Optional<Equations> earlier,
            Function<Nitsche, Operator> operatorOf) {
        var locator = Locator.of(space);
        var caveats = new Caveats();
        var dirichlet = Dirichlet.of(space, dofs, locator, earlier.map(Equations::dirichlet), caveats);
        RigidBodyCheck support = dirichlet.support();
        List<Tie> tied = Tie.outer(space, dofs, dirichlet, caveats);
        Supplier<List<Supplier<Tie>>> interfaces = Once.of(() -> Tie.inner(space));
        if (!support.isHeldByValues()
                && Stream.concat(tied.stream(), interfaces.get().stream().map(Supplier::get))
                        .noneMatch(tie -> tie.resist(space, support))
                && terms.stream().noneMatch(term -> TermActions.resist(term, support::resist))) throw support.refusal();
        LoadVector loads = Loads.of(space, dofs, locator, dirichlet.fixed(), caveats);
        var ties = Nitsche.of(space, dofs, dirichlet.motion(), tied, interfaces, earlier.map(Equations::ties));
        Operator operator = operatorOf.apply(ties);
        caveats.addAll(operator.caveats);
        return new Equations(space, dofs, dirichlet, ties, loads, loads.solveModes(), caveats, operator);
    }

    /** Those of a problem that differs only in its loads and in the size of its given values. They share this one's matrix. */
    public Equations withLoadsOf(Problem other) {

        SharedParts.require(space.problem(), other);
        Discretisation loaded = space.with(other);
        if (loaded.keepsModes() != space.keepsModes()) throw heldOtherwise();
        Equations equations = loaded(loaded, dofs, operator.terms, Optional.of(this), any -> operator);
        List<Contribution> tied = equations.ties.matrices();
        if (!equations.dirichlet.constraints().equals(dirichlet.constraints())
                || tied.size() != operator.ties.size()
                || !IntStream.range(0, tied.size()).allMatch(k -> tied.get(k).isLike(operator.ties.get(k))))
            throw heldOtherwise();
        return equations;
    }

    private static InputException heldOtherwise() {
        return new InputException(
                "the other problem gives values in other places, or has other springs or convection, which changes the matrix; assemble it anew");
    }

    /** The same, with no term taken for quadratic. */
    Equations asNonlinear() {
        return new Equations(
                space,
                dofs,
                dirichlet,
                ties,
                loads,
                interiorWork,
                caveats,
                new Operator(
                        operator.stiffness,
                        operator.ties,
                        operator.caveats,
                        operator.terms.stream().map(TermForm::asNonlinear).toList(),
                        operator.solver));
    }

    boolean isLinear() {
        return operator.terms.stream().allMatch(TermForm::isQuadratic);
    }

    /** About a field of zero. */
    public Tangent atRest(double factor) {
        if (operator.terms.isEmpty()) {
            return new Tangent(
                    this,
                    factor,
                    operator.linear(() -> SystemMatrix.of(this, with(List.of()), Optional.empty())),
                    Optional.empty(),
                    factor == 1 && ties.isEmpty() && twins.isEmpty()
                            ? loads.onUnknowns()
                            : withLoads(new double[dofs.unknowns()], factor),
                    more -> SystemMatrix.of(this, with(List.of(), List.of(more)), Optional.empty()));
        }
        return about(new double[dofs.unknowns()], 0, factor);
    }

    @Override
    public Tangent about(double[] state, double found, double factor) {
        DiscreteField field = field(withGiven(state, found), found);
        double[] unknown = field.values().clone();
        dirichlet.motion().addTo(unknown, -factor);
        Linearisation terms = linearise(field, unknown, false);
        Function<List<Contributions>, SystemMatrix> assemble = more -> SystemMatrix.of(
                this,
                with(terms.tangents(), more),
                terms.isIndefinite()
                        ? Optional.of(() -> with(linearise(field, unknown, true).tangents(), more))
                        : Optional.empty());
        double[] applied = withLoads(terms.load(), factor);
        SystemMatrix system = isLinear() ? operator.linear(() -> assemble.apply(List.of())) : assemble.apply(List.of());
        return new Tangent(this, factor, system, Optional.of(terms), applied, more -> assemble.apply(List.of(more)));
    }

    private double[] withLoads(double[] applied, double factor) {
        Lanes.add(applied, factor, loads.onUnknowns(), applied.length);
        ties.addLoad(applied, factor);
        return twins.gather(applied);
    }

    /** The work of the whole load on a state, without that of ties and terms. */
    double work(double[] state) {
        return Vectors.dot(state, loads.onUnknowns());
    }

    /** The sum of the sizes of a tangent's loads, without the penalties of ties. */
    double loadSize(Tangent tangent) {
        double[] applied =
                ties.isEmpty() ? tangent.applied() : tangent.applied().clone();
        ties.addLoad(applied, -tangent.factor());
        return new ArrayRealVector(applied, false).getL1Norm();
    }

    private Linearisation linearise(DiscreteField field, double[] unknown, boolean positive) {
        var terms = new Linearisation(dofs.unknowns(), space.components());
        operator.terms.forEach(term -> term.linearise(field, unknown, positive, terms));
        return terms;
    }

    private List<Contributions> with(List<Contributions> more) {
        return with(more, List.of());
    }

    /** The further ones act on the system's unknowns, and not on each block's own values. */
    private List<Contributions> with(List<Contributions> some, List<Contributions> more) {
        return Stream.concat(
                        Stream.of(operator.stiffness, List.of(Contributions.of(operator.ties)), some)
                                .flatMap(List::stream)
                                .flatMap(own -> twins.gather(own).stream()),
                        more.stream())
                .toList();
    }

    @Override
    public double[] carry(double[] state, double found, double factor) {
        double[] carried = state.clone();
        dirichlet.motion().addTo(carried, found - factor);
        dirichlet.fixed().stream().forEach(unknown -> carried[unknown] = 0);
        return carried;
    }

    /** A state with its fixed unknowns filled in, in a new array. */
    double[] withGiven(double[] state, double factor) {
        double[] x = state.clone();
        dirichlet.given().forEach((unknown, given) -> x[unknown] = factor * given.value());
        return x;
    }

    /** Taking the motion out and putting it back may have rounded the values that were given. */
    double[] withNodal(double[] whole, double factor) {
        dirichlet.nodal().forEach((unknown, given) -> whole[unknown] = factor * given.value());
        return whole;
    }

    /** The field of the system's unknowns. It takes their array over, and adds the rigid motion to it. */
    DiscreteField field(double[] x, double factor) {
        dirichlet.motion().addTo(twins.toValues(x), factor);
        return new DiscreteField(
                space, dofs, x, factor == 1 ? loads.onModes() : scaled(loads.onModes(), factor), factor);
    }

    private static double[] scaled(double[] vector, double factor) {
        return Arrays.stream(vector).map(entry -> factor * entry).toArray();
    }

    /** The material's energy for the coefficients of a field less its rigid motion, without that of interior modes that are no unknowns. */
    double storedEnergy(double[] coefficients) {
        return operator.stiffness.stream()
                .mapToDouble(some -> some.energy(coefficients, space.components()))
                .sum();
    }

    /** The bilinear form of the material, and of some quadratic terms, among fields that are given by each block's own values. */
    double[] mutualWork(List<double[]> values, List<Contributions> terms) {
        return Stream.concat(operator.stiffness.stream(), terms.stream())
                .map(some ->
                        MutualWork.of(some, values, space.components(), space.movesFreely() ? dofs.nodalBlocks() : 0))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    }

    /** Those modes' share of u'Ku under the whole load. */
    double interiorWork() {
        return interiorWork;
    }

    Caveats caveats() {
        return caveats;
    }

    Dirichlet dirichlet() {
        return dirichlet;
    }

    public Twins twins() {
        return twins;
    }

    Nitsche ties() {
        return ties;
    }

    Solver solver() {
        return operator.solver;
    }

    public Discretisation space() {
        return space;
    }

    public DofMap dofs() {
        return dofs;
    }

    public List<TermForm> terms() {
        return operator.terms;
    }
}

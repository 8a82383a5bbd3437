package org.quadxfem.core.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** The equation -div(stress) = f with its materials, loads, boundaries and further terms. It knows no mesh and no method. */
public final class Problem {
    private static final int MAX_LOAD_STEPS = 10_000;

    private final Continuum physics;
    private final Material material;
    private final List<Object> parts;
    private final List<Region> regions;

    /** In a medium, under a temperature. */
    private final BiFunction<Medium, Optional<Field>, Optional<Field>> source;

    private Problem(
            Continuum physics,
            Material material,
            List<Object> parts,
            BiFunction<Medium, Optional<Field>, Optional<Field>> source) {
        this.physics = physics;
        this.material = material;
        this.parts = parts;
        this.source = source;
        this.regions = all(Region.class);
    }

    /** A box of one material, with no load and nothing given. */
    public static Problem of(Physics physics, Material material) {
        return of((Continuum) physics, material);
    }

    /** The same in any number of dimensions, as in {@code Problem.of(Physics3.SOLID, Elastic.of(1, 0.3))}. */
    public static Problem of(Continuum physics, Material material) {
        var unused = physics.medium(material);
        return new Problem(physics, material, List.of(), (medium, rise) -> Optional.empty());
    }

    /** Diffusion in a box of one material. */
    public static Problem diffusion(Conductive material) {
        return of(Physics.DIFFUSION, material);
    }

    /** Plane strain in a box of one material. */
    public static Problem planeStrain(Elastic material) {
        return of(Physics.PLANE_STRAIN, material);
    }

    /** Plane stress in a box of one material. */
    public static Problem planeStress(Elastic material) {
        return of(Physics.PLANE_STRESS, material);
    }

    /** A choice of unknowns with their values, a number of load steps and a temperature, as parts of a problem. */
    private record Values(Function<Unknown, OptionalDouble> of) {}

    private record LoadSteps(int count) {}

    private record NoIslands() {}

    private record Contact(Term term) {}

    private record Temperature(Field rise) {}

    private Problem plus(Object part) {
        List<Object> more = new ArrayList<>(parts);
        more.add(part);
        return new Problem(physics, material, more, source);
    }

    private <T> List<T> all(Class<T> type) {
        return parts.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Adds a region, over the earlier ones. */
    public Problem with(Region region) {
        var unused = region.material().map(physics::medium);
        var unusedShape = physics.axes() == 2 ? region.shape() : region.shape3();
        if (physics.components() == 1)
            region.interfaceStiffness().ifPresent(law -> requireComponents("the conductance of " + region, law, 1));
        if (regions.stream().anyMatch(other -> other.name().equals(region.name()))) {
            throw new InputException("there are two of " + region + "; give each its own name", region);
        }
        return plus(region);
    }

    /** Adds a crack. */
    public Problem with(Crack crack) {
        if (physics.axes() == 3) throw Plane.refusal(crack.toString(), crack);
        if (cracks().stream().anyMatch(other -> other.name().equals(crack.name()))) {
            throw new InputException("there are two of " + crack + "; give each its own name", crack);
        }
        if (crack.pressure().isPresent()) {
            if (physics.components() == 1)
                throw new InputException("a pressure on " + crack + " has no meaning in diffusion", crack);
            requireComponents("the pressure on " + crack, crack.pressure().get(), 1);
        }
        if (crack.hasContact() && physics.components() == 1)
            throw new InputException("contact of " + crack + " has no meaning in diffusion", crack);
        return crack.hasContact() ? plus(crack).plus(new Contact(FaceContact.of(crack))) : plus(crack);
    }

    /** The same with other cracks in place of its own. Terms find a crack by its name, and so follow it. */
    public Problem withCracks(List<Crack> cracks) {
        var changed = new Problem(
                physics,
                material,
                parts.stream()
                        .filter(part -> !(part instanceof Crack || part instanceof Contact))
                        .toList(),
                source);
        for (Crack crack : cracks) changed = changed.with(crack);
        return changed;
    }

    /** The same with one enrichment taken out wherever it stands. A region or a crack that had it gets {@link Enrichment#NONE}. */
    public Problem without(Enrichment enrichment) {
        Optional<Enrichment> it = Optional.of(enrichment);
        return new Problem(
                physics,
                material,
                parts.stream()
                        .filter(part -> !part.equals(enrichment))
                        .map(part -> part instanceof Region region
                                        && region.enrichment().equals(it)
                                ? region.enrichedBy(Enrichment.NONE)
                                : part instanceof Crack crack
                                                && crack.tipEnrichment().equals(it)
                                        ? crack.withTipEnrichment(Enrichment.NONE)
                                        : part)
                        .toList(),
                source);
    }

    /** Adds a boundary entry. */
    public Problem with(Boundary boundary) {
        Boundary.Kind kind = boundary.kind();
        boundary.locus().requireAxes(physics.axes(), boundary);
        if (boundary.stiffness().isPresent() && (boundary.field().components() == 1) != (physics.components() == 1))
            throw new InputException(
                    boundary + " has no meaning in " + physics + "; give "
                            + (physics.components() == 1 ? "convection" : "a spring"),
                    boundary);
        if (kind != Boundary.Kind.VALUE && (kind == Boundary.Kind.FLUX) != (physics.components() == 1)) {
            throw new InputException(
                    boundary + " has no meaning in " + physics + "; give a "
                            + (physics.components() == 1 ? "flux" : "traction or a pressure"),
                    boundary);
        }
        if (boundary.stiffness().isEmpty())
            requireComponents(
                    boundary.toString(), boundary.field(), kind == Boundary.Kind.PRESSURE ? 1 : physics.components());
        if (boundary.name().isPresent()
                && boundaries().stream().anyMatch(other -> other.name().equals(boundary.name()))) {
            throw new InputException(
                    "two boundary entries are named "
                            + Spelling.quote(boundary.name().get()) + "; give each its own name",
                    boundary);
        }
        periodic().forEach(sides -> sides.requireApart(boundary));
        return plus(boundary);
    }

    /** Joins two opposite sides. */
    public Problem with(Periodic sides) {
        sides.requireFit(this);
        return plus(sides);
    }

    /** Drops, with a warning, the parts of the material that nothing holds, such as those that pores cut off; and does not refuse them. */
    public Problem withoutIslands() {
        return plus(new NoIslands());
    }

    /** Adds an enrichment that belongs to no region. */
    public Problem with(Enrichment enrichment) {
        if (enrichment.isForTips())
            throw new InputException("that enrichment is for crack tips; give it to a crack", enrichment);
        if (enrichment.isPerSide())
            throw new InputException("that enrichment ties the sides of an interface; give it to a region", enrichment);
        return plus(enrichment);
    }

    /** Adds a term to the energy. Its region or its crack must be in the problem by the time it is solved. */
    public Problem with(Term term) {
        term.domain().locus().requireAxes(physics.axes(), term);
        return plus(term);
    }

    /**
     * Gives values to single unknowns, such as a Burgers vector to those of an enrichment. The function is asked about
     * every unknown, and leaves free those for which it gives nothing. It wins over the boundary entries, and a later one over an earlier.
     */
    public Problem withValues(Function<Unknown, OptionalDouble> values) {
        return plus(new Values(values));
    }

    /** Lets the loads and the given values grow in so many equal steps, each of which the solution's history keeps. Terms do not grow. */
    public Problem withLoadSteps(int steps) {
        if (steps < 1 || steps > MAX_LOAD_STEPS)
            throw new InputException(
                    "the load steps must number from 1 to the limit of " + MAX_LOAD_STEPS + ", not " + steps);
        return plus(new LoadSteps(steps));
    }

    /** Sets the source f, a body force in elasticity. */
    public Problem withSource(Field source) {
        requireComponents("the source", source, physics.components());
        return new Problem(physics, material, parts, (medium, rise) -> Optional.of(source));
    }

    /** Sets the source in each material to -div(stress) of a field, which must be given by formulas. */
    public Problem withManufacturedSource(Field exact) {
        requireComponents("the exact field", exact, physics.components());
        var sources = Manufactured.of(exact, physics.axes());
        return new Problem(physics, material, parts, (medium, rise) -> Optional.of(sources.source(medium, rise)));
    }

    /** Sets the rise in temperature that each material's expansion acts on. It is a load, and grows with the others. */
    public Problem withTemperature(Field rise) {
        return withTemperature(rise, 0);
    }

    /** The same by a temperature, such as a {@code Solution}'s field, and the one at which the body is free of stress. */
    public Problem withTemperature(Field temperature, double reference) {
        if (physics.components() == 1)
            throw new InputException("a temperature that strains the body has no meaning in diffusion", temperature);
        requireComponents("the temperature", temperature, 1);
        if (reference == 0) return plus(new Temperature(temperature));
        Field rise = temperature.formulas().isEmpty()
                ? Field.ofPosition(
                        1, point -> List.of(temperature.gradients(point).get(0).subtract(reference)))
                : temperature.derive(own -> List.of(own.get(0).plus(-reference, Formula.of(1))));
        return plus(new Temperature(temperature.mesh().map(rise::integratedOn).orElse(rise)));
    }

    private void requireComponents(String what, Field field, int components) {
        if (field.components() != components) {
            throw new InputException(
                    what + " needs " + components + " component" + (components == 1 ? "" : "s") + " in " + physics
                            + ", but has " + field.components(),
                    field);
        }
    }

    /** The physics, in the plane. */
    public Physics physics() {
        return Laws.plane(physics);
    }

    /** The physics, in any number of dimensions. */
    public Continuum continuum() {
        return physics;
    }

    /** The material that fills what no region claims. */
    public Material material() {
        return material;
    }

    /** The regions, from the lowest to the uppermost. */
    public List<Region> regions() {
        return regions;
    }

    /** The cracks. */
    public List<Crack> cracks() {
        return all(Crack.class);
    }

    /** The boundary entries, in order. */
    public List<Boundary> boundaries() {
        return all(Boundary.class);
    }

    /** The pairs of sides that are joined. */
    public List<Periodic> periodic() {
        return all(Periodic.class);
    }

    /** Whether the box repeats along an axis: 0 for x, 1 for y, and 2 for z. */
    public boolean isPeriodic(int axis) {
        return periodic().stream().anyMatch(sides -> sides.axis() == axis);
    }

    /** Whether the parts that nothing holds are dropped. */
    public boolean dropsIslands() {
        return !all(NoIslands.class).isEmpty();
    }

    /** The enrichments that belong to no region. */
    public List<Enrichment> enrichments() {
        return all(Enrichment.class);
    }

    /** The terms. */
    public List<Term> terms() {
        return Stream.concat(
                        all(Term.class).stream(), all(Contact.class).stream().map(Contact::term))
                .toList();
    }

    /** The points at which a boundary entry or a term acts. */
    public List<Point> points() {
        return positions().stream().map(Plane::point).toList();
    }

    /** The same in any number of dimensions. */
    public List<Position> positions() {
        return Stream.concat(
                        boundaries().stream().map(Boundary::position),
                        terms().stream().map(term -> term.domain().position()))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The values of single unknowns, in order. */
    public List<Function<Unknown, OptionalDouble>> values() {
        return all(Values.class).stream().map(Values::of).toList();
    }

    /** The number of load steps. */
    public int loadSteps() {
        return all(LoadSteps.class).stream().mapToInt(LoadSteps::count).reduce(1, (earlier, later) -> later);
    }

    /** The source in a medium. */
    public Optional<Field> source(Medium medium) {
        return source.apply(medium, temperature());
    }

    /** The rise in temperature. */
    public Optional<Field> temperature() {
        return all(Temperature.class).stream().map(Temperature::rise).reduce((earlier, later) -> later);
    }

    /** The region that shows at a point, by the exact shapes. */
    public Optional<Region> regionAt(Point point) {
        return regionAt((Position) point);
    }

    /** The same in any number of dimensions. */
    public Optional<Region> regionAt(Position point) {
        for (int k = regions.size() - 1; k >= 0; k--) {
            if (regions.get(k).level(point) < 0) return Optional.of(regions.get(k));
        }
        return Optional.empty();
    }

    /** Whether a point lies in a void, by the exact shapes. */
    public boolean isVoidAt(Point point) {
        return regionAt(point).filter(Region::isVoid).isPresent();
    }
}

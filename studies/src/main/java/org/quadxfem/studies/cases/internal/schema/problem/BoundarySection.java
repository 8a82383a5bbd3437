package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** {@code [[boundary]]}: given values, loads, convection and springs. */
public final class BoundarySection implements Section {
    private static final List<String> KEYS = List.of(
            "name",
            "sides",
            "point",
            "region",
            "where",
            "value",
            "flux",
            "traction",
            "pressure",
            "convection",
            "spring",
            "periodic",
            "jump");

    @Override
    public List<String> keys() {
        return List.of("boundary");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        // An exact field that is at fault has been noted, and zero stands in for it.
        Optional<Field> exact = root.find("exact")
                .map(table -> draft.exact()
                        .orElseGet(() -> Field.of(new double[draft.physics().components()])));
        reader.each(
                root,
                "boundary",
                KEYS,
                entry -> boundary(entry, draft.problem(), exact, reader)
                        .ifPresent(boundary -> draft.setProblem(draft.problem().with(boundary))));
    }

    private static Optional<Boundary> boundary(
            Entry entry, Problem problem, Optional<Field> exact, EntryReader reader) {
        if (PeriodicSection.isPeriodic(entry)) return Optional.empty();
        if (entry.find("jump").isPresent()) throw entry.get("jump").fault("belongs to sides with periodic = true");
        Optional<Boundary.Place> place = reader.attempt(entry, () -> entry.oneOf("sides", "point", "region"))
                .flatMap(key -> reader.required(entry, key, given -> place(key, given, problem, reader)))
                .map(whole -> reader.optional(entry, "where", given -> whole.where(reader.formula(given)))
                        .orElse(whole));
        Optional<String> name = reader.optional(entry, "name", reader::name);
        String kind = entry.oneOf("value", "flux", "traction", "pressure", "convection", "spring");
        Boundary.Place target = place.orElse(Boundary.on(Side.ALL));
        return reader.required(
                        entry,
                        kind,
                        given -> kind.equals("value")
                                ? value(target, given, problem.continuum().components(), exact, reader)
                                : kind.equals("convection") || kind.equals("spring")
                                        ? pulled(target, kind, given, problem.continuum(), reader)
                                        : load(target, kind, given, problem.continuum(), reader))
                .filter(boundary -> place.isPresent())
                .map(boundary -> reader.from(entry, name.map(boundary::named).orElse(boundary)));
    }

    private static Boundary.Place place(String key, Entry given, Problem problem, EntryReader reader) {
        return switch (key) {
            case "point" -> Boundary.at(reader.position(given));
            case "region" -> Boundary.around(reader.named(given, "region", problem.regions(), Region::name));
            default -> reader.on(given, Boundary::on, Boundary::on);
        };
    }

    private static Boundary pulled(
            Boundary.Place place, String kind, Entry given, Continuum physics, EntryReader reader) {
        if (kind.equals("convection") != (physics.components() == 1))
            throw given.fault("has no meaning in " + physics + "; give "
                    + (physics.components() == 1 ? "convection" : "a spring"));
        if (kind.equals("spring")) return place.spring(stiffness(given, physics, reader));
        if (!reader.hasOnly(given, List.of("coefficient", "ambient"))) return place.flux(Field.of(0));
        return place.convection(
                stiffness(given.get("coefficient"), physics, reader), reader.field(given.get("ambient"), 1));
    }

    /** One coefficient, or in elasticity a normal and a tangential one. */
    static Field stiffness(Entry given, Continuum physics, EntryReader reader) {
        List<Entry> parts = physics.components() > 1 && given.isList()
                ? reader.tuple(given, "normal", "tangential")
                : reader.components(given, 1);
        List<Formula> formulas = parts.stream().map(reader::formula).toList();
        if (formulas.stream().anyMatch(formula -> formula.isConstant() && formula.value(0, 0) < 0))
            throw given.fault("must not be negative");
        return reader.from(given, Field.of(formulas));
    }

    private static Boundary load(
            Boundary.Place place, String kind, Entry given, Continuum physics, EntryReader reader) {
        int components = physics.components();
        if (kind.equals("flux") != (components == 1)) {
            throw given.fault("has no meaning in " + physics + "; give a "
                    + (components == 1 ? "flux" : "traction or a pressure"));
        }
        Field field = reader.field(given, kind.equals("traction") ? components : 1);
        return kind.equals("flux")
                ? place.flux(field)
                : kind.equals("traction") ? place.traction(field) : place.pressure(field);
    }

    private static Boundary value(
            Boundary.Place place, Entry given, int components, Optional<Field> exact, EntryReader reader) {
        if (given.is("exact")) return place.value(require(exact, given));
        List<Entry> parts = reader.components(given, components);
        int[] held = IntStream.range(0, components)
                .filter(c -> !parts.get(c).is("free"))
                .toArray();
        if (held.length == 0)
            throw given.fault(
                    "leaves every component free, so it gives nothing, and the body is not held by it; remove the entry");
        List<Formula> formulas = IntStream.range(0, components)
                .mapToObj(c -> parts.get(c).is("free")
                        ? Formula.of(0)
                        : parts.get(c).is("exact")
                                ? require(exact, given).formulas().get(c)
                                : reader.formula(parts.get(c)))
                .toList();
        Boundary boundary = place.value(reader.from(given, Field.of(formulas)));
        return held.length == components ? boundary : boundary.only(held[0], held[held.length - 1]);
    }

    private static Field require(Optional<Field> exact, Entry given) {
        return exact.orElseThrow(() -> given.fault("needs the exact field: add [exact] with its value"));
    }
}

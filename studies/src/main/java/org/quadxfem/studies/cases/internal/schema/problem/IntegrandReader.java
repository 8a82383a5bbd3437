package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Expression;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.studies.cases.internal.model.Integral;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** Reads what a {@code [[term]]} and an {@code [[integral]]} share: a place, a formula in the field, and a degree. */
final class IntegrandReader {
    private static final List<String> PLACES = List.of("inside", "sides", "region", "crack", "point");

    private final Entry root;
    private final EntryReader reader;
    private final Draft draft;

    IntegrandReader(Entry root, EntryReader reader, Draft draft) {
        this.root = root;
        this.reader = reader;
        this.draft = draft;
    }

    /** The keys of a table that has these of its own. */
    static List<String> keysWith(String... own) {
        return Stream.of(List.of(own), PLACES, List.of("degree"))
                .flatMap(List::stream)
                .toList();
    }

    /** The table's formula over its place, with a quadrature that follows its coefficients; nothing, after a fault. */
    Optional<Integral> read(Entry table, String key) {
        Optional<Domain> place = reader.attempt(table, () -> place(table).orElse(Domain.material()));
        FieldNames names = FieldNames.of(draft.physics());
        return reader.required(table, key, given -> expression(given, names))
                .flatMap(expression -> place.map(domain -> {
                    Entry given = table.get(key);
                    expression.variables().forEach(name -> checkUse(name, given, domain, names));
                    List<Formula> coefficients = expression.coefficients();
                    Domain following = coefficients.isEmpty()
                            ? domain
                            : domain.following(reader.from(given, Field.of(coefficients)));
                    return new Integral(withDegree(table, following), names.density(expression));
                }));
    }

    /** The place that a table names, if it names one. */
    Optional<Domain> place(Entry table) {
        List<String> keys = PLACES.stream().filter(table.table()::containsKey).toList();
        if (keys.size() > 1) throw table.fault("takes one place at most, but has " + String.join(" and ", keys));
        return keys.stream().findFirst().map(key -> {
            try {
                return place(key, table.get(key));
            } catch (InputException e) {
                throw table.get(key).fault(String.valueOf(e.getMessage()));
            }
        });
    }

    private Domain place(String key, Entry given) {
        Problem problem = draft.problem();
        return switch (key) {
            case "inside" -> Domain.inside(reader.named(given, "region", problem.regions(), Region::name));
            case "region" -> Domain.edgeOf(reader.named(given, "region", problem.regions(), Region::name));
            case "crack" -> Domain.along(reader.named(given, "crack", problem.cracks(), Crack::name));
            case "sides" -> reader.on(given, Domain::on, Domain::on);
            default -> Domain.at(reader.position(given));
        };
    }

    /** The domain with the table's degree, and known to come from that table. */
    Domain withDegree(Entry table, Domain domain) {
        return reader.from(
                table,
                reader.optional(table, "degree", given -> domain.degree(reader.whole(given, 1)))
                        .orElse(domain));
    }

    private Expression expression(Entry given, FieldNames names) {
        try {
            return reader.expression(given, names.all());
        } catch (InputException e) {
            String name = e.subject().map(Object::toString).orElse("");
            boolean ofAnotherPhysics = Stream.of(
                            Physics.DIFFUSION, Physics.PLANE_STRAIN, Physics3.DIFFUSION, Physics3.SOLID)
                    .filter(physics -> physics.axes() == draft.physics().axes())
                    .anyMatch(physics -> FieldNames.of(physics).ofField().contains(name.toLowerCase(Locale.ROOT)));
            throw given.fault(
                    ofAnotherPhysics
                            ? Spelling.quote(name) + " has no meaning in " + draft.physics() + ", whose names are "
                                    + String.join(", ", names.ofField())
                            : String.valueOf(e.getMessage()));
        }
    }

    /** Refuses a name that has no meaning in the domain, and warns of one that hides a definition. */
    private void checkUse(String name, Entry given, Domain domain, FieldNames names) {
        boolean defined = root.find("define")
                .filter(Entry::isTable)
                .flatMap(table -> table.find(name))
                .isPresent();
        String rename = defined ? ". To mean define." + name + ", rename that" : "";
        if (names.normal().contains(name) && !domain.isEdge())
            throw given.fault(Spelling.quote(name) + " is part of an edge's normal, and there is none " + domain
                    + "; give sides, a region or a crack" + rename);
        if (names.jumps().containsKey(name) && !domain.isTwoSided())
            throw given.fault(Spelling.quote(name) + " needs two sides, and there is only one " + domain
                    + "; give a crack, or a region of material" + rename);
        if (defined)
            draft.warn("In " + given.key() + ", " + name + " is the built-in name and not define." + name
                    + ". Rename the definition to use it there.");
    }
}

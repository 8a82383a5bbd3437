package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.quadxfem.core.Trait;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Term;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** {@code [[term]]}: further parts of the energy, by a formula or by a plug-in's name. */
public final class TermSection implements Section {
    @Override
    public List<String> keys() {
        return List.of("term");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        var integrands = new IntegrandReader(root, reader, draft);
        Set<String> names = new HashSet<>();
        reader.each(root, "term", IntegrandReader.keysWith("name", "energy", "use", "traits"), entry -> {
            if (reader.optional(entry, "name", reader::name)
                    .filter(name -> !names.add(name))
                    .isPresent()) reader.faults().note(entry.get("name").fault("another term has this name"));
            Optional<Term> term = entry.oneOf("energy", "use").equals("energy")
                    ? integrands.read(entry, "energy").map(energy -> Term.on(energy.domain(), energy.density()))
                    : reader.required(entry, "use", given -> draft.methods().term(given.text()))
                            .map(offered -> placed(offered, entry, integrands));
            Trait[] traits = traits(entry, reader);
            term.ifPresent(read -> draft.setProblem(draft.problem().with(reader.from(entry, read.declaring(traits)))));
        });
    }

    private static Term placed(Term offered, Entry entry, IntegrandReader integrands) {
        Domain own = offered.domain();
        Domain domain = integrands
                .place(entry)
                .map(place -> withQuadratureOf(own, place))
                .orElse(own);
        return Term.on(integrands.withDegree(entry, domain), offered.energy())
                .declaring(offered.traits().toArray(Trait[]::new));
    }

    /** The degree and the coefficients belong to the density, so they move with it. */
    private static Domain withQuadratureOf(Domain own, Domain place) {
        Domain following = own.followed().map(place::following).orElse(place);
        return own.degree().isPresent() ? following.degree(own.degree().getAsInt()) : following;
    }

    /** Those that a term or an enrichment declares. */
    static Trait[] traits(Entry entry, EntryReader reader) {
        List<String> known = Arrays.stream(Trait.values())
                .map(trait -> trait.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return reader.optional(
                        entry,
                        "traits",
                        given -> (given.isList() ? given.list() : List.of(given))
                                .stream()
                                        .map(name -> Trait.valueOf(Spelling.choose("trait", name.text(), known)
                                                .toUpperCase(Locale.ROOT)
                                                .replace('-', '_')))
                                        .toArray(Trait[]::new))
                .orElse(new Trait[0]);
    }
}

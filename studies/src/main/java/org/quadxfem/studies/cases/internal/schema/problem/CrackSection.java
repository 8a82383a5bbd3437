package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** {@code [[crack]]}: polylines, with their loads and the enrichment of their tips. */
public final class CrackSection implements Section {
    private static final List<String> KEYS = List.of(
            "name", "points", "pressure", "tip_enrichment", "blending", "tip_radius", "contact", "reference_length");

    @Override
    public List<String> keys() {
        return List.of("crack");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        reader.each(root, "crack", KEYS, entry -> add(entry, reader, draft));
    }

    private static void add(Entry entry, EntryReader reader, Draft draft) {
        String name = reader.name(entry.get("name"));
        if (reader.axes() == 3) throw Plane.refusal("a crack", entry);
        Optional<Crack> read = reader.required(
                entry,
                "points",
                list -> Crack.of(name, list.list().stream().map(reader::point).toList()));
        Crack crack = read.orElse(Crack.of(name, Point.of(0, 0), Point.of(1, 0)));
        crack = change(crack, entry, reader, "pressure", (old, given) -> old.withPressure(reader.field(given, 1)));
        crack = change(
                crack,
                entry,
                reader,
                "tip_enrichment",
                (old, given) -> old.withTipEnrichment(draft.methods().enrichment(given.text())));
        crack = change(
                crack,
                entry,
                reader,
                "blending",
                (old, given) -> old.withBlending(draft.methods().blending(given.text())));
        crack = change(crack, entry, reader, "tip_radius", (old, given) -> old.withTipRadius(reader.number(given)));
        crack = change(crack, entry, reader, "contact", (old, given) -> given.flag() ? old.withContact() : old);
        crack = change(
                crack,
                entry,
                reader,
                "reference_length",
                (old, given) -> old.withReferenceLength(reader.number(given)));
        draft.setProblem(draft.problem().with(reader.from(entry, crack)));
    }

    private static Crack change(
            Crack crack, Entry entry, EntryReader reader, String key, BiFunction<Crack, Entry, Crack> change) {
        return reader.optional(entry, key, given -> change.apply(crack, given)).orElse(crack);
    }
}

package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Region;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** {@code [[region]]}: other materials, and voids. */
public final class RegionSection implements Section {
    private static final List<String> KEYS = List.of(
            "name",
            "circle",
            "sphere",
            "level_set",
            "stl",
            "grey",
            "gray",
            "material",
            "void",
            "enrichment",
            "interface");

    @Override
    public List<String> keys() {
        return List.of("region");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        IdentityHashMap<Entry, LevelSet> phases = phases(root, reader, draft);
        reader.each(root, "region", KEYS, entry -> add(entry, phases, reader, draft));
    }

    /** The shapes that are chosen from the image, which are smoothed together. */
    private static IdentityHashMap<Entry, LevelSet> phases(Entry root, EntryReader reader, Draft draft) {
        List<Entry> entries = new ArrayList<>();
        List<LevelSet> shapes = new ArrayList<>();
        boolean asked = false;
        for (Entry entry :
                root.find("region").filter(Entry::isList).map(Entry::list).orElse(List.of())) {
            for (String key : List.of("grey", "gray")) {
                asked |= entry.isTable() && entry.find(key).isPresent();
                reader.optional(entry, key, given -> greys(root, given, reader, draft))
                        .flatMap(Function.identity())
                        .ifPresent(shape -> {
                            entries.add(entry);
                            shapes.add(shape);
                        });
            }
        }
        if ((shapes.isEmpty() && draft.image().isPresent()) || (draft.scan().isPresent() && !asked))
            draft.warn("No region takes its shape from the image; give one a range of greys, as in grey = [128, 255].");
        IdentityHashMap<Entry, LevelSet> phases = new IdentityHashMap<>();
        draft.image()
                .flatMap(image -> reader.attempt(root.get("image"), () -> image.smoothed(draft.smooth(), shapes)))
                .ifPresent(smoothed ->
                        IntStream.range(0, smoothed.size()).forEach(k -> phases.put(entries.get(k), smoothed.get(k))));
        return phases;
    }

    private static Optional<LevelSet> greys(Entry root, Entry given, EntryReader reader, Draft draft) {
        if (root.find("image").isEmpty()) throw given.fault("chooses pixels, but the case has no [image]");
        double[] ends = ShapeReader.range(given, reader);
        return draft.image().map(image -> image.greys(ends[0], ends[1]));
    }

    private static void add(Entry entry, IdentityHashMap<Entry, LevelSet> phases, EntryReader reader, Draft draft) {
        Optional<String> name = reader.required(entry, "name", reader::name);
        var shapes = new ShapeReader(entry, reader, draft);
        Optional<Function<Optional<Material>, Region>> shaped =
                reader.attempt(entry, () -> shapes.region(name.orElse("?"), phases));
        boolean isVoid = reader.optional(entry, "void", Entry::flag).orElse(false);
        if (isVoid == entry.find("material").isPresent())
            throw entry.fault("needs either material = { ... } or void = true");
        Optional<Material> material =
                reader.optional(entry, "material", table -> MaterialReader.read(table, draft.physics(), reader));
        Optional<Enrichment> enrichment = reader.optional(entry, "enrichment", given -> {
            if (isVoid && !given.is("none")) throw given.fault("a void takes no enrichment");
            if (draft.methods().enrichment(given.text()).isForTips())
                throw given.fault("is for crack tips; give it to a crack as its tip_enrichment");
            return draft.methods().enrichment(given.text());
        });
        if (name.isEmpty() || (!isVoid && material.isEmpty())) return;
        Region region = shaped.orElseGet(() -> shapes.standIn(name.get())).apply(material);
        Region enriched = isVoid ? region : enrichment.map(region::enrichedBy).orElse(region);
        draft.setProblem(draft.problem()
                .with(reader.from(
                        entry,
                        reader.optional(
                                        entry,
                                        "interface",
                                        table -> imperfect(enriched, table, draft.physics(), reader))
                                .orElse(enriched))));
    }

    private static Region imperfect(Region region, Entry table, Continuum physics, EntryReader reader) {
        if (!reader.hasOnly(table, List.of("conductance", "stiffness"))) return region;
        String key = physics.components() == 1 ? "conductance" : "stiffness";
        if (!table.oneOf("conductance", "stiffness").equals(key)) throw table.fault("in " + physics + " give " + key);
        return region.withInterface(BoundarySection.stiffness(table.get(key), physics, reader));
    }
}

package org.quadxfem.studies.cases.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.studies.cases.internal.model.MeshRecipe;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.image.Image;
import org.quadxfem.xfem.Refinements;

/** {@code [mesh]}: the box, and how it is split. */
final class MeshSection implements Section {
    private static final List<String> KEYS = List.of("box", "roots", "level", "balance", "refine", "uniform");

    @Override
    public List<String> keys() {
        return List.of("mesh");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        reader.check(root, () -> {
            if (root.find("image").isEmpty()) {
                Entry table = root.get("mesh");
                reader.check(table, () -> readMesh(table, reader, draft));
            } else if (root.find("mesh").isPresent()) overImage(root.get("image"), root.get("mesh"), reader, draft);
            else {
                draft.image().map(Image::box).ifPresent(draft::setBox);
                draft.setMesh(new MeshRecipe(
                        root.get("image"),
                        problem -> draft.image().orElseThrow().tree(problem),
                        0,
                        List.of(),
                        true));
            }
        });
    }

    private static void overImage(Entry picture, Entry table, EntryReader reader, Draft draft) {
        var unused = reader.hasOnly(table, KEYS);
        reader.optional(table, "roots", entry -> {
            throw entry.fault("an image has its own, whose smallest cells are its pixels");
        });
        reader.optional(table, "box", entry -> {
                    if (picture.find("pixel").isPresent())
                        throw entry.fault("and image.pixel both give the image's size; remove one of them");
                    return reader.box(entry);
                })
                .ifPresent(box -> draft.image().ifPresent(image -> draft.setImage(image.in(box), draft.smooth())));
        draft.image().map(Image::box).ifPresent(draft::setBox);
        boolean uniform = reader.optional(table, "uniform", Entry::flag).orElse(false);
        readRecipe(
                table,
                Optional.of(problem -> uniform
                        ? draft.image().orElseThrow().pixels()
                        : draft.image().orElseThrow().tree(problem)),
                reader,
                draft);
    }

    private static void readMesh(Entry table, EntryReader reader, Draft draft) {
        var unused = reader.hasOnly(table, KEYS);
        if (reader.optional(table, "uniform", Entry::flag).orElse(false))
            throw table.get("uniform")
                    .fault("gives one cell a pixel, but the case has no [image]; level alone makes a uniform mesh");
        Optional<Box> box = reader.required(table, "box", reader::box);
        box.ifPresent(draft::setBox);
        Optional<Quadtree> roots = box.flatMap(whole ->
                reader.attempt(table.find("roots").orElse(table.get("box")), () -> roots(table, whole, reader)));
        readRecipe(table, roots.map(tree -> problem -> tree), reader, draft);
    }

    private static void readRecipe(
            Entry table, Optional<Function<Problem, Quadtree>> roots, EntryReader reader, Draft draft) {
        Optional<Box> box = draft.box();
        int level =
                reader.optional(table, "level", entry -> reader.whole(entry, 0)).orElse(0);
        boolean balance = reader.optional(table, "balance", Entry::flag).orElse(true);
        List<MeshRecipe.Step> steps = new ArrayList<>();
        reader.each(table, "refine", List.of("point", "box", "interfaces", "tips", "levels"), entry -> {
            int levels = reader.required(entry, "levels", given -> reader.whole(given, 0))
                    .orElse(0);
            String kind = entry.oneOf("point", "box", "interfaces", "tips");
            reader.required(entry, kind, where -> rule(kind, where, box, reader))
                    .flatMap(Function.identity())
                    .ifPresent(rule -> steps.add(new MeshRecipe.Step(entry, rule, levels)));
        });
        roots.ifPresent(tree -> draft.setMesh(new MeshRecipe(table, tree, level, steps, balance)));
    }

    private static Quadtree roots(Entry table, Box whole, EntryReader reader) {
        if (table.find("roots").isEmpty()) return Quadtree.over(whole);
        List<Entry> counts = reader.tuple(table.get("roots"), "across", "up");
        return Quadtree.over(whole, reader.whole(counts.get(0), 1), reader.whole(counts.get(1), 1));
    }

    /** Where a step refines; nothing, if its flag is false. */
    private static Optional<Function<Problem, Refinement>> rule(
            String kind, Entry where, Optional<Box> box, EntryReader reader) {
        if (kind.equals("point") || kind.equals("box")) {
            Refinement rule =
                    kind.equals("point") ? Refinement.at(reader.point(where)) : Refinement.in(reader.box(where));
            if (box.isPresent() && !rule.splits(box.get()))
                throw where.fault("lies outside the mesh's box, so it refines nothing");
            return Optional.of(problem -> rule);
        }
        if (!where.flag()) return Optional.empty();
        return Optional.of(
                kind.equals("tips") ? problem -> Refinements.atTips(problem, box.orElseThrow()) : Refinements::along);
    }
}

package org.quadxfem.studies.cases.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Octree;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.studies.cases.internal.model.MeshRecipe;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.image.Image;
import org.quadxfem.studies.image.Scan;
import org.quadxfem.studies.internal.Tree;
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
                pictured(draft).ifPresent(draft::setBox);
                draft.setMesh(new MeshRecipe(
                        root.get("image"), problem -> overPixels(draft, problem, false), 0, List.of(), true));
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
                .ifPresent(box -> {
                    draft.image().ifPresent(image -> draft.setImage(image.in((Box) box), draft.smooth()));
                    draft.scan().ifPresent(scan -> draft.setScan(scan.in((Box3) box)));
                });
        pictured(draft).ifPresent(draft::setBox);
        boolean uniform = reader.optional(table, "uniform", Entry::flag).orElse(false);
        readRecipe(table, Optional.of(problem -> overPixels(draft, problem, uniform)), reader, draft);
    }

    private static Optional<Cuboid> pictured(Draft draft) {
        return draft.image().<Cuboid>map(Image::box).or(() -> draft.scan().map(Scan::box));
    }

    private static Tree overPixels(Draft draft, Problem problem, boolean uniform) {
        return draft.scan()
                .<Tree>map(scan -> new Tree.InSpace(uniform ? scan.voxels() : scan.tree(problem)))
                .orElseGet(() -> new Tree.InPlane(
                        uniform
                                ? draft.image().orElseThrow().pixels()
                                : draft.image().orElseThrow().tree(problem)));
    }

    private static void readMesh(Entry table, EntryReader reader, Draft draft) {
        var unused = reader.hasOnly(table, KEYS);
        if (reader.optional(table, "uniform", Entry::flag).orElse(false))
            throw table.get("uniform")
                    .fault("gives one cell a pixel, but the case has no [image]; level alone makes a uniform mesh");
        if (table.find("box")
                .filter(box -> box.isList() && box.list().size() == 6)
                .isPresent()) reader.enterSpace();
        Optional<Cuboid> box = reader.required(table, "box", reader::box);
        box.ifPresent(draft::setBox);
        Optional<Tree> roots = box.flatMap(whole ->
                reader.attempt(table.find("roots").orElse(table.get("box")), () -> roots(table, whole, reader)));
        readRecipe(table, roots.map(tree -> problem -> tree), reader, draft);
    }

    private static void readRecipe(
            Entry table, Optional<Function<Problem, Tree>> roots, EntryReader reader, Draft draft) {
        Optional<Cuboid> box = draft.box();
        int level =
                reader.optional(table, "level", entry -> reader.whole(entry, 0)).orElse(0);
        boolean balance = reader.optional(table, "balance", Entry::flag).orElse(true);
        if (!balance && reader.axes() == 3)
            throw table.get("balance")
                    .fault("an unbalanced tree works in the plane alone, and not in three dimensions");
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

    private static Tree roots(Entry table, Cuboid whole, EntryReader reader) {
        int[] counts = table.find("roots")
                .map(given -> (whole.axes() == 2
                                ? reader.tuple(given, "across", "up")
                                : reader.tuple(given, "across", "up", "deep"))
                        .stream().mapToInt(count -> reader.whole(count, 1)).toArray())
                .orElse(new int[] {1, 1, 1});
        if (whole instanceof Box3 solid)
            return new Tree.InSpace(
                    table.find("roots").isEmpty()
                            ? Octree.over(solid)
                            : Octree.over(solid, counts[0], counts[1], counts[2]));
        return new Tree.InPlane(
                table.find("roots").isEmpty()
                        ? Quadtree.over((Box) whole)
                        : Quadtree.over((Box) whole, counts[0], counts[1]));
    }

    private static Optional<MeshRecipe.Rule> rule(String kind, Entry where, Optional<Cuboid> box, EntryReader reader) {
        if (kind.equals("point")) {
            Position point = reader.position(where);
            requireInside(
                    where,
                    box.filter(whole -> !(whole instanceof Box3 solid
                            ? Tree.holds(solid, (Point3) point)
                            : Refinement.at((Point) point).splits((Box) whole))));
            return Optional.of((tree, problem, level) -> tree.at(point, level));
        }
        if (kind.equals("box")) {
            Cuboid part = reader.box(where);
            requireInside(
                    where,
                    box.filter(whole -> !(whole instanceof Box3 solid
                            ? Tree.meets(solid, (Box3) part)
                            : Refinement.in((Box) part).splits((Box) whole))));
            return Optional.of((tree, problem, level) -> tree.in(part, level));
        }
        if (!where.flag()) return Optional.empty();
        if (kind.equals("interfaces")) return Optional.of(Tree::atInterfaces);
        if (reader.axes() == 3) throw where.fault("a crack works in the plane alone, and not in three dimensions");
        return Optional.of((tree, problem, level) -> new Tree.InPlane(
                ((Tree.InPlane) tree).tree().refine(Refinements.atTips(problem, (Box) box.orElseThrow()), level)));
    }

    private static void requireInside(Entry where, Optional<Cuboid> missed) {
        if (missed.isPresent()) throw where.fault("lies outside the mesh's box, so it refines nothing");
    }
}

package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.image.Stl;
import org.quadxfem.xfem.Shape;
import org.quadxfem.xfem.Shape3;

/** Reads a region's shape, in the case's number of dimensions. */
record ShapeReader(Entry region, EntryReader reader, Draft draft) {
    /** The region of that shape, for a material or for none. The shapes that an image gives are known already. */
    Function<Optional<Material>, Region> region(String name, IdentityHashMap<Entry, LevelSet> phases) {
        String grey = region.find("gray").isPresent() && region.find("grey").isEmpty() ? "gray" : "grey";
        for (String key : reader.axes() == 2 ? List.of("sphere", "stl") : List.of("circle")) {
            if (region.find(key).isPresent())
                throw region.get(key)
                        .fault(
                                reader.axes() == 2
                                        ? "needs three dimensions, but the case is plane; give a circle or a level_set"
                                        : "works in the plane alone; in three dimensions give a sphere, or a cylinder as a level_set");
        }
        if (reader.axes() == 2) {
            String kind = region.oneOf("circle", "level_set", grey);
            return plane(
                    name,
                    kind.equals("level_set")
                            ? Shape.of(reader.formula(region.get(kind)))
                            : kind.equals("circle")
                                    ? circle(region.get(kind))
                                    : phases.getOrDefault(region, Shape.of(Formula.of(1))));
        }
        String kind = region.oneOf("sphere", "level_set", "stl", grey);
        Entry given = region.get(kind);
        try {
            return solid(
                    name,
                    switch (kind) {
                        case "sphere" -> sphere(given);
                        case "level_set" -> Shape3.of(reader.formula(given));
                        case "stl" -> Stl.read(draft.folder().resolve(given.text()));
                        default ->
                            draft.scan()
                                    .map(scan -> scan.greys(range(given, reader)[0], range(given, reader)[1]))
                                    .orElse(Shape3.of(Formula.of(1)));
                    });
        } catch (InputException e) {
            throw given.fault(String.valueOf(e.getMessage()));
        }
    }

    /** For a shape that is at fault. */
    Function<Optional<Material>, Region> standIn(String name) {
        return reader.axes() == 2 ? plane(name, Shape.of(Formula.of(1))) : solid(name, Shape3.of(Formula.of(1)));
    }

    private static Function<Optional<Material>, Region> plane(String name, LevelSet shape) {
        return material -> material.map(own -> Region.of(name, shape, own)).orElseGet(() -> Region.ofVoid(name, shape));
    }

    private static Function<Optional<Material>, Region> solid(String name, LevelSet3 shape) {
        return material -> material.map(own -> Region.of(name, shape, own)).orElseGet(() -> Region.ofVoid(name, shape));
    }

    /** The least and the greatest grey. */
    static double[] range(Entry given, EntryReader reader) {
        return (given.isList() ? reader.tuple(given, "low", "high") : List.of(given, given))
                .stream()
                        .mapToDouble(end -> end.value() instanceof Double number && number.isInfinite()
                                ? number
                                : reader.number(end))
                        .toArray();
    }

    private LevelSet circle(Entry table) {
        if (!reader.hasOnly(table, List.of("center", "centre", "radius"))) return Shape.of(Formula.of(1));
        double[] center = center(table);
        Shape one = Shape.circle(center[0], center[1], reader.positive(table.get("radius")));
        return draft.box()
                .map(box -> one.repeated((Box) box, draft.isPeriodic(0), draft.isPeriodic(1)))
                .orElse(one);
    }

    private LevelSet3 sphere(Entry table) {
        if (!reader.hasOnly(table, List.of("center", "centre", "radius"))) return Shape3.of(Formula.of(1));
        double[] center = center(table);
        Shape3 one = Shape3.sphere(center[0], center[1], center[2], reader.positive(table.get("radius")));
        return draft.box()
                .map(box -> one.repeated((Box3) box, draft::isPeriodic))
                .orElse(one);
    }

    /** Along a periodic axis, in the box's own period. */
    private double[] center(Entry table) {
        double[] center = reader.position(
                        table.get(table.find("centre").isPresent() ? table.oneOf("center", "centre") : "center"))
                .coordinates();
        draft.box()
                .ifPresent(box -> Arrays.setAll(
                        center,
                        axis -> center[axis]
                                - (draft.isPeriodic(axis)
                                        ? box.length(axis)
                                                * Math.floor((center[axis] - box.start(axis)) / box.length(axis))
                                        : 0)));
        return center;
    }
}

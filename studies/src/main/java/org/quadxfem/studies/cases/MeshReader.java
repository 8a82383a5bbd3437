package org.quadxfem.studies.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.xfem.Refinements;

/** Reads {@code [mesh]}, and builds the tree once the problem is known. */
final class MeshReader {
    private record Step(Entry entry, Function<Problem, Refinement> where, int levels) {}

    private final Reading reading;
    private final Entry table;
    private final List<Step> steps = new ArrayList<>();
    private final Optional<Box> box;
    private final Optional<Quadtree> roots;
    private final int level;
    final boolean balance;

    MeshReader(Reading reading, Entry table) {
        this.reading = reading;
        this.table = table;
        var unused = reading.hasOnly(table, List.of("box", "roots", "level", "balance", "refine"));
        box = reading.required(table, "box", reading::box);
        roots = box.flatMap(whole -> reading.attempt(table.find("roots").orElse(table.get("box")), () -> roots(whole)));
        level = reading.optional(table, "level", entry -> reading.whole(entry, 0))
                .orElse(0);
        balance = reading.optional(table, "balance", Entry::flag).orElse(true);
        reading.each(table, "refine", List.of("point", "box", "interfaces", "tips", "levels"), this::readStep);
    }

    private Quadtree roots(Box whole) {
        if (table.find("roots").isEmpty()) return Quadtree.over(whole);
        List<Entry> counts = reading.tuple(table.get("roots"), "across", "up");
        return Quadtree.over(whole, reading.whole(counts.get(0), 1), reading.whole(counts.get(1), 1));
    }

    private void readStep(Entry entry) {
        int levels = reading.required(entry, "levels", given -> reading.whole(given, 0))
                .orElse(0);
        String kind = entry.oneOf("point", "box", "interfaces", "tips");
        Entry where = entry.get(kind);
        reading.check(where, () -> {
            if (kind.equals("point") || kind.equals("box")) {
                Refinement rule =
                        kind.equals("point") ? Refinement.at(reading.point(where)) : Refinement.in(reading.box(where));
                if (box.isPresent() && !rule.splits(box.get()))
                    throw where.fault("lies outside the mesh's box, so it refines nothing");
                steps.add(new Step(entry, problem -> rule, levels));
            } else if (where.flag()) {
                steps.add(new Step(
                        entry,
                        kind.equals("tips")
                                ? problem -> Refinements.atTips(problem, box.orElseThrow())
                                : Refinements::along,
                        levels));
            }
        });
    }

    /** The box, if it was read without fault. */
    Optional<Box> box() {
        return box;
    }

    /** Builds the tree. The check may refuse a number of cells before the work for them is done. */
    Quadtree tree(Problem problem, DoubleConsumer check) {
        Entry blamed = table.find("level").orElse(table);
        try {
            Quadtree tree = roots.orElseThrow();
            double cells = tree.cells() * Math.pow(4, level);
            if (cells <= Quadtree.MAX_CELLS) check.accept(cells);
            tree = tree.refine(level);
            for (Step step : steps) {
                blamed = step.entry.get("levels");
                if (step.levels > 0) tree = tree.refine(step.where.apply(problem), level + step.levels);
            }
            if (balance) tree = tree.balance();
            check.accept(tree.cells());
            return tree;
        } catch (IllegalArgumentException e) {
            throw reading.locate(e, blamed);
        }
    }
}

package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.mesh.Side3;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** The entries of {@code [[boundary]]} that join opposite sides. They are read before the regions, which wrap round them. */
public final class PeriodicSection implements Section {
    @Override
    public List<String> keys() {
        return List.of();
    }

    static boolean isPeriodic(Entry entry) {
        return entry.isTable() && entry.find("periodic").isPresent();
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        for (Entry entry :
                root.find("boundary").filter(Entry::isList).map(Entry::list).orElse(List.of())) {
            if (isPeriodic(entry) && reader.hasOnly(entry, List.of("name", "sides", "periodic", "jump")))
                reader.check(entry, () -> add(entry, reader, draft));
        }
    }

    private static void add(Entry entry, EntryReader reader, Draft draft) {
        if (!entry.get("periodic").flag()) return;
        Set<Side3> sides = reader.sides(entry.get("sides"));
        List<Periodic> pairs = IntStream.range(0, reader.axes())
                .mapToObj(Periodic::along)
                .filter(pair -> sides.containsAll(pair.faces()))
                .toList();
        if (sides.isEmpty() || 2 * pairs.size() != sides.size())
            throw entry.get("sides")
                    .fault("periodic sides come in pairs: [\"left\", \"right\"], [\"bottom\", \"top\"], "
                            + (reader.axes() == 2 ? "" : "[\"back\", \"front\"], ") + "or \"all\"");
        if (pairs.size() > 1
                && (entry.find("jump").isPresent() || entry.find("name").isPresent()))
            throw entry.fault("a jump or a name belongs to one pair of sides; give two entries");
        for (Periodic pair : pairs) {
            Periodic rising = reader.optional(
                            entry,
                            "jump",
                            given -> pair.withJump(
                                    reader.components(given, draft.physics().components()).stream()
                                            .mapToDouble(reader::number)
                                            .toArray()))
                    .orElse(pair);
            draft.setProblem(draft.problem()
                    .with(reader.from(
                            entry,
                            reader.optional(entry, "name", reader::name)
                                    .map(rising::named)
                                    .orElse(rising))));
        }
    }
}

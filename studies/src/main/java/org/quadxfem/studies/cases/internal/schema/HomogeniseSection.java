package org.quadxfem.studies.cases.internal.schema;

import java.util.List;
import org.quadxfem.core.solution.Homogenisation;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** {@code [homogenise]}, or {@code [homogenize]}: the effective tensor, in place of one solve. */
final class HomogeniseSection implements Section {
    private static final List<Homogenisation> CONDITIONS = List.of(
            Homogenisation.periodic(), Homogenisation.linear(), Homogenisation.uniform(), Homogenisation.faces());

    @Override
    public List<String> keys() {
        return List.of("homogenise", "homogenize");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        if (keys().stream().noneMatch(root.table()::containsKey)) return;
        reader.check(root, () -> {
            Entry table = root.get(root.oneOf("homogenise", "homogenize"));
            var unused = reader.hasOnly(table, List.of("boundary"));
            Homogenisation chosen = reader.optional(table, "boundary", entry -> {
                        Homogenisation named =
                                reader.choice(entry, "boundary", CONDITIONS.toArray(Homogenisation[]::new));
                        if (named.toString().equals("faces") && draft.physics().components() > 1)
                            throw entry.fault(
                                    "is for diffusion; in " + draft.physics() + " choose periodic, linear or uniform");
                        return named;
                    })
                    .orElse(CONDITIONS.get(0));
            draft.setHomogenisation(chosen);
            for (String key : List.of("boundary", "load", "exact", "growth"))
                root.find(key)
                        .filter(entry -> !entry.isList() || !entry.list().isEmpty())
                        .ifPresent(entry -> reader.faults()
                                .note(entry.fault("does not work with [" + table.key()
                                        + "], which gives the cell its own unit loads; remove one of them")));
        });
    }
}

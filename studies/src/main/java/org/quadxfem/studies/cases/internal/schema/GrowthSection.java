package org.quadxfem.studies.cases.internal.schema;

import java.util.List;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.growth.CrackGrowth;

/** {@code [growth]}: how the cracks grow. */
final class GrowthSection implements Section {
    @Override
    public List<String> keys() {
        return List.of("growth");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        reader.optional(root, "growth", table -> reader.from(table, growth(table, reader, draft)))
                .ifPresent(draft::setGrowth);
    }

    private static CrackGrowth growth(Entry table, EntryReader reader, Draft draft) {
        if (reader.axes() == 3) throw Plane.refusal("the growth of a crack", table);
        var unused = reader.hasOnly(table, List.of("increment", "steps", "paris", "toughness", "criterion"));
        CrackGrowth plain = CrackGrowth.by(reader.number(table.get("increment")), reader.whole(table.get("steps"), 0));
        CrackGrowth led = reader.optional(
                        table,
                        "criterion",
                        name -> plain.criterion(draft.methods().criterion(name.text())))
                .orElse(plain);
        CrackGrowth tough = reader.optional(table, "toughness", k -> led.toughness(reader.number(k)))
                .orElse(led);
        return reader.optional(
                        table,
                        "paris",
                        law -> reader.hasOnly(law, List.of("c", "m"))
                                ? tough.paris(reader.number(law.get("c")), reader.number(law.get("m")))
                                : tough)
                .orElse(tough);
    }
}

package org.quadxfem.studies.cases.internal.schema;

import java.util.List;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** {@code [[probe]]}: the points at which the solution is reported. */
final class ProbeSection implements Section {
    /** A point on a side may miss the box by this share of its size, if a formula gave it. */
    private static final double ROUNDING = 1e-12;

    @Override
    public List<String> keys() {
        return List.of("probe");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        reader.each(root, "probe", List.of("name", "point"), entry -> {
            Position point = reader.position(entry.get("point"));
            if (draft.box()
                    .filter(box -> Positions.distance(box, point) > ROUNDING * box.size())
                    .isPresent())
                throw entry.get("point").fault("the probe lies outside the material, beyond the mesh's box");
            if (!draft.addProbe(reader.name(entry.get("name")), point))
                throw entry.get("name").fault("another probe has this name");
        });
    }
}

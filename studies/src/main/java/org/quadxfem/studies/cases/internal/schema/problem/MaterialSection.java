package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.List;
import java.util.Optional;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** The {@code physics} and {@code [material]}, with which the problem starts. */
public final class MaterialSection implements Section {
    @Override
    public List<String> keys() {
        return List.of("physics", "material");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        Optional<Continuum> given = reader.required(root, "physics", entry -> physics(entry, reader, draft));
        // Little else can be judged without it.
        if (given.isEmpty()) reader.faults().throwIfAny();
        Continuum physics = given.orElseThrow();
        if (physics.axes() == 3)
            root.find("define")
                    .filter(Entry::isTable)
                    .flatMap(table -> table.find("z"))
                    .ifPresent(entry -> reader.faults()
                            .note(entry.fault("z is built in, in three dimensions; choose another name")));
        draft.setProblem(Problem.of(
                physics,
                reader.required(root, "material", table -> MaterialReader.read(table, physics, reader))
                        .orElse(MaterialReader.standIn(physics))));
    }

    private static Continuum physics(Entry entry, EntryReader reader, Draft draft) {
        Continuum named = reader.choice(entry, "physics", new Continuum[] {
            Physics.DIFFUSION, Physics.PLANE_STRAIN, Physics.PLANE_STRESS, Physics3.SOLID
        });
        // If the mesh is at fault, that has been noted.
        if (named.axes() == 3 && draft.box().isEmpty()) reader.enterSpace();
        if (named.components() == 1) return reader.axes() == 2 ? Physics.DIFFUSION : Physics3.DIFFUSION;
        if (named.axes() == reader.axes()) return named;
        throw entry.fault(
                named.axes() == 2
                        ? named + " works in the plane alone, but the case has three dimensions; choose solid"
                        : "solid needs three dimensions: a box of six numbers, or an image with pages");
    }
}

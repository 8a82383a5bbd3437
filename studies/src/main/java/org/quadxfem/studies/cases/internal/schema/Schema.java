package org.quadxfem.studies.cases.internal.schema;

import java.nio.file.Path;
import java.util.List;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.internal.model.CaseModel;
import org.quadxfem.studies.cases.internal.model.Origins;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Faults;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.schema.problem.BoundarySection;
import org.quadxfem.studies.cases.internal.schema.problem.CrackSection;
import org.quadxfem.studies.cases.internal.schema.problem.EnrichmentSection;
import org.quadxfem.studies.cases.internal.schema.problem.IntegralSection;
import org.quadxfem.studies.cases.internal.schema.problem.LoadSection;
import org.quadxfem.studies.cases.internal.schema.problem.MaterialSection;
import org.quadxfem.studies.cases.internal.schema.problem.PeriodicSection;
import org.quadxfem.studies.cases.internal.schema.problem.RegionSection;
import org.quadxfem.studies.cases.internal.schema.problem.TermSection;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** The sections of a case file. */
public final class Schema {
    /** In the order of reading: a section may use what those above it have read. */
    private static final List<Section> SECTIONS = List.of(
            new DefineSection(),
            new TitleSection(),
            new MethodSection(),
            new AdaptSection(),
            new ImageSection(),
            new MeshSection(),
            new MaterialSection(),
            new HomogeniseSection(),
            new PeriodicSection(),
            new ExactSection(),
            new RegionSection(),
            new EnrichmentSection(),
            new CrackSection(),
            new GrowthSection(),
            new LoadSection(),
            new BoundarySection(),
            new TermSection(),
            new IntegralSection(),
            new ProbeSection());

    private Schema() {}

    /** Reads a case, or refuses it with all the faults that show without a mesh. Its files are found from a folder. */
    public static CaseModel read(Entry root, Path folder, Quadxfem methods) {
        var faults = new Faults();
        var origins = new Origins(root);
        var reader = new EntryReader(faults, origins);
        var draft = new Draft(methods, folder);
        var unused = reader.hasOnly(
                root,
                SECTIONS.stream().flatMap(section -> section.keys().stream()).toList());
        SECTIONS.forEach(section -> section.read(root, reader, draft));
        faults.throwIfAny();
        return draft.finish(origins);
    }
}

package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Nodes;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.cases.internal.reader.Draft;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.reader.Section;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** {@code [[enrichment]]}: scalar or vector functions, given by formulas. */
public final class EnrichmentSection implements Section {
    private static final List<String> KEYS =
            List.of("name", "functions", "vectors", "nodes", "blending", "singular", "degree");

    @Override
    public List<String> keys() {
        return List.of("enrichment");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        reader.each(root, "enrichment", KEYS, entry -> add(entry, reader, draft));
    }

    private static void add(Entry entry, EntryReader reader, Draft draft) {
        Optional<Enrichment> functions = reader.attempt(entry, () -> entry.oneOf("functions", "vectors"))
                .flatMap(key -> reader.required(
                        entry,
                        key,
                        list -> key.equals("functions")
                                ? scalars(list, reader)
                                : vectors(list, draft.physics(), reader)));
        Optional<Nodes> nodes = reader.required(entry, "nodes", given -> nodes(given, reader.formula(given)));
        Blending blending = reader.optional(
                        entry, "blending", given -> draft.methods().blending(given.text()))
                .orElse(Blending.RAMP);
        Optional<Position> singular = reader.optional(entry, "singular", reader::position);
        Enrichment plain = functions.orElse(Enrichment.NONE);
        Enrichment integrated = reader.optional(entry, "degree", given -> plain.degree(reader.whole(given, 1)))
                .orElse(plain);
        if (functions.isEmpty() || nodes.isEmpty()) return;
        Enrichment enrichment = singular.map(integrated::gradedTowards)
                .orElse(integrated)
                .on(nodes.get())
                .blend(blending);
        draft.setProblem(draft.problem().with(reader.from(entry, enrichment)));
    }

    private static Enrichment scalars(Entry list, EntryReader reader) {
        if (list.list().isEmpty()) throw list.fault("needs at least one formula");
        return Enrichment.ofAll(withSlopes(list.list(), reader));
    }

    private static Enrichment vectors(Entry list, Continuum physics, EntryReader reader) {
        if (physics.components() == 1)
            throw list.fault("has no meaning in " + physics + ", whose field is one number; give functions");
        if (list.list().isEmpty() || !list.list().stream().allMatch(Entry::isList))
            throw list.fault("needs a list of one vector or more, as in [[fx, fy]]");
        List<Function<Site, List<Gradient>>> vectors = list.list().stream()
                .map(vector -> withSlopes(reader.components(vector, physics.components()), reader))
                .toList();
        return Enrichment.ofVectors(
                at -> vectors.stream().map(vector -> vector.apply(at)).toList());
    }

    private static Function<Site, List<Gradient>> withSlopes(List<Entry> formulas, EntryReader reader) {
        List<List<Formula>> slopes = formulas.stream()
                .map(reader::formula)
                .map(f -> Stream.concat(
                                Stream.of(f), IntStream.range(0, reader.axes()).mapToObj(f::slope))
                        .toList())
                .toList();
        return at -> {
            Position point = Point3.of(
                            at.x().getValue(), at.y().getValue(), at.z().getValue())
                    .in(reader.axes());
            return slopes.stream()
                    .map(f -> {
                        double[] slope = new double[point.axes()];
                        Arrays.setAll(slope, axis -> f.get(axis + 1).at(point));
                        return new Gradient(f.get(0).at(point), slope);
                    })
                    .toList();
        };
    }

    private static Nodes nodes(Entry given, Formula formula) {
        return node -> {
            double value = formula.at(node.position());
            if (Double.isNaN(value)) throw given.fault("is not a number at " + node.position());
            return value <= 0;
        };
    }
}

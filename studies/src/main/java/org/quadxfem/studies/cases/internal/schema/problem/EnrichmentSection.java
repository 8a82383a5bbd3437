package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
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

/** {@code [[enrichment]]}: scalar or vector functions, given by formulas or by a plug-in's name. */
public final class EnrichmentSection implements Section {
    private static final List<String> KEYS =
            List.of("name", "functions", "vectors", "use", "nodes", "blending", "singular", "degree", "traits");

    @Override
    public List<String> keys() {
        return List.of("enrichment");
    }

    @Override
    public void read(Entry root, EntryReader reader, Draft draft) {
        reader.each(root, "enrichment", KEYS, entry -> add(entry, reader, draft));
    }

    private static void add(Entry entry, EntryReader reader, Draft draft) {
        Optional<String> kind = reader.attempt(entry, () -> entry.oneOf("functions", "vectors", "use"));
        Optional<Enrichment> functions = kind.flatMap(key -> reader.required(entry, key, given -> switch (key) {
            case "functions" -> scalars(given, reader);
            case "vectors" -> vectors(given, draft.physics(), reader);
            default -> draft.methods().enrichment(given.text());
        }));
        Function<Entry, Nodes> chosen = given -> nodes(given, reader.formula(given));
        boolean named = kind.equals(Optional.of("use"));
        Optional<Nodes> nodes =
                named ? reader.optional(entry, "nodes", chosen) : reader.required(entry, "nodes", chosen);
        Enrichment plain = functions.orElse(Enrichment.NONE);
        Enrichment blended = reader.optional(
                        entry, "blending", given -> plain.blend(draft.methods().blending(given.text())))
                .orElse(plain);
        Enrichment graded = reader.optional(entry, "singular", given -> blended.gradedTowards(reader.position(given)))
                .orElse(blended);
        Enrichment integrated = reader.optional(entry, "degree", given -> graded.degree(reader.whole(given, 1)))
                .orElse(graded);
        Enrichment declared = integrated.declaring(TermSection.traits(entry, reader));
        if (functions.isEmpty() || (nodes.isEmpty() && !named)) return;
        draft.setProblem(
                draft.problem().with(reader.from(entry, nodes.map(declared::on).orElse(declared))));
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

package org.quadxfem.validation.internal.cases;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.internal.model.CaseModel;
import org.quadxfem.studies.cases.internal.schema.Schema;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.cases.internal.toml.TomlText;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Exhibit;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Refining;
import org.quadxfem.validation.internal.Sketch;

/** The properties of a case as a whole: its answer must not depend on the axes or the units, and must settle on finer meshes. */
public final class CaseLaws {
    private static final String SAMPLE = "the case as given";

    /** What rounding and the solver may change. */
    private static final double SAME = 1e-5;

    /** A change on refining that is too small to ask more of. */
    private static final double SETTLED = 2e-3;

    /** Energies below this share of the modulus times the field's square are rounding. */
    private static final double NOTHING = 1e-13;

    private static final Motion REST = new Motion(List.of(0, 1, 2), List.of(1, 1, 1), 1);

    private final Entry root;
    private final Path folder;
    private final Quadxfem methods;
    private final CaseModel model;
    private final Cells mesh;
    private final Figures given;
    private final Supplier<List<Figures>> refined;

    public CaseLaws(Case source, Quadxfem methods) {

        this.methods = methods;
        root = TomlText.parse(source.name(), source.toml());
        folder = source.folder();
        try {
            model = Schema.read(root, folder, methods);
            mesh = model.mesh();
            given = Figures.of(model, mesh, REST);
        } catch (InputException refused) {
            // Its own run names the line of its own file.
            var unused = source.run(methods);
            throw refused;
        }
        refined = Once.of(() -> Stream.concat(
                        Stream.of(given),
                        Refining.finely(mesh).stream().skip(1).map(finer -> Figures.of(model, finer, REST)))
                .toList());
    }

    public Draft.Posed posed() {
        return new Draft.Posed(model.methods(), model.problem(), mesh, model.exact());
    }

    public List<Law<?>> all() {
        return List.of(
                Law.once("unchanged by turning", SAMPLE, () -> requireSame(Motion.TURN, "by a quarter turn")),
                Law.once("unchanged by mirroring", SAMPLE, () -> requireSame(Motion.MIRROR, "in the mirror")),
                Law.once("unchanged by scaling", SAMPLE, () -> requireSame(Motion.SCALE, "in other units of length")),
                Law.once("settles on refining", SAMPLE, this::settles),
                Law.once("tends to its exact field", SAMPLE, this::converges));
    }

    private void requireSame(Motion motion, String how) {
        Trait excuse = motion.equals(Motion.SCALE) ? Trait.DIMENSIONAL : Trait.DIRECTIONAL;
        if (Stream.concat(
                        model.problem().regions().stream().flatMap(region -> region.enrichment().stream()),
                        model.problem().cracks().stream().flatMap(crack -> crack.tipEnrichment().stream()))
                .anyMatch(enrichment -> enrichment.traits().contains(excuse)
                        || (excuse == Trait.DIMENSIONAL
                                && !enrichment.isForTips()
                                && enrichment.nodes().reach() > 0)))
            throw new Law.Moot("one of its enrichments is " + excuse);
        String text = MovedCase.text(root, folder, motion, model.problem().continuum());
        CaseModel moved = Schema.read(TomlText.parse("the moved case", text), folder, methods);
        Cells cells = moved.mesh();
        Law.showing(
                new Exhibit() {
                    @Override
                    public String picture(String title, Optional<Position> where) {
                        return Sketch.of(moved.methods(), moved.problem(), cells, title, where);
                    }

                    @Override
                    public Optional<String> caseFile() {
                        return Optional.of(text);
                    }
                },
                () -> {
                    Figures there = Figures.of(moved, cells, motion);
                    for (String group : groups()) {
                        double change = given.distance(there, group);
                        // A quadrature, or the tetrahedra of a cut, may lean one way, within the mesh's own error.
                        double limit = change <= SAME
                                ? SAME
                                : SAME + given.distance(refined.get().get(1), group);
                        Law.atMost("the relative change of " + group + " " + how, change, limit);
                    }
                });
    }

    /** Those that are more than rounding. */
    private List<String> groups() {
        Map<String, double[]> all = given.groups();
        double field = all.getOrDefault(Figures.FIELD, new double[1])[0];
        double modulus = Figures.modulus(model.problem(), mesh);
        boolean rigid = all.containsKey(Figures.ENERGY)
                && Math.abs(all.get(Figures.ENERGY)[0])
                        <= NOTHING
                                * modulus
                                * field
                                * field
                                * Math.pow(mesh.box().size(), mesh.axes() - 2);
        return all.keySet().stream()
                .filter(group ->
                        all.getOrDefault(group, new double[0]).length > 0 && (!rigid || group.equals(Figures.FIELD)))
                .toList();
    }

    private void settles() {
        List<Figures> levels = refined.get();
        // A point that bears a force sinks in without end.
        List<String> finite = groups().stream()
                .filter(group -> !given.singular() || !group.equals(Figures.FIELD))
                .toList();
        if (finite.isEmpty())
            throw new Law.Moot("its energy is infinite, under a concentrated force or where given values jump");
        List<String> told = new ArrayList<>();
        for (String group : finite) {
            told.add(group + " by "
                    + IntStream.range(1, levels.size())
                            .mapToObj(k -> Numbers.brief(levels.get(k - 1).distance(levels.get(k), group), 2))
                            .collect(Collectors.joining(", then ")));
        }
        Law.remark("Splitting every cell changes " + String.join("; ", told) + "."
                + given.warnings().stream()
                        .map(warning -> "\nThe run warns: " + warning)
                        .collect(Collectors.joining()));
        if (levels.size() < 3)
            throw new Law.Moot("its mesh is too large to split twice. Once changes " + String.join("; ", told));
        int last = levels.size() - 1;
        for (String group : finite) {
            try {
                Law.atMost(
                        "the relative change of " + group + " on the last splitting",
                        levels.get(last - 1).distance(levels.get(last), group),
                        Math.max(SETTLED, 0.85 * levels.get(last - 2).distance(levels.get(last - 1), group)));
            } catch (Law.Violation violation) {
                throw violation.and("Either it has no limit, or the mesh is still too coarse to show one.");
            }
        }
    }

    private void converges() {
        if (model.exact().isEmpty()) throw new Law.Moot("it has no [exact]");
        Refining.requireFalling(refined.get().stream()
                .map(level -> level.errors().orElseThrow())
                .toList());
    }
}

package org.quadxfem.studies.cases;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.adapt.Adapted;
import org.quadxfem.studies.adapt.Adaptivity;

/** A case, read without fault, as the objects that solve it. */
final class Setup {
    private static final List<String> KEYS = List.of(
            "title",
            "physics",
            "formulation",
            "order",
            "solver",
            "define",
            "mesh",
            "material",
            "region",
            "enrichment",
            "crack",
            "load",
            "boundary",
            "exact",
            "probe",
            "adapt");

    final String title;
    final String formulation;
    final Problem problem;
    final Optional<Field> exact;
    final Map<String, Point> probes = new LinkedHashMap<>();

    private final Reading reading;
    private final MeshReader mesh;
    private final Quadxfem chosen;
    private final Optional<Adaptivity> adaptivity;

    Setup(Entry root, Quadxfem methods) {
        reading = new Reading(root);
        var unused = reading.hasOnly(root, KEYS);
        title = reading.optional(root, "title", reading::name).orElse("");
        formulation = reading.optional(
                        root,
                        "formulation",
                        entry -> Spelling.choose(
                                "formulation",
                                entry.text(),
                                methods.formulations().keySet()))
                .orElse("sbfem");
        String solver = reading.optional(
                        root,
                        "solver",
                        entry -> Spelling.choose(
                                "solver", entry.text(), methods.solvers().keySet()))
                .orElse("auto");
        Quadxfem linear = methods.formulation(formulation).solver(solver);
        chosen = reading.optional(root, "order", entry -> linear.order(reading.whole(entry, 1)))
                .orElse(linear);
        root.find(chosen.formulation().order() > 1 ? "order" : "formulation")
                .ifPresent(entry -> reading.from(entry, chosen.formulation()));
        adaptivity = reading.optional(root, "adapt", this::adaptivity);
        Optional<MeshReader> meshReader = reading.required(root, "mesh", table -> new MeshReader(reading, table));
        Optional<Physics> physics =
                reading.required(root, "physics", entry -> reading.choice(entry, "physics", Physics.values()));
        if (physics.isEmpty()) reading.finish();
        exact = reading.optional(
                        root,
                        "exact",
                        table -> reading.hasOnly(table, List.of("value"))
                                ? reading.required(
                                        table,
                                        "value",
                                        value -> reading.field(
                                                value, physics.orElseThrow().components()))
                                : Optional.<Field>empty())
                .flatMap(Function.identity());
        problem = ProblemReader.read(reading, methods, physics.orElseThrow(), exact);
        reading.each(
                root, "probe", List.of("name", "point"), entry -> addProbe(entry, meshReader.flatMap(MeshReader::box)));
        reading.finish();
        mesh = meshReader.orElseThrow();
    }

    private Adaptivity adaptivity(Entry table) {
        var unused = reading.hasOnly(table, List.of("tolerance", "max_dofs"));
        Optional<Integer> most = reading.optional(table, "max_dofs", entry -> reading.whole(entry, 1));
        Adaptivity loop = Adaptivity.to(reading.number(table.get("tolerance")));
        return most.map(loop::maxDofs).orElse(loop);
    }

    private void addProbe(Entry entry, Optional<Box> box) {
        Point point = reading.point(entry.get("point"));
        if (box.isPresent() && box.get().distance(point) > 1e-12 * box.get().size()) {
            throw entry.get("point").fault("the probe lies outside the material, beyond the mesh's box");
        }
        if (probes.put(reading.name(entry.get("name")), point) != null)
            throw entry.get("name").fault("another probe has this name");
    }

    Mesh mesh() {
        return located(() -> reading.from(
                reading.root.get("mesh"),
                mesh.tree(problem, cells -> chosen.analysis().requireRoom(problem, cells))
                        .mesh()));
    }

    Result run(Case source) {
        long start = System.nanoTime();
        Mesh built = mesh();
        double meshing = (System.nanoTime() - start) / 1e9;
        return located(() -> {
            Optional<Adapted> adapted = adaptivity.map(loop -> exact.map(loop::measuredAgainst)
                    .orElse(loop)
                    .balanced(mesh.balance)
                    .solve(chosen, problem, built));
            return new Result(
                    source,
                    this,
                    adapted.map(Adapted::solution).orElseGet(() -> chosen.solve(problem, built)),
                    adapted,
                    meshing,
                    start);
        });
    }

    /** Gives a fault that shows only after the reading its place in the file. */
    private <T> T located(Supplier<T> work) {
        try {
            return work.get();
        } catch (CaseFault fault) {
            throw fault.refusal();
        } catch (IllegalArgumentException e) {
            InputException refusal = reading.locate(e, reading.root).refusal();
            refusal.initCause(e);
            throw refusal;
        }
    }
}

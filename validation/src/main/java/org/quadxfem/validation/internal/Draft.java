package org.quadxfem.validation.internal;

import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.internal.model.CaseModel;
import org.quadxfem.studies.cases.internal.schema.Schema;
import org.quadxfem.studies.cases.internal.toml.TomlText;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;

/**
 * A case file in the making. The kit solves through case files, so the one that it writes is the one that failed.
 *
 * @param further what a method's setting adds to the problem, which no case file may be able to say
 * @param given a mesh in place of the file's
 */
public record Draft(
        Continuum physics,
        Quadxfem methods,
        String keys,
        String tables,
        Optional<UnaryOperator<Problem>> further,
        Optional<Cells> given)
        implements Exhibit {
    /** A problem on its mesh, with the methods that the file chose. */
    public record Posed(Quadxfem methods, Problem problem, Cells mesh, Optional<Field> exact) {
        public Solution solve() {
            return methods.solve(problem, mesh);
        }
    }

    /** With a material as an inline table, and no mesh yet. */
    public static Draft of(Quadxfem methods, Continuum physics, String material) {
        return new Draft(
                physics,
                methods,
                "physics = \"" + physics + "\"\nmaterial = " + material + "\n",
                "",
                Optional.empty(),
                Optional.empty());
    }

    public static Draft of(Quadxfem methods, Matter matter, Tree tree, Box box) {
        return of(methods, matter.physics(), matter.toml()).table(tree.toml(box));
    }

    /** In three dimensions, on a box that is split to a level, and further at the tree's first point. */
    public static Draft inSpace(Quadxfem methods, Matter matter, Tree tree, int level) {
        Draft draft = of(methods, inSpace(matter), matter.toml())
                .table("[mesh]", "box = [0, 0, 0, 1, " + tree.aspect() + ", 1]", "level = " + level);
        return tree.splits().stream()
                .findFirst()
                .map(split -> draft.table(
                        "[[mesh.refine]]",
                        "point = "
                                + List.of(
                                        split.i() / 32.0,
                                        split.j() / 32.0 * tree.aspect(),
                                        (split.i() + split.j()) % 33 / 32.0),
                        "levels = " + Math.min(2, split.levels())))
                .orElse(draft);
    }

    public static Continuum inSpace(Matter matter) {
        return matter.physics() == Physics.DIFFUSION ? Physics3.DIFFUSION : Physics3.SOLID;
    }

    public static String quoted(String text) {
        return new JsonPrimitive(text).toString();
    }

    public Draft key(String key, Object value) {
        return new Draft(
                physics,
                methods,
                keys + key + " = " + (value instanceof String text ? quoted(text) : value) + "\n",
                tables,
                further,
                given);
    }

    public Draft table(String... lines) {
        return new Draft(physics, methods, keys, tables + "\n" + String.join("\n", lines) + "\n", further, given);
    }

    public Draft with(Quadxfem others) {
        return new Draft(physics, others, keys, tables, further, given);
    }

    public Draft on(Cells mesh) {
        return new Draft(physics, methods, keys, tables, further, Optional.of(mesh));
    }

    public Draft then(UnaryOperator<Problem> change) {
        return new Draft(
                physics,
                methods,
                keys,
                tables,
                Optional.of(problem ->
                        change.apply(further.map(first -> first.apply(problem)).orElse(problem))),
                given);
    }

    /** As many of these formulas as the physics has components. */
    public List<String> components(Object... formulas) {
        return Stream.of(formulas)
                .limit(physics.components())
                .map(Object::toString)
                .toList();
    }

    public String field(Object... formulas) {
        List<String> own = components(formulas).stream().map(Draft::quoted).toList();
        return own.size() == 1 ? own.get(0) : own.toString();
    }

    /** Gives all sides the values of a field. */
    public Draft held(Object... formulas) {
        return table("[[boundary]]", "sides = \"all\"", "value = " + field(formulas));
    }

    /** The same, which is also the exact one. */
    public Draft exact(Object... formulas) {
        return held(formulas).table("[exact]", "value = " + field(formulas));
    }

    /** Under a uniform source. */
    public Draft loaded(double source) {
        return table("[load]", "source = " + field(source, -2 * source, source / 2));
    }

    public Posed pose() {
        CaseModel model = Schema.read(TomlText.parse("sample", keys + tables), Path.of(""), methods);
        return new Posed(
                model.methods(),
                further.map(change -> change.apply(model.problem())).orElse(model.problem()),
                given.orElseGet(model::mesh),
                model.exact());
    }

    /** Solves it, and hands the solution to a check. */
    public void check(Consumer<Solution> check) {
        Law.showing(this, () -> check.accept(pose().solve()));
    }

    /** A number of its solution. */
    public double measure(ToDoubleFunction<Solution> figure) {
        double[] found = new double[1];
        check(solution -> found[0] = figure.applyAsDouble(solution));
        return found[0];
    }

    public Solution.Errors errors(Solution solution) {
        return solution.errors(pose().exact().orElseThrow());
    }

    public void atMost(String what, double value, double limit) {
        Law.showing(this, () -> Law.atMost(what, value, limit));
    }

    /** Bounds an error against the exact field. A failure names the place where the field is furthest off. */
    public void requireClose(Solution solution, String what, double error, double limit) {
        try {
            Law.atMost(what, error, limit);
        } catch (Law.Violation violation) {
            Field exact = pose().exact().orElseThrow();
            throw IntStream.range(0, solution.cells().cells())
                    .boxed()
                    .flatMap(cell -> solution.pieces(cell).stream())
                    .flatMap(piece -> piece.samples(2).stream())
                    .max(Comparator.comparingDouble(
                            state -> MathArrays.distance(state.value(), exact.at(state.position()))))
                    .map(state -> violation.at(state.position()))
                    .orElse(violation);
        }
    }

    @Override
    public String picture(String title, Optional<Position> where) {
        Posed posed = pose();
        return Sketch.of(posed.methods, posed.problem, posed.mesh, title, where);
    }

    @Override
    public Optional<String> caseFile() {
        return further.isPresent() || given.isPresent() ? Optional.empty() : Optional.of(keys + tables);
    }
}

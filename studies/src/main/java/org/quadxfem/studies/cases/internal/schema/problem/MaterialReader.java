package org.quadxfem.studies.cases.internal.schema.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.problem.Anisotropic;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Graded;
import org.quadxfem.core.problem.Material;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.cases.internal.reader.EntryReader;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** Reads a table of a material's constants. If a formula among them varies, the material is graded. */
final class MaterialReader {
    private static final List<String> KEYS = List.of(
            "conductivity",
            "young",
            "poisson",
            "shear",
            "lambda",
            "mu",
            "stiffness",
            "axis",
            "second_axis",
            "expansion");
    private final Entry table;
    private final EntryReader reader;

    /** Every number of the table. A recipe makes the material of their values. */
    private final List<Formula> formulas = new ArrayList<>();

    private boolean faulty;

    private MaterialReader(Entry table, EntryReader reader) {
        this.table = table;
        this.reader = reader;
    }

    static Material standIn(Continuum physics) {
        return physics.components() == 1 ? Conductive.of(1) : Elastic.of(1, 0);
    }

    /** The material of a table; a stand-in, if a fault of it was noted. */
    static Material read(Entry table, Continuum physics, EntryReader reader) {
        if (!reader.hasOnly(table, KEYS)) return standIn(physics);
        var own = new MaterialReader(table, reader);
        Function<double[], Material> recipe = physics.components() == 1 ? own.conductive() : own.elastic(physics);
        if (own.faulty) return standIn(physics);
        if (!own.formulas.stream().allMatch(Formula::isConstant))
            return Graded.of(reader.from(table, Field.of(own.formulas)), recipe);
        Material material = recipe.apply(own.formulas.stream()
                .mapToDouble(formula -> formula.value(0, 0))
                .toArray());
        var unused = physics.medium(material);
        return material;
    }

    private boolean has(String key) {
        return table.find(key).isPresent();
    }

    private boolean hasList(String key) {
        return table.find(key).filter(Entry::isList).isPresent();
    }

    private void allow(String advice, String... keys) {
        table.table().forEach((name, entry) -> {
            if (name.equals("second_axis") && reader.axes() == 2)
                throw entry.fault("has no meaning in the plane, where axis alone turns a material");
            if (!List.of(keys).contains(name.equals("second_axis") ? "axis" : name)) throw entry.fault(advice);
        });
    }

    /** The numbers of a key that the table must have, as a part of all the values. */
    private UnaryOperator<double[]> numbers(String key, Function<Entry, List<Entry>> parts) {
        int first = formulas.size();
        Optional<List<Formula>> given = reader.required(
                table,
                key,
                entry -> parts.apply(entry).stream().map(reader::formula).toList());
        given.ifPresent(formulas::addAll);
        faulty |= given.isEmpty();
        int end = formulas.size();
        return values -> Arrays.copyOfRange(values, first, end);
    }

    private ToDoubleFunction<double[]> number(String key) {
        UnaryOperator<double[]> one = numbers(key, List::of);
        return values -> one.apply(values)[0];
    }

    private Function<double[], double[][]> matrix(String key, String... columns) {
        int n = columns.length;
        return numbers(key, entry -> {
                    if (!entry.isList() || entry.list().size() != n)
                        throw entry.fault("must be a list of " + n + " rows");
                    return entry.list().stream()
                            .flatMap(row -> reader.tuple(row, columns).stream())
                            .toList();
                })
                .andThen(all -> IntStream.range(0, n)
                        .mapToObj(row -> Arrays.copyOfRange(all, row * n, (row + 1) * n))
                        .toArray(double[][]::new));
    }

    private Function<double[], Material> conductive() {
        allow("in diffusion give conductivity", "conductivity", "axis");
        if (!hasList("conductivity")) {
            allow("turns only a conductivity that differs by direction, such as [k1, k2]", "conductivity");
            ToDoubleFunction<double[]> k = number("conductivity");
            return values -> Conductive.of(k.applyAsDouble(values));
        }
        Function<double[], double[][]> tensor = table.get("conductivity").list().stream()
                        .anyMatch(Entry::isList)
                ? matrix("conductivity", Arrays.copyOf(new String[] {"x", "y", "z"}, reader.axes()))
                : numbers(
                                "conductivity",
                                entry -> reader.tuple(
                                        entry, Arrays.copyOf(new String[] {"k1", "k2", "k3"}, reader.axes())))
                        .andThen(k -> MatrixUtils.createRealDiagonalMatrix(k).getData());
        return turned(tensor.andThen(Anisotropic::conductivity));
    }

    private Function<double[], Material> elastic(Continuum physics) {
        String advice = "in " + physics + " give young and poisson, or lambda and mu; or young = "
                + (physics.axes() == 2 ? "[E1, E2]" : "[E1, E2, E3]") + ", poisson and shear; or stiffness";
        if (has("stiffness")) {
            allow(advice, "stiffness", "axis", "expansion");
            return turned(matrix("stiffness", physics.entries().toArray(String[]::new))
                    .andThen(Anisotropic::stiffness));
        }
        if (hasList("young")) {
            allow(advice, "young", "poisson", "shear", "axis", "expansion");
            return turned(orthotropic());
        }
        boolean lame = has("lambda") || has("mu");
        allow(advice, lame ? "lambda" : "young", lame ? "mu" : "poisson", "expansion");
        ToDoubleFunction<double[]> first = number(lame ? "lambda" : "young");
        ToDoubleFunction<double[]> second = number(lame ? "mu" : "poisson");
        // The ratio is judged on its own, so that a fault of each shows.
        if (!lame && !faulty && formulas.get(1).isConstant())
            faulty = reader.attempt(
                                    table,
                                    () -> physics.medium(
                                            Elastic.of(1, formulas.get(1).value(0, 0))))
                            .isEmpty()
                    && isPossible(formulas.get(0));
        Function<double[], Elastic> elastic = values -> lame
                ? Elastic.ofLame(first.applyAsDouble(values), second.applyAsDouble(values))
                : Elastic.of(first.applyAsDouble(values), second.applyAsDouble(values));
        if (!has("expansion")) return elastic::apply;
        ToDoubleFunction<double[]> expansion = number("expansion");
        return values -> elastic.apply(values).expanding(expansion.applyAsDouble(values));
    }

    private static boolean isPossible(Formula young) {
        return !young.isConstant() || young.value(0, 0) > 0;
    }

    private Function<double[], Anisotropic> orthotropic() {
        boolean solid = reader.axes() == 3 || table.get("young").list().size() == 3 || hasList("poisson");
        UnaryOperator<double[]> young = numbers(
                "young", entry -> solid ? reader.tuple(entry, "E1", "E2", "E3") : reader.tuple(entry, "E1", "E2"));
        UnaryOperator<double[]> poisson =
                numbers("poisson", entry -> solid ? reader.tuple(entry, "nu12", "nu13", "nu23") : List.of(entry));
        if (reader.axes() == 3) {
            UnaryOperator<double[]> shears = numbers("shear", entry -> reader.tuple(entry, "G12", "G13", "G23"));
            return values -> Anisotropic.orthotropic(young.apply(values), poisson.apply(values), shears.apply(values));
        }
        ToDoubleFunction<double[]> shear = number("shear");
        return values -> {
            double[] e = young.apply(values);
            double[] nu = poisson.apply(values);
            Anisotropic lamina = Anisotropic.orthotropic(e[0], e[1], nu[0], shear.applyAsDouble(values));
            return solid ? lamina.across(e[2], nu[1], nu[2]) : lamina;
        };
    }

    /** With its axis and its expansion, where those are given. */
    private Function<double[], Material> turned(Function<double[], Anisotropic> law) {
        UnaryOperator<double[]> axis =
                has("axis") ? numbers("axis", entry -> reader.byAxis(entry, "")) : values -> new double[] {1, 0, 0};
        Optional<UnaryOperator<double[]>> second =
                table.find("second_axis").map(any -> numbers("second_axis", entry -> reader.byAxis(entry, "")));
        Optional<UnaryOperator<double[]>> expansion = table.find("expansion")
                .map(any -> numbers("expansion", entry -> entry.isList() ? entry.list() : List.of(entry)));
        return values -> {
            Position along = Position.of(axis.apply(values));
            Anisotropic own = law.apply(values);
            Anisotropic material = along instanceof Point plane
                    ? own.along(plane)
                    : second.map(other -> own.along((Point3) along, Point3.of(Position.of(other.apply(values)))))
                            .orElseGet(() -> own.along((Point3) along));
            return expansion
                    .map(given -> material.expanding(given.apply(values)))
                    .orElse(material);
        };
    }
}

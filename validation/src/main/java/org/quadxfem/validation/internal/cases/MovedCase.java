package org.quadxfem.validation.internal.cases;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.cases.internal.toml.TomlText;
import org.quadxfem.validation.internal.Law;

/** Rewrites a case for a {@link Motion}, key by key. It leaves out the loops of adaptivity and growth. */
final class MovedCase {
    private final Entry root;
    private final Path folder;
    private final Motion motion;
    private final int axes;
    private final boolean scalar;
    private final Set<String> defined;

    private MovedCase(Entry root, Path folder, Motion motion, Continuum physics) {
        this.root = root;
        this.folder = folder;
        this.motion = motion;
        axes = physics.axes();
        scalar = physics.components() == 1;
        defined = root.find("define").map(table -> table.table().keySet()).orElse(Set.of());
    }

    static String text(Entry root, Path folder, Motion motion, Continuum physics) {
        var moved = new MovedCase(root, folder, motion, physics);
        Map<String, Object> table = table(root, moved::section);
        table.keySet().removeAll(Set.of("adapt", "growth"));
        return TomlText.document(table);
    }

    private static Map<String, Object> table(Entry table, BiFunction<String, Entry, Object> rule) {
        Map<String, Object> moved = new LinkedHashMap<>();
        table.table().forEach((key, value) -> moved.put(key, rule.apply(key, value)));
        return moved;
    }

    private static List<Object> each(Entry list, Function<Entry, Object> rule) {
        return list.list().stream().map(rule).toList();
    }

    private Object section(String key, Entry value) {
        return switch (key) {
            case "define" -> table(value, (name, formula) -> scalar(formula, 0));
            case "image" -> image(value);
            case "material" -> material(value);
            case "mesh", "load", "exact" -> table(value, (name, entry) -> key(value, name, entry));
            case "region", "crack", "enrichment", "boundary", "term", "integral", "probe" ->
                each(value, entry -> table(entry, (name, part) -> key(entry, name, part)));
            default -> value;
        };
    }

    /** The power of a length that each value carries follows from the field's, which is one. */
    private Object key(Entry table, String key, Entry value) {
        int place = table.find("point").isPresent() ? axes - 1 : 0;
        return switch (key) {
            case "box" -> box(value);
            case "roots" ->
                IntStream.range(0, axes)
                        .mapToObj(axis -> value.list().get(motion.from().get(axis)))
                        .toList();
            case "refine" -> each(value, entry -> table(entry, (name, part) -> key(entry, name, part)));
            case "circle", "sphere", "convection", "interface" -> table(value, (name, part) -> key(value, name, part));
            case "point", "center", "centre", "singular" -> vector(value, 1);
            case "points" -> points(value);
            case "sides" -> sides(value);
            case "material" -> material(value);
            case "value" -> value.is("exact") ? value : field(value, 1);
            case "source" -> value.is("manufactured") ? value : field(value, -1);
            case "flux", "traction" -> field(value, place);
            case "jump" -> jump(table, value);
            case "radius", "tip_radius", "reference_length", "ambient" -> scalar(value, 1);
            case "coefficient", "spring", "conductance", "stiffness" -> scalar(value, place - 1);
            case "level_set", "where", "nodes", "functions", "pressure", "temperature" -> scalar(value, 0);
            case "vectors" -> each(value, vector -> vector(vector, 0));
            case "energy", "of" -> density(table, value);
            case "stl" -> file(value);
            case "use" -> throw new Law.Moot("the kit can't move a plug-in's function of x and y");
            default -> value;
        };
    }

    private Object file(Entry value) {
        if (!motion.equals(Motion.SCALE) || value.key().endsWith("stl"))
            throw new Law.Moot("the kit can't move the content of " + value.text());
        return folder.resolve(value.text()).toAbsolutePath().toString();
    }

    private Object image(Entry image) {
        Map<String, Object> moved = table(
                image,
                (key, value) -> key.equals("file") ? file(value) : key.equals("pixel") ? scalar(value, 1) : value);
        if (root.find("mesh").flatMap(mesh -> mesh.find("box")).isEmpty()) moved.putIfAbsent("pixel", motion.scale());
        return moved;
    }

    private Object times(Entry value, double factor, boolean density) {
        if (value.isList()) return each(value, part -> times(part, factor, density));
        if (value.value() instanceof Number number)
            return factor == 1 ? number : (Object) (factor * number.doubleValue() + 0.0);
        if (value.is("free") || value.is("exact")) return value;
        String formula = motion.formula(value.text(), defined, density);
        return factor == 1 ? formula : factor + " * (" + formula + ")";
    }

    private Object scalar(Entry value, int power) {
        return times(value, Math.pow(motion.scale(), power), false);
    }

    private List<Object> vector(Entry value, int power) {
        return vector(value.list(), Math.pow(motion.scale(), power));
    }

    private List<Object> vector(List<Entry> parts, double factor) {
        return IntStream.range(0, axes)
                .mapToObj(axis ->
                        times(parts.get(motion.from().get(axis)), motion.signs().get(axis) * factor, false))
                .toList();
    }

    private Object field(Entry value, int power) {
        return scalar || !value.isList() ? scalar(value, power) : vector(value, power);
    }

    private Object box(Entry value) {
        List<Object> low = vector(value.list().subList(0, axes), motion.scale());
        List<Object> high = vector(value.list().subList(axes, 2 * axes), motion.scale());
        return IntStream.range(0, 2 * axes)
                .mapToObj(k -> ((k < axes) == (motion.signs().get(k % axes) > 0) ? low : high).get(k % axes))
                .toList();
    }

    /** In the mirror a crack runs the other way, so that its left stays its left. */
    private Object points(Entry value) {
        List<Object> points = new ArrayList<>(each(value, point -> vector(point, 1)));
        if (motion.mirrors()) Collections.reverse(points);
        return points;
    }

    private List<Side3> given(Entry sides) {
        return (sides.isList() ? sides.list() : List.of(sides))
                .stream()
                        .flatMap(name -> Side3.in(axes).stream()
                                .filter(side ->
                                        name.is("all") || name.is(side.name().toLowerCase(Locale.ROOT))))
                        .toList();
    }

    private Object sides(Entry value) {
        return given(value).stream()
                .map(side -> Side3.of(motion.to(side.axis()), side.isAtTheEnd() == (motion.sign(side.axis()) > 0))
                        .name()
                        .toLowerCase(Locale.ROOT))
                .toList();
    }

    /** From the start of an axis to its end, which may change places. */
    private Object jump(Entry table, Entry value) {
        double factor = motion.sign(given(table.get("sides")).get(0).axis()) * motion.scale();
        return scalar ? times(value, factor, false) : vector(value.list(), factor);
    }

    private Object density(Entry table, Entry value) {
        int missing = table.find("point").isPresent()
                ? axes
                : Stream.of("sides", "region", "crack").anyMatch(table.table()::containsKey) ? 1 : 0;
        return times(value, Math.pow(motion.scale(), missing), true);
    }

    /** A material with axes keeps its constants, and gets new axes. In the mirror its second axis is reversed. */
    private Object material(Entry material) {
        Map<String, Object> moved = table(
                material,
                (key, value) -> key.endsWith("axis")
                        ? vector(value, 0)
                        : motion.mirrors()
                                        && value.isList()
                                        && value.list().get(0).isList()
                                ? mirrored(value)
                                : scalar(value, 0));
        if (material.table().entrySet().stream()
                .noneMatch(entry -> entry.getValue().isList() && !entry.getKey().equals("expansion"))) return moved;
        if (axes == 3
                && material.find("axis").isPresent()
                && material.find("second_axis").isEmpty()
                && !motion.equals(Motion.SCALE))
            throw new Law.Moot("the kit can't move a material in space that has an axis but no second_axis");
        moved.putIfAbsent("axis", unit(0));
        if (axes == 3 && material.find("axis").isEmpty()) moved.putIfAbsent("second_axis", unit(1));
        return moved;
    }

    private List<Double> unit(int axis) {
        return Arrays.stream(motion.of(Point3.unit(axis)).in(axes).coordinates())
                .boxed()
                .toList();
    }

    /** The last of its own axes is reversed, so each entry changes its sign as often as it names that. */
    private Object mirrored(Entry matrix) {
        List<String> entries = (axes == 2
                        ? scalar ? Physics.DIFFUSION : Physics.PLANE_STRAIN
                        : scalar ? Physics3.DIFFUSION : Physics3.SOLID)
                .entries();
        IntUnaryOperator sign = k -> entries.get(k)
                                .chars()
                                .filter(letter -> letter == 'x' + axes - 1)
                                .count()
                        == 1
                ? -1
                : 1;
        return IntStream.range(0, entries.size())
                .mapToObj(i -> IntStream.range(0, entries.size())
                        .mapToObj(j -> times(
                                matrix.list().get(i).list().get(j), sign.applyAsInt(i) * sign.applyAsInt(j), false))
                        .toList())
                .toList();
    }
}

package org.quadxfem.studies.cases.internal.reader;

import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Definitions;
import org.quadxfem.core.formula.Expression;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side;
import org.quadxfem.mesh.Side3;
import org.quadxfem.studies.cases.internal.model.Origins;
import org.quadxfem.studies.cases.internal.toml.CaseFault;
import org.quadxfem.studies.cases.internal.toml.Entry;

/** Reads entries as numbers, formulas, points and fields, and goes on past their faults. */
public final class EntryReader {
    private final Faults faults;
    private final Origins origins;
    private Definitions definitions = Definitions.NONE;
    private int axes = 2;

    public EntryReader(Faults faults, Origins origins) {
        this.faults = faults;
        this.origins = origins;
    }

    /** The case's number of dimensions, as far as it is known. */
    public int axes() {
        return axes;
    }

    /** From now on points have three coordinates, and formulas z. */
    public void enterSpace() {
        axes = 3;
    }

    private static InputException noDepth() {
        return new InputException(
                "unknown name \"z\"; the case is plane, and a box of six numbers would give it three dimensions", "z");
    }

    public Faults faults() {
        return faults;
    }

    /** Lets the formulas that are read from now on use these names. */
    public void define(Definitions names) {
        definitions = names;
    }

    /** Reads something; a fault is noted, at this entry unless it knows a better one, and the reading goes on. */
    public <T> Optional<T> attempt(Entry entry, Supplier<T> read) {
        if (faults.isFull()) return Optional.empty();
        try {
            return Optional.of(read.get());
        } catch (CaseFault fault) {
            faults.note(fault);
        } catch (IllegalArgumentException e) {
            faults.note(origins.locate(e, entry));
        }
        return Optional.empty();
    }

    public void check(Entry entry, Runnable read) {
        var unused = attempt(entry, () -> {
            read.run();
            return true;
        });
    }

    /** Reads a key that the table must have. */
    public <T> Optional<T> required(Entry table, String name, Function<Entry, T> read) {
        return attempt(table, () -> table.get(name)).flatMap(entry -> attempt(entry, () -> read.apply(entry)));
    }

    /** Reads a key, if the table has it. */
    public <T> Optional<T> optional(Entry table, String name, Function<Entry, T> read) {
        return table.isTable()
                ? table.find(name).flatMap(entry -> attempt(entry, () -> read.apply(entry)))
                : Optional.empty();
    }

    /** Reads each table of a list, once its keys have been checked. */
    public void each(Entry parent, String name, List<String> keys, Consumer<Entry> read) {
        for (Entry entry : attempt(parent, () -> parent.all(name)).orElse(List.of())) {
            check(entry, () -> {
                if (hasOnly(entry, keys)) read.accept(entry);
            });
        }
    }

    /** Notes each key of a table that is not known. */
    public boolean hasOnly(Entry table, List<String> known) {
        List<String> unknown = table.table().keySet().stream()
                .filter(name -> !known.contains(name))
                .limit(Faults.MOST)
                .toList();
        unknown.forEach(name -> faults.note(
                table.get(name).fault("unknown key " + Spelling.quote(name) + "; " + Spelling.advice(name, known))));
        return unknown.isEmpty();
    }

    /** Notes the entry that an object came from, at which its later faults are reported. */
    public <T> T from(Entry entry, T object) {
        return origins.from(entry, object);
    }

    /** The text of a formula, which may have been given as a number. */
    public static String formulaText(Entry entry) {
        if (entry.value() instanceof String text) return text;
        if (!(entry.value() instanceof Number number)) throw entry.fault("must be a number, or a formula in quotes");
        if (!Double.isFinite(number.doubleValue())) throw entry.fault("must be finite");
        return number.toString();
    }

    public Formula formula(Entry entry) {
        String text = formulaText(entry);
        try {
            Formula formula = definitions.parse(text);
            if (formula.axes() > axes) throw noDepth();
            return formula;
        } catch (InputException e) {
            throw entry.fault(String.valueOf(e.getMessage()));
        }
    }

    /** A formula that may use further variables. Its faults are left as they are, for the caller to add advice to. */
    public Expression expression(Entry entry, Collection<String> variables) {
        Expression expression = definitions.parse(formulaText(entry), variables);
        if (expression.axes() > axes) throw noDepth();
        return expression;
    }

    public double number(Entry entry) {
        Formula formula = formula(entry);
        if (!formula.isConstant())
            throw entry.fault("must be a constant, but varies with " + (axes == 2 ? "x or y" : "x, y or z"));
        return formula.value(0, 0);
    }

    public double positive(Entry entry) {
        double number = number(entry);
        if (!(number > 0)) throw entry.fault("must be positive");
        return number;
    }

    public int whole(Entry entry, int least) {
        double number = number(entry);
        if (Math.abs(number - Math.rint(number)) > 1e-9 || number < least - 0.5)
            throw entry.fault("must be a whole number, " + least + " or more");
        if (number > 1e9) throw entry.fault("is past the limit of 1e9");
        return (int) Math.rint(number);
    }

    /** The entries of a list that must have the form given, such as [x, y]. */
    public List<Entry> tuple(Entry entry, String... parts) {
        if (entry.isList() && entry.list().size() == parts.length) return entry.list();
        throw entry.fault("must be a list of " + parts.length + ", " + Arrays.toString(parts)
                + (entry.isList() && entry.list().size() > parts.length ? "; a decimal comma must be a point" : ""));
    }

    public Position position(Entry entry) {
        return from(
                entry,
                Position.of(byAxis(entry, "").stream().mapToDouble(this::number).toArray()));
    }

    /** For what works in the plane alone. */
    public Point point(Entry entry) {
        return Plane.point(position(entry));
    }

    /** A list with an entry for each axis, whose names have a prefix. */
    public List<Entry> byAxis(Entry entry, String prefix) {
        return tuple(
                entry,
                Stream.of("x", "y", "z").limit(axes).map(axis -> prefix + axis).toArray(String[]::new));
    }

    public Cuboid box(Entry entry) {
        double[] parts = (axes == 2
                        ? tuple(entry, "x0", "y0", "x1", "y1")
                        : tuple(entry, "x0", "y0", "z0", "x1", "y1", "z1"))
                .stream().mapToDouble(this::number).toArray();
        return axes == 2
                ? Box.of(parts[0], parts[1], parts[2], parts[3])
                : Box3.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
    }

    /** The entries of a field's components. */
    public List<Entry> components(Entry entry, int count) {
        if (count > 1) return byAxis(entry, "along ");
        if (entry.isList() && entry.list().size() != 1)
            throw entry.fault("must be one number or formula here, not a list of "
                    + entry.list().size());
        return entry.isList() ? entry.list() : List.of(entry);
    }

    public Field field(Entry entry, int count) {
        return from(
                entry,
                Field.of(components(entry, count).stream().map(this::formula).toList()));
    }

    /** A name or a title, which may have been given as a bare number. */
    public String name(Entry entry) {
        String name = entry.value() instanceof Number || entry.value() instanceof Temporal
                ? entry.value().toString()
                : entry.text();
        if (name.isBlank() && !entry.key().equals("title")) throw entry.fault("must not be empty");
        return name;
    }

    public <T> T choice(Entry entry, String kind, T[] choices) {
        List<String> names = Arrays.stream(choices)
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
        return choices[names.indexOf(Spelling.choose(kind, entry.text(), names))];
    }

    /** One side or a list of them. */
    public Set<Side3> sides(Entry given) {
        List<String> known = Stream.concat(
                        Side3.in(axes).stream().map(side -> side.name().toLowerCase(Locale.ROOT)), Stream.of("all"))
                .toList();
        Set<Side3> sides = EnumSet.noneOf(Side3.class);
        for (Entry side : given.isList() ? given.list() : List.of(given)) {
            String name = Spelling.choose("side", side.text(), known);
            sides.addAll(name.equals("all") ? Side3.in(axes) : List.of(Side3.valueOf(name.toUpperCase(Locale.ROOT))));
        }
        return sides;
    }

    /** What one of two functions makes of some sides: the first in the plane, and the second in space. */
    public <T> T on(Entry given, Function<List<Side>, T> plane, Function<Side3[], T> space) {
        return axes == 2
                ? plane.apply(sides(given).stream()
                        .map(side -> Side.valueOf(side.name()))
                        .toList())
                : space.apply(sides(given).toArray(Side3[]::new));
    }

    /** The region, crack or the like that an entry names. */
    public <T> T named(Entry given, String kind, List<T> known, Function<T, String> nameOf) {
        List<String> names = known.stream().map(nameOf).toList();
        String name = name(given);
        if (!names.contains(name)) throw given.fault("no " + kind + " has this name; " + Spelling.advice(name, names));
        return known.get(names.indexOf(name));
    }
}

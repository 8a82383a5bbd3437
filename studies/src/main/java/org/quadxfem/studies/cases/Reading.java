package org.quadxfem.studies.cases;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Definitions;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** One reading of a case: its definitions, the faults found so far, and the entry that each object came from. */
final class Reading {
    private static final int MAX_FAULTS = 20;

    final Entry root;

    private final List<CaseFault> faults = new ArrayList<>();
    private final IdentityHashMap<Object, Entry> origins = new IdentityHashMap<>();
    private Definitions definitions = Definitions.NONE;

    Reading(Entry root) {
        this.root = root;
        root.find("define").ifPresent(table -> check(table, () -> define(table)));
    }

    private void define(Entry table) {
        Map<String, String> texts = new LinkedHashMap<>();
        table.table()
                .forEach((name, entry) ->
                        texts.put(name, attempt(entry, () -> formulaText(entry)).orElse("1")));
        String everything = TomlText.document(root);
        table.table().forEach((name, entry) -> {
            // A misspelt setting would define a new name and change nothing.
            String word = "(?<![\\p{L}\\d_])" + Pattern.quote(name) + "(?![\\p{L}\\d_])";
            if (entry.place().startsWith("--")
                    && Pattern.compile(word).matcher(everything).results().count() < 2) {
                note(entry.fault("no formula uses this name; "
                        + Spelling.advice(
                                name,
                                texts.keySet().stream()
                                        .filter(other -> !other.equals(name))
                                        .toList())));
            }
        });
        while (faults.size() < MAX_FAULTS) {
            try {
                definitions = Definitions.of(texts);
                return;
            } catch (InputException e) {
                String name = e.subject().orElseThrow().toString();
                note(table.get(name).fault(String.valueOf(e.getMessage())));
                // With a stand-in, the faults of other keys still show.
                if (String.valueOf(e.getMessage()).contains("limit")) finish();
                if ("1".equals(texts.put(name, "1")) || !name.matches("\\p{L}\\w+")) texts.remove(name);
            }
        }
    }

    void note(CaseFault fault) {
        if (faults.size() < MAX_FAULTS
                && faults.stream().noneMatch(known -> Objects.equals(known.getMessage(), fault.getMessage())))
            faults.add(fault);
    }

    /** Reads something; a fault is noted, at this entry unless it knows a better one, and the reading goes on. */
    <T> Optional<T> attempt(Entry entry, Supplier<T> read) {
        if (faults.size() >= MAX_FAULTS) return Optional.empty();
        try {
            return Optional.of(read.get());
        } catch (CaseFault fault) {
            note(fault);
        } catch (IllegalArgumentException e) {
            note(locate(e, entry));
        }
        return Optional.empty();
    }

    void check(Entry entry, Runnable read) {
        var unused = attempt(entry, () -> {
            read.run();
            return true;
        });
    }

    /** Reads a key that the table must have. */
    <T> Optional<T> required(Entry table, String name, Function<Entry, T> read) {
        return attempt(table, () -> table.get(name)).flatMap(entry -> attempt(entry, () -> read.apply(entry)));
    }

    /** Reads a key, if the table has it. */
    <T> Optional<T> optional(Entry table, String name, Function<Entry, T> read) {
        return table.isTable()
                ? table.find(name).flatMap(entry -> attempt(entry, () -> read.apply(entry)))
                : Optional.empty();
    }

    /** Reads each table of a list, once its keys have been checked. */
    void each(Entry parent, String name, List<String> keys, Consumer<Entry> read) {
        for (Entry entry : attempt(parent, () -> parent.all(name)).orElse(List.of())) {
            check(entry, () -> {
                if (hasOnly(entry, keys)) read.accept(entry);
            });
        }
    }

    /** Notes each key of a table that is not known. */
    boolean hasOnly(Entry table, List<String> known) {
        List<String> unknown = table.table().keySet().stream()
                .filter(name -> !known.contains(name))
                .limit(MAX_FAULTS)
                .toList();
        unknown.forEach(name -> note(
                table.get(name).fault("unknown key " + Spelling.quote(name) + "; " + Spelling.advice(name, known))));
        return unknown.isEmpty();
    }

    /** Throws all the faults together, if there are any. */
    void finish() {
        if (faults.isEmpty()) return;
        throw new InputException(faults.stream()
                .sorted(Comparator.comparingInt(fault -> fault.line))
                .map(Throwable::getMessage)
                .collect(Collectors.joining("\n")));
    }

    <T> T from(Entry entry, T object) {
        origins.put(object, entry);
        return object;
    }

    CaseFault locate(IllegalArgumentException e, Entry otherwise) {
        Object subject = e instanceof InputException input ? input.subject().orElse(e) : e;
        Entry entry = origins.get(subject);
        if (entry == null && subject instanceof String name && otherwise.isTable())
            entry = otherwise.table().get(name);
        return (entry == null ? otherwise : entry).fault(String.valueOf(e.getMessage()));
    }

    private static String formulaText(Entry entry) {
        if (entry.value() instanceof String text) return text;
        if (!(entry.value() instanceof Number number)) throw entry.fault("must be a number, or a formula in quotes");
        if (!Double.isFinite(number.doubleValue())) throw entry.fault("must be finite");
        return number.toString();
    }

    Formula formula(Entry entry) {
        String text = formulaText(entry);
        try {
            return definitions.parse(text);
        } catch (InputException e) {
            throw entry.fault(String.valueOf(e.getMessage()));
        }
    }

    double number(Entry entry) {
        Formula formula = formula(entry);
        if (!formula.isConstant()) throw entry.fault("must be a constant, but varies with x or y");
        return formula.value(0, 0);
    }

    double positive(Entry entry) {
        double number = number(entry);
        if (!(number > 0)) throw entry.fault("must be positive");
        return number;
    }

    int whole(Entry entry, int least) {
        double number = number(entry);
        if (Math.abs(number - Math.rint(number)) > 1e-9 || number < least - 0.5)
            throw entry.fault("must be a whole number, " + least + " or more");
        if (number > 1e9) throw entry.fault("is past the limit of 1e9");
        return (int) Math.rint(number);
    }

    /** The entries of a list that must have the form given, such as [x, y]. */
    List<Entry> tuple(Entry entry, String... parts) {
        if (entry.isList() && entry.list().size() == parts.length) return entry.list();
        throw entry.fault("must be a list of " + parts.length + ", " + Arrays.toString(parts)
                + (entry.isList() && entry.list().size() > parts.length ? "; a decimal comma must be a point" : ""));
    }

    Point point(Entry entry) {
        List<Entry> parts = tuple(entry, "x", "y");
        return from(entry, Point.of(number(parts.get(0)), number(parts.get(1))));
    }

    Box box(Entry entry) {
        double[] parts = tuple(entry, "x0", "y0", "x1", "y1").stream()
                .mapToDouble(this::number)
                .toArray();
        return Box.of(parts[0], parts[1], parts[2], parts[3]);
    }

    /** The entries of a field's components. */
    List<Entry> components(Entry entry, int count) {
        if (count == 2) return tuple(entry, "along x", "along y");
        if (entry.isList() && entry.list().size() != 1)
            throw entry.fault("must be one number or formula here, not a list of "
                    + entry.list().size());
        return entry.isList() ? entry.list() : List.of(entry);
    }

    Field field(Entry entry, int count) {
        return from(
                entry,
                Field.of(components(entry, count).stream().map(this::formula).toList()));
    }

    /** A name or a title, which may have been given as a bare number. */
    String name(Entry entry) {
        String name = entry.value() instanceof Number || entry.value() instanceof Temporal
                ? entry.value().toString()
                : entry.text();
        if (name.isBlank() && !entry.key().equals("title")) throw entry.fault("must not be empty");
        return name;
    }

    <T> T choice(Entry entry, String kind, T[] choices) {
        List<String> names = Arrays.stream(choices)
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
        return choices[names.indexOf(Spelling.choose(kind, entry.text(), names))];
    }
}

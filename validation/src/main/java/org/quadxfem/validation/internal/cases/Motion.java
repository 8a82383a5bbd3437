package org.quadxfem.validation.internal.cases;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/**
 * A turn or a mirroring of the x and y axes, with a change of the unit of length. The field grows with the lengths, so
 * strains and stresses stay as they are.
 *
 * @param from by new axis, the old one that it takes
 * @param signs by new axis
 */
record Motion(List<Integer> from, List<Integer> signs, double scale) {
    static final Motion TURN = new Motion(List.of(1, 0, 2), List.of(-1, 1, 1), 1);
    static final Motion MIRROR = new Motion(List.of(0, 1, 2), List.of(-1, 1, 1), 1);

    /** By a power of two, which rounds nothing. */
    static final Motion SCALE = new Motion(List.of(0, 1, 2), List.of(1, 1, 1), 1024);

    private static final Pattern NAME = Pattern.compile("(?<![\\p{L}\\d_.])[\\p{L}_][\\p{L}\\d_]*");
    private static final Pattern OF_THE_FIELD = Pattern.compile("(u|n|flux_|stress_|sliding_)([xyz]*)(?:_([xyz]))?");

    boolean mirrors() {
        return equals(MIRROR);
    }

    /** The new axis that an old one becomes. */
    int to(int axis) {
        return from.indexOf(axis);
    }

    int sign(int old) {
        return signs.get(to(old));
    }

    Point3 of(Position point) {
        Point3 old = Point3.of(point);
        return Point3.of(signs.get(0) * old.along(from.get(0)), signs.get(1) * old.along(from.get(1)), old.z())
                .times(scale);
    }

    /** The same function of the same material point. In a density, also of the same field; the other names are defined ones. */
    String formula(String text, Set<String> defined, boolean density) {
        return NAME.matcher(text).replaceAll(match -> {
            String name = match.group().toLowerCase(Locale.ROOT);
            Optional<String> ofField = density ? ofField(name) : Optional.empty();
            boolean coordinate = name.matches("[xyz]") && !defined.contains(match.group());
            return Matcher.quoteReplacement(ofField.orElse(
                    coordinate ? "(" + factor(name) / scale + "*" + letters(name) + ")" : match.group()));
        });
    }

    private Optional<String> ofField(String name) {
        if (name.equals("jump") || name.equals("opening") || name.equals("sliding"))
            return Optional.of("(" + (name.equals("sliding") && mirrors() ? -1 : 1) / scale + "*" + name + ")");
        Matcher parts = OF_THE_FIELD.matcher(name);
        if (!parts.matches()) return Optional.empty();
        String stem = parts.group(1);
        String indices = parts.group(2);
        String by = Objects.requireNonNullElse(parts.group(3), "");
        if (stem.equals("u")
                ? indices.length() > 1
                : !by.isEmpty() || indices.length() != (stem.equals("stress_") ? 2 : 1)) return Optional.empty();
        char[] sorted = letters(indices).toCharArray();
        Arrays.sort(sorted);
        boolean length = by.isEmpty() && (stem.equals("u") || stem.equals("sliding_"));
        return Optional.of("(" + factor(indices + by) / (length ? scale : 1) + "*" + stem + new String(sorted)
                + (by.isEmpty() ? "" : "_" + letters(by)) + ")");
    }

    private double factor(String letters) {
        return letters.chars().map(letter -> sign(letter - 'x')).reduce(1, (a, b) -> a * b);
    }

    private String letters(String old) {
        return old.chars()
                .mapToObj(letter -> Character.toString('x' + to(letter - 'x')))
                .collect(Collectors.joining());
    }
}

package org.quadxfem.studies.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;

/** Reads the values of a varied key: {@code A,B} or {@code 3..7}, or both mixed. */
final class Values {
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})\\s*\\.\\.\\s*(-?\\d{1,9})");

    private Values() {}

    static List<String> parse(String key, String text) {
        List<String> values = new ArrayList<>();
        for (String part : split(text)) {
            Matcher range = RANGE.matcher(part);
            if (part.isEmpty() || (!range.matches() && part.matches("[-\\d. ]*\\.\\.[-\\d. ]*"))) {
                throw new InputException(
                        "--vary " + key + "=" + text + ": give values as A,B or as whole numbers 3..7");
            }
            if (!range.matches()) {
                values.add(part);
                continue;
            }
            int first = Integer.parseInt(range.group(1));
            int last = Integer.parseInt(range.group(2));
            Study.requireFew(values.size() + Math.abs(last - first) + 1.0);
            IntStream.rangeClosed(0, Math.abs(last - first))
                    .forEach(k -> values.add(Integer.toString(last < first ? first - k : first + k)));
        }
        return values;
    }

    /** At the commas that stand outside brackets and quotes. */
    private static List<String> split(String text) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int from = 0;
        char quote = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (quote != 0) quote = c == quote ? 0 : quote;
            else if (c == '"' || c == '\'') quote = c;
            else if ("([{".indexOf(c) >= 0) depth++;
            else if (")]}".indexOf(c) >= 0) depth--;
            else if (c == ',' && depth == 0) {
                parts.add(text.substring(from, k).strip());
                from = k + 1;
            }
        }
        parts.add(text.substring(from).strip());
        return parts;
    }
}

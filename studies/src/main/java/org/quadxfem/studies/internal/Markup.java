package org.quadxfem.studies.internal;

/** Keeps users' text as text in the files that we write. */
public final class Markup {
    private Markup() {}

    /** For XML, in an element or an attribute. Characters that XML can't hold become the replacement character. */
    public static String xml(String text) {
        var out = new StringBuilder();
        text.codePoints().forEach(c -> {
            if ("<>&\"'\t\n\r".indexOf(c) >= 0) out.append("&#").append(c).append(';');
            else out.appendCodePoint(c < ' ' || (c >= 0xd800 && c < 0xe000) || c == 0xfffe || c == 0xffff ? 0xfffd : c);
        });
        return out.toString();
    }

    /** A CSV field. What a spreadsheet would run as a formula gets a leading apostrophe. */
    public static String csv(String text) {
        boolean formula =
                text.matches("(?s)\\s*[=+@-].*|[\t\r].*") && !text.matches("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
        String safe = formula ? "'" + text : text;
        return safe.chars().anyMatch(c -> ",;\"\n\r\t".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}

package org.quadxfem.studies.cases.internal.toml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.studies.internal.WholeFile;

/** Reads a file as people save it: with a byte-order mark, in UTF-16 or Windows-1252, with any line ends. */
public final class CaseText {
    static final int MAX_BYTES = 1 << 20;

    /** A line up to its comment. */
    private static final Pattern CODE = Pattern.compile("(?m)^(?:\"[^\"\\r\\n]*+\"|'[^'\\r\\n]*+'|[^#\\r\\n])*+");

    private CaseText() {}

    /** It tells of a guess at the encoding. */
    public static String read(Path file, Consumer<String> warnings) {
        if (Files.isDirectory(file)) throw new InputException(file + ": is a folder, not a case file");
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) throw tooLong(file.toString());
            return decode(
                    bytes,
                    (line, text) -> warnings.accept(
                            file + ":" + line + ": this line is not UTF-8, and was read as Windows-1252: "
                                    + Spelling.quote(text) + ". If that is garbled, save the file as UTF-8."));
        } catch (IOException e) {
            throw new InputException(file + ": can't be read: " + WholeFile.reason(e));
        }
    }

    private static InputException tooLong(String name) {
        return new InputException(name + ":1: the file is past the limit of 1 MiB");
    }

    private static String decode(byte[] bytes, BiConsumer<Integer, String> guessed) {
        int head = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
        if (head == 0xFFFE0000 || head == 0xFEFF) return new String(bytes, Charset.forName("UTF-32"));
        if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) return new String(bytes, StandardCharsets.UTF_16);
        if ((head & 0x00FF00FF) == 0) return new String(bytes, StandardCharsets.UTF_16LE);
        if ((head & 0xFF00FF00) == 0) return new String(bytes, StandardCharsets.UTF_16BE);
        // Line by line, so that one comment pasted from elsewhere does not garble the rest.
        var text = new StringBuilder();
        for (int from = 0, to = 0, line = 1; from < bytes.length; from = to, line++) {
            do {
                to++;
            } while (to < bytes.length && bytes[to - 1] != '\n');
            try {
                text.append(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)));
            } catch (CharacterCodingException e) {
                String guess = new String(bytes, from, to - from, Charset.forName("windows-1252"));
                text.append(guess);
                // A garbled comment does no harm.
                if (CODE.matcher(guess)
                        .results()
                        .anyMatch(code -> code.group().chars().anyMatch(c -> c > 127)))
                    guessed.accept(line, guess.strip());
            }
        }
        return text.toString();
    }

    /** The text with plain line ends, and without the marks that editors leave at its two ends. */
    public static String tidy(String name, String text) {
        if (text.length() > MAX_BYTES) throw tooLong(name);
        int from = 0;
        int to = text.length();
        while (from < to && text.charAt(from) == '\ufeff') from++;
        while (to > from && (text.charAt(to - 1) == 0 || text.charAt(to - 1) == 0x1a)) to--;
        return text.substring(from, to)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}

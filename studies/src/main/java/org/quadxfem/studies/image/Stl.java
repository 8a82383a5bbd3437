package org.quadxfem.studies.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.mesh.Point3;
import org.quadxfem.studies.internal.WholeFile;
import org.quadxfem.xfem.Shape3;

/** Reads the closed surface of an STL file, text or binary, as a shape. The normals in the file are not used. */
public final class Stl {
    private static final int HEADER = 80;
    private static final int TRIANGLE = 50;
    private static final long MAX_BYTES = 1L << 29;

    private Stl() {}

    /** What the surface holds. One that is open is refused. */
    public static Shape3 read(Path file) {
        try {
            if (Files.isDirectory(file)) throw new InputException("is a folder, not an STL file");
            if (Files.size(file) > MAX_BYTES)
                throw new InputException(
                        "is past the limit of " + (MAX_BYTES >> 20) + " MB; save it with fewer triangles");
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
            // Many binary files start with "solid" too, so the length decides.
            boolean binary = bytes.limit() >= HEADER + 4
                    && bytes.limit() == HEADER + 4 + TRIANGLE * Integer.toUnsignedLong(bytes.getInt(HEADER));
            return Shape3.surface(
                    binary ? binary(bytes) : text(new String(bytes.array(), StandardCharsets.ISO_8859_1)));
        } catch (IOException e) {
            throw new InputException(file + ": can't be read: " + WholeFile.reason(e));
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage());
        }
    }

    /** Each triangle has a normal, three corners and two spare bytes. */
    private static List<List<Point3>> binary(ByteBuffer bytes) {
        IntFunction<Point3> point = at -> Point3.of(bytes.getFloat(at), bytes.getFloat(at + 4), bytes.getFloat(at + 8));
        return IntStream.iterate(HEADER + 4, at -> at < bytes.limit(), at -> at + TRIANGLE)
                .mapToObj(at -> List.of(point.apply(at + 12), point.apply(at + 24), point.apply(at + 36)))
                .toList();
    }

    private static List<List<Point3>> text(String text) {
        if (!text.toLowerCase(Locale.ROOT).contains("endsolid") || text.indexOf(0) >= 0)
            throw new InputException("is no STL file, or is cut short");
        List<List<Point3>> triangles = new ArrayList<>();
        List<Point3> corners = new ArrayList<>();
        var words = new StringTokenizer(text.replaceAll("(?im)^\\s*(end)?solid\\b.*?(?=\\bfacet\\s+normal|$)", ""));
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            if (word.equalsIgnoreCase("vertex"))
                corners.add(Point3.of(number(words, triangles), number(words, triangles), number(words, triangles)));
            if (!word.equalsIgnoreCase("endloop")) continue;
            triangles.add(List.copyOf(corners));
            corners.clear();
        }
        return triangles;
    }

    private static double number(StringTokenizer words, List<List<Point3>> before) {
        String word = words.hasMoreTokens() ? words.nextToken() : "";
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw new InputException(
                    "triangle " + (before.size() + 1) + " has " + Spelling.quote(word) + " in place of a coordinate");
        }
    }
}

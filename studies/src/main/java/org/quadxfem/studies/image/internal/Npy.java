package org.quadxfem.studies.image.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.stream.ImageInputStream;
import org.quadxfem.core.InputException;

/** NumPy's format: a header that is a Python dictionary, and the numbers of an array as they lie in memory. */
final class Npy {
    private static final int VERSION = 6;
    private static final int MAX_HEADER = 1 << 16;

    private Npy() {}

    static Greys read(ImageInputStream in) throws IOException {
        in.seek(VERSION);
        in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
        long length = (in.readUnsignedShort() & 0xff) == 1 ? in.readUnsignedShort() : in.readUnsignedInt();
        if (length > MAX_HEADER) throw new InputException("its header is past the limit of " + MAX_HEADER + " bytes");
        byte[] bytes = new byte[(int) length];
        in.readFully(bytes);
        String header = new String(bytes, StandardCharsets.ISO_8859_1);
        Matcher type =
                Pattern.compile("'descr': *'([<>|=]?)(b1|[iu][1248]|f[48])'").matcher(header);
        Matcher shape = Pattern.compile("'shape': *\\(([0-9L, ]{0,80})\\)").matcher(header);
        if (!type.find() || !shape.find())
            throw new InputException(
                    "it is no array of booleans, integers, or floats of 32 or 64 bits; convert it with astype");
        long[] sizes = Pattern.compile("[0-9]+")
                .matcher(shape.group(1))
                .results()
                .mapToLong(size -> Long.parseLong(size.group()))
                .toArray();
        if (sizes.length < 2 || sizes.length > 3)
            throw new InputException(
                    "its shape is (" + shape.group(1) + "), but an image has two axes, and a scan three");
        if (sizes.length == 3 && sizes[0] > 1 && sizes[2] == 1) sizes = Arrays.copyOf(sizes, 2);
        if (sizes.length == 3 && sizes[0] > 4 && (sizes[2] == 3 || sizes[2] == 4))
            throw new InputException(
                    "its shape is (" + shape.group(1)
                            + "), which may be colours or a stack; save the greys alone, and a stack so thin with another axis last");
        char kind = type.group(2).charAt(0);
        int width = type.group(2).charAt(1) - '0';
        Greys greys = Greys.blank(
                sizes[sizes.length - 1],
                sizes[sizes.length - 2],
                sizes.length == 3 ? sizes[0] : 1,
                width > (kind == 'f' ? 4 : 2));
        boolean byColumns =
                Pattern.compile("'fortran_order': *True").matcher(header).find();
        // In Fortran's order the pages change fastest, and then the rows.
        int along = byColumns ? greys.pages() * greys.up() : greys.across();
        ByteBuffer line = ByteBuffer.allocate(Math.multiplyExact(along, width))
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int k = 0; k < (byColumns ? greys.across() : greys.pages() * greys.up()); k++) {
            in.readFully(line.array());
            line.rewind();
            for (int j = 0; j < along; j++)
                greys.set(
                        byColumns ? k : j,
                        byColumns ? j % greys.pages() * greys.up() + j / greys.pages() : k,
                        next(line, kind, width));
        }
        return greys;
    }

    private static double next(ByteBuffer line, char kind, int width) {
        if (kind == 'f') return width == 4 ? line.getFloat() : line.getDouble();
        long signed = switch (width) {
            case 1 -> line.get();
            case 2 -> line.getShort();
            case 4 -> line.getInt();
            default -> line.getLong();
        };
        return (double) signed + (kind == 'u' && signed < 0 ? Math.scalb(1.0, Byte.SIZE * width) : 0);
    }
}

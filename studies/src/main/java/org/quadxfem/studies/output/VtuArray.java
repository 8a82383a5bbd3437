package org.quadxfem.studies.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.quadxfem.studies.internal.Markup;

/** One data array of a VTU file, which grows as little-endian bytes and is written in base 64. */
final class VtuArray {
    private static final int BLOCK = 1 << 16;

    private final String name;
    private final String type;
    private final int components;
    private final List<ByteBuffer> blocks = new ArrayList<>();
    private ByteBuffer last = ByteBuffer.allocate(0);

    VtuArray(String name, String type, int components) {
        this.name = name;
        this.type = type;
        this.components = components;
    }

    private ByteBuffer room() {
        if (!last.hasRemaining()) {
            last = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
            blocks.add(last);
        }
        return last;
    }

    void addInt(int value) {
        if (type.equals("UInt8")) room().put((byte) value);
        else room().putInt(value);
    }

    /** Adds a tuple, filled up with zeros. */
    void add(double... values) {
        for (int c = 0; c < components; c++) room().putDouble(c < values.length ? values[c] : 0);
    }

    void writeTo(OutputStream out, String attributes) throws IOException {
        out.write(("<DataArray type=\"" + type + "\" Name=\"" + Markup.xml(name) + "\""
                        + (components > 1 ? " NumberOfComponents=\"" + components + "\"" : "") + attributes
                        + " format=\"binary\">")
                .getBytes(StandardCharsets.UTF_8));
        var open = new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                out.write(bytes, from, length);
            }

            @Override
            public void close() {}
        };
        try (OutputStream encoded = Base64.getEncoder().wrap(open)) {
            encoded.write(ByteBuffer.allocate(8)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(blocks.stream().mapToLong(ByteBuffer::position).sum())
                    .array());
            for (ByteBuffer block : blocks) encoded.write(block.array(), block.arrayOffset(), block.position());
        }
        out.write("</DataArray>\n".getBytes(StandardCharsets.UTF_8));
    }

    /** Takes over the content of another, after its own. */
    void append(VtuArray other) {
        blocks.addAll(other.blocks);
        last = ByteBuffer.allocate(0);
    }
}

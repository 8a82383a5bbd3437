package org.quadxfem.studies.image.internal;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.quadxfem.core.InputException;

/** PNG, JPEG and BMP, by the JDK's readers. */
final class CommonFormats {
    /** Where a PNG's header has its bits a sample, and then its kind; the kind with a palette. */
    private static final int PNG_BITS = 24;

    private static final int PNG_PALETTE = 3;

    /** The headers of a JPEG's frames, which have six bytes and three for each component. */
    private static final Map<Integer, List<String>> FRAMES = Map.of(
            JPEG.SOF0, JPEGSegmentUtil.ALL_IDS, JPEG.SOF1, JPEGSegmentUtil.ALL_IDS, JPEG.SOF2, JPEGSegmentUtil.ALL_IDS);

    /** The letters eXIf. */
    private static final int EXIF_CHUNK = 0x65584966;

    private CommonFormats() {}

    static Greys png(ImageInputStream in) throws IOException {
        in.seek(PNG_BITS);
        int bits = in.readUnsignedByte();
        boolean hasPalette = in.readUnsignedByte() == PNG_PALETTE;
        int orientation = pngOrientation(in);
        return read("png", in, (greys, image) -> {
                    // A grey of few bits comes back in 8 if one of its values is transparent.
                    double scale = hasPalette || image.getRaster().getNumBands() == 1 || bits >= 8
                            ? 1
                            : ((1 << bits) - 1) / 255.0;
                    Samples.fill(
                            greys,
                            image.getRaster(),
                            image.getColorModel(),
                            hasPalette,
                            sample -> Math.rint(sample * scale));
                })
                .oriented(orientation);
    }

    private static int pngOrientation(ImageInputStream in) throws IOException {
        // Each chunk has a length, a name, its data and a checksum.
        in.setByteOrder(ByteOrder.BIG_ENDIAN);
        for (long chunk = 8, length; chunk + 12 <= in.length(); chunk += 12 + length) {
            in.seek(chunk);
            length = in.readUnsignedInt();
            if (in.readInt() != EXIF_CHUNK || length > in.length() - chunk) continue;
            byte[] tags = new byte[Math.toIntExact(length)];
            in.readFully(tags);
            return orientation(new ByteArrayInputStream(tags));
        }
        return 1;
    }

    private static int orientation(InputStream exif) throws IOException {
        try (var tags = new MemoryCacheImageInputStream(exif)) {
            return new TIFFReader().read(tags) instanceof CompoundDirectory all && all.directoryCount() > 0
                    ? (int) Tiff.number(all.getDirectory(0), TIFF.TAG_ORIENTATION, 1)
                    : 1;
        }
    }

    static Greys jpeg(ImageInputStream in) throws IOException {
        for (JPEGSegment frame : JPEGSegmentUtil.readSegments(in, FRAMES)) {
            if (frame.length() > 6 + 3 * 3)
                throw new InputException("its colours are not grey or RGB, but CMYK; save it as one of those");
        }
        Greys greys = plain("jpeg", in);
        in.seek(0);
        in.setByteOrder(ByteOrder.BIG_ENDIAN);
        List<JPEGSegment> exif = JPEGSegmentUtil.readSegments(in, JPEG.APP1, "Exif");
        if (exif.isEmpty()) return greys;
        InputStream data = exif.get(0).data();
        // The name is padded by one byte.
        data.skipNBytes(1);
        return greys.oriented(orientation(data));
    }

    static Greys plain(String format, ImageInputStream in) throws IOException {
        return read(
                format,
                in,
                (greys, image) ->
                        Samples.fill(greys, image.getRaster(), image.getColorModel(), true, sample -> sample));
    }

    private static Greys read(String format, ImageInputStream in, BiConsumer<Greys, BufferedImage> fill)
            throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        try {
            in.seek(0);
            reader.setInput(in, false, true);
            // The JPEG decoder only warns of data that is missing, and makes it up.
            List<String> damage = new ArrayList<>();
            reader.addIIOReadWarningListener((source, warning) -> damage.add(warning));
            Greys greys = Greys.blank(reader.getWidth(0), reader.getHeight(0), 1, false);
            BufferedImage image = reader.read(0);
            damage.removeIf(warning -> !warning.matches("(?is).*(corrupt|premature|truncated).*"));
            if (!damage.isEmpty()) throw new InputException("the file is damaged or cut short: " + damage.get(0));
            fill.accept(greys, image);
            return greys;
        } finally {
            reader.dispose();
        }
    }
}

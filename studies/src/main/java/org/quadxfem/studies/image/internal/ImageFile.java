package org.quadxfem.studies.image.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.internal.WholeFile;

/** Reads an image in the format that its first bytes show, whatever its name. */
public final class ImageFile {
    /** Reads one format, from the start of a stream. */
    @FunctionalInterface
    private interface Format {
        Greys read(ImageInputStream in) throws IOException;
    }

    /** By the hexadecimal digits that a file starts with. */
    private static final Map<String, Format> FORMATS = Map.of(
            "89504e47",
            CommonFormats::png,
            "ffd8ff",
            CommonFormats::jpeg,
            "424d",
            in -> CommonFormats.plain("bmp", in),
            "49492a00",
            Tiff::read,
            "4d4d002a",
            Tiff::read,
            "49492b00",
            Tiff::read,
            "4d4d002b",
            Tiff::read,
            "934e554d5059",
            Npy::read);

    private ImageFile() {}

    public static Greys read(Path file) {
        if (Files.isDirectory(file)) throw new InputException(file + ": is a folder, not an image");
        String head;
        try (InputStream in = Files.newInputStream(file)) {
            head = HexFormat.of().formatHex(in.readNBytes(8));
        } catch (IOException e) {
            throw new InputException(file + ": can't be read: " + WholeFile.reason(e));
        }
        Format format = FORMATS.entrySet().stream()
                .filter(known -> head.startsWith(known.getKey()))
                .findFirst()
                .orElseThrow(() -> new InputException(file + ": "
                        + (head.isEmpty() ? "is empty" : "is not a PNG, TIFF, JPEG, BMP or .npy file; save it as one")))
                .getValue();
        try (var in = new FileImageInputStream(file.toFile())) {
            return format.read(in);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage());
        } catch (IOException | RuntimeException e) {
            // Decoders fail in all manner of ways on a damaged file.
            throw new InputException(file + ": can't be decoded: " + cause(e));
        }
    }

    private static String cause(Throwable error) {
        if (error instanceof EOFException) return "the file is cut short";
        if (error.getCause() != null) return cause(error.getCause());
        return (error instanceof IOException && error.getMessage() != null ? error.getMessage() : error.toString())
                + "; it is damaged, or of a kind that is not supported";
    }

    /** A digest of a file's content; empty if it can't be read, which reading it will tell. */
    public static String digest(Path file) {
        if (!Files.isRegularFile(file)) return "";
        try (var in = new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            return "";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}

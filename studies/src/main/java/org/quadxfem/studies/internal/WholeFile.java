package org.quadxfem.studies.internal;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Optional;
import org.quadxfem.core.InputException;
import org.slf4j.LoggerFactory;

/** Writes a file whole or not at all: beside its place first, and then by one move. */
public final class WholeFile {
    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile() {}

    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static void write(Path file, Content content) {
        try {
            if (isStream(file)) {
                append(file, content);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path draft = PartFiles.create(target);
            try {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.WRITE), 1 << 16)) {
                    copyPermissions(target, draft);
                    content.writeTo(out);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                PartFiles.discard(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": can't be written: " + reason(e), e);
        }
    }

    /** A pipe or a device can't be replaced, and a file that this process's output is redirected to must not be. */
    private static boolean isStream(Path file) {
        return Files.exists(file)
                && !Files.isDirectory(file)
                && (!Files.isRegularFile(file)
                        || standard(file).isPresent()
                        || file.toAbsolutePath().normalize().toString().matches("(/dev|/proc/\\w+)/fd/\\d+"));
    }

    private static Optional<FileDescriptor> standard(Path file) {
        return isSame(file, "/dev/stdout")
                ? Optional.of(FileDescriptor.out)
                : isSame(file, "/dev/stderr") ? Optional.of(FileDescriptor.err) : Optional.empty();
    }

    private static boolean isSame(Path file, String device) {
        try {
            return Files.isSameFile(file, Path.of(device));
        } catch (IOException none) {
            return false;
        }
    }

    private static void append(Path file, Content content) throws IOException {
        Optional<FileDescriptor> standard = standard(file);
        // A standard stream has its own place in its file, and stays open.
        OutputStream out = new BufferedOutputStream(
                standard.isPresent()
                        ? new FileOutputStream(standard.get())
                        : Files.newOutputStream(file, StandardOpenOption.APPEND));
        try {
            content.writeTo(out);
            out.flush();
        } finally {
            if (standard.isEmpty()) out.close();
        }
    }

    /** As far as the file system and this user's rights allow. */
    private static void copyPermissions(Path old, Path draft) {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view == null || !Files.exists(old)) return;
        try {
            PosixFileAttributes had = Files.readAttributes(old, PosixFileAttributes.class);
            view.setPermissions(had.permissions());
            view.setGroup(had.group());
            view.setOwner(had.owner());
        } catch (IOException e) {
            LoggerFactory.getLogger(WholeFile.class).debug("keeping the permissions of {}", old, e);
        }
    }

    /** Makes the file's folder, and refuses a file that could not be written, before any long work. */
    public static void requireWritable(Path file) {
        try {
            if (Files.isDirectory(file)) throw new InputException(file + ": can't be written: it is a folder");
            if (isStream(file)) return;
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) Files.createDirectories(folder);
            PartFiles.discard(PartFiles.create(file));
            if (folder != null) PartFiles.sweep(folder);
        } catch (IOException e) {
            throw new InputException(file + ": can't be written: " + reason(e));
        }
    }

    /** The cause in plain words. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) return "permission denied";
        if (e instanceof NoSuchFileException) return "no such file or folder";
        if (e instanceof FileAlreadyExistsException exists) return exists.getFile() + " is a file, not a folder";
        return e instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : String.valueOf(e.getMessage());
    }

    /** Removes a file of an earlier run. */
    public static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": is of an earlier run, and can't be removed: " + reason(e), e);
        }
    }

    /** For a program that is being ended: removes the files that are half written, and begins no more. */
    public static void abandon() {
        PartFiles.end();
    }
}

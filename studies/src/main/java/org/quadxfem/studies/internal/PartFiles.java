package org.quadxfem.studies.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** The hidden files that are written beside their places. None outlives its process for long. */
final class PartFiles {
    private static final String HOST = host();
    private static final Pattern NAME =
            Pattern.compile("\\.(?:(\\p{XDigit}+)\\.(\\d{1,18})\\.)?\\p{XDigit}{8}-[\\p{XDigit}-]{27}\\.part");

    /** One of another machine is given up after so long without a change. */
    private static final Duration ABANDONED = Duration.ofHours(6);

    private static final Set<Path> OPEN = new HashSet<>();

    private static boolean ending;

    private PartFiles() {}

    /** The machine, and the container on it, in which a process's number has its meaning. */
    private static String host() {
        try {
            return Integer.toHexString((Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                            + Files.readSymbolicLink(Path.of("/proc/self/ns/pid")))
                    .hashCode());
        } catch (IOException | UnsupportedOperationException notLinux) {
            return Integer.toHexString(UUID.randomUUID().hashCode());
        }
    }

    /** Makes an empty one beside a file. */
    static synchronized Path create(Path file) throws IOException {
        if (ending) throw new InterruptedIOException("the program is being ended");

        Path part = Files.createFile(file.resolveSibling(
                "." + HOST + "." + ProcessHandle.current().pid() + "." + UUID.randomUUID() + ".part"));
        OPEN.add(part);
        return part;
    }

    static synchronized void discard(Path part) throws IOException {
        OPEN.remove(part);
        Files.deleteIfExists(part);
    }

    static synchronized void end() {
        ending = true;
        OPEN.forEach(part -> {
            var unused = part.toFile().delete();
        });
    }

    /** Removes those that a killed process has left in a folder. */
    static void sweep(Path folder) {
        try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, ".*.part")) {
            for (Path part : parts) {
                Matcher name = NAME.matcher(String.valueOf(part.getFileName()));
                if (name.matches()
                        && (HOST.equals(name.group(1))
                                ? ProcessHandle.of(Long.parseLong(name.group(2)))
                                        .isEmpty()
                                : Files.getLastModifiedTime(part)
                                        .toInstant()
                                        .plus(ABANDONED)
                                        .isBefore(Instant.now()))) Files.deleteIfExists(part);
            }
        } catch (IOException | DirectoryIteratorException e) {
            LoggerFactory.getLogger(PartFiles.class).debug("sweeping {}", folder, e);
        }
    }
}

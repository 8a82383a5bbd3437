package org.quadxfem.benchmarks.mutation;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Loads a compiled source in place of the class path's, with fresh copies of the classes that may use it. */
final class Compiled extends ClassLoader {
    private final Map<String, byte[]> classes = new HashMap<>();
    private final String copied;

    private Compiled(String copied) {
        super(Compiled.class.getClassLoader());
        this.copied = copied;
    }

    /** Nothing, if it does not compile. The copied classes are those whose names start with a prefix. */
    static Optional<ClassLoader> of(Path file, String source, String copied) {
        try {
            Path folder = Files.createTempDirectory("mutant");
            Path written = Files.writeString(folder.resolve(file.getFileName()), source);
            int status = ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            OutputStream.nullOutputStream(),
                            OutputStream.nullOutputStream(),
                            "-proc:none",
                            "-cp",
                            System.getProperty("java.class.path"),
                            "-d",
                            folder.toString(),
                            written.toString());
            var loader = new Compiled(copied);
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path made : files.sorted(Comparator.reverseOrder()).toList()) {
                    String name = folder.relativize(made).toString().replace(File.separatorChar, '.');
                    if (name.endsWith(".class"))
                        loader.classes.put(name.replaceAll("\\.class$", ""), Files.readAllBytes(made));
                    Files.delete(made);
                }
            }
            return status == 0 ? Optional.of(loader) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> known = findLoadedClass(name);
        if (known != null) return known;
        byte[] bytes = classes.get(name);
        if (bytes == null && !name.startsWith(copied)) return super.loadClass(name, resolve);
        if (bytes != null) return defineClass(name, bytes, 0, bytes.length);
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] own = Objects.requireNonNull(in).readAllBytes();
            return defineClass(name, own, 0, own.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}

package org.quadxfem.studies.sweep;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.quadxfem.core.InputException;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.internal.Json;
import org.quadxfem.studies.internal.WholeFile;
import org.slf4j.LoggerFactory;

/**
 * A study's finished runs, one file each. A file is named by a hash of its whole case and of the plug-ins, so a changed
 * case finds nothing, and jobs that share the folder never write the same file with different numbers.
 */
final class Store {
    private static final int FORMAT = 1;

    private static final String INPUT = "input: ";

    private final Path folder;
    private final String plugins;

    Store(Path study, Quadxfem methods) {
        folder = study.resolve("runs");
        WholeFile.requireWritable(folder.resolve("run.json"));
        var hashes = new TreeSet<String>();
        for (Path jar : methods.plugins().orElse(List.of())) {
            try {
                hashes.add(hash(Files.readAllBytes(jar)));
            } catch (IOException e) {
                throw new InputException(jar + ": can't be read: " + WholeFile.reason(e));
            }
        }
        // Methods given as Java objects can't be told from their next version, so their runs are never reused.
        if (methods.plugins().isEmpty()) hashes.add(UUID.randomUUID().toString());
        plugins = String.join("", hashes);
    }

    private static String hash(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private Path failureOf(Case source) {
        return Path.of(fileOf(source).toString().replaceAll("json$", "failed"));
    }

    /** Whether a run has ended, well or badly. It reads no file. */
    BooleanSupplier ended(Case source) {
        Path stored = fileOf(source);
        Path failed = failureOf(source);
        return () -> Files.exists(stored) || Files.exists(failed);
    }

    /** Leaves word of a failure, for the process that gathers a task's runs. */
    void keepFailure(Case source, Run run) {
        WholeFile.write(
                failureOf(source), (run.failure().orElseThrow() instanceof InputException ? INPUT : "") + run.fault());
    }

    Optional<RuntimeException> findFailure(Case source) {
        try {
            String text = Files.readString(failureOf(source));
            return Optional.of(
                    text.startsWith(INPUT)
                            ? new InputException(text.substring(INPUT.length()))
                            : new SolverException(text));
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    void forgetFailure(Case source) {
        WholeFile.remove(failureOf(source));
    }

    private Path fileOf(Case source) {
        return folder.resolve(hash((source.fingerprint() + plugins).getBytes(StandardCharsets.UTF_8)) + ".json");
    }

    /** The stored result of a case. A file that is damaged counts as none. */
    Optional<JsonObject> find(Case source) {
        Path file = fileOf(source);
        if (!Files.exists(file)) return Optional.empty();
        try {
            if (JsonParser.parseString(Files.readString(file)) instanceof JsonObject stored
                    && new JsonPrimitive(FORMAT).equals(stored.get("format"))
                    && stored.get("result") instanceof JsonObject result
                    && new JsonPrimitive(checksum(result)).equals(stored.get("checksum"))) {
                return Optional.of(result);
            }
        } catch (IOException | JsonParseException e) {
            LoggerFactory.getLogger(Store.class).debug("reading {}", file, e);
        }
        LoggerFactory.getLogger(Store.class).warn("{} is damaged, so its run is repeated", file);
        return Optional.empty();
    }

    private static String checksum(JsonObject result) {
        return hash(result.toString().getBytes(StandardCharsets.UTF_8));
    }

    void keep(Case source, JsonObject result) {
        var stored = new JsonObject();
        stored.addProperty("format", FORMAT);
        stored.addProperty("version", Quadxfem.version());
        stored.addProperty("case", source.toml());
        stored.add("result", result);
        stored.addProperty("checksum", checksum(result));
        WholeFile.write(fileOf(source), Json.print(stored) + "\n");
    }
}

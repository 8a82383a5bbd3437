package org.quadxfem.studies.sweep;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.WholeFile;

/** A case, to be run for every combination of some keys' values. It is immutable. */
public final class Study {
    /** The most runs that a study may have. */
    public static final int MAX_RUNS = 100_000;

    /** Hears of each run as it starts. */
    @FunctionalInterface
    public interface Progress {
        /** So many runs are done, of so many, and this is the next. */
        void starting(int done, int total, Map<String, String> settings);
    }

    private final Case source;
    private final Map<String, List<String>> varied;
    private final @Nullable Path folder;
    private final int shard;
    private final int shards;
    private final boolean rerunsOld;

    private Study(
            Case source,
            Map<String, List<String>> varied,
            @Nullable Path folder,
            int shard,
            int shards,
            boolean rerunsOld) {
        this.rerunsOld = rerunsOld;
        this.source = source;
        this.varied = varied;
        this.folder = folder;
        this.shard = shard;
        this.shards = shards;
    }

    /** A study of one run, until keys are varied. */
    public static Study of(Case source) {
        return new Study(source, Map.of(), null, 0, 0, false);
    }

    /** The same, running afresh what another version of quadxfem has stored. */
    public Study rerunningOld() {
        return new Study(source, varied, folder, shard, shards, true);
    }

    /** The same as tasks for other processes. It needs a folder. */
    public Tasks tasks(Quadxfem methods) {
        return new Tasks(
                this,
                methods,
                open(methods).orElseThrow(() -> new InputException("tasks need --out, the folder that they share")));
    }

    static void requireFew(double runs) {
        if (runs > MAX_RUNS)
            throw new InputException(
                    "the study has " + Numbers.brief(runs, 6) + " runs, past the limit of " + Numbers.count(MAX_RUNS));
    }

    /** The same with a key varied over values written as {@code "sfem,sbfem"} or {@code "3..7"}. */
    public Study vary(String key, String values) {
        return vary(key, Values.parse(key, values));
    }

    /** The same with a key varied over a list. */
    public Study vary(String key, List<?> values) {
        List<String> texts = values.stream().map(Object::toString).distinct().toList();
        if (varied.containsKey(key) || texts.isEmpty())
            throw new InputException("--vary " + key + ": vary each key once, over one value or more");
        var unused = source.set(key, texts.get(0));
        Map<String, List<String>> more = new LinkedHashMap<>(varied);
        more.put(key, texts);
        requireFew(more.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b));
        return new Study(source, more, folder, shard, shards, rerunsOld);
    }

    /** The same with a folder, in which each run is stored as it ends, and from which stored runs are reused. */
    public Study into(Path folder) {
        return new Study(source, varied, folder, shard, shards, rerunsOld);
    }

    /** The k-th of n parts of the study, counted from 1. Parts may run at the same time in one folder, and write no report. */
    public Study shard(int k, int n) {
        if (k < 1 || k > n) throw new InputException("--shard " + k + "/" + n + ": give K/N with K from 1 to N");
        return new Study(source, varied, folder, k, n, rerunsOld);
    }

    /** Runs it with the methods on the class path. */
    public Findings run() {
        return run(Quadxfem.load(), (done, total, settings) -> {});
    }

    /** Runs it. A run that fails is kept as such, and the rest go on. With a folder, it writes {@code study.csv} and {@code report.html}. */
    public Findings run(Quadxfem methods, Progress progress) {
        if (shards > 0 && folder == null)
            throw new InputException("--shard needs --out, the folder that the parts share");
        Optional<Store> store = open(methods);
        List<Map<String, String>> all = combinations();
        List<Map<String, String>> own = IntStream.range(0, all.size())
                .filter(k -> shards == 0 || k % shards == shard - 1)
                .mapToObj(all::get)
                .toList();
        List<Run> runs = new ArrayList<>();
        for (Map<String, String> settings : own) {
            progress.starting(runs.size(), own.size(), settings);
            runs.add(run(settings, methods, store));
        }
        return write(runs);
    }

    private Optional<Store> open(Quadxfem methods) {
        if (folder == null) return Optional.empty();
        WholeFile.requireWritable(folder.resolve("study.csv"));
        WholeFile.requireWritable(folder.resolve("report.html"));
        return Optional.of(new Store(folder, methods));
    }

    Case caseOf(Map<String, String> settings) {
        Case one = source;
        for (Map.Entry<String, String> setting : settings.entrySet())
            one = one.set(setting.getKey(), setting.getValue());
        return one;
    }

    Optional<JsonObject> stored(Case one, Store store) {
        return store.find(one)
                .filter(result -> !rerunsOld || Run.version(result).equals(Quadxfem.version()));
    }

    Findings write(List<Run> runs) {
        var findings = new Findings(source, varied, runs, shards == 0);
        if (folder != null && shards == 0) findings.write(folder);
        return findings;
    }

    List<Map<String, String>> combinations() {
        List<Map<String, String>> all = List.of(Map.of());
        for (Map.Entry<String, List<String>> key : varied.entrySet()) {
            all = all.stream()
                    .flatMap(settings -> key.getValue().stream().map(value -> {
                        Map<String, String> more = new LinkedHashMap<>(settings);
                        more.put(key.getKey(), value);
                        return more;
                    }))
                    .toList();
        }
        return all;
    }

    Run run(Map<String, String> settings, Quadxfem methods, Optional<Store> store) {
        Case one;
        JsonObject result;
        try {
            one = caseOf(settings);
            Optional<JsonObject> stored = store.isPresent() ? stored(one, store.get()) : Optional.empty();
            if (stored.isPresent()) return new Run(settings, stored.get(), null, true);
            result = JsonParser.parseString(one.run(methods).json()).getAsJsonObject();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return new Run(settings, new JsonObject(), e, false);
        }
        if (store.isPresent()) {
            store.get().keep(one, result);
            store.get().forgetFailure(one);
        }
        return new Run(settings, result, null, false);
    }
}

package org.quadxfem.benchmarks.mutation;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.validation.internal.Finding;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Search;
import org.quadxfem.xfem.Enrichments;

/** Replaces one token of a method at a time, and lets only the contracts judge. */
public final class Mutants {
    private static final Path ROOT = Path.of(System.getProperty("quadxfem.root", "."));
    private static final Path LOG = ROOT.resolve("out/mutants.tsv");
    private static final String FORMULATIONS = "org.quadxfem.formulations.";

    /** A result has changed if it is off by this share. */
    private static final double CHANGED = 1e-6;

    private static final int SECONDS = 120;

    private static final Map<Path, List<double[]>> ORIGINALS = new HashMap<>();

    private Mutants() {}

    /** Takes the share of the formulations' and the gallery's mutants to draw, by default all. */
    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        List<Mutant> drawn;
        try (Stream<Path> files = Files.walk(ROOT.resolve("formulations/src/main/java"))) {
            drawn = new ArrayList<>(files.filter(file -> file.toString().endsWith(".java")
                            && !file.toString().contains("wiring"))
                    .sorted()
                    .flatMap(file -> Mutant.in(file, line -> true).stream())
                    .toList());
        }
        List<Mutant> ofGallery = new ArrayList<>(Gallery.files().stream()
                .flatMap(file -> Gallery.mutants(file).stream())
                .toList());
        Collections.shuffle(drawn, new Random(1));
        Collections.shuffle(ofGallery, new Random(1));
        System.out.println(
                "The formulations have " + drawn.size() + " mutants, and the gallery " + ofGallery.size() + ".");
        double share = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 1;
        List<Mutant> all = Stream.of(
                        drawn.stream().limit(Math.round(share * drawn.size())),
                        Mutant.in(ROOT.resolve("xfem/src/main/java/org/quadxfem/xfem/Enrichments.java"), line -> true)
                                .stream(),
                        ofGallery.stream().limit(Math.round(share * ofGallery.size())))
                .flatMap(some -> some)
                .toList();
        Files.createDirectories(LOG.getParent());
        String done = Files.exists(LOG) ? Files.readString(LOG) : "";
        for (Mutant mutant : all) {
            if (done.contains("\t" + mutant + "\t")) continue;
            var trial = new FutureTask<>(() -> judge(mutant));
            var thread = new Thread(trial);
            thread.setDaemon(true);
            thread.start();
            try {
                log(mutant, trial.get(SECONDS, TimeUnit.SECONDS));
            } catch (TimeoutException endless) {
                log(mutant, "endless\t");
                Runtime.getRuntime().halt(3);
            }
        }
        summarise();
    }

    private static void log(Mutant mutant, String outcome) throws IOException {
        String group = mutant.file().startsWith(Gallery.FOLDER)
                ? "gallery"
                : mutant.file().endsWith("Enrichments.java") ? "enrichments" : "formulations";
        Files.writeString(
                LOG,
                group + "\t" + outcome + "\t" + mutant + "\t" + mutant.from().strip() + "\t"
                        + mutant.mutated().strip() + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    private static void summarise() throws IOException {
        Map<String, Map<String, Long>> counts = Files.readAllLines(LOG).stream()
                .map(line -> Pattern.compile("\t").splitAsStream(line).toList())
                .collect(Collectors.groupingBy(
                        row -> row.get(0),
                        TreeMap::new,
                        Collectors.groupingBy(row -> row.get(1), TreeMap::new, Collectors.counting())));
        counts.forEach((group, own) -> System.out.println(group + ": " + own));
        System.out.println("Each is listed in " + LOG + ".");
    }

    /** The outcome; and after a tab, the property that caught it, or by how much a survivor changes a result. */
    private static String judge(Mutant mutant) throws ReflectiveOperationException {
        Path file = mutant.file();
        if (!ORIGINALS.containsKey(file))
            ORIGINALS.put(
                    file,
                    candidates(file, load(file, Mutant.read(file)).orElseThrow()).stream()
                            .map(candidate -> candidate.results().get())
                            .toList());
        Optional<ClassLoader> loader = load(file, mutant.source());
        if (loader.isEmpty()) return "invalid\t";
        List<Candidate> candidates;
        try {
            candidates = candidates(file, loader.get());
        } catch (InvocationTargetException | LinkageError refused) {
            return "refused\t";
        }
        double greatest = 0;
        for (int k = 0; k < candidates.size(); k++) {
            Candidate candidate = candidates.get(k);
            double change = change(
                    candidate, Objects.requireNonNull(ORIGINALS.get(file)).get(k));
            if (change <= CHANGED) continue;
            greatest = Math.max(greatest, change);
            try {
                for (Law<?> law : candidate.laws().get()) {
                    if (new Search(1, false).run(law, candidate.traits()).end() == Finding.End.FAILED)
                        return "caught\t" + law.name();
                }
            } catch (RuntimeException | VirtualMachineError | LinkageError thrown) {
                return "caught\tit threw";
            }
        }
        return greatest == 0 ? "same\t" : "survived\t" + Numbers.brief(greatest, 2);
    }

    private static double change(Candidate candidate, double[] original) {
        try {
            double[] found = candidate.results().get();
            return found.length != original.length
                    ? 1
                    : IntStream.range(0, found.length)
                            .mapToDouble(k -> found[k] == original[k]
                                    ? 0
                                    : Double.isFinite(found[k])
                                            ? Math.abs(found[k] - original[k])
                                                    / Math.max(Math.abs(found[k]), Math.abs(original[k]))
                                            : 1)
                            .max()
                            .orElse(0);
        } catch (RuntimeException | VirtualMachineError | LinkageError thrown) {
            return 1;
        }
    }

    private static Optional<ClassLoader> load(Path file, String source) {
        return file.startsWith(Gallery.FOLDER)
                ? Compiled.of(file, Gallery.harnessed(source), "-")
                : Compiled.of(file, source, FORMULATIONS);
    }

    private static List<Candidate> candidates(Path file, ClassLoader loader) throws ReflectiveOperationException {
        if (file.startsWith(Gallery.FOLDER)) return Gallery.candidates(file, loader);
        List<Candidate> all = new ArrayList<>();
        if (file.endsWith("Enrichments.java")) {
            for (var field : loader.loadClass(Enrichments.class.getName()).getFields())
                all.add(Candidate.of((Enrichment) field.get(null)));
            return all;
        }
        String own = Objects.requireNonNull(file.getParent()).getFileName().toString();
        for (String name :
                List.of("gupta.Gupta", "sfem.Sfem#onFan", "sfem.Sfem#onOneCell", "pfem.Pfem", "sbfem.Sbfem")) {
            if (!name.startsWith(own + ".") && !(own.equals("internal") && name.startsWith("s"))) continue;
            Class<?> type = loader.loadClass(FORMULATIONS + name.replaceAll("#.*", ""));
            all.add(Candidate.of((Formulation)
                    (name.contains("#")
                            ? type.getMethod(name.replaceAll(".*#", "")).invoke(null)
                            : type.getConstructor().newInstance())));
        }
        return all;
    }
}

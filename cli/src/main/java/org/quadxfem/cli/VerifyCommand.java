package org.quadxfem.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.internal.WholeFile;
import org.quadxfem.validation.Verdict;
import org.quadxfem.validation.Verifier;
import org.quadxfem.validation.internal.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Run the verification kit on methods or case files, and exit with 1 if one fails.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "NAME|CASE",
            description = "The methods, or the case files, to verify. Default: all methods.")
    private List<String> names = List.of();

    @Mixin
    private Common common = new Common();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key of the case files. May be repeated.")
    private List<String> settings = List.of();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random samples. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write report.html there, and the files of failures, which otherwise go to out/verify.")
    private @Nullable Path folder;

    private final List<Verdict> verdicts = new ArrayList<>();

    @Override
    public Integer call() {
        Quadxfem methods = common.methods();
        Set<String> known = new TreeSet<>();
        Stream.of(methods.formulations(), methods.enrichments(), methods.solvers(), methods.terms(), methods.criteria())
                .forEach(kind -> known.addAll(kind.keySet()));
        Predicate<String> isCase = name ->
                !known.contains(name) && (name.toLowerCase(Locale.ROOT).endsWith(".toml") || new File(name).isFile());
        Set<String> wanted = names.isEmpty()
                ? known
                : names.stream()
                        .filter(isCase.negate())
                        .map(name -> Spelling.choose("method", name, known))
                        .collect(Collectors.toSet());
        List<Case> cases = names.stream()
                .filter(isCase)
                .map(name -> CaseArguments.read(Path.of(name), settings))
                .toList();
        if (cases.isEmpty() && !settings.isEmpty())
            throw new InputException("--set changes a case file, but none is given");
        if (folder != null) WholeFile.requireWritable(folder.resolve("report.html"));
        var verifier = new Verifier(seed, folder == null ? Path.of("out", "verify") : folder);
        verify("formulation", methods.formulations(), wanted, verifier::verify);
        verify("enrichment", methods.enrichments(), wanted, verifier::verify);
        verify("solver", methods.solvers(), wanted, verifier::verify);
        verify("term", methods.terms(), wanted, verifier::verify);
        verify("criterion", methods.criteria(), wanted, verifier::verifyCriterion);
        for (Case source : cases) {
            common.progress("verifying " + source.name());
            verifier.verify(source, methods).stream()
                    .collect(Collectors.groupingBy(Verdict::method, LinkedHashMap::new, Collectors.toList()))
                    .forEach((method, own) -> print(List.of(method), own));
        }
        Optional<Path> report = Optional.ofNullable(folder).map(any -> verifier.writeReport());
        long failures = verdicts.stream()
                .filter(verdict -> verdict.outcome() == Verdict.Outcome.FAILED)
                .count();
        if (common.json) common.out().println(verifier.json());
        else {
            Stream.of(Verdict.Outcome.PASSED, Verdict.Outcome.FAILED)
                    .flatMap(outcome -> verdicts.stream()
                            .filter(verdict -> verdict.outcome() == outcome
                                    && !verdict.detail().isEmpty()))
                    .forEach(verdict -> common.out().println(verdict + "\n"));
            common.out()
                    .println(failures + " of " + verdicts.size() + " properties failed, with seed " + seed
                            + report.map(file -> "; see " + file).orElse(""));
        }
        return failures == 0 ? 0 : 1;
    }

    private <T> void verify(
            String kind,
            SortedMap<String, T> methods,
            Set<String> wanted,
            BiFunction<String, T, List<Verdict>> contract) {
        methods.keySet().retainAll(wanted);
        List<Verdict> own = new ArrayList<>();
        methods.forEach((name, method) -> {
            common.progress("verifying " + name);
            own.addAll(contract.apply(name, method));
        });
        print(Stream.concat(Stream.of(kind), methods.keySet().stream()).toList(), own);
    }

    /** A row for each property, and a column for each method. */
    private void print(List<String> header, List<Verdict> own) {
        common.progress("");
        verdicts.addAll(own);
        if (common.json || own.isEmpty()) return;
        Map<String, List<String>> rows = new LinkedHashMap<>();
        own.forEach(verdict -> rows.computeIfAbsent(
                        verdict.property(), property -> new ArrayList<>(List.of("  " + property)))
                .add(
                        switch (verdict.outcome()) {
                            case PASSED -> "passed";
                            case FAILED -> "FAILED";
                            case DECLARED -> verdict.detail().matches(Search.DECLARED) ? "declared" : "-";
                        }));
        common.table(Stream.concat(Stream.of(header), rows.values().stream()).toList());
        common.out().println();
    }
}

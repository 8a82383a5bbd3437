package org.quadxfem.studies.sweep;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;

/** A study whose runs other processes do, which share its folder. Runs are numbered from 0, in the order of the combinations. */
public final class Tasks {
    private static final int MOST = 64;

    private final Study study;
    private final Quadxfem methods;
    private final Store store;
    private final List<Map<String, String>> all;

    Tasks(Study study, Quadxfem methods, Store store) {
        this.study = study;
        this.methods = methods;
        this.store = store;
        all = study.combinations();
    }

    /**
     * The runs that are not stored, dealt into at most so many tasks of like expected cost. With 0, into as many as end no
     * later than the dearest run alone, up to 64. If every one of them is refused on reading, so is the study.
     */
    public List<List<Integer>> plan(int most) {
        Map<Integer, Double> costs = new TreeMap<>();
        List<Case> refused = new ArrayList<>();
        for (int run = 0; run < all.size(); run++) {
            Case one = study.caseOf(all.get(run));
            if (study.stored(one, store).isPresent()) continue;
            store.forgetFailure(one);
            try {
                costs.put(run, Cost.of(one, methods));
            } catch (InputException e) {
                refused.add(one);
                costs.put(run, 0.0);
            }
        }
        if (costs.isEmpty()) return List.of();
        if (refused.size() == all.size()) {
            var unused = refused.get(0).problem(methods);
        }
        double total = costs.values().stream().mapToDouble(Double::doubleValue).sum();
        int useful = (int) Math.max(1, Math.min(MOST, Math.ceil(total / Collections.max(costs.values()))));
        return Cost.balance(costs, Math.min(costs.size(), most > 0 ? most : useful)).stream()
                .filter(task -> !task.isEmpty())
                .toList();
    }

    /** Does some runs, and stores each as it ends, with word of those that fail. */
    public List<Run> run(List<Integer> runs, Study.Progress progress) {
        List<Run> done = new ArrayList<>();
        for (int number : runs) {
            progress.starting(done.size(), runs.size(), all.get(number));
            Run run = study.run(all.get(number), methods, Optional.of(store));
            if (run.failure().isPresent()) store.keepFailure(study.caseOf(all.get(number)), run);
            done.add(run);
        }
        return done;
    }

    /** Counts how many of some runs have ended. */
    public IntSupplier counter(List<Integer> runs) {
        List<BooleanSupplier> open = new ArrayList<>(runs.stream()
                .map(run -> store.ended(study.caseOf(all.get(run))))
                .toList());
        return () -> {
            open.removeIf(BooleanSupplier::getAsBoolean);
            return runs.size() - open.size();
        };
    }

    /** Writes the study from what is stored, and runs nothing. A run that has left no word fails, for a reason that is given. */
    public Findings gather(IntFunction<String> whyMissing) {
        return study.write(IntStream.range(0, all.size())
                .mapToObj(run -> {
                    Case one = study.caseOf(all.get(run));
                    return study.stored(one, store)
                            .map(result -> new Run(all.get(run), result, null, true))
                            .orElseGet(() -> new Run(
                                    all.get(run),
                                    new JsonObject(),
                                    store.findFailure(one).orElseGet(() -> new SolverException(whyMissing.apply(run))),
                                    false));
                })
                .toList());
    }
}

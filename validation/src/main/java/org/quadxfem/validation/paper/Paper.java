package org.quadxfem.validation.paper;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.WholeFile;

/** The paper's four benchmarks, computed. Its meshes can't be recovered, so ours are of the same kind, with no more unknowns. */
public final class Paper {
    private final List<Comparison> comparisons = new ArrayList<>();

    /** A solution on each mesh, to draw it from, by benchmark and label. */
    private final Map<String, Map<String, Solution>> drawn = new HashMap<>();

    /** Beyond the paper: by order, the unknowns and the integrated error of its inclusion on uniform meshes. */
    private final Map<Integer, List<Point>> higher = new TreeMap<>();

    private Paper() {}

    /** Runs every benchmark, and tells the listener of each solve. */
    public static Paper reproduce(Consumer<String> progress) {
        var paper = new Paper();
        for (Benchmark benchmark : List.of(
                Benchmark.linearPatch(), Benchmark.quadraticPatch(), Benchmark.poisson(), Benchmark.inclusion())) {
            for (int k = 0; k < benchmark.grids().size(); k++) {
                Benchmark.Grid grid = benchmark.grids().get(k);
                for (String formulation : Benchmark.FORMULATIONS) {
                    List<Double> published = benchmark.published().getOrDefault(formulation, List.of());
                    if (k >= published.size()) continue;
                    progress.accept(benchmark.name() + ", mesh " + grid.label() + ", " + formulation);
                    Solution u = Quadxfem.load()
                            .formulation(formulation)
                            .solver("direct")
                            .solve(benchmark.problem(), grid.mesh());
                    paper.comparisons.add(new Comparison(
                            benchmark.name(),
                            grid.label(),
                            formulation,
                            grid.publishedDofs(),
                            published.get(k),
                            u.dofs(),
                            u.errors(benchmark.exact())));
                    paper.drawn
                            .computeIfAbsent(benchmark.name(), name -> new LinkedHashMap<>())
                            .put(grid.label(), u);
                }
            }
        }
        paper.raiseOrders(progress);
        return paper;
    }

    private void raiseOrders(Consumer<String> progress) {
        Benchmark inclusion = Benchmark.inclusion();
        for (int order = 2; order <= 6; order += 2) {
            Quadxfem methods = Quadxfem.load().order(order).solver("direct");
            for (int level = 2; level <= (order == 2 ? 5 : 4); level++) {
                progress.accept("inclusion, order " + order + ", level " + level);
                Solution u = methods.solve(
                        inclusion.problem(),
                        Quadtree.over(inclusion.grids().get(0).mesh().box())
                                .refine(level)
                                .mesh());
                higher.computeIfAbsent(order, key -> new ArrayList<>())
                        .add(Point.of(u.dofs(), u.errors(inclusion.exact()).l2()));
            }
        }
    }

    Map<Integer, List<Point>> higher() {
        return higher;
    }

    /** Every published error, beside ours. */
    public List<Comparison> comparisons() {
        return List.copyOf(comparisons);
    }

    /** The comparisons of one benchmark, as rows under their headings. */
    public List<List<String>> table(String benchmark) {
        return PaperReport.table(of(benchmark));
    }

    List<Comparison> of(String benchmark) {
        return comparisons.stream()
                .filter(one -> one.benchmark().equals(benchmark))
                .toList();
    }

    Map<String, Solution> drawn(String benchmark) {
        return drawn.getOrDefault(benchmark, Map.of());
    }

    /** Writes {@code report.html}, and each of its figures as SVG. */
    public void write(Path folder) {
        WholeFile.requireWritable(folder.resolve("report.html"));
        new PaperReport(this).write(folder);
    }
}

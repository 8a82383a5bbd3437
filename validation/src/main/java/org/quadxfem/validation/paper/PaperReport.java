package org.quadxfem.validation.paper;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.internal.Chart;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Page;
import org.quadxfem.studies.output.Plots;

/** The report of the paper's benchmarks. What it says of our errors is worked out from them. */
final class PaperReport {
    private final Paper paper;
    private final Page page = new Page(
            "Strain smoothing and scaled boundary cells on quadtrees: the paper, reproduced", Quadxfem.version());

    PaperReport(Paper paper) {
        this.paper = paper;
    }

    static List<List<String>> table(List<Comparison> comparisons) {
        boolean counted = comparisons.get(0).publishedDofs() > 0;
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "formulation",
                counted ? "paper's unknowns" : "mesh",
                "our unknowns",
                "published",
                "ours, integrated",
                "ours, nodal"));
        comparisons.stream()
                .sorted(Comparator.comparingInt(one -> Benchmark.FORMULATIONS.indexOf(one.formulation())))
                .forEach(one -> rows.add(List.of(
                        one.formulation(),
                        counted ? Numbers.count(one.publishedDofs()) : one.mesh(),
                        Numbers.count(one.dofs()),
                        Numbers.error(one.published()),
                        Numbers.error(one.errors().l2()),
                        Numbers.error(one.errors().nodal()))));
        return rows;
    }

    void write(Path folder) {
        page.paragraph(
                "Natarajan, Ooi, Man and Song, \u201cFinite element computations on quadtree meshes: strain smoothing and semi-analytical formulation\u201d,"
                        + " arXiv:1310.2913. All errors are relative. The paper's FEM is gupta here, and its SFEM with one and with n subcells is sfem-1 and sfem.");
        differences();
        section(
                "linear-patch",
                "Linear patch test (Table 1)",
                "u = x + y. Meshes a to c are balanced; e to h are not, which rules out gupta."
                        + " Our largest integrated error is " + Numbers.error(largest(false))
                        + ", which is rounding; pfem's is " + Numbers.error(largest(true))
                        + ", because its quadrature is not exact for its rational functions.");
        section(
                "quadratic-patch",
                "Quadratic patch test (Table 2)",
                "u = 1 \u2212 x + 5y \u2212 2xy \u2212 4x\u00b2 + 4y\u00b2. One smoothing cell has "
                        + ratios(Solution.Errors::nodal) + " times the error of n cells in the nodal norm, and "
                        + ratios(Solution.Errors::l2)
                        + " times in the integrated one. The paper has 4.5 to 7.4 times.");
        section(
                "poisson",
                "Poisson's equation",
                "u = x\u00b9\u2070y\u00b9\u2070(1 \u2212 x)(1 \u2212 y), on meshes graded by its second derivatives. "
                        + verdict("poisson"));
        convergence("poisson", "Poisson");
        section(
                "inclusion",
                "The bimaterial inclusion",
                "A disc of radius 0.4 with E = 1 and \u03bd = 0.25 in a plate with E = 10 and \u03bd = 0.3, in plane strain,"
                        + " with the ridge enrichment and one more level at the interface. " + verdict("inclusion")
                        + " Against the root of the unknowns, our slopes are " + slope("sbfem") + " (sbfem) and "
                        + slope("sfem") + " (sfem); the paper's are 2.21 and 2.26.");
        convergence("inclusion", "Inclusion");
        orders();
        page.write(folder);
    }

    private void orders() {
        page.heading("Beyond the paper: higher orders");
        page.paragraph(
                "The same inclusion on uniform meshes, with sbfem of a higher order and cuts that follow the circle itself.");
        var chart = new Chart("Inclusion: integrated error, by order", "unknowns", "relative error");
        List<Comparison> linear = of("inclusion", "sbfem");
        chart.add(
                "published",
                linear.stream()
                        .map(one -> Point.of(one.publishedDofs(), one.published()))
                        .toList(),
                0,
                true);
        chart.add(
                "order 1",
                linear.stream()
                        .map(one -> Point.of(one.dofs(), one.errors().l2()))
                        .toList(),
                0,
                false);
        paper.higher().forEach((order, points) -> chart.add("order " + order, points, order / 2, false));
        page.figure("inclusion-orders", chart.svg(), "Order p converges at the rate p + 1.", false);
    }

    private void differences() {
        page.heading("Where we differ, and why");
        page.facts(
                List.of(
                        Map.entry(
                                "Meshes",
                                "The paper shows its meshes only as pictures. Ours are of the same kind, with no more unknowns where it counts them. So the patch tests agree in size and in ranking, not digit by digit."),
                        Map.entry(
                                "Norm",
                                "The paper defines an integrated L2 norm, but its errors behave like a norm over the nodes: only there is one smoothing cell several times worse than the rest. We give both."),
                        Map.entry(
                                "SBFEM",
                                "Three things can't be as printed. One Gauss point an edge makes E0 singular, so we use two. The minus before B1 in the strain is a misprint. The stiffness has a wrong sign, and would be indefinite."),
                        Map.entry(
                                "Poisson",
                                "The paper's PFEM and SFEM fall behind its FEM and SBFEM on fine meshes. Ours stay together, so we find no sign that the methods themselves cause that."),
                        Map.entry(
                                "Enrichment",
                                "The paper does not enrich hanging nodes. We can, by using explicit functions in every enriched cell.")));
    }

    private void section(String benchmark, String title, String text) {
        page.heading(title);
        page.paragraph(text);
        page.table(table(paper.of(benchmark)));
        paper.drawn(benchmark)
                .forEach((label, solution) -> page.figure(
                        benchmark + "-mesh-" + label,
                        Plots.mesh(
                                solution,
                                (label.length() == 1 ? "Mesh " + label + ": " : "") + Numbers.count(solution.dofs())
                                        + " unknowns"),
                        Numbers.count(solution.mesh().cells()) + " cells, "
                                + Numbers.count(solution.mesh().hangingNodes()) + " hanging nodes.",
                        true));
    }

    private void convergence(String benchmark, String title) {
        page.paragraph("Solid lines are ours; dashed lines are the paper's, the same in both plots.");
        for (String norm : List.of("integrated", "nodal")) {
            var chart = new Chart(title + ": error in the " + norm + " norm", "unknowns", "relative error");
            int style = 0;
            for (String formulation : Benchmark.FORMULATIONS) {
                List<Comparison> own = of(benchmark, formulation);
                if (own.isEmpty()) continue;
                chart.add(
                        formulation,
                        own.stream()
                                .map(one -> Point.of(
                                        one.dofs(),
                                        norm.equals("nodal")
                                                ? one.errors().nodal()
                                                : one.errors().l2()))
                                .toList(),
                        style,
                        false);
                chart.add(
                        formulation + ", published",
                        own.stream()
                                .map(one -> Point.of(one.publishedDofs(), one.published()))
                                .toList(),
                        style++,
                        true);
            }
            chart.guide("rate 2", -1);
            page.figure(benchmark + "-" + norm, chart.svg(), "Convergence in the " + norm + " norm.", false);
        }
    }

    private List<Comparison> of(String benchmark, String formulation) {
        return paper.of(benchmark).stream()
                .filter(one -> one.formulation().equals(formulation))
                .toList();
    }

    private double largest(boolean pfem) {
        return paper.of("linear-patch").stream()
                .filter(one -> one.formulation().equals("pfem") == pfem)
                .mapToDouble(one -> one.errors().l2())
                .max()
                .orElseThrow();
    }

    private String ratios(ToDoubleFunction<Solution.Errors> norm) {
        List<Comparison> one = of("quadratic-patch", "sfem-1");
        List<Comparison> many = of("quadratic-patch", "sfem");
        DoubleSummaryStatistics ratios = IntStream.range(0, one.size())
                .mapToDouble(k -> norm.applyAsDouble(one.get(k).errors())
                        / norm.applyAsDouble(many.get(k).errors()))
                .summaryStatistics();
        return String.format(Locale.ROOT, "%.1f to %.1f", ratios.getMin(), ratios.getMax());
    }

    private String verdict(String benchmark) {
        return "In the integrated norm " + verdict(benchmark, Solution.Errors::l2) + ". In the nodal norm "
                + verdict(benchmark, Solution.Errors::nodal) + ".";
    }

    private String verdict(String benchmark, ToDoubleFunction<Solution.Errors> norm) {
        Map<Integer, List<String>> worse = new TreeMap<>();
        paper.of(benchmark).stream()
                .filter(one -> norm.applyAsDouble(one.errors()) > one.published())
                .forEach(one -> worse.computeIfAbsent(one.publishedDofs(), dofs -> new ArrayList<>())
                        .add(one.formulation()));
        return worse.isEmpty()
                ? "every error is below the published one"
                : "our errors are below the published ones, except at "
                        + worse.entrySet().stream()
                                .map(at -> Numbers.count(at.getKey()) + " unknowns (" + String.join(", ", at.getValue())
                                        + ")")
                                .collect(Collectors.joining(", and at "));
    }

    private String slope(String formulation) {
        List<Comparison> own = of("inclusion", formulation);
        Comparison first = own.get(0);
        Comparison last = own.get(own.size() - 1);
        return String.format(
                Locale.ROOT,
                "%.2f",
                2 * Math.log(first.errors().l2() / last.errors().l2()) / Math.log((double) last.dofs() / first.dofs()));
    }
}
